import { lowestBit } from "../../shared/arrays.js";
import type { Assignment } from "../../shared/assignment.js";
import type { Graph } from "./graph.js";
import { OpenAssignment } from "./open-assignment.js";
import type { Path } from "./path.js";
import { Prices } from "./prices.js";

/** The subproblem of the path at one length, with the bounds of its children. */
export class Frame {
  /** The number of children still to try. */
  count = 0;
  /** The depth of the frame that the prices were fitted to. */
  fittedAt = 0;
  /** The subproblems that the pass had bounded before this one. */
  began = 0;
  #prices: Prices;
  #ownPrices: Prices | undefined;
  readonly #assignment: OpenAssignment;
  /** The nodes to try next, the one with the least bound last. */
  readonly #children: Int32Array;
  /** For each child, how far its bound is below `cutoff`; negative for the other nodes. */
  readonly #room: Float64Array;
  #cutoff = 0;
  /** For each child, the cost of its path and the multipliers still due. */
  readonly #bases: Float64Array;

  constructor(
    private readonly graph: Graph,
    private readonly path: Path,
    prices: Prices,
  ) {
    const { size } = graph.precedences;
    this.#prices = prices;
    this.#assignment = new OpenAssignment(size);
    this.#children = new Int32Array(size);
    this.#room = new Float64Array(size);
    this.#bases = new Float64Array(size);
  }

  /** Starts from prices that were just applied to the path, and left some slack. */
  begin(prices: Prices, solved: Assignment, slack: number, cutoff: number): void {
    prices.cuts.inherit(prices.cuts, this.path.key);
    prices.dues.prepare();
    this.#prices = prices;
    this.fittedAt = this.path.length - 1;
    this.#assignment.begin(solved, prices.priced, slack);
    this.#listChildren(0, prices.base, cutoff);
  }

  /** Starts as the child of `parent` that the path has just taken. */
  follow(parent: Frame, cutoff: number): void {
    const { last } = this.path;
    this.#prices = parent.#prices;
    this.fittedAt = parent.fittedAt;
    this.#assignment.follow(parent.#assignment, last);
    this.#listChildren(last, parent.#bases[last], cutoff);
  }

  /** The next child whose bound is within the cutoff, or 0. */
  take(cutoff: number): number {
    while (this.count > 0) {
      const node = this.#children[--this.count];
      if (this.#room[node] >= this.#cutoff - cutoff) return node;
    }
    return 0;
  }

  /** Puts back the child last taken. */
  putBack(): void {
    this.count++;
  }

  /** Gives up the children still to try, for prices of its own that hold the arcs they can use. */
  ownPrices(): Prices {
    const children = this.#children.subarray(0, this.count);
    const widest = this.#room[children[this.count - 1]];
    this.count = 0;
    this.#ownPrices ??= new Prices(this.graph);
    this.#ownPrices.inherit(this.#prices, this.path, (tail, head) =>
      tail === 0 ? children.includes(head) : this.#assignment.reducedCost(tail, head) <= widest,
    );
    return this.#ownPrices;
  }

  /** `end` is the row of the path's end in the prices, and `base` the bound less the assignment. */
  #listChildren(end: number, base: number, cutoff: number): void {
    const { path } = this;
    const { key } = path;
    const { precedences } = this.graph;
    const { size, words } = precedences;
    const { priced, dues } = this.#prices;
    const { columnDual, total } = this.#assignment;
    const children = this.#children;
    const room = this.#room;
    const bases = this.#bases;
    const spare = cutoff - total;
    let count = 0;
    for (let word = 0; word < words; word++) {
      for (let bits = ~key[word]; bits !== 0; bits &= bits - 1) {
        const node = lowestBit(word, bits);
        if (node >= size) break;
        room[node] = -1;
        if (base + priced[end * size + node] - columnDual[node] > spare) continue;
        if (precedences.isReady(node, key)) children[count++] = node;
      }
    }
    if (count > 0) dues.survey(key);
    room[0] = -1;
    let kept = 0;
    for (let i = 0; i < count; i++) {
      const node = children[i];
      bases[node] = path.costWith(node) + dues.sumAfter(node);
      room[node] = spare - bases[node] + columnDual[node];
      if (room[node] >= 0) children[kept++] = node;
    }
    if (kept > 0) this.#assignment.search(children, kept, room, key);
    this.#cutoff = cutoff;
    this.count = 0;
    for (let i = 0; i < kept; i++) {
      const node = children[i];
      if (room[node] < 0) continue;
      let place = this.count++;
      for (; place > 0 && room[children[place - 1]] > room[node]; place--) {
        children[place] = children[place - 1];
      }
      children[place] = node;
    }
  }
}
