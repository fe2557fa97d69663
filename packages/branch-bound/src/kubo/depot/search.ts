// Kubo and Kasugai (1991), §4.2 and §4.3, with branches only on the arc after the depot's fixed arcs.
import type { Incumbent } from "../../shared/incumbent.js";
import type { Steps } from "../../shared/pace.js";
import { Frame } from "./frame.js";
import { PathHistory } from "./history.js";
import type { Multipliers } from "./multipliers.js";
import { Path } from "./path.js";

/** These take about as long as one subproblem under the bounding procedures. */
const SUBPROBLEMS_PER_ITERATION = 100;
/** A subtree gets multipliers of its own once it has had this many subproblems. */
const PATIENCE = 300;

/** Depth-first branch and bound that grows one path from the depot. */
export class DepotSearch {
  readonly #path: Path;
  readonly #frames: Frame[];
  #passCount = 0;
  #count = 0;

  constructor(
    private readonly multipliers: Multipliers,
    private readonly incumbent: Incumbent,
    private readonly history = new PathHistory(multipliers.graph.precedences.words + 1),
    private readonly patience = PATIENCE,
  ) {
    const { graph, root } = multipliers;
    this.#path = new Path(graph);
    this.#frames = Array.from(
      { length: graph.precedences.size },
      () => new Frame(graph, this.#path, root),
    );
  }

  /**
   * Rules out any better tour that costs at most `ceiling`, and returns the number of subproblems. If
   * that reaches `most`, it gives up, and this search is of no more use.
   */
  *pass(ceiling: number, most = Infinity): Steps<number> {
    const { incumbent } = this;
    const { root, assignment } = this.multipliers;
    const frames = this.#frames;
    const path = this.#path;
    const first = Math.min(ceiling, incumbent.cutoff);
    const slack = yield* root.apply(path, assignment, first);
    if (slack < 0) return 1;
    this.#passCount++;
    this.#count = 1;
    frames[0].begin(root, assignment, slack, first);
    while (this.#count < most && this.#advance(Math.min(ceiling, incumbent.cutoff))) {
      if (++this.#count % SUBPROBLEMS_PER_ITERATION === 0) {
        incumbent.run.iterations++;
        yield;
      }
      const depth = frames[path.length - 1].fittedAt + 1;
      if (depth < path.length && this.#count - frames[depth].began >= this.patience) {
        yield* this.#refit(depth, Math.min(ceiling, incumbent.cutoff));
      }
    }
    return this.#count;
  }

  /** Bounds the next subproblem that is not dominated, and says whether there was one. */
  #advance(cutoff: number): boolean {
    const path = this.#path;
    const frames = this.#frames;
    for (;;) {
      const parent = frames[path.length - 1];
      const node = parent.take(cutoff);
      if (node === 0 && path.length === 1) return false;
      if (node !== 0) {
        path.push(node);
        if (path.length === frames.length) {
          this.incumbent.offer(path.toCycle());
          path.pop();
          return true;
        }
        if (this.history.claim(path.key, path.cost, this.#passCount) && !path.isImprovable()) {
          frames[path.length - 1].began = this.#count;
          frames[path.length - 1].follow(parent, cutoff);
          return true;
        }
      }
      path.pop();
    }
  }

  /**
   * Goes back to the frame at this depth, or the first below it that has children left, and bounds it
   * again under multipliers of its own. History skips the parts of its subtree that were finished.
   */
  *#refit(depth: number, cutoff: number): Steps {
    const { multipliers } = this;
    const path = this.#path;
    const frame = this.#frames.find((it, at) => at >= depth && at < path.length && it.count > 0);
    if (!frame) return;
    if (frame !== this.#frames[path.length - 1]) frame.putBack();
    while (frame !== this.#frames[path.length - 1]) {
      this.history.release(path.key);
      path.pop();
    }
    const prices = frame.ownPrices();
    const slack = yield* multipliers.refit(prices, path, cutoff);
    if (slack >= 0) frame.begin(prices, multipliers.assignment, slack, cutoff);
  }
}
