import type { Random } from "@mt/core";
import { ARRIVAL, DEPARTURE, distance, LEAVE_TIME } from "@mt/meetings";
import { EARLY, GATE_RADIUS, LATE, LEG, ROW, WAITING, WEIGHT } from "../motion/row.js";
import type { Draft } from "../routes/draft.js";
import { carries, type Route, rowAfter } from "../routes/route.js";
import { ensureEarly, ensureLate } from "../routes/slack.js";
import type { Energy } from "./energy.js";
import type { Neighbours } from "./neighbours.js";

/** With more gaps than this in the right time, only those beside neighbours are tried. */
const MOST_SCANNED = 28;
const NEIGHBOURS_TRIED = 8;
const FULL_SCAN_CHANCE = 0.1;
/** A visit is pushed or pulled past no more than this many others' times. */
const MOST_PASSED = 12;
/** The share of a neighbour's forced drift that is taken to lengthen the route. */
const DRIFT_COST = 0.3;
/** The weight of a delay that waiting absorbs. */
const HIDDEN_DELAY = 0.1;

const MOST_GAPS = 6;

/** A place for a target: as row `row` of a route, at about time `t`. */
export interface Gap {
  route: number;
  row: number;
  t: number;
  estimate: number;
}

/** Ranks the places where a target could go, each in constant time from the slack of its route. */
export class Gaps {
  /** The `count` best, cheapest first. */
  readonly best: Gap[] = Array.from({ length: MOST_GAPS }, () => ({
    route: 0,
    row: 0,
    t: 0.5,
    estimate: 0.5,
  }));
  count = 0;
  /** The chance of passing over a gap. */
  blink = 0;
  readonly #draft: Draft;
  readonly #energy: Energy;
  readonly #neighbours: Neighbours;
  readonly #random: Random;
  /** For each route, the first and last row that the target may become. */
  readonly #first: number[] = [];
  readonly #last: number[] = [];
  readonly #stop = new Float64Array(4);
  readonly #next = new Float64Array(3);
  #target = 0;
  #lastFinish = 0.5;

  constructor(draft: Draft, energy: Energy, neighbours: Neighbours, random: Random) {
    this.#draft = draft;
    this.#energy = energy;
    this.#neighbours = neighbours;
    this.#random = random;
  }

  find(target: number): void {
    const { routes, routeOf, rowOf } = this.#draft;
    this.#target = target;
    this.#lastFinish = this.#draft.travel;
    this.count = 0;
    if (this.#bound() > MOST_SCANNED) {
      let tried = 0;
      for (const other of this.#neighbours.of(target)) {
        if (routeOf[other] < 0) continue;
        this.#consider(routeOf[other], rowOf[other]);
        this.#consider(routeOf[other], rowOf[other] + 1);
        if (++tried === NEIGHBOURS_TRIED) break;
      }
      const isFound = this.count > 0;
      for (let index = 0; index < routes.length && isFound; index++) {
        this.#consider(index, 1);
        this.#consider(index, routes[index].size + 1);
      }
      // Most tries of an optional target that is out fail, so few of them get the full scan.
      const isOptional = this.blink > 0 && this.#draft.penaltyOf(target) < Infinity;
      if (isFound || (isOptional && tried > 0 && this.#random.next() > FULL_SCAN_CHANCE)) return;
    }
    for (let index = 0; index < routes.length; index++) {
      for (let row = this.#first[index]; row <= this.#last[index]; row++)
        this.#consider(index, row);
    }
  }

  /** After `find`: puts any allowed gap first, for what the estimates misjudge. */
  guess(): void {
    const route = this.#random.int(this.#draft.routes.length);
    const rows = this.#last[route] - this.#first[route] + 1;
    if (!(rows > 0)) return;
    Object.assign(this.best[0], {
      route,
      row: this.#first[route] + this.#random.int(rows),
      t: 0,
      estimate: 0,
    });
    this.count = 1;
  }

  /** Bounds the rows by load, precedences and windows, and counts them. */
  #bound(): number {
    const draft = this.#draft;
    const { routes, routeOf, rowOf, problem } = draft;
    const { demand, predecessors, successors, family } = problem.stops[this.#target];
    const spares = draft.vehicles.map((vehicle) => draft.spare(vehicle));
    let home = -1;
    // A family may split only where the target that would join its parts is skipped.
    const maySplit =
      family.some((other) => draft.penaltyOf(other) < Infinity) && this.#random.next() < 0.3;
    for (const other of maySplit ? [] : family) if (routeOf[other] >= 0) home = routeOf[other];
    for (const other of predecessors) if (routeOf[other] >= 0) home = routeOf[other];
    let total = 0;
    for (let index = 0; index < routes.length; index++) {
      const route = routes[index];
      const course = route.vehicle.mover.course(this.#target);
      let first = 1;
      let last = route.size + 1;
      if (!problem.isTimeless) {
        const shift = problem.byDistance ? MOST_PASSED : 0;
        first = Math.max(first, rowAfter(route, course.opens) - MOST_PASSED);
        last = Math.min(last, rowAfter(route, course.closes) + shift);
      }
      for (const other of predecessors) {
        if (routeOf[other] === index) first = Math.max(first, rowOf[other] + 1);
        else if (routeOf[other] !== -2) last = 0;
      }
      for (const other of successors)
        if (routeOf[other] === index) last = Math.min(last, rowOf[other]);
      const isOpen =
        course.pieces.length > 0 &&
        (home < 0 || home === index) &&
        (route.size > 0 || spares.includes(index)) &&
        carries(route.vehicle, route.load + demand);
      this.#first[index] = first;
      this.#last[index] = isOpen ? last : 0;
      if (isOpen) total += Math.max(0, last - first + 1);
    }
    return total;
  }

  #consider(index: number, row: number): void {
    if (row < this.#first[index] || row > this.#last[index]) return;
    const { best } = this;
    for (let i = 0; i < this.count; i++) if (best[i].row === row && best[i].route === index) return;
    if (this.#random.next() < this.blink) return;
    const route = this.#draft.routes[index];
    const { isTimeless, byDistance } = this.#draft.problem;
    if (!isTimeless) ensureLate(route, row);
    const estimate = byDistance ? this.#detour(route, row) : this.#delay(route, row);
    if (!(estimate < (this.count < MOST_GAPS ? Infinity : best[MOST_GAPS - 1].estimate))) return;
    let rank = this.count < MOST_GAPS ? this.count++ : MOST_GAPS - 1;
    const gap = best[rank];
    for (; rank > 0 && best[rank - 1].estimate > estimate; rank--) best[rank] = best[rank - 1];
    best[rank] = gap;
    gap.route = index;
    gap.row = row;
    gap.t = this.#stop[0];
    gap.estimate = estimate;
  }

  /** For the distance objective: the neighbours may move as far as their gates. */
  #detour(route: Route, row: number): number {
    const { rows, vehicle } = route;
    const { speed } = vehicle.mover;
    const at = row * ROW;
    const course = vehicle.mover.course(this.#target);
    const { isTimeless } = this.#draft.problem;
    if (!isTimeless) {
      ensureEarly(route, row - 1);
      if (rows[at + LATE] < course.opens || rows[at - ROW + EARLY] > course.closes) return Infinity;
    }
    const passage = this.#draft.timing.passage(route, row - 1, row);
    for (let i = 0; i <= GATE_RADIUS && !isTimeless; i++) {
      passage.from[i] = rows[at - ROW + EARLY + i];
      passage.to[i] = rows[at + LATE + i];
    }
    const t = course.best(passage, true);
    if (t === Infinity) return Infinity;
    this.#stop[0] = t;
    const direct =
      route.isUsed && passage.goesOn ? distance(passage.before, 0, passage.after, 0) : 0;
    if (isTimeless) return passage.length - direct;
    const inward = distance(passage.before, 0, passage.point, 0);
    const pull = Math.max(0, rows[at - ROW + LEAVE_TIME] + inward / speed - t);
    const push = Math.max(0, t + course.service + (passage.length - inward) / speed - rows[at]);
    return passage.length - direct + DRIFT_COST * course.topSpeed * (pull + push);
  }

  /** For the time objective: the delay at the next stop, carried to the finish to first order. */
  #delay(route: Route, row: number): number {
    const { rows, vehicle } = route;
    const { mover } = vehicle;
    const { speed } = mover;
    const { isTimeless } = this.#draft.problem;
    const at = row * ROW;
    const stop = this.#stop;
    const course = mover.course(this.#target);
    const due = isTimeless ? Infinity : rows[at + LATE];
    const t = course.earliest(rows, at - ROW + LEAVE_TIME, course.radius, 0, due);
    if (t === Infinity || t + course.service > due) {
      // Riding further with a fast target may yet bring this one within reach.
      const mayRide =
        row > 1 &&
        course.opens <= due &&
        course.closes >= rows[at - ROW] &&
        mover.course(route.target(row - 1)).isFast;
      return mayRide ? this.#draft.problem.extent / speed : Infinity;
    }
    course.locateNear(t + course.service, stop, 1);
    stop[0] = t + course.service;
    const leave = rows[at - ROW + LEAVE_TIME];
    const inward = Math.max(0, distance(rows, at - ROW + DEPARTURE, stop, 1) - course.radius);
    const goesOn = row <= route.size || vehicle.hasEnd;
    const direct =
      goesOn && route.isUsed ? distance(rows, at - ROW + DEPARTURE, rows, at + ARRIVAL) : 0;
    let onward = goesOn ? Math.max(0, distance(stop, 1, rows, at + ARRIVAL) - course.radius) : 0;
    let arrival = stop[0] + onward / speed;
    if (row <= route.size) {
      const next = mover.course(route.target(row));
      if (next.radius === 0) {
        arrival = next.earliest(stop, 0, course.radius, 0, due);
        if (arrival === Infinity && !course.isFast) return Infinity;
        if (arrival === Infinity) arrival = Math.max(rows[at], stop[0] + onward / speed);
        next.locateNear(arrival, this.#next, 0);
        onward = Math.max(0, distance(stop, 1, this.#next, 0) - course.radius);
      } else {
        const soonest = next.earliest(stop, 0, course.radius + next.radius, 0);
        if (!(soonest < Infinity && soonest <= due) && !course.isFast) return Infinity;
        arrival = Math.max(arrival, rows[at]);
      }
      if (next.radius === 0 && !course.isFast && arrival > due * (1 + 1e-12)) return Infinity;
    } else if (arrival > rows[at] && !course.isFast) return Infinity;
    // The old leg is taken as straight too, or a blocked one would look like a bargain.
    const waited = isTimeless || row > route.size ? 0 : rows[at] - leave - rows[at + LEG] / speed;
    const delay = arrival - leave - direct / speed - waited;
    const absorbed = isTimeless ? 0 : Math.min(Math.max(0, delay), rows[at + WAITING]);
    const late = (delay - absorbed) * (rows[at + WEIGHT] || 1);
    const beyond = route.finish + late - this.#lastFinish;
    return (
      this.#energy.rise(inward + onward - direct, late, beyond, speed) + HIDDEN_DELAY * absorbed
    );
  }
}
