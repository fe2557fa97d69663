import { ARRIVAL, DEPARTURE, LEAVE_TIME, SERVICE_LENGTH, TARGET } from "@mt/meetings";
import { endOf } from "@mt/model";
import type { Mover } from "../motion/mover.js";
import { copyStop, LEG, newRow, ROW } from "../motion/row.js";
import type { Problem } from "../problem.js";

/** What a route is flown by, and between which rows. */
export interface Vehicle {
  readonly agent: number;
  readonly mover: Mover;
  readonly copies: number;
  readonly capacity: number;
  readonly head: Float64Array;
  /** Where the route ends, and by when. */
  readonly tail: Float64Array;
  /** False if it ends with its last visit. */
  readonly hasEnd: boolean;
  /** Whether it goes to its end even with no visits. */
  readonly mustMove: boolean;
}

/** A sum of demands may pass a capacity by rounding, as 0.1 + 0.2 passes 0.3. */
export function carries({ capacity }: Vehicle, load: number): boolean {
  return load <= capacity * (1 + 5e-13);
}

export function vehicleOf(problem: Problem, index: number): Vehicle {
  const agent = problem.agents[index];
  const { count = 1, capacity = Infinity, start } = agent;
  const end = endOf(agent);
  const [head, tail] = [newRow(), newRow()];
  head.set(start, ARRIVAL);
  head.set(start, DEPARTURE);
  tail.set(end ?? start, ARRIVAL);
  tail[0] = Infinity;
  const isAlone = problem.agents.length === 1 && count === 1;
  return {
    agent: index,
    mover: problem.moverOf(index),
    copies: count,
    capacity,
    head,
    tail,
    hasEnd: end !== undefined,
    mustMove: isAlone && problem.stops.length === 0 && typeof agent.end === "object",
  };
}

/** Rows in order: the head at 0, visits from 1 to `size`, then the tail. */
export class Route {
  readonly vehicle: Vehicle;
  rows: Float64Array;
  size = 0;
  load = 0;
  length = 0;
  finish = 0;
  /** Rows from here on hold their `LATE` gate, and rows up to there their `EARLY` one. */
  lateFrom = 2;
  earlyTo = -1;
  /** In a timeless problem, the first row whose time may be out of date. */
  staleFrom = Infinity;

  constructor(vehicle: Vehicle, room = 2) {
    this.vehicle = vehicle;
    this.rows = new Float64Array((room + 2) * ROW);
    this.rows.set(vehicle.head);
    this.rows.set(vehicle.tail, ROW);
  }

  get isUsed(): boolean {
    return this.size > 0 || this.vehicle.mustMove;
  }

  target(index: number): number {
    return this.rows[index * ROW + TARGET] | 0;
  }

  targets(first: number, last: number): number[] {
    return Array.from({ length: last - first + 1 }, (_, i) => this.target(first + i));
  }

  /** Puts the stop in as row `index`. The leg after it is then out of date. */
  insert(index: number, stop: Float64Array, stopAt = 0): void {
    this.#reserve(this.size + 1);
    this.rows.copyWithin((index + 1) * ROW, index * ROW, (this.size + 2) * ROW);
    copyStop(stop, stopAt, this.rows, index * ROW);
    this.size++;
    if (this.lateFrom >= index) this.lateFrom++;
    this.reordered(index, index);
  }

  remove(index: number, count = 1): void {
    this.rows.copyWithin(index * ROW, (index + count) * ROW, (this.size + 2) * ROW);
    this.size -= count;
    this.lateFrom -= count;
    this.reordered(index, index - 1);
  }

  /** Replaces the rows from `first` to `last` by the visits of `other`. */
  splice(first: number, last: number, other: Route): void {
    const size = this.size - (last - first + 1) + other.size;
    this.#reserve(size);
    this.rows.copyWithin((first + other.size) * ROW, (last + 1) * ROW, (this.size + 2) * ROW);
    this.rows.set(other.rows.subarray(ROW, (other.size + 1) * ROW), first * ROW);
    this.size = size;
    this.reordered(first, size + 1);
  }

  /** Notes that the rows from `first` to `last` are new. */
  reordered(first: number, last: number): void {
    this.lateFrom = Math.max(this.lateFrom, last + 1);
    this.earlyTo = Math.min(this.earlyTo, first - 1);
  }

  /** Becomes a copy of `other`, whose rows before `first` it is taken to share. */
  copy(other: Route, first = 0): this {
    this.#reserve(other.size);
    this.rows.set(other.rows.subarray(first * ROW, (other.size + 2) * ROW), first * ROW);
    this.size = other.size;
    this.load = other.load;
    this.length = other.length;
    this.finish = other.finish;
    this.lateFrom = other.lateFrom;
    this.earlyTo = other.earlyTo;
    this.staleFrom = other.staleFrom;
    return this;
  }

  clone(): Route {
    return new Route(this.vehicle, this.size).copy(this);
  }

  /** The length flown from row `first - 1` on. */
  lengthFrom(first: number): number {
    const { rows } = this;
    const end = (this.size + 1) * ROW;
    let length = rows[end + LEG];
    for (let at = first * ROW; at < end; at += ROW)
      length += rows[at + LEG] + rows[at + SERVICE_LENGTH];
    return this.isUsed ? length : 0;
  }

  /** Brings `length` and `finish` up to date, given the length up to row `first - 1`. */
  measure(first = 1, lengthBefore = 0): void {
    const { rows, size } = this;
    const { speed } = this.vehicle.mover;
    this.length = lengthBefore + this.lengthFrom(first);
    // Past a stale row, durations still hold though times do not.
    const fresh = Math.min(size, this.staleFrom - 1);
    let finish = rows[fresh * ROW + LEAVE_TIME] + rows[(size + 1) * ROW + LEG] / speed;
    for (let at = (fresh + 1) * ROW; at <= size * ROW; at += ROW) {
      finish += rows[at + LEG] / speed + rows[at + LEAVE_TIME] - rows[at];
    }
    this.finish = this.isUsed ? finish : 0;
  }

  #reserve(size: number): void {
    if (this.rows.length >= (size + 2) * ROW) return;
    const rows = new Float64Array(2 * (size + 2) * ROW);
    rows.set(this.rows);
    this.rows = rows;
  }
}

/** The first row that begins after `t`. */
export function rowAfter(route: Route, t: number): number {
  let low = 1;
  for (let high = route.size + 1; low < high; ) {
    const middle = (low + high) >> 1;
    if (route.rows[middle * ROW] <= t) low = middle + 1;
    else high = middle;
  }
  return low;
}
