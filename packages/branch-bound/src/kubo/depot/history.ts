import { withRoom } from "../../shared/arrays.js";
import { KeyTable } from "../../shared/key-table.js";

const MOST_BYTES = 2 ** 27;

/**
 * Of the paths with the same nodes and the same last node, only the cheapest needs a search, and only
 * once in each pass. When full, it learns no new keys.
 */
export class PathHistory {
  readonly #table: KeyTable;
  /** For each key, the least cost seen, and then the last pass that searched a path of that cost. */
  #records = new Float64Array(64);

  constructor(
    keyWords: number,
    private readonly mostBytes = MOST_BYTES,
  ) {
    this.#table = new KeyTable(keyWords);
  }

  /** Says whether a path needs a search, and if so takes it as made. */
  claim(key: Int32Array, cost: number, pass: number): boolean {
    const table = this.#table;
    let record = 2 * table.find(key);
    if (record >= 0) {
      const least = this.#records[record];
      if (cost > least || (cost === least && pass === this.#records[record + 1])) return false;
    } else {
      if (table.bytes + 16 * table.count > this.mostBytes) return true;
      record = 2 * table.add(key);
      this.#records = withRoom(this.#records, record + 2);
    }
    this.#records[record] = cost;
    this.#records[record + 1] = pass;
    return true;
  }

  /** Takes back the claim of a path whose search was broken off. */
  release(key: Int32Array): void {
    const record = 2 * this.#table.find(key);
    if (record >= 0) this.#records[record + 1] = 0;
  }
}
