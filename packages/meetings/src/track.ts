import { CubicSpline } from "@mt/geometry";
import { lifespanOf, type Position, positionAt, type Target, type TimeWindow } from "@mt/model";

/** A target's position at any time in its windows. */
export type TrackFunction = (t: number) => Position;

/** A target's motion, read without allocating. The plane is z = 0. */
export interface Track {
  readonly curved: boolean;
  /** Writes the position to `out[0..2]`. */
  locate(t: number, out: Float64Array): void;
  /** Writes the position, and the velocity from then on to `out[3..5]`. */
  follow(t: number, out: Float64Array): void;
  /** The first time after `t` at which the formula changes; `Infinity` when there is none. */
  nextBreak(t: number): number;
}

/** Four coefficients for each of three axes. */
const PER_PIECE = 12;
/** The step of a difference quotient, as a share of the time. */
const DIFFERENCE_STEP = 1e-6;

/** Any track of the scenario format, as cubic polynomials in the time since each piece began. */
export class PolynomialTrack implements Track {
  readonly curved: boolean;
  readonly #begins: Float64Array;
  readonly #coefficients: Float64Array;

  constructor(target: Target) {
    const { track = [], velocity, interpolation } = target;
    const pieces = Math.max(1, track.length - 1);
    this.curved = interpolation === "cubic" && track.length > 2;
    this.#begins = new Float64Array(pieces);
    this.#coefficients = new Float64Array(PER_PIECE * pieces);
    const spline = this.curved ? new CubicSpline(track) : undefined;
    for (let piece = 0; piece < pieces; piece++) {
      const t = track[piece]?.t ?? lifespanOf(target)[0];
      const at = track[piece]?.at ?? positionAt(target, t);
      const next = track[piece + 1];
      const slope = next ? at.map((x, axis) => (next.at[axis] - x) / (next.t - t)) : velocity;
      const terms = [at, spline?.velocityAt(t) ?? slope ?? []];
      if (spline) {
        const [first, last] = [spline.accelerationAt(t), spline.accelerationAt(next.t)];
        terms.push(first.map((bend) => bend / 2));
        terms.push(first.map((bend, axis) => (last[axis] - bend) / (6 * (next.t - t))));
      }
      this.#begins[piece] = t;
      for (const [power, term] of terms.entries()) {
        this.#coefficients.set(term, PER_PIECE * piece + 3 * power);
      }
    }
  }

  locate(t: number, out: Float64Array): void {
    const piece = this.#pieceAt(t);
    const s = t - this.#begins[piece];
    const c = this.#coefficients;
    for (let axis = 0, i = PER_PIECE * piece; axis < 3; axis++, i++) {
      out[axis] = c[i] + s * (c[i + 3] + s * (c[i + 6] + s * c[i + 9]));
    }
  }

  follow(t: number, out: Float64Array): void {
    this.locate(t, out);
    const piece = this.#pieceAt(t);
    const s = t - this.#begins[piece];
    const c = this.#coefficients;
    for (let axis = 3, i = PER_PIECE * piece; axis < 6; axis++, i++) {
      out[axis] = c[i + 3] + s * (2 * c[i + 6] + 3 * s * c[i + 9]);
    }
  }

  nextBreak(t: number): number {
    const next = this.#pieceAt(t) + 1;
    return next < this.#begins.length ? this.#begins[next] : Infinity;
  }

  #pieceAt(t: number): number {
    const begins = this.#begins;
    let piece = 0;
    for (let last = begins.length - 1; piece < last; ) {
      const middle = (piece + last + 1) >> 1;
      if (begins[middle] <= t) piece = middle;
      else last = middle - 1;
    }
    return piece;
  }
}

export class FunctionTrack implements Track {
  readonly curved = true;
  readonly #positionAt: TrackFunction;
  readonly #windows: readonly TimeWindow[];

  /** The function is asked only about times in the windows. */
  constructor(track: TrackFunction, windows: readonly TimeWindow[]) {
    this.#windows = windows;
    this.#positionAt = track;
  }

  locate(t: number, out: Float64Array): void {
    const position = this.#positionAt(t);
    for (let axis = 0; axis < 3; axis++) out[axis] = position[axis] ?? 0;
  }

  follow(t: number, out: Float64Array): void {
    const size = DIFFERENCE_STEP * Math.max(1, t);
    const step = this.#covers(t + size) ? size : this.#covers(t - size) ? -size : 0;
    // In this order, since the function may reuse its array.
    this.locate(t, out);
    const beside = this.#positionAt(t + step);
    for (let axis = 0; axis < 3; axis++) {
      out[3 + axis] = step && ((beside[axis] ?? 0) - out[axis]) / step;
    }
  }

  nextBreak(): number {
    return Infinity;
  }

  #covers(t: number): boolean {
    return this.#windows.some(([from, to]) => from <= t && t <= to);
  }
}
