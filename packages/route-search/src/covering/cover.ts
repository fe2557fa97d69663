import type { Random } from "@mt/core";
import { touch } from "../motion/touch.js";

/** Discs that stand still, as x, y and radius; and the ends of the path, which may be open. */
export interface Discs {
  readonly discs: Float64Array;
  readonly start: readonly number[];
  readonly end: readonly number[] | undefined;
}

/** A turn is x, y and z, for `touch`, then its disc. */
export const TURN = 4;
const DISC = 3;
/** A leg covers a disc that it misses by this little: far less than a plan's tolerance. */
const GRAZE = 1e-9;
const MOST_SWEEPS = 6;
const BLINK = 0.02;
const point = new Float64Array(3);

/**
 * A path that touches every disc, held as its turns alone. A disc that a leg crosses anyway rides
 * on that leg, in no order, so it neither pins the leg nor costs anything to move.
 */
export class Cover {
  /** The start, then `size` turns, then the end. */
  readonly turns: Float64Array;
  size = 0;
  /** For each disc, the disc whose turn begins its leg: itself for a turn, `count` for the first leg, -1 for none. */
  readonly carrier: Int32Array;
  /** A turn that gains less than this by moving stays. */
  precision = 0;
  readonly #problem: Discs;
  /** For each disc: 1 when the leg that it begins has changed. */
  readonly #changed: Uint8Array;
  readonly #indexOf: Int32Array;
  /** For each disc with no leg, its least `#gap` from the legs last looked at. */
  readonly #gaps: Float64Array;
  readonly #legs: number[] = [];

  constructor(problem: Discs) {
    const { discs, start, end = start } = problem;
    const count = discs.length / 3;
    this.#problem = problem;
    this.turns = new Float64Array((count + 2) * TURN);
    this.turns.set([start[0], start[1], 0, count, end[0], end[1], 0, count + 1]);
    this.carrier = new Int32Array(count).fill(-1);
    this.#changed = new Uint8Array(count + 2).fill(1);
    this.#indexOf = new Int32Array(count + 2);
    this.#gaps = new Float64Array(count).fill(Infinity);
  }

  get length(): number {
    let length = 0;
    for (let i = 0; i <= this.size; i++) length += this.span(i, i + 1);
    return length;
  }

  disc(index: number): number {
    return this.turns[index * TURN + DISC] | 0;
  }

  /** The distance between two turns; 0 to an open end. */
  span(i: number, j: number): number {
    return j > this.size && !this.#problem.end
      ? 0
      : this.#from(i, this.turns[j * TURN], this.turns[j * TURN + 1]);
  }

  /** Both must cover every disc. */
  copy(other: Cover): this {
    this.turns.set(other.turns.subarray(0, (other.size + 2) * TURN));
    this.carrier.set(other.carrier);
    this.size = other.size;
    this.#changed.fill(0);
    return this;
  }

  insert(index: number, disc: number, x: number, y: number): void {
    this.turns.copyWithin((index + 1) * TURN, index * TURN, (this.size + 2) * TURN);
    this.size++;
    this.turns[index * TURN + DISC] = disc;
    this.carrier[disc] = disc;
    this.move(index, x, y);
  }

  remove(index: number): void {
    this.#changed[this.disc(index)] = 1;
    this.#changed[this.disc(index - 1)] = 1;
    this.turns.copyWithin(index * TURN, (index + 1) * TURN, (this.size + 2) * TURN);
    this.size--;
  }

  move(index: number, x: number, y: number): void {
    this.turns[index * TURN] = x;
    this.turns[index * TURN + 1] = y;
    this.#changed[this.disc(index)] = 1;
    this.#changed[this.disc(index - 1)] = 1;
  }

  reverse(first: number, last: number): void {
    const { turns } = this;
    for (let i = first - 1; i <= last; i++) this.#changed[this.disc(i)] = 1;
    for (let i = first * TURN, j = last * TURN; i < j; i += TURN, j -= TURN) {
      for (let k = 0; k < TURN; k++) {
        const value = turns[i + k];
        turns[i + k] = turns[j + k];
        turns[j + k] = value;
      }
    }
  }

  /** Pulls the path taut from turn `first` to `last`, and further while that gains. */
  tighten(first: number, last: number): void {
    for (let sweep = 0, [from, to] = [first, last]; sweep < MOST_SWEEPS && from <= to; sweep++) {
      const end = Math.min(this.size, to);
      const begin = Math.max(1, from);
      [from, to] = [Infinity, 0];
      for (let i = begin; i <= end; i++) {
        if (!this.#slide(i) && !this.#pinch(i)) continue;
        from = Math.min(from, i - 1);
        to = i + 2;
      }
    }
  }

  /** Removes the turns at which the path goes straight on. */
  straighten(): void {
    for (let i = this.size; i >= 1; i--) {
      const bend = this.span(i - 1, i) + this.span(i, i + 1) - this.span(i - 1, i + 1);
      if (bend > this.precision) continue;
      const [before, after] = [i - 1, i === this.size && !this.#problem.end ? i - 1 : i + 1];
      if (this.#gap(this.disc(i), before, after) <= 0) this.remove(i);
    }
  }

  /** Finds a leg for each disc that lost its own, and lists those left with none. */
  uncovered(found: number[]): number[] {
    const { carrier } = this;
    const changed = this.#changed;
    const indexOf = this.#indexOf.fill(-1);
    const legs = this.#legs;
    legs.length = 0;
    found.length = 0;
    for (let i = 0; i <= this.size; i++) {
      indexOf[this.disc(i)] = i;
      if (changed[this.disc(i)]) legs.push(i);
    }
    for (let disc = 0; disc < carrier.length; disc++) {
      const old = carrier[disc];
      if (old >= 0 && (!changed[old] || indexOf[disc] >= 0)) continue;
      if (old >= 0 && indexOf[old] >= 0 && this.#carries(indexOf[old], disc)) continue;
      carrier[disc] = -1;
      this.#gaps[disc] = Infinity;
      for (let i = 0; i < legs.length && !this.#carries(legs[i], disc); i++);
      // A disc that was already without a leg has been held against the unchanged ones.
      for (let i = 0; old >= 0 && carrier[disc] < 0 && i <= this.size; i++) this.#carries(i, disc);
      if (carrier[disc] < 0) found.push(disc);
    }
    changed.fill(0);
    return found;
  }

  /** About how far an uncovered disc is from the path; only the order of these means anything. */
  remoteness(disc: number): number {
    return this.#gaps[disc];
  }

  /** Turns towards the disc on the leg where that costs least. */
  visit(disc: number, random: Random): void {
    const { discs } = this.#problem;
    const [x, y, radius] = [discs[3 * disc], discs[3 * disc + 1], discs[3 * disc + 2]];
    let least = Infinity;
    let best = 0;
    let after = this.#from(0, x, y);
    for (let i = 0; i <= this.size; i++) {
      const before = after;
      after = i === this.size && !this.#problem.end ? radius : this.#from(i + 1, x, y);
      const direct = this.span(i, i + 1);
      if (before + after - 2 * radius - direct >= least || random.next() < BLINK) continue;
      const detour = this.#through(i, i + 1, disc) - direct;
      if (detour < least) [least, best] = [detour, i];
    }
    this.#through(best, best + 1, disc);
    this.insert(best + 1, disc, point[0], point[1]);
    this.tighten(best, best + 2);
  }

  /** How far along the leg after turn `index` it comes nearest to the disc, from 0 to 1. */
  shareAlong(index: number, disc: number, next = this.#after(index)): number {
    const { turns } = this;
    const { discs } = this.#problem;
    const at = index * TURN;
    const dx = turns[next * TURN] - turns[at];
    const dy = turns[next * TURN + 1] - turns[at + 1];
    const along = (discs[3 * disc] - turns[at]) * dx + (discs[3 * disc + 1] - turns[at + 1]) * dy;
    if (along <= 0) return 0;
    const square = dx * dx + dy * dy;
    return along >= square ? 1 : along / square;
  }

  #after(index: number): number {
    return index === this.size && !this.#problem.end ? index : index + 1;
  }

  #carries(index: number, disc: number): boolean {
    const gap = this.#gap(disc, index, this.#after(index));
    if (gap <= 0) this.carrier[disc] = this.disc(index);
    else if (gap < this.#gaps[disc]) this.#gaps[disc] = gap;
    return gap <= 0;
  }

  /** The square distance from the disc's centre to the line between two turns, less its square radius. */
  #gap(disc: number, i: number, j: number): number {
    const { turns } = this;
    const { discs } = this.#problem;
    const share = this.shareAlong(i, disc, j);
    const x = turns[i * TURN] + share * (turns[j * TURN] - turns[i * TURN]) - discs[3 * disc];
    const y =
      turns[i * TURN + 1] +
      share * (turns[j * TURN + 1] - turns[i * TURN + 1]) -
      discs[3 * disc + 1];
    const reach = discs[3 * disc + 2] + GRAZE;
    return x * x + y * y - reach * reach;
  }

  #from(index: number, x: number, y: number): number {
    const dx = this.turns[index * TURN] - x;
    const dy = this.turns[index * TURN + 1] - y;
    return Math.sqrt(dx * dx + dy * dy);
  }

  /** The length between two turns by way of `point`. */
  #byPoint(i: number, j: number): number {
    const onward = j > this.size && !this.#problem.end ? 0 : this.#from(j, point[0], point[1]);
    return this.#from(i, point[0], point[1]) + onward;
  }

  /** The same by way of the disc, which is touched at `point`. */
  #through(i: number, j: number, disc: number): number {
    const { discs, end } = this.#problem;
    point[0] = discs[3 * disc];
    point[1] = discs[3 * disc + 1];
    touch(
      this.turns,
      i * TURN,
      this.turns,
      (j > this.size && !end ? i : j) * TURN,
      discs[3 * disc + 2],
      point,
    );
    return this.#byPoint(i, j);
  }

  #slide(i: number): boolean {
    const gain =
      this.span(i - 1, i) + this.span(i, i + 1) - this.#through(i - 1, i + 1, this.disc(i));
    if (gain > this.precision) this.move(i, point[0], point[1]);
    return gain > this.precision;
  }

  /** Two turns that have met cannot slide apart or on, so both try the points where their rims cross. */
  #pinch(i: number): boolean {
    if (i === this.size) return false;
    const { discs } = this.#problem;
    const [a, b] = [3 * this.disc(i), 3 * this.disc(i + 1)];
    if (this.span(i, i + 1) > 0.2 * Math.min(discs[a + 2], discs[b + 2])) return false;
    const dx = discs[b] - discs[a];
    const dy = discs[b + 1] - discs[a + 1];
    const square = dx * dx + dy * dy;
    const along = (square + discs[a + 2] ** 2 - discs[b + 2] ** 2) / (2 * square);
    const across = Math.sqrt(discs[a + 2] ** 2 / square - along * along);
    const now = this.span(i - 1, i) + this.span(i, i + 1) + this.span(i + 1, i + 2);
    for (let side = -1; side <= 1; side += 2) {
      point[0] = discs[a] + along * dx - side * across * dy;
      point[1] = discs[a + 1] + along * dy + side * across * dx;
      if (!(now - this.#byPoint(i - 1, i + 2) > this.precision)) continue;
      this.move(i, point[0], point[1]);
      this.move(i + 1, point[0], point[1]);
      return true;
    }
    return false;
  }
}
