import { type CubicSpline, LinearMotion, type TimedPoint } from "@mt/geometry";
import { motionsOf, splineOf, type Target, type TimeWindow, windowsOf } from "@mt/model";
import { type Capsule, distance, timed } from "./places.js";

/** During the motion's interval, the target is never further from it than `slack`. */
export interface Tube {
  readonly motion: LinearMotion;
  readonly slack: number;
}

/** Where a tube's target can be met from. The tube must end, or stand still. */
export function sweptBy({ motion, slack }: Tube, radius: number): Capsule {
  const a = motion.pointAt(motion.from);
  return { a, b: motion.to < Infinity ? motion.pointAt(motion.to) : a, radius: radius + slack };
}

/** A target's motion, straight or curved, and straight tubes that enclose parts of it. */
export class Track {
  readonly radius: number;
  readonly service: number;
  readonly windows: readonly TimeWindow[];
  /** Absent when the target moves in straight lines. */
  readonly spline: CubicSpline | undefined;
  readonly #knots: readonly number[];
  readonly #motions: readonly LinearMotion[];
  #topSpeed: number | undefined;

  constructor(target: Target) {
    const { track = [], radius = 0, service = 0 } = target;
    this.radius = radius;
    this.service = service;
    this.windows = windowsOf(target);
    this.spline = splineOf(target);
    this.#knots = track.map(({ t }) => t);
    this.#motions = this.spline ? [] : motionsOf(target);
  }

  /** The target is never faster, from its first window to its last. */
  get topSpeed(): number {
    const { windows } = this;
    if (windows.length === 0) return 0;
    this.#topSpeed ??= this.spans(
      windows[0][0],
      windows.reduce((last, [, to]) => Math.max(last, to), 0),
    ).reduce((most, span) => Math.max(most, this.#speedOn(span)), 0);
    return this.#topSpeed;
  }

  at(t: number): TimedPoint {
    return this.spline ? timed(t, this.spline.positionAt(t)) : this.#motionAt(t).pointAt(t);
  }

  /** The times of the knots strictly between `from` and `to`. */
  knotsWithin(from: number, to: number): number[] {
    const knots = this.#knots;
    const within: number[] = [];
    for (let i = this.#pieceAt(from) + 1; i < knots.length - 1 && knots[i] < to; i++) {
      within.push(knots[i]);
    }
    return within;
  }

  /** [from, to], cut at the knots. */
  spans(from: number, to: number): TimeWindow[] {
    const cuts = this.knotsWithin(from, to);
    cuts.push(to);
    return cuts.map((cut, i) => [i > 0 ? cuts[i - 1] : from, cut]);
  }

  /** The slack is 0 on a straight piece, and falls with the square of the duration on a curve. */
  tube(from: number, to: number): Tube {
    const knots = this.knotsWithin(from, to);
    if (!this.spline && knots.length === 0) {
      return { motion: this.#motionAt(from).during(from, to), slack: 0 };
    }
    const first = this.at(from);
    if (to <= from) return { motion: new LinearMotion(first, [0, 0], from, to), slack: 0 };
    const last = this.at(to);
    const steps = [last.x - first.x, last.y - first.y, last.z - first.z];
    const velocity = steps.map((step) => step / (to - from));
    const motion = new LinearMotion(first, velocity, from, to);
    let slack = 0;
    for (const t of knots) slack = Math.max(slack, distance(this.at(t), motion.pointAt(t)));
    for (const [a, b] of this.spline ? this.spans(from, to) : []) {
      // A cubic lies within the hull of its Bézier points.
      const third = (b - a) / 3;
      slack = Math.max(
        slack,
        distance(this.#alongTangent(a, third), motion.pointAt(a + third)),
        distance(this.#alongTangent(b, -third), motion.pointAt(b - third)),
      );
    }
    return { motion, slack };
  }

  #alongTangent(t: number, duration: number): TimedPoint {
    const velocity = this.spline?.velocityAt(t) ?? [0, 0];
    return new LinearMotion(this.at(t), velocity, t, t).pointAt(t + duration);
  }

  #speedOn([from, to]: TimeWindow): number {
    const { spline } = this;
    if (!spline) return this.#motionAt(from).speed;
    const first = spline.velocityAt(from);
    const middle = spline.accelerationAt(from).map((a, i) => first[i] + (a * (to - from)) / 2);
    return Math.max(...[first, middle, spline.velocityAt(to)].map((v) => Math.hypot(...v)));
  }

  #motionAt(t: number): LinearMotion {
    return this.#motions[this.#pieceAt(t)];
  }

  /** The last piece that begins by `t`, or else the first. */
  #pieceAt(t: number): number {
    let low = 0;
    for (let high = this.#knots.length - 2; low < high; ) {
      const middle = (low + high + 1) >> 1;
      if (this.#knots[middle] <= t) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}
