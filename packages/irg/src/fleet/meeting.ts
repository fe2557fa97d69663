import type { Random } from "@mt/core";
import type { TimeWindow } from "@mt/model";
import type { AgentModel, States } from "../agent-model.js";
import type { Steps } from "../steps.js";
import { checkedMove } from "../tour.js";
import type { Member } from "./fleet.js";

const PROBES = 12;
/** In crossing times: the first and the last delay that is probed. */
const LEAST_DELAY = 1 / 32;
const MOST_DELAY = 64;
const HALVINGS = 3;

/** A state that can be reached, and the checked length of the move there. */
export interface Meeting {
  readonly state: States;
  readonly leg: number;
}

/** An early meeting after a state: the earliest that `pilot` knows, or a later one if that fails. */
export function* meetSoon(
  member: Member,
  pilot: AgentModel,
  from: States,
  target: number,
  random: Random,
): Steps<Meeting | undefined> {
  const state = new Float64Array(pilot.stride);
  for (const [opens, closes] of member.times[target]) {
    let begins = Math.max(opens, from[0]);
    if (begins > closes) continue;
    yield;
    if (pilot.earliest?.(from, 0, target, begins, closes, state, 0)) {
      const leg = checkedMove(member.model, from, 0, state, 0);
      if (leg < Infinity) return { state, leg };
      begins = state[0];
      yield;
      if (pilot.earliestAround?.(from, 0, target, begins, closes, state, 0)) {
        const around = checkedMove(member.model, from, 0, state, 0);
        if (around < Infinity) return { state, leg: around };
      }
    }
    const later = yield* probe(member.model, from, target, [begins, closes], random);
    if (later) return later;
  }
  const kept = member.reserve.soonest(from, target);
  const leg = kept ? checkedMove(member.model, from, 0, kept, 0) : Infinity;
  return kept && leg < Infinity ? { state: kept, leg } : undefined;
}

/** Samples at ever longer delays until one can be reached, then closes in on the last that could not. */
function* probe(
  model: AgentModel,
  from: States,
  target: number,
  [begins, closes]: TimeWindow,
  random: Random,
): Steps<Meeting | undefined> {
  const longest = Math.min(closes - begins, MOST_DELAY * model.crossingTime);
  const shortest = LEAST_DELAY * Math.min(longest, model.crossingTime);
  const state = new Float64Array(model.stride);
  let early = begins;
  let found: Meeting | undefined;
  const tryState = () => {
    const leg = checkedMove(model, from, 0, state, 0);
    if (leg < Infinity) found = { state: state.slice(), leg };
    return leg < Infinity;
  };
  for (let step = 1; step <= PROBES && !found; step++) {
    const power = Math.min(1, (step - random.next()) / (PROBES - 1));
    const t = Math.min(closes, begins + (shortest * (longest / shortest) ** power || 0));
    if (!(model.sample(target, t, random, state, 0) && tryState())) early = t;
    yield;
  }
  for (let halving = 0; found && halving < HALVINGS; halving++) {
    const t = (early + found.state[0]) / 2;
    if (!(model.sampleNear(target, t, found.state, 0, 0, random, state, 0) && tryState()))
      early = t;
    yield;
  }
  return found;
}
