/** Puts visits into a route and takes them out. Later meetings move only as far as they must. */
import type { Random } from "@mt/core";
import type { AgentModel } from "../agent-model.js";
import { drawTime } from "../meeting-times.js";
import type { Steps } from "../steps.js";
import { checkedMove } from "../tour.js";
import { Draft } from "./draft.js";
import { type Meeting, meetSoon } from "./meeting.js";
import { type Route, timeOf } from "./route.js";

const GAP_SAMPLES = 8;

/** A target, and the visit of a route before which it would go. */
export interface Insertion {
  readonly route: Route;
  readonly place: number;
  readonly target: number;
}

/** The route with one more visit, if a way is found. */
export function* inserted(insertion: Insertion, random: Random): Steps<Route | undefined> {
  const { route, place, target } = insertion;
  const { member } = route;
  const { model, hasty, isTimed } = member;
  const from = route.states.subarray(place * model.stride);
  let best: Route | undefined;
  for (const pilot of hasty ? [model, hasty] : [model]) {
    const soon = yield* meetSoon(member, pilot, from, target, random);
    if (!soon) return undefined;
    best = yield* by(soon, insertion, pilot, random);
    if (best) break;
  }
  if (best && isTimed) return best;
  const drawn = yield* drawInGap(insertion, !best, random);
  const other = drawn && (yield* by(drawn, insertion, hasty ?? model, random));
  return other && (!best || other.cost < best.cost) ? other : best;
}

function* by(meeting: Meeting, insertion: Insertion, pilot: AgentModel, random: Random) {
  const { route, place, target } = insertion;
  const { member, order } = route;
  const draft = new Draft(route, place, order.length + 1);
  draft.add(target, meeting);
  for (let visit = place; visit < order.length; visit++) {
    if (draft.keep(visit)) continue;
    const later = yield* meetSoon(member, pilot, draft.last, order[visit], random);
    if (!later) return undefined;
    draft.add(order[visit], later);
  }
  return draft.finish();
}

/** The best of a few random meetings. Unless it `mayDelay`, the next visit must stay as it is. */
function* drawInGap(
  { route, place, target }: Insertion,
  mayDelay: boolean,
  random: Random,
): Steps<Meeting | undefined> {
  const { member, states, order } = route;
  const { model, times } = member;
  const at = place * model.stride;
  const next = at + model.stride;
  const isLast = place === order.length;
  const until = isLast || mayDelay ? Infinity : states[next];
  const state = new Float64Array(model.stride);
  let best: Float64Array | undefined;
  let least = Infinity;
  for (let draw = 0; draw < GAP_SAMPLES; draw++) {
    const longest = model.crossingTime * 2 ** random.between(-3, 3);
    const t = drawTime(times[target], states[at], until, random, longest);
    if (Number.isNaN(t)) break;
    yield;
    const isDrawn =
      model.sampleAlong && draw % 2 === 0
        ? model.sampleAlong(target, t, states, at, states, isLast ? at : next, state, 0)
        : model.sample(target, t, random, state, 0);
    const there = isDrawn ? model.moveLength(states, at, state, 0) : Infinity;
    if (there >= least) continue;
    const onward = isLast ? model.finishCost(state, 0) : model.moveLength(state, 0, states, next);
    if (there + onward < least) [best, least] = [state.slice(), there + onward];
    else if (mayDelay && least === Infinity && (!best || t < best[0])) best = state.slice();
  }
  const leg = best ? checkedMove(model, states, at, best, 0) : Infinity;
  return best && leg < Infinity ? { state: best, leg } : undefined;
}

/** The route without some targets, if the rest can be flown. If it `hurries`, they use the time won. */
export function* without(
  route: Route,
  gone: ReadonlySet<number>,
  hurries: boolean,
  random: Random,
): Steps<Route | undefined> {
  const { member, order } = route;
  const draft = new Draft(route, 0, order.length);
  for (const [visit, target] of order.entries()) {
    if (gone.has(target)) continue;
    if ((!hurries || draft.isOnCourseFor(visit)) && draft.keep(visit)) continue;
    const soon = yield* meetSoon(member, member.model, draft.last, target, random);
    const gains = soon && soon.state[0] < timeOf(route, visit);
    if (hurries && !gains && draft.keep(visit)) continue;
    if (!soon) return undefined;
    draft.add(target, soon);
  }
  return draft.finish();
}
