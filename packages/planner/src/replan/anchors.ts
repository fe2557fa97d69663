/**
 * An anchor is a made-up target where an agent stands at the replanning, open for that instant. Only
 * that agent can meet it, so in the terms of an ordinary scenario it keeps the agent in use, holds it
 * to the end of a service, and ties to it the targets that name the anchor in `after`.
 */
import { ArmChain, posePosition } from "@mt/geometry";
import {
  type Agent,
  endOf,
  type Position,
  positionAt,
  type Scenario,
  type Target,
  windowsOf,
} from "@mt/model";
import type { Hand } from "./crew.js";
import { distance, lastOf } from "./paths.js";

/** Half of the tolerance of a plan. */
const AT_END = 5e-7;
/** Agents nearer to each other than this could pass for one another. */
const SAME_PLACE = 1e-4;
/** A visit this late leaves no way to begin an anchor's service after it, tolerances included. */
export const MOMENT = 4e-6;
/** The latest time that a window can name. */
const LATEST = 1e30;

export interface Anchor {
  readonly id: string;
  /** How much longer its service lasts. */
  readonly busy: number;
}

/** Where the agent, or an arm's tool, is at its start. */
export function spotOf(agent: Agent): Position {
  if (agent.kind !== "arm") return agent.start;
  return posePosition(new ArmChain(agent.joints).place(agent.start));
}

/** Whether the agent has left and is not at its end. */
export function isAway({ agent, flight }: Hand): boolean {
  const end = endOf(agent);
  return flight !== undefined && end !== undefined && distance(agent.start, end) > AT_END;
}

/** Anchors for the agents that need one; `bound` are those that a due target must follow. */
export function anchorsOf(
  crew: readonly Hand[],
  bound: ReadonlySet<Hand>,
  due: readonly Target[],
  now: number,
): Map<Hand, Anchor> {
  const ids = new Set(due.map(({ id }) => id));
  const isInUse = crew.length === 1 && due.some(({ penalty }) => penalty === undefined);
  const anchors = new Map<Hand, Anchor>();
  for (const hand of crew) {
    if (!hand.flight) continue;
    const busy = Math.max(0, lastOf(hand.flight.flown.path).t - now);
    const isPoint = (hand.agent.kind ?? "point") === "point";
    const isTied = crew.length > 1 && bound.has(hand);
    if (busy === 0 && !isTied && !(isPoint && isAway(hand) && !isInUse)) continue;
    let id = `where agent ${hand.index} is`;
    for (let copy = 2; ids.has(id); copy++) id = `where agent ${hand.index} is (${copy})`;
    ids.add(id);
    anchors.set(hand, { id, busy });
  }
  return anchors;
}

/** Whether an agent at its start has the target within reach at time `t`. */
export function isInRange(agent: Agent, target: Target, t: number): boolean {
  return distance(spotOf(agent), positionAt(target, t)) <= (target.radius ?? 0) + SAME_PLACE;
}

/**
 * A target in range of a busy agent could be met at time 0 ahead of the anchor, which is in truth in
 * the middle of a service. So it opens a moment later; `pastsOf` saves a free agent's last chance.
 */
function behindServices(target: Target, busy: readonly Agent[]): Target {
  // A service of its own already keeps it from coming first.
  if ((target.service ?? 0) >= MOMENT) return target;
  if (!busy.some((agent) => isInRange(agent, target, 0))) return target;
  const later = windowsOf(target).filter(([, to]) => to >= MOMENT);
  const opened = later.map(([from, to]) => [Math.max(from, MOMENT), Math.min(to, LATEST)] as const);
  return { ...target, windows: opened.length > 0 ? opened : [[-1, -1]] };
}

/**
 * The agents, and the targets with the anchors added. Where agents share a place, their anchors get
 * rising demands, so large that each fits its own agent and no agent has room for two.
 */
export function reserve(
  crew: readonly Hand[],
  anchors: ReadonlyMap<Hand, Anchor>,
  due: readonly Target[],
): Pick<Scenario, "agents" | "targets"> {
  const total = due.reduce((sum, { demand = 0 }) => sum + demand, 0);
  const step = 2 ** Math.ceil(Math.log2(2 * total || 1));
  const serving = crew.filter((hand) => anchors.get(hand)?.busy).map(({ agent }) => agent);
  const targets = due.map((target) => behindServices(target, serving));
  const spots = crew.map(({ agent }) => spotOf(agent));
  const agents = crew.map((hand, rank) => {
    const { agent } = hand;
    const anchor = anchors.get(hand);
    const isShared = crew.some(
      (other, index) =>
        other !== hand &&
        (anchor || anchors.has(other)) &&
        distance(spots[rank], spots[index]) <= SAME_PLACE,
    );
    const demand = anchor && isShared ? (crew.length + rank) * step : 0;
    if (anchor) {
      const { id, busy } = anchor;
      targets.push({ id, at: spots[rank], windows: [[0, busy]], service: busy, demand });
    }
    if (!isShared) return agent;
    return { ...agent, capacity: demand + Math.min(agent.capacity ?? Infinity, 0.75 * step) };
  });
  return { agents, targets };
}
