/** GenerateInitialTour of Bhat et al., Algorithm 2. */
import type { Random, SolveRun } from "@mt/core";
import type { Scenario, Schedule } from "@mt/model";
import type { AgentModel, States } from "./agent-model.js";
import { AbreastSearch } from "./initial/abreast.js";
import { Agenda, type Progress } from "./initial/agenda.js";
import { depthFirst } from "./initial/depth-first.js";
import { SamplePool } from "./initial/sample-pool.js";
import { HOPELESS_SAMPLES, Sampler, unsampledReason } from "./sampler.js";
import { nameOf } from "./targets.js";
import { type Tour, tourCost } from "./tour.js";
import { firstSamplesOf } from "./tuning.js";

/** When the samples would pass either limit, the oldest make room. */
const MOST_SAMPLES = 100_000;
const MOST_SAMPLES_PER_TARGET = 2048;
/** Successors that a search tries without getting deeper, for each round so far. */
const PATIENCE = 400;
const MOST_PATIENCE = 500_000;
/** The beam's width doubles each round, while all its layers hold at most `MOST_KEPT` visits. */
const FIRST_WIDTH = 12;
const MOST_WIDTH = 1024;
const MOST_KEPT = 1_000_000;
const FIRST_URGENCY = 0.25;
const HORIZON_GROWTH = 1.25;

export class InitialTourSearch {
  /** How many sets of samples have failed to hold a tour. */
  failedRounds = 0;
  readonly #sampler: Sampler;
  readonly #random: Random;
  readonly #samples: States[];
  #unsampled: number | undefined;
  readonly #progress: Progress = { met: -1, blocker: 0 };

  constructor(scenario: Scenario, model: AgentModel, random: Random) {
    this.#sampler = new Sampler(scenario, model);
    this.#random = random;
    this.#samples = scenario.targets.map(() => new Float64Array(0));
  }

  /** Why there is no tour so far, naming a target where it can: the reason of an `unknown` result. */
  get reason(): string {
    const { scenario, times } = this.#sampler;
    if (times.length === 0) return "No way was found from the agent's start to its end.";
    if (this.#unsampled !== undefined) return unsampledReason(scenario.targets[this.#unsampled]);
    const record = this.#progress;
    if (record.met < 0) return "The search ended while it drew its first samples.";
    return (
      `No tour was found among the samples. The longest partial tour met ${record.met} of ` +
      `${times.length} targets, and could not go on by way of ${nameOf(scenario.targets[record.blocker])}.`
    );
  }

  /** Hand it to `run.drive`. Ends with a tour, or with none when a target cannot be sampled. */
  *steps(): Generator<void, Tour | undefined, undefined> {
    const sampler = this.#sampler;
    const { scenario, model } = sampler;
    if (scenario.targets.length === 0) {
      const cost = tourCost(scenario, model, model.start);
      return cost < Infinity ? { order: new Int32Array(0), states: model.start, cost } : undefined;
    }
    const first = firstSamplesOf(scenario);
    const room = Math.max(2, Math.floor(MOST_SAMPLES / scenario.targets.length));
    const most = Math.min(room, MOST_SAMPLES_PER_TARGET);
    for (let size = 0; ; this.failedRounds++) {
      const added = Math.min(most, Math.max(first, size >> 1));
      size = Math.min(most, size + added);
      for (const target of this.#samples.keys()) {
        if (!(yield* this.#addSamples(target, added, size))) return undefined;
      }
      const tour = yield* this.#search();
      if (tour) return tour;
    }
  }

  /** The paper's search; at a dead end, a beam over the same samples. */
  *#search(): Generator<void, Tour | undefined, undefined> {
    const sampler = this.#sampler;
    const random = this.#random;
    const round = this.failedRounds;
    const pool = new SamplePool(this.#samples, sampler.model.stride);
    const agendaOf = (improvises: boolean) => new Agenda(sampler, pool, improvises, this.#progress);
    const patience = Math.min(MOST_PATIENCE, PATIENCE * (round + 1));
    const tour = yield* depthFirst(agendaOf(false), patience, random);
    if (tour) return tour;

    const room = Math.ceil(MOST_KEPT / this.#samples.length);
    const shape = {
      width: Math.min(FIRST_WIDTH * 2 ** round, MOST_WIDTH, room),
      alike: 1 + (round >> 1),
      urgency: round < 2 ? FIRST_URGENCY : random.next() ** 2,
    };
    // A point's earliest meetings cost next to nothing. Those of other agents wait for samples to fail.
    const { kind = "point" } = sampler.scenario.agents[0];
    const improvises = kind === "point" ? round % 3 < 2 : round % 3 === 2;
    return yield* new AbreastSearch(agendaOf(improvises), shape, random).run();
  }

  /** Draws `count` more and keeps the newest `size`. False when the target has none at all. */
  *#addSamples(target: number, count: number, size: number): Generator<void, boolean, undefined> {
    const sampler = this.#sampler;
    const { stride } = sampler.model;
    const old = this.#samples[target];
    const states = new Float64Array(old.length + count * stride);
    states.set(old);
    const horizon = sampler.horizonFor(sampler.firstHorizon * HORIZON_GROWTH ** this.failedRounds);
    const draw = { target, count, from: 0, to: Infinity, horizon };
    let length =
      old.length + stride * (yield* sampler.draw(draw, this.#random, states, old.length));
    for (let asked = count; length === 0; asked += count) {
      this.#unsampled = target;
      if (asked >= HOPELESS_SAMPLES) return false;
      length = stride * (yield* sampler.draw(draw, this.#random, states, 0));
    }
    this.#unsampled = undefined;
    this.#samples[target] = states.subarray(Math.max(0, length - size * stride), length);
    yield;
    return true;
  }
}

/** A set of samples without a tour counts as an iteration, so that an iteration limit ends any search. */
export function* firstTour(initial: InitialTourSearch, run: SolveRun<Schedule>) {
  for (const steps = initial.steps(); ; yield) {
    const step = steps.next();
    run.iterations = initial.failedRounds;
    if (step.done) return step.value;
  }
}
