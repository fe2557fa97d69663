import { distanceToSegment, gapBetween } from "../scene/places.js";
import type { Region } from "./regions.js";

const ORIGIN = { x: 0, y: 0, z: 0 };

type Gap = (first: Region, second: Region, enough: number) => number;

/**
 * The routes, less their ways home, join every region to a start. So they are no shorter.
 * It may give 0 for a length of at most `needless`.
 */
export function treeLength(regions: readonly Region[], gapOf: Gap, needless: number): number {
  if (chainLength(regions, gapOf) <= needless) return 0;
  const left = [...regions];
  const gaps = left.map(({ out }) => out);
  let length = 0;
  while (left.length > 0) {
    let nearest = 0;
    for (let i = 1; i < left.length; i++) if (gaps[i] < gaps[nearest]) nearest = i;
    length += gaps[nearest];
    const [joined] = left.splice(nearest, 1);
    gaps.splice(nearest, 1);
    for (let i = 0; i < left.length; i++) {
      if (gaps[i] > 0) gaps[i] = Math.min(gaps[i], gapOf(joined, left[i], gaps[i]));
    }
  }
  return length;
}

/** One tree, found with no search: each region joins a start or the region that opens before it. */
function chainLength(regions: readonly Region[], gapOf: Gap): number {
  const chain = regions.toSorted((a, b) => a.tube.motion.from - b.tube.motion.from);
  let length = 0;
  for (let i = 0; i < chain.length; i++) {
    const { out } = chain[i];
    length += i > 0 ? Math.min(out, gapOf(chain[i - 1], chain[i], out)) : out;
  }
  return length;
}

/**
 * The least distance that an agent at `speed` or more could cover in the time between two visits.
 * Tracks may cross and yet be far apart at every moment, and only the targets' speed closes that.
 * A result of `enough` or more may be too low.
 */
export function chaseBetween(first: Region, second: Region, speed: number, enough: number): number {
  const { motion } = first.tube;
  const other = second.tube.motion;
  const apartAt = (t: number) => ({
    x: motion.xAt(t) - other.xAt(t),
    y: motion.yAt(t) - other.yAt(t),
    z: motion.zAt(t) - other.zAt(t),
  });
  const nearest = distanceToSegment(ORIGIN, apartAt(motion.from), apartAt(motion.to));
  const drift = Math.sqrt(other.vx ** 2 + other.vy ** 2 + other.vz ** 2);
  const chase = ((nearest - first.radius - second.radius) * speed) / (speed + drift);
  return chase >= enough ? chase : Math.max(chase, gapBetween(first, second));
}
