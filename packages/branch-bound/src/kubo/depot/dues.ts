import { lowestBit } from "../../shared/arrays.js";
import type { Precedences } from "../../shared/precedences.js";
import type { Cuts } from "./cuts.js";

// For each word of cuts, each node has these words of bits.
/** The cuts that are due while the node is open. */
const SURE = 0;
/** The cuts that lie between any of their tails and the node. */
const GUARDING = 1;
/** The cuts that have the node neither as a tail nor as a head. */
const AVOIDING = 2;
/** The cuts that have it as a head. */
const ENTERING = 3;
/** The cuts that have it as a tail, and one of its successors as a head. */
const PARTING = 4;
/** The cuts that a tour can bypass through the node's successors, once the node is on the path. */
const OPENED = 5;
const FIELDS = 6;

/**
 * The cuts that a tour has yet to cross, once a path has grown beyond the one that they were found for.
 * A cut that the path has crossed may be due again.
 */
export class Dues {
  readonly #table: Int32Array;
  /** What `survey` found: the cuts due after any node, their sum, and those due after a tail. */
  readonly #due: Int32Array;
  #sum = 0;
  readonly #dueFromTail: Int32Array;
  /** Where some nodes' words begin in the table. */
  readonly #rows: Int32Array;

  constructor(
    private readonly precedences: Precedences,
    private readonly cuts: Cuts,
  ) {
    this.#table = new Int32Array(FIELDS * cuts.byTail.length);
    this.#due = new Int32Array(cuts.stride);
    this.#dueFromTail = new Int32Array(cuts.stride);
    this.#rows = new Int32Array(precedences.size);
  }

  /** Call this whenever the cuts have changed. */
  prepare(): void {
    const { byTail, byHead, stride, count, from, to } = this.cuts;
    const { size, pairs } = this.precedences;
    const table = this.#table;
    for (let word = 0; 32 * word < count; word++) {
      for (let node = 1; node < size; node++) {
        const tails = byTail[node * stride + word];
        const heads = byHead[node * stride + word];
        const row = FIELDS * (word * size + node);
        table[row + SURE] = tails & byHead[word];
        table[row + GUARDING] = table[row + OPENED] = heads & byTail[word];
        table[row + AVOIDING] = ~(tails | heads);
        table[row + ENTERING] = heads;
        table[row + PARTING] = 0;
      }
      for (let i = 0; i < pairs.length; i += 2) {
        const parting = byTail[pairs[i] * stride + word] & byHead[pairs[i + 1] * stride + word];
        table[FIELDS * (word * size + pairs[i]) + PARTING] |= parting;
      }
    }
    for (let cut = 0; cut < count; cut++) {
      if (from[cut] === 0 || to[cut] === 0) continue;
      table[FIELDS * ((cut >> 5) * size + from[cut]) + SURE] |= 1 << cut;
      table[FIELDS * ((cut >> 5) * size + to[cut]) + GUARDING] |= 1 << cut;
    }
  }

  /** Looks at the nodes on and off a path, to answer for each node that may come next. */
  survey(onPath: Int32Array): void {
    const { weight, count } = this.cuts;
    const { size } = this.precedences;
    const table = this.#table;
    const rows = this.#rows;
    const openCount = this.#listOpen(onPath);
    const rowCount = this.#listOpeners(onPath, openCount);
    let sum = 0;
    for (let at = 0; 32 * at < count; at++) {
      const offset = FIELDS * at * size;
      let sure = 0;
      let guarding = 0;
      let avoiding = 0;
      let entering = 0;
      let parting = 0;
      for (let i = 0; i < openCount; i++) {
        const row = offset + rows[i];
        sure |= table[row + SURE];
        guarding |= table[row + GUARDING];
        avoiding |= table[row + AVOIDING];
        entering |= table[row + ENTERING];
        parting |= table[row + PARTING];
      }
      for (let i = openCount; i < rowCount; i++) guarding &= ~table[offset + rows[i] + OPENED];
      // A cut that avoids no open node lies on every way from a tail to a head.
      sure |= parting & ~avoiding;
      this.#due[at] = sure;
      this.#dueFromTail[at] = (guarding | (entering & ~avoiding)) & ~sure;
      for (; sure !== 0; sure &= sure - 1) sum += weight[lowestBit(at, sure)];
    }
    this.#sum = sum;
  }

  /** The sum of the multipliers that are due after a node that comes next. */
  sumAfter(node: number): number {
    const { stride, weight, count, byTail } = this.cuts;
    let sum = this.#sum;
    for (let word = 0; 32 * word < count; word++) {
      let bits = this.#dueFromTail[word] & byTail[node * stride + word];
      for (; bits !== 0; bits &= bits - 1) sum += weight[lowestBit(word, bits)];
    }
    return sum;
  }

  /** The bits of those cuts. */
  cutsAfter(node: number): Int32Array {
    const { stride, byTail } = this.cuts;
    return this.#due.map((due, at) => due | (this.#dueFromTail[at] & byTail[node * stride + at]));
  }

  /** Lists the rows of the open nodes, and returns their number. */
  #listOpen(onPath: Int32Array): number {
    const { size, words } = this.precedences;
    let count = 0;
    for (let word = 0; word < words; word++) {
      for (let bits = ~onPath[word]; bits !== 0; bits &= bits - 1) {
        const node = lowestBit(word, bits);
        if (node >= size) break;
        this.#rows[count++] = FIELDS * node;
      }
    }
    return count;
  }

  /** Adds the rows of the path's nodes that have an open successor, and returns the number of all. */
  #listOpeners(onPath: Int32Array, listed: number): number {
    const { words, after } = this.precedences;
    let count = listed;
    for (let word = 0; word < words; word++) {
      for (let bits = onPath[word]; bits !== 0; bits &= bits - 1) {
        const node = lowestBit(word, bits);
        let open = 0;
        for (let i = 0; i < words; i++) open |= after[node * words + i] & ~onPath[i];
        if (open !== 0) this.#rows[count++] = FIELDS * node;
      }
    }
    return count;
  }
}
