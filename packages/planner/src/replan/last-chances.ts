/**
 * A target in range of an agent in mid-service opens a moment late in the remainder. If its window
 * closes at that very instant, only a free agent in range can still use it, and no scenario can say
 * so. Each such choice is made beforehand instead, as a visit at the end of the past.
 */
import { type Agent, type PathKnot, type Scenario, type Target, windowsOf } from "@mt/model";
import { isInRange, MOMENT, spotOf } from "./anchors.js";
import { crewOf, type Hand } from "./crew.js";
import { type Flight, faultsOf } from "./flown.js";
import { lastOf } from "./paths.js";

/** Each past takes a search of its own. */
const MOST_PASTS = 16;

type Past = readonly Flight[];

export interface Pasts {
  /** At least one. Those that meet the most targets come first. */
  readonly pasts: readonly Past[];
  /** Whether every plan goes on from one of them. */
  readonly isAll: boolean;
  /** The ids of the targets that there was a choice about. */
  readonly contested: readonly string[];
}

export function pastsOf(whole: Scenario, flights: Past, now: number): Pasts {
  const isBusy = ({ flight }: Hand) => flight !== undefined && lastOf(flight.flown.path).t > now;
  const busy = crewOf(whole, flights, now).filter(isBusy);
  const contested = whole.targets.filter(
    (target) =>
      busy.some(({ agent }) => isInRange(agent, target, now)) &&
      windowsOf(target).some(([, closes]) => closes >= now && closes - now < MOMENT) &&
      !metIn(flights).has(target.id),
  );
  let pasts = [flights];
  let isAll = true;
  for (const target of contested) {
    const canWait = windowsOf(target).some(([, closes]) => closes - now >= MOMENT);
    pasts = pasts.flatMap((past) => {
      if (metIn(past).has(target.id)) return [past];
      const taken = crewOf(whole, past, now)
        .filter((hand) => !isBusy(hand) && isInRange(hand.agent, target, now))
        .map((hand) => withVisits(past, hand, dueWith(whole, past, target), now))
        .filter((choice) => faultsOf(whole, choice, now).length === 0);
      const isForced = taken.length > 0 && !canWait && target.penalty === undefined;
      return isForced ? taken : [...taken, past];
    });
    if (pasts.splice(MOST_PASTS).length > 0) isAll = false;
  }
  return { pasts, isAll, contested: contested.map(({ id }) => id) };
}

function metIn(past: Past): Set<string> {
  const visits = past.flatMap(({ flown }) => [...flown.history, ...flown.visits]);
  return new Set(visits.map(({ target }) => target));
}

/** The target, after all that it must follow and that is still to be met. */
function dueWith({ targets }: Scenario, past: Past, target: Target): Target[] {
  const met = metIn(past);
  const due = new Map([[target.id, target]]);
  for (const { after = [] } of due.values()) {
    for (const other of after.length > 0 ? targets : []) {
      if (after.includes(other.id) && !met.has(other.id)) due.set(other.id, other);
    }
  }
  return [...due.values()].reverse();
}

/** The past in which `hand` meets the targets at `now`, from where it is. */
function withVisits(past: Past, hand: Hand, targets: readonly Target[], now: number): Past {
  const own =
    hand.flight ??
    past.find(({ flown, isUntouched }) => isUntouched && flown.agent === hand.index) ??
    atRest(hand);
  const at = spotOf(hand.agent);
  const made = targets.map(({ id, demand }) => ({
    target: id,
    t: now,
    at,
    ...(demand ? { demand } : {}),
  }));
  const { visits, path } = own.flown;
  const wait = lastOf(path).t < now ? [{ ...lastOf(path), t: now }] : [];
  const flown = { ...own.flown, visits: [...visits, ...made], path: [...path, ...wait] };
  return [...past.filter((flight) => flight !== own), { ...own, flown, isUntouched: false }];
}

/** The flight of an agent that the previous plan did not use. */
function atRest({ index, agent }: Hand): Flight {
  const flown = { agent: index, visits: [], history: [], path: [startKnot(agent)] };
  return {
    flown,
    length: 0,
    planned: flown,
    ahead: [],
    stale: new Set(),
    isUntouched: true,
    hasFinished: false,
  };
}

function startKnot(agent: Agent): PathKnot {
  const { start } = agent;
  if (agent.kind === "arm") return { t: 0, angles: start };
  if (agent.kind !== "dubins") return { t: 0, at: start };
  return { t: 0, at: start, heading: agent.heading, speed: agent.speeds[0], curvature: 0 };
}
