import { serve } from "@mt/workers";
import { runJob } from "./job/run.js";

serve({ runJob });
