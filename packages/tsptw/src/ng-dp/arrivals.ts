// Baldacci, Mingozzi and Roberti (2012), §3: which of the paths that reach a node go on from it.
import { resized } from "../resized.js";
import type { Pruning } from "./completions.js";
import type { Front } from "./front.js";
import { Labels } from "./labels.js";

/** The labels that reach one node within one stride of time, to be sorted by time and sifted. */
export class Arrivals {
  /** In any order. The caller fills it before each `settle`. */
  readonly due = new Labels();
  /** By how much a label must beat those before it. */
  slack = 0;
  pruning: Pruning | undefined;
  /** The due labels as a linked list for each tick of the stride. */
  readonly #first: Int32Array;
  #next = new Int32Array(0);

  constructor(stride: number) {
    this.#first = new Int32Array(stride).fill(-1);
  }

  /** Adds the undominated labels to the node's front and to `kept`. The stride begins at `now`. */
  settle(node: number, front: Front, kept: Labels, now: number, penalty: number): void {
    const { size, time } = this.due;
    const first = this.#first;
    if (this.#next.length < size) this.#next = resized(this.#next, 2 * size);
    for (let label = 0; label < size; label++) {
      this.#next[label] = first[time[label] - now];
      first[time[label] - now] = label;
    }
    for (let tick = 0; tick < first.length; tick++) {
      if (first[tick] >= 0) this.#settleTick(node, front, kept, first[tick], penalty);
      first[tick] = -1;
    }
  }

  #settleTick(node: number, front: Front, kept: Labels, first: number, penalty: number): void {
    const { time, cost, memory, fromNode, fromLabel } = this.due;
    const { slack, pruning } = this;
    const next = this.#next;
    let added = -1;
    for (let label = first, following = 0; label >= 0; label = following) {
      following = next[label];
      const padded = cost[label] + slack;
      if (padded >= front.known[memory[label]] || front.dominates(memory[label], padded)) continue;
      front.add(memory[label], cost[label]);
      next[label] = added;
      added = label;
    }
    for (let label = added; label >= 0; label = next[label]) {
      if (label !== added && !front.holds(memory[label], cost[label])) continue;
      if (pruning) {
        // Both halves of the path have earned this node's penalty.
        const room = pruning.limit - cost[label] - penalty;
        if (pruning.completions.least(node, time[label], memory[label], room) > room) continue;
      }
      kept.push(time[label], cost[label], memory[label], fromNode[label], fromLabel[label]);
    }
  }
}
