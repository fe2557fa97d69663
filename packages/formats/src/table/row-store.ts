import type { Position } from "@mt/model";
import type { Instant } from "./time.js";
import type { Fix } from "./types.js";

/**
 * Holds the rows that have a position as bare numbers, by line. Fixes made from it track by track
 * lie together in memory, which every later pass over a large table gains from.
 */
export class RowStore {
  readonly #numbers: Float64Array;
  readonly #width: number;
  /** For each line, one more than its target's index; 0 where no row is held. */
  readonly #owners: Int32Array;

  constructor(lineCount: number, dimension: number) {
    this.#width = 2 + dimension;
    this.#numbers = new Float64Array((lineCount + 1) * this.#width);
    this.#owners = new Int32Array(lineCount + 1);
  }

  set(line: number, target: number, { whole, fraction }: Instant, at: Position): void {
    const numbers = this.#numbers;
    const first = line * this.#width;
    this.#owners[line] = target + 1;
    numbers[first] = whole;
    numbers[first + 1] = fraction;
    for (let axis = 0; axis < at.length; axis++) numbers[first + 2 + axis] = at[axis];
  }

  /** Each target's fixes in the order of the file, with times counted from `zero`. */
  fixesByTarget(targetCount: number, zero: Instant): Fix[][] {
    const owners = this.#owners;
    // A counting sort: each owner's cursor ends where the next one's lines begin.
    const cursors = new Int32Array(targetCount + 2);
    for (let line = 0; line < owners.length; line++) cursors[owners[line] + 1]++;
    for (let owner = 1; owner < cursors.length; owner++) cursors[owner] += cursors[owner - 1];
    const lines = new Int32Array(owners.length);
    for (let line = 0; line < owners.length; line++) lines[cursors[owners[line]]++] = line;
    return Array.from({ length: targetCount }, (_, target) =>
      this.#fixes(lines.subarray(cursors[target], cursors[target + 1]), zero),
    );
  }

  #fixes(lines: Int32Array, zero: Instant): Fix[] {
    const numbers = this.#numbers;
    const fixes = new Array<Fix>(lines.length);
    for (let i = 0; i < lines.length; i++) {
      const first = lines[i] * this.#width;
      const t = numbers[first] - zero.whole + (numbers[first + 1] - zero.fraction);
      const x = numbers[first + 2];
      const y = numbers[first + 3];
      const at = this.#width === 4 ? [x, y] : [x, y, numbers[first + 4]];
      // A whole number takes less memory once the engine knows it for one.
      fixes[i] = { t: (t | 0) === t ? t | 0 : t, at, line: lines[i] };
    }
    return fixes;
  }
}
