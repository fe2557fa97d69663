import { lowestBit, withRoom } from "../../shared/arrays.js";
import type { Prices } from "./prices.js";

/** Arcs take part while their reduced cost is below this many units of the scale. */
const NEAR = 0.3;
/** A dual moves at most this many units in a run, since the arcs that take part may hold no tour. */
const MOST_MOVE = 0.4;
/** Arcs with this share take part whatever they cost. */
const LEAST_SHARE = 1e-3;
/** A constraint with fewer arcs takes the steps of one with this many. */
const LEAST_ARCS = 4;

/**
 * Seeks the best multipliers by Chambolle and Pock's primal-dual steps. The constraints are numbered
 * in one run: the rows of the assignment, its columns, and the cuts.
 */
export class Ascent {
  #count = 0;
  /** For each arc that takes part: its number in the prices, and where its constraints end. */
  readonly #arcs: Int32Array;
  readonly #ends: Int32Array;
  #constraints = new Uint16Array(64);
  readonly #cost: Float64Array;
  readonly #share: Float64Array;
  readonly #shareStep: Float64Array;
  /** For each constraint. */
  readonly #dual: Float64Array;
  readonly #least: Float64Array;
  readonly #most: Float64Array;
  readonly #dualStep: Float64Array;
  readonly #load: Float64Array;

  constructor(
    private readonly size: number,
    mostCuts: number,
    /** About what an arc of a good tour costs beyond the duals of the plain assignment. */
    private readonly scale: number,
  ) {
    this.#arcs = new Int32Array(size * size);
    this.#ends = new Int32Array(size * size);
    this.#cost = new Float64Array(size * size);
    this.#share = new Float64Array(size * size);
    this.#shareStep = new Float64Array(size * size);
    this.#dual = new Float64Array(2 * size + mostCuts);
    this.#least = this.#dual.slice();
    this.#most = this.#dual.slice();
    this.#dualStep = this.#dual.slice();
    this.#load = this.#dual.slice();
  }

  /** Moves the shares, duals and multipliers of some prices. */
  run(prices: Prices, steps: number): void {
    const { size, scale } = this;
    const { cuts, rowDual, columnDual, share } = prices;
    const total = 2 * size + cuts.count;
    const dual = this.#dual;
    const dualStep = this.#dualStep;
    dual.set(rowDual);
    dual.set(columnDual, size);
    dual.set(cuts.weight, 2 * size);
    this.#chooseArcs(prices);
    for (let i = 0; i < total; i++) {
      const isOnPath = i < 2 * size && prices.priced[(i % size) * (size + 1)] === 0;
      dualStep[i] = isOnPath ? 0 : scale / Math.max(LEAST_ARCS, dualStep[i]);
      this.#least[i] = Math.max(i < 2 * size ? -Infinity : 0, dual[i] - MOST_MOVE * scale);
      this.#most[i] = dual[i] + MOST_MOVE * scale;
    }
    for (let step = 0; step < steps; step++) this.#step(total);
    rowDual.set(dual.subarray(0, size));
    columnDual.set(dual.subarray(size, 2 * size));
    cuts.weight.set(dual.subarray(2 * size, total));
    for (let i = 0; i < this.#count; i++) share[this.#arcs[i]] = this.#share[i];
  }

  /** Lists the arcs that take part, and leaves in `dualStep` how many each constraint has. */
  #chooseArcs(prices: Prices): void {
    const { size, scale } = this;
    const { cuts, rowDual, columnDual, share, priced } = prices;
    const { byTail, byHead, stride } = cuts;
    const arcCounts = this.#dualStep.fill(0);
    let count = 0;
    let end = 0;
    for (let arc = 0; arc < prices.arcCount; arc++) {
      const tail = prices.tail[arc];
      const head = prices.head[arc];
      const reduced = priced[tail * size + head] - rowDual[tail] - columnDual[head];
      if (share[arc] < LEAST_SHARE && reduced > NEAR * scale) continue;
      this.#constraints = withRoom(this.#constraints, end + 2 + cuts.count);
      const constraints = this.#constraints;
      const start = end;
      constraints[end++] = tail;
      constraints[end++] = size + head;
      for (let word = 0; 32 * word < cuts.count; word++) {
        let bits = byTail[tail * stride + word] & byHead[head * stride + word];
        for (; bits !== 0; bits &= bits - 1) constraints[end++] = 2 * size + lowestBit(word, bits);
      }
      for (let i = start; i < end; i++) arcCounts[constraints[i]]++;
      this.#arcs[count] = arc;
      this.#ends[count] = end;
      this.#cost[count] = prices.cost[arc];
      this.#share[count] = share[arc];
      this.#shareStep[count++] = 1 / (scale * (end - start));
    }
    this.#count = count;
  }

  /** Moves the shares downhill, and the duals uphill as if the shares had moved twice as far. */
  #step(total: number): void {
    const ends = this.#ends;
    const constraints = this.#constraints;
    const cost = this.#cost;
    const share = this.#share;
    const shareStep = this.#shareStep;
    const dual = this.#dual;
    const load = this.#load;
    const count = this.#count;
    for (let arc = 0, start = 0; arc < count; start = ends[arc++]) {
      const end = ends[arc];
      let reduced = cost[arc];
      for (let i = start; i < end; i++) reduced -= dual[constraints[i]];
      const old = share[arc];
      const moved = old - shareStep[arc] * reduced;
      if (moved <= 0 && old === 0) continue;
      share[arc] = Math.max(0, moved);
      const booked = 2 * share[arc] - old;
      for (let i = start; i < end; i++) load[constraints[i]] += booked;
    }
    const dualStep = this.#dualStep;
    const least = this.#least;
    const most = this.#most;
    for (let i = 0; i < total; i++) {
      const moved = dual[i] + dualStep[i] * (1 - load[i]);
      dual[i] = Math.max(least[i], Math.min(most[i], moved));
      load[i] = 0;
    }
  }
}
