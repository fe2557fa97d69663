/** The planted tracks of Bhat et al.'s IRG paper, §VII-A. */
import type { Random } from "@mt/core";
import type { Position, TrackKnot } from "@mt/model";

/** The meeting keeps this share of the window on each side, or the spline would bend wildly. */
const MARGIN = 0.05;

export interface TrackShape {
  /** How long the target exists; above 0. */
  readonly windowLength: number;
  /** The range of its average speed between two knots. */
  readonly speeds: readonly [least: number, most: number];
}

/** A uniformly random unit vector in two or three dimensions. */
function randomDirection(dimension: number, random: Random): number[] {
  const angle = random.between(0, 2 * Math.PI);
  if (dimension === 2) return [Math.cos(angle), Math.sin(angle)];
  const height = random.between(-1, 1);
  const girth = Math.sqrt(1 - height * height);
  return [girth * Math.cos(angle), girth * Math.sin(angle), height];
}

/**
 * Three knots, for `interpolation: "cubic"`, of which the middle one is the meeting. The others lie
 * in random directions from it. The track begins before time 0 only for a meeting very soon after it.
 */
export function curvedTrack(
  meeting: { readonly t: number; readonly at: Position },
  { windowLength, speeds }: TrackShape,
  random: Random,
): TrackKnot[] {
  const { t, at } = meeting;
  const share = Math.max(MARGIN, Math.min(t / windowLength, random.between(MARGIN, 1 - MARGIN)));
  const knotAfter = (duration: number): TrackKnot => {
    const reach = duration * random.between(...speeds);
    const direction = randomDirection(at.length, random);
    return { t: t + duration, at: at.map((value, axis) => value + reach * direction[axis]) };
  };
  return [knotAfter(-share * windowLength), { t, at }, knotAfter((1 - share) * windowLength)];
}
