import type { FreeSpace } from "@mt/geometry";
import { distance } from "@mt/meetings";
import type { Stop } from "../problem.js";
import { cutPieces, PIECE, PLACE, pieceAt, TO, VELOCITY } from "./pieces.js";
import { GATE_RADIUS } from "./row.js";
import { touch } from "./touch.js";

/** Rounding allowed in a length, and as a share of the numbers it came from. */
export const LEAST_SLACK = 2e-11;
export const RELATIVE_SLACK = 4 * Number.EPSILON;

/** What `Course.best` is asked: gates that bound the time, and places that set the cost. */
export class Passage {
  readonly from = new Float64Array(5);
  readonly to = new Float64Array(5);
  readonly before = new Float64Array(3);
  readonly after = new Float64Array(3);
  /** False when the route ends with this visit. */
  goesOn = true;
  /** The answer, beside the time: where to meet, and the length from `before` to `after` that way. */
  readonly point = new Float64Array(3);
  length = 0.5;
}

/** The first and last wait at which `solve` found the target in range. */
const waits = new Float64Array(2);
const centre = new Float64Array(3);

/** One target as one kind of agent sees it, in closed form: no detours, and chords for curves. */
export class Course {
  readonly pieces: Float64Array;
  readonly opens: number;
  readonly closes: number;
  readonly topSpeed: number;
  /** Whether it outruns the agent, so that the earliest meeting need not be the best. */
  readonly isFast: boolean;
  /** Whether a meeting other than the earliest can lead on sooner. */
  readonly hasChoice: boolean;
  readonly radius: number;
  readonly service: number;
  readonly #error: number;
  readonly #speed: number;

  constructor(stop: Stop, speed: number, space: FreeSpace | undefined) {
    this.radius = stop.radius;
    this.service = stop.service;
    this.#error = stop.error;
    this.#speed = speed;
    const isExact = stop.radius === 0 && !stop.track.curved;
    const motions =
      isExact && stop.service > 0
        ? stop.motions.filter((motion) => motion.speed <= speed * (1 + 1e-9))
        : stop.motions;
    this.pieces = cutPieces(motions, stop.times, isExact ? space : undefined);
    this.opens = this.pieces[0] ?? Infinity;
    this.closes = this.pieces[this.pieces.length - PIECE + TO] ?? -Infinity;
    this.topSpeed = motions.reduce((most, motion) => Math.max(most, motion.speed), 0);
    this.isFast = this.topSpeed > speed;
    this.hasChoice = this.isFast || this.radius > 0;
  }

  /** The piece at the allowed time that is next after `t`, or else the last. */
  pieceNear(t: number): number {
    const { pieces } = this;
    return pieces.length === PIECE ? 0 : Math.min(pieceAt(pieces, t), pieces.length - PIECE);
  }

  /** Writes the place at that allowed time, and returns the time. */
  locateNear(t: number, out: Float64Array, at: number): number {
    const piece = this.pieceNear(t);
    const time = Math.min(this.pieces[piece + TO], Math.max(this.pieces[piece], t));
    this.#locate(piece, time, out, at);
    return time;
  }

  /**
   * The first time from `notBefore` on within `radius` of an agent that leaves the time and place at
   * `at`. Pieces that begin after `giveUp` are not looked at.
   */
  earliest(
    from: Float64Array,
    at: number,
    radius: number,
    notBefore: number,
    giveUp = Infinity,
  ): number {
    const { pieces } = this;
    const leave = from[at];
    const first = Math.max(leave, notBefore);
    for (
      let piece = pieces.length === PIECE ? 0 : pieceAt(pieces, first);
      piece < pieces.length;
      piece += PIECE
    ) {
      const t = Math.max(first, pieces[piece]);
      const to = pieces[piece + TO];
      if (t > to || t > giveUp) break;
      const range = radius + this.#error + this.#speed * (t - leave);
      this.#solve(piece, t, 1, from, at + 1, range);
      if (t + waits[0] <= to && waits[0] < Infinity) return t + waits[0];
      if (
        waits[0] * this.#speed <= (to - t) * this.#speed + this.#slack(from, at, to) &&
        to < Infinity
      )
        return to;
    }
    return Infinity;
  }

  /** The last time at which a visit can begin and still pass the gate; `-Infinity` when there is none. */
  latest(gate: Float64Array, at: number): number {
    const { pieces } = this;
    const last = gate[at] - this.service;
    if (last === Infinity || gate[at + GATE_RADIUS] === Infinity)
      return Math.min(last, this.closes);
    for (let piece = this.pieceNear(last); piece >= 0; piece -= PIECE) {
      const t = Math.min(last, pieces[piece + TO]);
      if (t < pieces[piece]) continue;
      this.#solveBack(piece, t, gate, at);
      if (t - waits[0] >= pieces[piece]) return t - waits[0];
      if (t - waits[0] >= pieces[piece] - this.#slack(gate, at, t) / this.#speed)
        return pieces[piece];
    }
    return -Infinity;
  }

  /**
   * The time of the meeting within the passage's gates that makes the way shortest, or else that
   * reaches `after` soonest; `Infinity` when there is none. Both costs are convex on a piece.
   */
  best(passage: Passage, byDistance: boolean): number {
    const { pieces, radius, service } = this;
    const { from, to, before, after, goesOn } = passage;
    const last = to[0] - service;
    let least = Infinity;
    let best = Infinity;
    for (let piece = pieceAt(pieces, from[0]); piece < pieces.length; piece += PIECE) {
      const begin = Math.max(from[0], pieces[piece]);
      const end = Math.min(last, pieces[piece + TO]);
      if (begin > end || (!byDistance && begin > least)) break;
      const range = radius + from[GATE_RADIUS] + this.#speed * (begin - from[0]);
      this.#solve(piece, begin, 1, from, 1, range);
      let low = begin + waits[0];
      let high = Math.min(end, begin + waits[1]);
      if (low > high || low === Infinity) continue;
      if (last < Infinity) {
        this.#solveBack(piece, end, to, 0);
        low = Math.max(low, end - waits[1]);
        high = Math.min(high, end - waits[0]);
        if (low > high) continue;
      }
      const t = Math.max(low, Math.min(high, this.#ideal(piece, passage, byDistance)));
      this.#locate(piece, t, centre, 0);
      if (radius > 0) touch(before, 0, goesOn ? after : before, 0, radius, centre);
      let onward = 0;
      let served = 0;
      for (let axis = 0; axis < 3; axis++) {
        const drift = pieces[piece + VELOCITY + axis] * service;
        served += drift * drift;
        if (goesOn) onward += (centre[axis] + drift - after[axis]) ** 2;
      }
      onward = Math.sqrt(onward);
      const length = distance(before, 0, centre, 0) + Math.sqrt(served) + onward;
      const cost = byDistance ? length : t + onward / this.#speed;
      if (!(cost < least * (1 - 1e-12))) continue;
      least = cost;
      best = t;
      passage.length = length;
      for (let axis = 0; axis < 3; axis++) passage.point[axis] = centre[axis];
    }
    return best;
  }

  /** The best time on the whole line of a piece; `-Infinity` when sooner is never worse. */
  #ideal(piece: number, { before, after, goesOn }: Passage, byDistance: boolean): number {
    const { pieces } = this;
    let square = 0;
    let alongBefore = 0;
    let alongAfter = 0;
    let toBefore = 0;
    let toAfter = 0;
    for (let axis = 0; axis < 3; axis++) {
      const velocity = pieces[piece + VELOCITY + axis];
      const a = before[axis] - pieces[piece + PLACE + axis];
      const b = after[axis] - pieces[piece + PLACE + axis] - velocity * this.service;
      square += velocity * velocity;
      alongBefore += a * velocity;
      alongAfter += b * velocity;
      toBefore += a * a;
      toAfter += b * b;
    }
    if (square === 0) return -Infinity;
    const offAfter = Math.sqrt(Math.max(0, toAfter - (alongAfter * alongAfter) / square));
    if (!byDistance) {
      // Riding along pays while the target closes on the next place faster than the agent could.
      const excess = square - this.#speed * this.#speed;
      if (!goesOn || excess <= 0) return -Infinity;
      return (
        pieces[piece] + alongAfter / square - (offAfter * this.#speed) / Math.sqrt(excess * square)
      );
    }
    // As light is reflected: the two feet on the line, weighted by their distances from it.
    const offBefore = Math.sqrt(Math.max(0, toBefore - (alongBefore * alongBefore) / square));
    const share = goesOn ? offBefore / (offBefore + offAfter) || 0 : 0;
    return pieces[piece] + (alongBefore + share * (alongAfter - alongBefore)) / square;
  }

  #locate(piece: number, t: number, out: Float64Array, at: number): void {
    const { pieces } = this;
    const since = t - pieces[piece];
    out[at] = pieces[piece + PLACE] + pieces[piece + VELOCITY] * since;
    out[at + 1] = pieces[piece + PLACE + 1] + pieces[piece + VELOCITY + 1] * since;
    out[at + 2] = pieces[piece + PLACE + 2] + pieces[piece + VELOCITY + 2] * since;
  }

  #slack(from: Float64Array, at: number, t: number): number {
    const size = Math.abs(from[at + 1]) + Math.abs(from[at + 2]) + this.#speed * t;
    return (LEAST_SLACK + RELATIVE_SLACK * size) / 2;
  }

  #solveBack(piece: number, t: number, gate: Float64Array, at: number): void {
    const leave = t + this.service;
    const range = this.radius + gate[at + GATE_RADIUS] + this.#speed * (gate[at] - leave);
    this.#solve(piece, leave, -1, gate, at + 1, range);
  }

  /** Solves |target(t + sign × wait) - point| <= range + speed × wait, into `waits`. */
  #solve(piece: number, t: number, sign: number, point: Float64Array, at: number, range: number) {
    const { pieces } = this;
    const speed = this.#speed;
    const since = t - pieces[piece];
    const vx = pieces[piece + VELOCITY];
    const vy = pieces[piece + VELOCITY + 1];
    const vz = pieces[piece + VELOCITY + 2];
    const x = pieces[piece + PLACE] + vx * since - point[at];
    const y = pieces[piece + PLACE + 1] + vy * since - point[at + 1];
    const z = pieces[piece + PLACE + 2] + vz * since - point[at + 2];
    const lack = x * x + y * y + z * z - range * range;
    const gain = vx * vx + vy * vy + vz * vz - speed * speed;
    waits[0] = 0;
    waits[1] = Infinity;
    if ((lack <= 0 && gain <= 0) || range === Infinity) return;
    const half = sign * (x * vx + y * vy + z * vz) - range * speed;
    const divisor = Math.sqrt(half * half - gain * lack) - half;
    // A target that passes within rounding of the agent counts as met, however fast it leaves.
    if (lack > RELATIVE_SLACK * range * range) waits[0] = divisor > 0 ? lack / divisor : Infinity;
    if (gain > 0) waits[1] = divisor > 0 ? divisor / gain : 0;
  }
}
