// Kubo and Kasugai (1991), §2: the cuts (8), lifted to the precedences of a whole set.
import { hasBit, lowestBit, wordsFor } from "../../shared/arrays.js";
import type { Precedences } from "../../shared/precedences.js";

const MOST_CUTS_PER_NODE = 6;

/**
 * Sets of arcs of which every completion of a path uses at least one, each with a multiplier. Node 0
 * stands for the whole path. A cut comes from a set of open nodes and a leg of the tour:
 *
 * - to node 0: the tour leaves the set for the last time, and is then past the set's predecessors;
 * - from node 0: it enters the set for the first time, and has not yet met the set's successors;
 * - from a node of the set to a successor outside it: it leaves the set between the two.
 */
export class Cuts {
  count = 0;
  readonly weight: Float64Array;
  /** For each node, `stride` words of bits: the cuts with arcs from it, and those with arcs to it. */
  readonly byTail: Int32Array;
  readonly byHead: Int32Array;
  readonly stride: number;
  /** The ends of each cut's leg. */
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly #sets: Int32Array;
  readonly #hashes: Int32Array;
  readonly #open: Int32Array;
  readonly #set: Int32Array;
  readonly #avoided: Int32Array;
  readonly #tails: Int32Array;
  readonly #heads: Int32Array;

  constructor(private readonly precedences: Precedences) {
    const { size, words } = precedences;
    const capacity = MOST_CUTS_PER_NODE * size;
    this.stride = wordsFor(capacity);
    this.weight = new Float64Array(capacity);
    this.byTail = new Int32Array(size * this.stride);
    this.byHead = new Int32Array(size * this.stride);
    this.from = new Int32Array(capacity);
    this.to = new Int32Array(capacity);
    this.#sets = new Int32Array(capacity * words);
    this.#hashes = new Int32Array(capacity);
    this.#open = new Int32Array(words);
    this.#set = new Int32Array(words);
    this.#avoided = new Int32Array(words);
    this.#tails = new Int32Array(words);
    this.#heads = new Int32Array(words);
  }

  /**
   * Starts again, for a path with these nodes, from the cuts of `source` that have a multiplier.
   * `source` may be this. Given `due`, the cuts not among those bits start at 0.
   */
  inherit(source: Cuts, onPath: Int32Array, due?: Int32Array): void {
    const { size, words } = this.precedences;
    const { count } = source;
    for (let word = 0; word < words; word++) this.#open[word] = ~onPath[word];
    this.#open[words - 1] &= -1 >>> (32 * words - size);
    this.count = 0;
    this.byTail.fill(0);
    this.byHead.fill(0);
    for (let cut = 0; cut < count; cut++) {
      if (!(source.weight[cut] > 0)) continue;
      const weight = due && !hasBit(due, 0, cut) ? 0 : source.weight[cut];
      this.add(source.from[cut], source.to[cut], source.#sets, cut * words, weight);
    }
  }

  /** Adds the cut of a leg and of the set at `offset` in `sets`, as far as those are open. */
  add(from: number, to: number, sets: Int32Array, offset = 0, weight = 0): void {
    const { words } = this.precedences;
    const open = this.#open;
    const set = this.#set;
    const isPair = from !== 0 && to !== 0;
    if (isPair && !hasBit(open, 0, to)) return;
    // With only its end open, a leg starts at the path, and must enter the rest of the nodes.
    const isBegun = isPair && !hasBit(open, 0, from);
    let any = 0;
    for (let word = 0; word < words; word++) {
      set[word] = open[word] & (isBegun ? ~sets[offset + word] : sets[offset + word]);
      any |= set[word];
    }
    if (any !== 0) this.#addOpen(isBegun ? 0 : from, to, weight);
  }

  /** The sum of the multipliers of the cuts that hold an arc. */
  charge(tail: number, head: number): number {
    const { byTail, byHead, stride, weight } = this;
    let sum = 0;
    for (let word = 0; 32 * word < this.count; word++) {
      let bits = byTail[tail * stride + word] & byHead[head * stride + word];
      for (; bits !== 0; bits &= bits - 1) sum += weight[lowestBit(word, bits)];
    }
    return sum;
  }

  #addOpen(from: number, to: number, weight: number): void {
    const { words } = this.precedences;
    const hash = this.#findSides(from, to);
    const hashes = this.#hashes;
    // If two cuts share a hash by chance, the first takes both multipliers, which is as valid.
    for (let cut = 0; cut < this.count; cut++) {
      if (hashes[cut] !== hash) continue;
      this.weight[cut] += weight;
      return;
    }
    if (this.count === hashes.length) return;
    const cut = this.count++;
    hashes[cut] = hash;
    this.weight[cut] = weight;
    this.from[cut] = from;
    this.to[cut] = to;
    for (let word = 0; word < words; word++) this.#sets[cut * words + word] = this.#set[word];
    this.#mark(this.byTail, this.#tails, cut);
    this.#mark(this.byHead, this.#heads, cut);
  }

  /** Finds the tails and heads of a cut, and returns a hash of them. */
  #findSides(from: number, to: number): number {
    const { words, before, after } = this.precedences;
    const set = this.#set;
    const avoided = this.#avoided;
    const isPair = from !== 0 && to !== 0;
    for (let word = 0; word < words; word++) {
      avoided[word] = isPair ? before[from * words + word] | after[to * words + word] : 0;
    }
    if (!isPair) this.#avoid(from === 0 ? after : before);
    const inside = from === 0 ? this.#heads : this.#tails;
    const outside = from === 0 ? this.#tails : this.#heads;
    let hash = 0;
    for (let word = 0; word < words; word++) {
      inside[word] = set[word] & ~avoided[word];
      outside[word] = (this.#open[word] & ~set[word] & ~avoided[word]) | +(word === 0 && !isPair);
      hash = Math.imul(hash ^ this.#tails[word], 0x9e3779b1);
      hash = Math.imul(hash ^ (hash >>> 15) ^ this.#heads[word], 0x85ebca6b);
      hash ^= hash >>> 13;
    }
    return hash;
  }

  /** Avoids the nodes that are related in this way to one of the set. */
  #avoid(related: Int32Array): void {
    const { words } = this.precedences;
    const avoided = this.#avoided;
    for (let word = 0; word < words; word++) {
      for (let bits = this.#set[word]; bits !== 0; bits &= bits - 1) {
        const row = lowestBit(word, bits) * words;
        for (let i = 0; i < words; i++) avoided[i] |= related[row + i];
      }
    }
  }

  #mark(byNode: Int32Array, nodes: Int32Array, cut: number): void {
    for (let word = 0; word < nodes.length; word++) {
      for (let bits = nodes[word]; bits !== 0; bits &= bits - 1) {
        byNode[lowestBit(word, bits) * this.stride + (cut >> 5)] |= 1 << cut;
      }
    }
  }
}
