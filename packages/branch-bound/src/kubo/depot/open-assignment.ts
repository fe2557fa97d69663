import { hasBit, setBit, wordsFor } from "../../shared/arrays.js";
import type { Assignment } from "../../shared/assignment.js";

/**
 * The assignment problem of the nodes off a path from the depot. Each is a row and a column, and the
 * depot is one more column. The column left free is the path's next node, so one search for shortest
 * alternating paths solves the problems of all children. Rows and columns are indexed by node.
 */
export class OpenAssignment {
  /** With column `c` free, the rows cost at least `total - columnDual[c]`. */
  total = 0;
  readonly columnDual: Float64Array;
  readonly #rowDual: Float64Array;
  readonly #rowOf: Int32Array;
  readonly #columnOf: Int32Array;
  /** For each column, the bits of the rows that variable fixing has left it. */
  readonly #live: Int32Array;
  /** All of the above arrays, to be copied at once. */
  readonly #state: Uint8Array;
  #free = 0;
  #cost: Float64Array = new Float64Array(0);
  /** Where a column's row moves, to leave that column free. */
  readonly #movesTo: Int32Array;
  /** `Infinity` outside `search`. */
  readonly #distance: Float64Array;
  readonly #reached: Int32Array;

  constructor(size: number) {
    this.#state = new Uint8Array(size * (24 + 4 * wordsFor(size)));
    const { buffer } = this.#state;
    this.columnDual = new Float64Array(buffer, 0, size);
    this.#rowDual = new Float64Array(buffer, 8 * size, size);
    this.#rowOf = new Int32Array(buffer, 16 * size, size);
    this.#columnOf = new Int32Array(buffer, 20 * size, size);
    this.#live = new Int32Array(buffer, 24 * size);
    this.#movesTo = new Int32Array(size);
    this.#distance = new Float64Array(size).fill(Infinity);
    this.#reached = new Int32Array(size);
  }

  /**
   * From a solved assignment in which row 0 is the end of the path, and each other node of the path
   * has a free loop. Arcs that cost more than `slack` beyond their duals are left out.
   */
  begin({ columnOf, rowDual, columnDual }: Assignment, cost: Float64Array, slack: number): void {
    this.#cost = cost;
    this.#live.fill(0);
    const size = columnOf.length;
    this.columnDual.set(columnDual);
    this.#rowDual.set(rowDual);
    this.#columnOf.set(columnOf);
    this.#free = columnOf[0];
    this.total = columnDual[0];
    for (let row = 1; row < size; row++) {
      this.#rowOf[columnOf[row]] = row;
      this.total += rowDual[row] + columnDual[row];
      for (let column = 0; column < size; column++) {
        if (cost[row * size + column] - rowDual[row] - columnDual[column] > slack) continue;
        setBit(this.#live, column * wordsFor(size), row);
      }
    }
  }

  /** For the child of `parent` that takes `node` next. The parent's search must have left it room. */
  follow(parent: OpenAssignment, node: number): void {
    const rowOf = this.#rowOf;
    const columnOf = this.#columnOf;
    const movesTo = parent.#movesTo;
    this.#state.set(parent.#state);
    this.#cost = parent.#cost;
    for (let column = node; column !== parent.#free; column = movesTo[column]) {
      const row = parent.#rowOf[column];
      rowOf[movesTo[column]] = row;
      columnOf[row] = movesTo[column];
    }
    this.total = parent.total - this.columnDual[node] - this.#rowDual[node];
    this.#free = columnOf[node];
  }

  /**
   * Each of the first `count` of `children` has some `room` above its bound. This makes their bounds
   * exact and takes the rise off their room, or else leaves it negative. No other column may come next.
   */
  search(children: Int32Array, count: number, room: Float64Array, onPath: Int32Array): void {
    const { columnDual } = this;
    const cost = this.#cost;
    const rowDual = this.#rowDual;
    const columnOf = this.#columnOf;
    const live = this.#live;
    const movesTo = this.#movesTo;
    const distance = this.#distance;
    const reached = this.#reached;
    const size = reached.length;
    const words = wordsFor(size);
    let widest = 0;
    for (let i = 0; i < count; i++) if (room[children[i]] > widest) widest = room[children[i]];
    const dearest = widest;
    let reach = 0;
    let settled = 0;
    let found = 1;
    reached[0] = this.#free;
    distance[this.#free] = 0;
    while (settled < found) {
      let nearest = settled;
      let least = distance[reached[nearest]];
      for (let i = settled + 1; i < found && least > reach; i++) {
        if (distance[reached[i]] >= least) continue;
        least = distance[reached[i]];
        nearest = i;
      }
      if (least > widest) break;
      const column = reached[nearest];
      reached[nearest] = reached[settled];
      reached[settled++] = column;
      reach = least;
      if (room[column] >= widest) {
        widest = -1;
        for (let i = 0; i < count; i++) {
          const child = children[i];
          if (distance[child] > reach && room[child] > widest) widest = room[child];
        }
        if (widest < reach) break;
      }
      const dual = columnDual[column];
      for (let word = 0; word < words; word++) {
        let kept = live[column * words + word] & ~onPath[word];
        for (let bits = kept; bits !== 0; bits &= bits - 1) {
          const bit = 31 - Math.clz32(bits & -bits);
          const row = (word << 5) | bit;
          const reduced = cost[row * size + column] - rowDual[row] - dual;
          kept ^= +(reduced > dearest) << bit;
          // Rounding can leave a reduced cost below 0, which would reopen a settled column.
          const through = reach + Math.abs(reduced);
          if (through > widest) continue;
          const left = columnOf[row];
          if (through >= distance[left]) continue;
          if (distance[left] === Infinity) reached[found++] = left;
          distance[left] = through;
          movesTo[left] = column;
        }
        live[column * words + word] = kept;
      }
    }
    for (let i = 0; i < count; i++) room[children[i]] -= distance[children[i]];
    this.#moveDuals(settled, found, reach);
  }

  /** What an arc from a node off the path adds at least to the bound of any child. */
  reducedCost(row: number, column: number): number {
    const size = this.#reached.length;
    if (!hasBit(this.#live, column * wordsFor(size), row)) return Infinity;
    return this.#cost[row * size + column] - this.#rowDual[row] - this.columnDual[column];
  }

  /** Makes the shortest paths tight. */
  #moveDuals(settled: number, found: number, reach: number): void {
    const distance = this.#distance;
    const reached = this.#reached;
    for (let i = 0; i < settled; i++) {
      const column = reached[i];
      this.columnDual[column] += reach - distance[column];
      if (i > 0) this.#rowDual[this.#rowOf[column]] -= reach - distance[column];
    }
    this.total += reach;
    for (let i = 0; i < found; i++) distance[reached[i]] = Infinity;
  }
}
