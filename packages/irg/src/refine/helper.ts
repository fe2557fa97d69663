import type { Scenario } from "@mt/model";
import { finish } from "../steps.js";
import { builtInModel } from "./built-in-model.js";
import { Improver, type Job } from "./improver.js";
import { type Stretch, settingOf } from "./stretch.js";

/** What a thread of the search offers. It is stopped by ending the thread. */
export class Helper {
  #improver: Improver | undefined;

  load(scenario: Scenario): void {
    this.#improver = new Improver(settingOf(scenario, builtInModel(scenario)));
  }

  improve(job: Job): Stretch {
    if (!this.#improver) throw new Error("Load a scenario before giving a job.");
    return finish(this.#improver.improve(job));
  }
}
