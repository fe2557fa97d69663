import { earliestArrival, type LinearMotion, type VisibilityGraph } from "@mt/geometry";
import {
  motionsOf,
  type PathKnot,
  type PointAgent,
  type PointKnot,
  type Position,
  positionAt,
  splineOf,
  type Target,
  windowsOf,
} from "@mt/model";
import { distance, placeOf } from "./paths.js";

/** Times that differ by less are one time, rounded differently. */
export const SAME_TIME = 1e-9;
/** The way to a meeting and the meeting's place are corrected in turn, at most so often. */
const MOST_AIMS = 6;

export function knotOf(knot: PathKnot): PointKnot {
  return { t: knot.t, at: placeOf(knot) };
}

/** Finds legs for one agent. A leg is the knots after the one that it leaves. */
export class Pilot {
  readonly #speed: number;
  readonly #graph: VisibilityGraph | undefined;

  constructor({ maxSpeed }: PointAgent, graph: VisibilityGraph | undefined) {
    this.#speed = maxSpeed;
    this.#graph = graph;
  }

  /** The shortest way at top speed. */
  race(from: PointKnot, to: Position): PointKnot[] | undefined {
    const points = this.#graph ? this.#graph.shortestPath(from.at, to)?.points : [from.at, to];
    let { t } = from;
    return points?.slice(1).map((at, i) => {
      t += distance(points[i], at) / this.#speed;
      return { t, at };
    });
  }

  /** Is at a place at time `t`, having waited there if early. */
  reach(from: PointKnot, at: Position, t: number): PointKnot[] | undefined {
    const leg = this.race(from, at);
    return leg && endingAt(leg, t);
  }

  meet(from: PointKnot, target: Target): PointKnot[] | undefined {
    if (target.radius || target.service || splineOf(target)) return undefined;
    for (const motion of this.#chancesOf(target)) {
      // Each aim is from the last corner of the way to the place that the one before gave.
      let corner = from;
      for (let aim = 0; ; aim++) {
        const [x, y, z = 0] = corner.at;
        const soonest = earliestArrival({ t: corner.t, x, y, z }, this.#speed, motion);
        if (soonest === Infinity && aim === 0) break;
        const t = Math.min(soonest, motion.to);
        const leg = t < Infinity && aim < MOST_AIMS && this.race(from, positionAt(target, t));
        if (!leg) return undefined;
        const timely = endingAt(leg, t);
        if (timely) return timely;
        if (t === motion.to) break;
        corner = leg.at(-2) ?? from;
      }
    }
    return undefined;
  }

  /** The target's straight pieces, cut to its windows and to free space. */
  *#chancesOf(target: Target): Generator<LinearMotion> {
    const motions = motionsOf(target);
    for (const [opens, closes] of windowsOf(target)) {
      for (const motion of motions) {
        const open = motion.during(Math.max(opens, motion.from), Math.min(closes, motion.to));
        if (open.from > open.to) continue;
        const free = this.#graph?.space.freeIntervals(open) ?? [[open.from, open.to]];
        for (const [from, to] of free) yield motion.during(from, to);
      }
    }
  }
}

/** The leg with a wait at its end until `t`; `undefined` if it ends later. */
function endingAt(leg: readonly PointKnot[], t: number): PointKnot[] | undefined {
  const { t: arrival, at } = leg[leg.length - 1];
  if (arrival > t + SAME_TIME) return undefined;
  return [...(arrival < t - SAME_TIME ? leg : leg.slice(0, -1)), { t, at }];
}
