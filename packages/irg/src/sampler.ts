/** RandomSamples of Bhat et al., Algorithm 3. */
import type { Random } from "@mt/core";
import type { Scenario, Target, TimeWindow } from "@mt/model";
import type { AgentModel, States } from "./agent-model.js";
import { drawTime, meetingTimes } from "./meeting-times.js";
import { nameOf, predecessorsOf } from "./targets.js";

const TRIES_PER_SAMPLE = 100;
const TRIES_PER_YIELD = 16;
/** Half the draws in an endless window fall within the horizon times 2 to a power in this range. */
const SHORTEST_POWER = -12;
const LONGEST_POWER = 4;
/** Beyond this many first horizons, times lose the digits that a plan needs. */
const MOST_HORIZONS = 1000;

/** A target is given up when the tries for this many samples have all failed. */
export const HOPELESS_SAMPLES = 256;

/** Why a target that was given up has no samples. */
export function unsampledReason(target: Target): string {
  const name = nameOf(target);
  return meetingTimes(target).length === 0
    ? `No window of ${name} leaves time to meet it.`
    : `No sample met ${name}. In its windows it may be out of reach, ` +
        "inside an obstacle, or too fast to stay with.";
}

export interface Draw {
  readonly target: number;
  readonly count: number;
  /** The span in which the visits must begin. */
  readonly from: number;
  readonly to: number;
  /** From `Sampler.horizonFor`. */
  readonly horizon: number;
}

/** A scenario and the model of its agent, with the random meetings that all searches draw. */
export class Sampler {
  readonly scenario: Scenario;
  readonly model: AgentModel;
  /** When each target's visit can begin. */
  readonly times: readonly TimeWindow[][];
  /** The targets that each must follow. */
  readonly predecessors: readonly number[][];
  /** Time enough for a leisurely tour: how far into an endless window to look at first. */
  readonly firstHorizon: number;

  constructor(scenario: Scenario, model: AgentModel) {
    const { targets } = scenario;
    this.scenario = scenario;
    this.model = model;
    this.times = targets.map(meetingTimes);
    this.predecessors = predecessorsOf(targets);
    const wait = this.predecessors
      .flat()
      .reduce((most, target) => Math.max(most, this.times[target][0]?.[0] ?? 0), 0);
    this.firstHorizon = targets.reduce(
      (sum, { service = 0 }) => sum + service + 2 * model.crossingTime,
      wait + model.crossingTime,
    );
  }

  horizonFor(duration: number): number {
    return Math.min(Math.max(duration, this.firstHorizon), MOST_HORIZONS * this.firstHorizon);
  }

  /** Writes meetings side by side and returns how many: fewer than asked if most tries fail. */
  *draw(draw: Draw, random: Random, out: States, at: number): Generator<void, number, undefined> {
    const { target, count, from, to, horizon } = draw;
    const times = this.times[target];
    const endless = times.some(
      ([open, close]) => Math.min(close, to) - Math.max(open, from) > horizon * 2 ** LONGEST_POWER,
    );
    let found = 0;
    for (let tries = 1; found < count && tries <= TRIES_PER_SAMPLE * count; tries++) {
      const power = random.next() < 0.5 ? 0 : random.between(SHORTEST_POWER, LONGEST_POWER);
      const t = drawTime(times, from, to, random, endless ? horizon * 2 ** power : Infinity);
      if (Number.isNaN(t)) break;
      if (this.model.sample(target, t, random, out, at + found * this.model.stride)) found++;
      if (tries % TRIES_PER_YIELD === 0) yield;
    }
    return found;
  }

  /** Writes the model's earliest meeting after a state, from the first window that has one. */
  earliest(from: States, fromAt: number, target: number, out: States, outAt: number): boolean {
    for (const [open, close] of this.times[target]) {
      if (close < from[fromAt]) continue;
      if (this.model.earliest?.(from, fromAt, target, open, close, out, outAt)) return true;
    }
    return false;
  }
}
