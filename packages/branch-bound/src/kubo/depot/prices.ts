// Kubo and Kasugai (1991), §3.1: the Lagrangian function (14).
import { hasBit } from "../../shared/arrays.js";
import type { Assignment } from "../../shared/assignment.js";
import type { Steps } from "../../shared/pace.js";
import { Cuts } from "./cuts.js";
import { Dues } from "./dues.js";
import type { Graph } from "./graph.js";
import type { Path } from "./path.js";

/** Multipliers or duals beyond this many times the largest cost would eat into the margin of bounds. */
const MOST_DRIFT = 64;

/**
 * The arcs that can complete a path, with multipliers for their cuts. Node 0 stands for the whole path.
 * Whatever the multipliers, a tour costs at least `base` plus its arcs in `priced`.
 */
export class Prices {
  readonly cuts: Cuts;
  readonly dues: Dues;
  arcCount = 0;
  readonly tail: Uint8Array;
  readonly head: Uint8Array;
  readonly cost: Float64Array;
  /** A fractional tour and its duals. They guide the multipliers, and no proof rests on them. */
  readonly share: Float64Array;
  readonly rowDual: Float64Array;
  readonly columnDual: Float64Array;
  /** The cost of the path, and all multipliers. */
  base = 0;
  /** Costs less multipliers, as a matrix. Each node of the path but the depot has a free loop. */
  readonly priced: Float64Array;

  /** They start with every arc, for the path of the depot alone. */
  constructor(private readonly graph: Graph) {
    const { cost, precedences } = graph;
    const { size, words } = precedences;
    this.cuts = new Cuts(precedences);
    this.dues = new Dues(precedences, this.cuts);
    this.tail = new Uint8Array(size * size);
    this.head = new Uint8Array(size * size);
    this.cost = new Float64Array(size * size);
    this.share = new Float64Array(size * size);
    this.rowDual = new Float64Array(size);
    this.columnDual = new Float64Array(size);
    this.priced = new Float64Array(size * size);
    this.cuts.inherit(this.cuts, new Int32Array(words).fill(1, 0, 1));
    for (let tail = 0, cell = 0; tail < size; tail++) {
      for (let head = 0; head < size; head++, cell++) {
        if (cost[cell] < Infinity) this.#add(tail, head, cost[cell], 0);
      }
    }
  }

  /**
   * For a path that has grown since `parent`. `isUsable` judges each arc that is left, and knows the
   * path as node 0.
   */
  inherit(parent: Prices, path: Path, isUsable: (tail: number, head: number) => boolean): void {
    const { key, last } = path;
    this.arcCount = 0;
    for (let arc = 0; arc < parent.arcCount; arc++) {
      const head = parent.head[arc];
      let tail = parent.tail[arc];
      if (tail === last) tail = 0;
      else if (hasBit(key, 0, tail)) continue;
      if ((head !== 0 && hasBit(key, 0, head)) || !isUsable(tail, head)) continue;
      this.#add(tail, head, parent.cost[arc], parent.share[arc]);
    }
    this.rowDual.set(parent.rowDual);
    this.rowDual[0] = parent.rowDual[last];
    this.columnDual.set(parent.columnDual);
    path.pop();
    parent.dues.survey(key);
    path.push(last);
    this.cuts.inherit(parent.cuts, key, parent.dues.cutsAfter(last));
    this.#fill(path);
  }

  /** Applies the multipliers, and returns how far their bound is below the cutoff. */
  *apply(path: Path, assignment: Assignment, cutoff: number): Steps<number> {
    this.#fill(path);
    assignment.columnDual.set(this.columnDual);
    const limit = cutoff - this.base;
    return limit - (yield* assignment.solve(this.priced, this.columnDual.length, limit));
  }

  /** Variable fixing, Theorem 8, after `apply` has left this much slack. */
  removeDearArcs({ rowDual, columnDual }: Assignment, slack: number): void {
    const { tail, head, cost, share, priced, arcCount } = this;
    this.arcCount = 0;
    for (let arc = 0; arc < arcCount; arc++) {
      const cell = tail[arc] * rowDual.length + head[arc];
      if (priced[cell] - rowDual[tail[arc]] - columnDual[head[arc]] > slack) continue;
      this.#add(tail[arc], head[arc], cost[arc], share[arc]);
    }
  }

  #add(tail: number, head: number, cost: number, share: number): void {
    const arc = this.arcCount++;
    this.tail[arc] = tail;
    this.head[arc] = head;
    this.cost[arc] = cost;
    this.share[arc] = share;
  }

  #fill(path: Path): void {
    const { cuts, tail, head, cost, priced, columnDual } = this;
    const size = columnDual.length;
    let total = 0;
    for (let cut = 0; cut < cuts.count; cut++) total += cuts.weight[cut];
    let drift = total;
    for (let node = 0; node < size; node++) drift = Math.max(drift, Math.abs(columnDual[node]));
    if (!(drift <= MOST_DRIFT * this.graph.maxCost)) {
      for (const values of [cuts.weight, this.share, this.rowDual, columnDual]) values.fill(0);
      total = 0;
    }
    this.base = path.cost + total;
    priced.fill(Infinity);
    for (let node = 1; node < size; node++) {
      if (hasBit(path.key, 0, node)) priced[node * size + node] = 0;
    }
    for (let arc = 0; arc < this.arcCount; arc++) {
      priced[tail[arc] * size + head[arc]] = cost[arc] - cuts.charge(tail[arc], head[arc]);
    }
  }
}
