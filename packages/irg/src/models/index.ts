import type { Scenario } from "@mt/model";
import type { AgentModel } from "../agent-model.js";
import { armModel } from "./arm/index.js";
import { dubinsModel } from "./dubins/index.js";
import { pointModel } from "./point/index.js";

/** The built-in model for the first agent of a valid scenario. */
export function modelFor(scenario: Scenario): AgentModel {
  const [agent] = scenario.agents;
  if (agent.kind === "dubins") return dubinsModel(scenario, agent);
  if (agent.kind === "arm") return armModel(scenario, agent);
  return pointModel(scenario, agent);
}
