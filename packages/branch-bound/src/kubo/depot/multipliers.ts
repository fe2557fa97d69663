// Kubo and Kasugai (1991), §3.1: the Lagrangian dual (13), without the restriction.
import { Assignment } from "../../shared/assignment.js";
import type { Incumbent } from "../../shared/incumbent.js";
import type { Steps } from "../../shared/pace.js";
import type { Report } from "../bounding.js";
import { Ascent } from "./ascent.js";
import type { Graph } from "./graph.js";
import { Path } from "./path.js";
import { Prices } from "./prices.js";
import { Separation } from "./separation.js";

const ROOT_STEPS = 60;
const MOST_ROOT_ROUNDS = 60;
/** The root's rounds end when the last few have closed less than this share of the gap. */
const LEAST_SHARE_CLOSED = 0.003;
const RECENT_ROUNDS = 5;
const REFIT_STEPS = 30;
const REFIT_ROUNDS = 3;

/** Relax-and-cut: by turns, adds the cuts that a fractional tour breaks, and moves the multipliers. */
export class Multipliers {
  /** The prices for all tours. */
  readonly root: Prices;
  /** Solved under the prices last applied. */
  readonly assignment: Assignment;
  readonly #separation: Separation;
  #ascent: Ascent | undefined;

  constructor(
    readonly graph: Graph,
    private readonly incumbent: Incumbent,
  ) {
    this.root = new Prices(graph);
    this.assignment = new Assignment(graph.precedences.size, graph.pace);
    this.#separation = new Separation(graph.precedences);
  }

  /** Fits the root's prices, and returns their bound. Each bound within the cutoff is reported. */
  *fitRoot(report?: Report): Steps<number> {
    const { root, assignment, incumbent } = this;
    const { cutoff } = incumbent;
    const { size } = this.graph.precedences;
    const path = new Path(this.graph);
    let slack = yield* root.apply(path, assignment, cutoff);
    if (!(slack > 0)) return cutoff - slack;
    root.rowDual.set(assignment.rowDual);
    root.columnDual.set(assignment.columnDual);
    this.#ascent = new Ascent(size, root.cuts.weight.length, slack / size);
    const leastSlacks = [Infinity];
    for (let round = 1; round <= MOST_ROOT_ROUNDS && slack >= 0; round++) {
      if (round % 3 === 0) root.cuts.inherit(root.cuts, path.key);
      if (round > 1) this.#separation.addCuts(root, path.key);
      this.#ascent.run(root, ROOT_STEPS);
      slack = yield* root.apply(path, assignment, cutoff);
      report?.(Math.min(cutoff, cutoff - slack));
      incumbent.run.iterations++;
      yield;
      leastSlacks.push(Math.min(slack, leastSlacks[round - 1]));
      const closed = leastSlacks[Math.max(0, round - RECENT_ROUNDS)] - leastSlacks[round];
      if (closed < LEAST_SHARE_CLOSED * slack) break;
    }
    return cutoff - slack;
  }

  /** Fits inherited prices to their path, and returns how far their bound is below the cutoff. */
  *refit(prices: Prices, path: Path, cutoff: number): Steps<number> {
    const { assignment, incumbent } = this;
    let slack = 0;
    for (let round = 0; round < REFIT_ROUNDS && slack >= 0; round++) {
      if (round > 0) {
        prices.removeDearArcs(assignment, slack);
        this.#separation.addCuts(prices, path.key);
      }
      this.#ascent?.run(prices, REFIT_STEPS);
      slack = yield* prices.apply(path, assignment, cutoff);
      incumbent.run.iterations++;
      yield;
    }
    return slack;
  }
}
