import { clearBit, hasBit, setBit } from "../../shared/arrays.js";
import { BOUND_MARGIN } from "../../shared/tolerances.js";
import type { Graph } from "./graph.js";

/** A path of fixed arcs from the depot. The nodes off it are open. */
export class Path {
  length = 1;
  /** The nodes as bits, then a word for the last of them. */
  readonly key: Int32Array;
  readonly #nodes: Int32Array;
  /** For each place, the cost up to there. */
  readonly #paid: Float64Array;
  /** The predecessors of the stretch that `isImprovable` is trying. */
  readonly #required: Int32Array;
  readonly #leastGain: number;

  constructor(private readonly graph: Graph) {
    const { size, words } = graph.precedences;
    this.key = new Int32Array(words + 1).fill(1, 0, 1);
    this.#nodes = new Int32Array(size);
    this.#paid = new Float64Array(size);
    this.#required = new Int32Array(words);
    this.#leastGain = BOUND_MARGIN * size * graph.maxCost;
  }

  get last(): number {
    return this.#nodes[this.length - 1];
  }

  get cost(): number {
    return this.#paid[this.length - 1];
  }

  /** The cost with one more node. */
  costWith(node: number): number {
    return this.cost + this.graph.cost[this.last * this.#nodes.length + node];
  }

  push(node: number): void {
    this.#paid[this.length] = this.costWith(node);
    this.#nodes[this.length++] = node;
    setBit(this.key, 0, node);
    this.key[this.key.length - 1] = node;
  }

  pop(): void {
    clearBit(this.key, 0, this.#nodes[--this.length]);
    this.key[this.key.length - 1] = this.last;
  }

  /**
   * Looks for a cheaper path through the same nodes to the same end, by reversing a stretch that ends
   * just before that, or by moving one up.
   */
  isImprovable(): boolean {
    const { cost } = this.graph;
    const { size, words, before } = this.graph.precedences;
    const nodes = this.#nodes;
    const required = this.#required;
    for (let word = 0; word < words; word++) required[word] = 0;
    const { last } = this;
    const end = this.length - 2;
    const endRow = nodes[end] * size;
    let reversal = 0;
    for (let start = end; start > 0; start--) {
      const first = nodes[start];
      if (hasBit(required, 0, first)) reversal = Infinity;
      for (let word = 0; word < words; word++) required[word] |= before[first * words + word];
      const beforeRow = nodes[start - 1] * size;
      const saved = cost[beforeRow + first] + cost[endRow + last] - this.#leastGain;
      if (start < end) {
        reversal += cost[nodes[start + 1] * size + first] - cost[first * size + nodes[start + 1]];
        const joins = cost[beforeRow + nodes[end]] + cost[first * size + last];
        if (reversal + joins < saved) return true;
      }
      const gain = saved - cost[beforeRow + last];
      if (gain < 0) continue;
      for (let place = start - 1; place > 0 && !hasBit(required, 0, nodes[place]); place--) {
        const row = nodes[place - 1] * size;
        if (cost[row + first] + cost[endRow + nodes[place]] - cost[row + nodes[place]] < gain)
          return true;
      }
    }
    return false;
  }

  /** For a path of all nodes. */
  toCycle(): Int32Array {
    const cycle = this.#nodes.slice();
    if (this.graph.isReversed) cycle.subarray(1).reverse();
    return cycle;
  }
}
