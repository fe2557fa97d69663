// Baldacci, Mingozzi and Roberti (2012), §5: the bounding functions, from paths grown the other way.
import type { Labels } from "./labels.js";

/** A node's times fall into at most 2 to this power buckets. */
const BUCKET_BITS = 8;

/** Drops the paths that cannot be completed within `limit`, in costs less penalties. */
export interface Pruning {
  readonly completions: Completions;
  readonly limit: number;
}

/** One node's labels, the cheapest first. */
interface Table {
  readonly cost: Float64Array;
  /** The last time at which a path from the other end can join each. */
  readonly deadline: Int32Array;
  readonly memory: Int32Array;
  readonly soonest: number;
  readonly shift: number;
  /** By bucket of time, the first label whose deadline is in it or later. */
  readonly firstIn: Int32Array;
}

/** What the rest of a tour costs at least, less penalties, that of the joining node included. */
export class Completions {
  readonly #tables: Table[] = [];

  /** Without `masks`, the labels' memories are no subsets, and rule nothing out. */
  static *of(nodes: readonly Labels[], masks: boolean): Generator<void, Completions, undefined> {
    const completions = new Completions();
    for (const labels of nodes) {
      completions.#tables.push(tableOf(labels, masks));
      yield;
    }
    return completions;
  }

  /**
   * The least cost from the node at `time` on, by a path that remembers nothing in `memory`. Once
   * that is known to be above `room`, it gives a bound on it that is.
   */
  least(node: number, time: number, memory: number, room: number): number {
    const table = this.#tables[node];
    const bucket = Math.max(0, time - table.soonest) >> table.shift;
    if (bucket >= table.firstIn.length) return Infinity;
    const { cost, deadline, memory: memories } = table;
    for (let label = table.firstIn[bucket]; label < cost.length; label++) {
      if (cost[label] > room) return cost[label];
      if (deadline[label] >= time && (memories[label] & memory) === 0) return cost[label];
    }
    return Infinity;
  }
}

function tableOf(labels: Labels, masks: boolean): Table {
  const { size } = labels;
  const order = Array.from({ length: size }, (_, label) => label);
  order.sort((a, b) => labels.cost[a] - labels.cost[b]);
  const cost = new Float64Array(size);
  const deadline = new Int32Array(size);
  const memory = new Int32Array(size);
  const soonest = size > 0 ? 0 - labels.time[size - 1] : 0;
  const span = size > 0 ? -labels.time[0] - soonest : 0;
  const shift = Math.max(0, 32 - Math.clz32(span) - BUCKET_BITS);
  const firstIn = new Int32Array((span >> shift) + 1);
  for (let i = 0, filled = 0; i < size; i++) {
    cost[i] = labels.cost[order[i]];
    deadline[i] = -labels.time[order[i]];
    if (masks) memory[i] = labels.memory[order[i]];
    while (filled <= (deadline[i] - soonest) >> shift) firstIn[filled++] = i;
  }
  return { cost, deadline, memory, soonest, shift, firstIn };
}
