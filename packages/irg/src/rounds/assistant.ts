import { Random } from "@mt/core";
import { createTourImprover, type ImproverOptions } from "@mt/glns";
import type { Scenario } from "@mt/model";
import { modelFor } from "../models/index.js";
import { Sampler } from "../sampler.js";
import { finish } from "../steps.js";
import type { Tour } from "../tour.js";
import { Crew } from "./crew.js";
import type { Round } from "./round.js";
import { perform, type Task } from "./tasks.js";
import { RoundPlayer } from "./tour-via-gtsp.js";

/** What a worker does. It never looks at the clock: the search ends it when time is up. */
export class Assistant {
  #sampler: Sampler | undefined;
  #player: RoundPlayer | undefined;

  /** Comes before any other call. */
  load(scenario: Scenario): void {
    this.#sampler = new Sampler(scenario, modelFor(scenario));
  }

  /** Takes a share of a round of IRG-PGLNS. */
  help(task: Task, counters: Int32Array): void {
    finish(perform(this.#sampler as Sampler, task, counters));
  }

  /** Plays a round as one of PCG's children. */
  async play(round: Round, seed: number, limits: ImproverOptions): Promise<Tour> {
    const crew = new Crew(this.#sampler as Sampler);
    this.#player ??= new RoundPlayer(crew, await createTourImprover(limits));
    return finish(this.#player.play(round, new Random(seed)));
  }
}
