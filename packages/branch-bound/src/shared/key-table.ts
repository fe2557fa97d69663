import { withRoom } from "./arrays.js";

/** Numbers distinct keys of `words` words from 0 up, in the order they are added. */
export class KeyTable {
  count = 0;
  #keys = new Int32Array(64);
  /** Open addressing: a key's number plus 1, or 0. */
  #slots = new Int32Array(64);

  constructor(private readonly words: number) {}

  get bytes(): number {
    return 4 * (this.count * this.words + this.#slots.length);
  }

  clear(): void {
    const length = 2 ** Math.ceil(Math.log2(2 * this.count + 64));
    this.#slots = length === this.#slots.length ? this.#slots.fill(0) : new Int32Array(length);
    this.count = 0;
  }

  /** The key's number, or -1. */
  find(key: Int32Array): number {
    return this.#slots[this.#slotOf(key, 0)] - 1;
  }

  /** The key must be new. */
  add(key: Int32Array): number {
    const { words } = this;
    if (2 * this.count >= this.#slots.length) {
      this.#slots = new Int32Array(2 * this.#slots.length);
      for (let i = 0; i < this.count; i++) this.#slots[this.#slotOf(this.#keys, i * words)] = i + 1;
    }
    this.#keys = withRoom(this.#keys, (this.count + 1) * words);
    for (let word = 0; word < words; word++) this.#keys[this.count * words + word] = key[word];
    this.#slots[this.#slotOf(key, 0)] = ++this.count;
    return this.count - 1;
  }

  read(number: number, key: Int32Array): void {
    const { words } = this;
    for (let word = 0; word < words; word++) key[word] = this.#keys[number * words + word];
  }

  #slotOf(key: Int32Array, offset: number): number {
    const { words } = this;
    const keys = this.#keys;
    const slots = this.#slots;
    let hash = 0;
    for (let word = 0; word < words; word++) {
      hash = Math.imul(hash ^ key[offset + word], 0x9e3779b1);
      hash = Math.imul(hash ^ (hash >>> 15), 0x85ebca6b);
      hash ^= hash >>> 13;
    }
    const mask = slots.length - 1;
    for (let slot = hash & mask; ; slot = (slot + 1) & mask) {
      if (slots[slot] === 0) return slot;
      const stored = (slots[slot] - 1) * words;
      let word = 0;
      while (word < words && keys[stored + word] === key[offset + word]) word++;
      if (word === words) return slot;
    }
  }
}
