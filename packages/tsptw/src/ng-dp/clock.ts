import type { StageGraph } from "./stages.js";

/** Later than any tick. */
export const NEVER = 2 ** 29;
const LONGEST_STRIDE = 256;

/** The most ticks in which no path can take two arcs, instant ones and those at its ends aside. */
export function strideOf({ arcs }: StageGraph, root: number, goal: number): number {
  let stride = LONGEST_STRIDE;
  for (const { from, to, ticks } of arcs) {
    if (from !== root && to !== goal) stride = Math.min(stride, Math.max(1, ticks));
  }
  return stride;
}

/** Goes through time in strides, and lists the nodes between the ends whose windows are open. */
export class Clock {
  /** The first and the last tick of the stride. At the end, `now` is `NEVER`. */
  now = -NEVER;
  until = -NEVER;
  /** The first `openCount` are the open nodes. */
  readonly open: Int32Array;
  openCount = 0;
  readonly #graph: StageGraph;
  readonly #stride: number;
  /** The nodes yet to open, the next one last. */
  readonly #waiting: number[];

  constructor(graph: StageGraph, stride: number) {
    const { city, opens } = graph;
    this.#graph = graph;
    this.#stride = stride;
    this.#waiting = [...city.keys()].slice(1, -1).sort((a, b) => opens[b] - opens[a]);
    this.open = new Int32Array(this.#waiting.length);
  }

  /** Skips to the next stride in which a node opens or, by `wakeAt`, has work. */
  moveOn(wakeAt: Int32Array): void {
    const { opens, closes } = this.#graph;
    const { open, until } = this;
    const waiting = this.#waiting;
    let next = waiting.length > 0 ? opens[waiting[waiting.length - 1]] : NEVER;
    for (let i = this.openCount - 1; i >= 0; i--) {
      if (closes[open[i]] <= until) open[i] = open[--this.openCount];
      else if (wakeAt[open[i]] < next) next = wakeAt[open[i]];
    }
    this.now = Math.max(until + 1, next);
    this.until = this.now + this.#stride - 1;
    while (waiting.length > 0 && opens[waiting[waiting.length - 1]] <= this.until) {
      open[this.openCount++] = waiting.pop() ?? 0;
    }
  }
}
