import type { Scenario, TimeWindow } from "@mt/model";
import type { AgentModel, States } from "../agent-model.js";
import { meetingTimes } from "../meeting-times.js";
import { predecessorsOf } from "../targets.js";
import { checkedFinish, checkedLength, checkedMove, type Tour } from "../tour.js";

/** The beam keeps a set of visits in two words of 30 bits. */
export const LONGEST_STRETCH = 60;

/** What the parts of the search share about one scenario. */
export interface Setting {
  readonly scenario: Scenario;
  readonly model: AgentModel;
  readonly isTimed: boolean;
  /** By target: when a visit may begin. */
  readonly times: readonly (readonly TimeWindow[])[];
  /** By target: the targets that must come first. */
  readonly after: readonly (readonly number[])[];
}

export function settingOf(scenario: Scenario, model: AgentModel): Setting {
  return {
    scenario,
    model,
    isTimed: scenario.objective !== "distance",
    times: scenario.targets.map((target) => meetingTimes(target)),
    after: predecessorsOf(scenario.targets),
  };
}

/** Consecutive visits of a tour, between two states that stay fixed. Treat it as immutable. */
export interface Stretch {
  readonly order: Int32Array;
  /** The fixed state before, then the state of each visit. */
  readonly states: States;
  /** The fixed state after; absent at the end of the tour. */
  readonly next: States | undefined;
  /** The time that a unit of length takes at best, as far as the tour shows. */
  readonly pace: number;
  /**
   * The length from end to end. Under the time objective it is the earliest that the agent could be
   * at the far end: time won there is slack, which the stretches that follow carry to the finish.
   */
  readonly cost: number;
}

/** What leaving the stretch from a state adds to its length, or under the time objective its time. */
export function exitCost(setting: Setting, stretch: Stretch, from: States, at: number): number {
  const { model, isTimed } = setting;
  if (!stretch.next) return checkedFinish(model, from, at);
  const length = checkedMove(model, from, at, stretch.next, 0);
  return isTimed && length < Infinity ? length * stretch.pace : length;
}

/** The stretch with other visits between the same ends; its cost is `Infinity` if a move fails. */
export function withVisits(
  setting: Setting,
  stretch: Stretch,
  order: Int32Array,
  states: States,
): Stretch {
  const { model, isTimed } = setting;
  const last = states.length - model.stride;
  const length = checkedLength(model, states);
  const spent = isTimed ? states[last] : length;
  const cost = length < Infinity ? spent + exitCost(setting, stretch, states, last) : Infinity;
  return { order, states, next: stretch.next, pace: stretch.pace, cost };
}

/** The visits of a tour from `from` up to but without `to`. */
export function cut(setting: Setting, tour: Tour, from: number, to: number, pace: number): Stretch {
  const { stride } = setting.model;
  const order = tour.order.slice(from, to);
  const states = tour.states.slice(from * stride, (to + 1) * stride);
  const isLast = to === tour.order.length;
  const next = isLast ? undefined : tour.states.slice((to + 1) * stride, (to + 2) * stride);
  return withVisits(setting, { order, states, next, pace, cost: Infinity }, order, states);
}

export function cheaper(best: Stretch, other: Stretch | undefined): Stretch {
  return other && other.cost < best.cost ? other : best;
}
