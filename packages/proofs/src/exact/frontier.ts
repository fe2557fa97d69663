import { MinHeap } from "@mt/core";

/** The open nodes of a search, least bound first. */
export class Frontier<Node extends { readonly bound: number }> {
  readonly #heap = new MinHeap();
  readonly #slots: (Node | undefined)[] = [];
  readonly #freeSlots: number[] = [];

  get size(): number {
    return this.#heap.size;
  }

  push(node: Node): void {
    const slot = this.#freeSlots.pop() ?? this.#slots.length;
    this.#slots[slot] = node;
    this.#heap.push(slot, node.bound);
  }

  pop(): Node | undefined {
    if (this.#heap.size === 0) return undefined;
    const slot = this.#heap.pop();
    const node = this.#slots[slot];
    this.#slots[slot] = undefined;
    this.#freeSlots.push(slot);
    return node;
  }
}
