import { followArc } from "@mt/geometry";
import type { PathKnot, Position } from "@mt/model";

/** A knot's position; for an arm, its angles. */
export function placeOf(knot: PathKnot): Position {
  return "at" in knot ? knot.at : knot.angles;
}

export const distance = (a: Position, b: Position) =>
  Math.hypot(...a.map((value, axis) => value - b[axis]));

export function lastOf(path: readonly PathKnot[]): PathKnot {
  return path[path.length - 1];
}

/** Where the path is at `t`, as a knot; after its end, its last knot. */
function knotAt(path: readonly PathKnot[], t: number, turns: boolean): PathKnot {
  const index = Math.max(
    0,
    path.findLastIndex((knot) => knot.t <= t),
  );
  const from = path[index];
  const to = path[index + 1];
  if (!to || from.t >= t) return from;
  if (turns && "heading" in from) {
    const { at, heading, speed, curvature } = from;
    const arc = { length: speed * (t - from.t), curvature };
    const pose = followArc({ x: at[0], y: at[1], heading }, arc);
    return { t, at: [pose.x, pose.y], heading: pose.heading, speed, curvature };
  }
  const fraction = (t - from.t) / (to.t - from.t);
  const place = placeOf(from).map((value, axis) => value + fraction * (placeOf(to)[axis] - value));
  return "at" in from ? { t, at: place } : { t, angles: place };
}

/** The path up to `t`, or all of it if it ends sooner. `turns` is for a Dubins vehicle. */
export function pathUntil(path: readonly PathKnot[], t: number, turns: boolean): PathKnot[] {
  const last = knotAt(path, t, turns);
  return [...path.filter((knot) => knot.t < last.t), last];
}

/** The length that the distance objective counts. */
export function lengthOf(path: readonly PathKnot[], turns: boolean): number {
  return path.slice(1).reduce((sum, to, index) => {
    const from = path[index];
    if (turns && "speed" in from) return sum + from.speed * (to.t - from.t);
    return sum + distance(placeOf(from), placeOf(to));
  }, 0);
}

export function delayed<Item extends { readonly t: number }>(
  items: readonly Item[],
  by: number,
): Item[] {
  return items.map((item) => ({ ...item, t: item.t + by }));
}
