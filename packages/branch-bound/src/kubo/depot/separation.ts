import { clearBit, hasAnyBit, hasBit, lowestBit, setBit } from "../../shared/arrays.js";
import type { Precedences } from "../../shared/precedences.js";
import type { Prices } from "./prices.js";

/** Shares count in whole parts of this many. */
const PARTS = 12;
/** A leg that carries this many parts has no cut worth adding. */
const ENOUGH = 10;

/** Finds the cuts that a fractional tour breaks, by a maximum flow along each leg. */
export class Separation {
  /** By tail, then head; and for each tail the bits of the heads with any. */
  readonly #capacity: Int32Array;
  readonly #support: Int32Array;
  /** The same for the flow, and for the arcs that have room left. */
  readonly #flow: Int32Array;
  readonly #residual: Int32Array;
  /** The cells of `flow` to clear. */
  readonly #changed: number[] = [];
  readonly #allowed: Int32Array;
  readonly #unseen: Int32Array;
  readonly #queue: Int32Array;
  readonly #cameFrom: Int32Array;

  constructor(private readonly precedences: Precedences) {
    const { size, words } = precedences;
    this.#capacity = new Int32Array(size * size);
    this.#support = new Int32Array(size * words);
    this.#flow = new Int32Array(size * size);
    this.#residual = new Int32Array(size * words);
    this.#allowed = new Int32Array(words);
    this.#unseen = new Int32Array(words);
    this.#queue = new Int32Array(size);
    this.#cameFrom = new Int32Array(size);
  }

  addCuts(prices: Prices, onPath: Int32Array): void {
    const { precedences } = this;
    const { size, words, pairs, after } = precedences;
    const isLast = (node: number) => !hasAnyBit(after, node * words, words);
    this.#load(prices, prices.tail, prices.head);
    for (let node = 1; node < size; node++) {
      if (!hasBit(onPath, 0, node) && isLast(node)) this.#check(prices, onPath, node, 0);
    }
    for (let i = 0; i < pairs.length; i += 2) {
      if (!hasBit(onPath, 0, pairs[i])) this.#check(prices, onPath, pairs[i], pairs[i + 1]);
    }
    // Legs from the path are traced backward, which finds the small sets around their ends.
    this.#load(prices, prices.head, prices.tail);
    for (let node = 1; node < size; node++) {
      if (precedences.isReady(node, onPath)) this.#check(prices, onPath, 0, node);
    }
  }

  #load({ share, arcCount }: Prices, starts: Uint8Array, stops: Uint8Array): void {
    const { size, words } = this.precedences;
    this.#capacity.fill(0);
    this.#support.fill(0);
    for (let arc = 0; arc < arcCount; arc++) {
      const parts = (share[arc] * PARTS + 0.5) | 0;
      if (parts <= 0) continue;
      this.#capacity[starts[arc] * size + stops[arc]] = parts;
      setBit(this.#support, starts[arc] * words, stops[arc]);
    }
  }

  #check({ cuts }: Prices, onPath: Int32Array, from: number, to: number): void {
    const { words, before, after } = this.precedences;
    const allowed = this.#allowed;
    const unseen = this.#unseen;
    for (let word = 0; word < words; word++) {
      allowed[word] = ~(onPath[word] | before[from * words + word] | after[to * words + word]);
    }
    if (from === 0 || to === 0) allowed[0] |= 1;
    if (from === 0 ? this.#carries(to, 0) : this.#carries(from, to)) return;
    for (let word = 0; word < words; word++) unseen[word] ^= allowed[word];
    cuts.add(from, to, unseen);
  }

  /** Whether enough can flow. If not, `unseen` holds the allowed nodes beyond a least cut. */
  #carries(source: number, sink: number): boolean {
    const { size, words } = this.precedences;
    const capacity = this.#capacity;
    const flow = this.#flow;
    const residual = this.#residual;
    const cameFrom = this.#cameFrom;
    const changed = this.#changed;
    residual.set(this.#support);
    let total = 0;
    let count = 0;
    while (total < ENOUGH && this.#reaches(source, sink)) {
      let least = PARTS;
      for (let head = sink; head !== source; head = cameFrom[head]) {
        const cell = cameFrom[head] * size + head;
        least = Math.min(least, capacity[cell] - flow[cell]);
      }
      total += least;
      for (let head = sink; head !== source && total < ENOUGH; head = cameFrom[head]) {
        const tail = cameFrom[head];
        const cell = tail * size + head;
        flow[cell] += least;
        flow[head * size + tail] -= least;
        changed[count++] = cell;
        changed[count++] = head * size + tail;
        setBit(residual, head * words, tail);
        if (flow[cell] === capacity[cell]) clearBit(residual, tail * words, head);
      }
    }
    while (count > 0) flow[changed[--count]] = 0;
    return total >= ENOUGH;
  }

  #reaches(source: number, sink: number): boolean {
    const { words } = this.precedences;
    const residual = this.#residual;
    const unseen = this.#unseen;
    const queue = this.#queue;
    const cameFrom = this.#cameFrom;
    for (let word = 0; word < words; word++) unseen[word] = this.#allowed[word];
    clearBit(unseen, 0, source);
    queue[0] = source;
    for (let next = 0, count = 1; next < count; next++) {
      const tail = queue[next];
      for (let word = 0; word < words; word++) {
        let bits = residual[tail * words + word] & unseen[word];
        unseen[word] ^= bits;
        for (; bits !== 0; bits &= bits - 1) {
          const head = lowestBit(word, bits);
          cameFrom[head] = tail;
          if (head === sink) return true;
          queue[count++] = head;
        }
      }
    }
    return false;
  }
}
