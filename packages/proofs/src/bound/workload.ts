import { gapBetween } from "../scene/places.js";
import type { Scene } from "../scene/scene.js";
import type { Alone } from "./alone.js";
import { ballsOf } from "./balls.js";
import { legShares } from "./neighbours.js";
import { regionOf } from "./regions.js";
import { chaseBetween, treeLength } from "./spanning-tree.js";

const MOST_IN_TREE = 100;

/** A tree over a sliver of the targets says little, so a large scenario gets a smaller one. */
const LARGE = { targets: 2000, inTree: 32 };

/** Bounds from the work that the whole fleet must do: the ways between targets, and service. */
export class Workload {
  readonly #scene: Scene;
  readonly #timed: boolean;
  readonly #slowest: number;
  /** How many agents can be in use. */
  readonly #agents: number;
  /** How many routes can end at their last target. */
  readonly #openEnds: number;
  /** The least cost of a unit of length. */
  readonly #lengthPrice: number;
  /** By target: the cost of the part of its service in which the agent makes no way. */
  readonly #idleCosts: Float64Array;

  constructor(scene: Scene) {
    const { targets, objective } = scene.scenario;
    const fastestFirst = scene.vehicles.toSorted((a, b) => b.speed - a.speed);
    let agents = 0;
    let totalSpeed = 0;
    for (const { count, speed } of fastestFirst) {
      const used = Math.min(count, targets.length - agents);
      agents += used;
      totalSpeed += used * speed;
    }
    this.#scene = scene;
    this.#timed = objective !== "distance";
    this.#slowest = fastestFirst[fastestFirst.length - 1].speed;
    this.#agents = agents;
    this.#openEnds = fastestFirst.reduce((sum, { end, count }) => sum + (end ? 0 : count), 0);
    this.#lengthPrice = this.#timed ? 1 / totalSpeed : 1;
    this.#idleCosts = new Float64Array(targets.length);
    for (let i = 0; this.#timed && i < targets.length; i++) {
      const { service = 0, radius = 0, track, velocity = [] } = targets[i];
      if (service === 0) continue;
      const speed = track ? scene.track(i).topSpeed : Math.hypot(...velocity);
      const lost = (this.#slowest - speed) * service - 2 * radius;
      this.#idleCosts[i] = Math.max(0, lost) * this.#lengthPrice;
    }
  }

  /** The service times, shared out evenly. */
  service(): number {
    const { targets } = this.#scene.scenario;
    return this.#timed ? this.#total((i) => (targets[i].service ?? 0) / this.#agents) : 0;
  }

  /**
   * A bound on plans that cost at most `ceiling`, from a tree over some required targets. No effort
   * goes into one that cannot pass `known`.
   */
  tree(reachable: ReadonlyMap<number, Alone>, ceiling: number, known: number): number {
    const { penalties } = this.#scene;
    const required = [...reachable].filter(([target]) => penalties[target] === Infinity);
    const size = penalties.length > LARGE.targets ? LARGE.inTree : MOST_IN_TREE;
    const step = Math.ceil(required.length / size);
    const regions = required
      .filter((_, i) => i % step === 0)
      .map(([target, alone]) => regionOf(this.#scene, target, alone, ceiling));
    const returns = this.#openEnds === 0 && regions.length > 0;
    const home = returns ? Math.min(...regions.map((region) => region.home)) : 0;
    if (!this.#timed) return home + treeLength(regions, gapBetween, known - home);
    const slowest = this.#slowest;
    // The targets go on closing their gaps while the agent stands idle.
    const drift = regions.reduce((most, { tube }) => Math.max(most, tube.motion.speed), 0);
    const idleWorth = slowest / (slowest + drift);
    let idle = 0;
    for (let i = 0; i < penalties.length; i++)
      if (penalties[i] === Infinity) idle += this.#idleCosts[i];
    const needless = (known - idleWorth * idle) / this.#lengthPrice - home;
    const length =
      home + treeLength(regions, (a, b, enough) => chaseBetween(a, b, slowest, enough), needless);
    return length * this.#lengthPrice + idleWorth * idle;
  }

  /** A bound on plans that end by `horizon`, from each target's ways in and out. */
  legs(horizon: number): number {
    const { penalties, scenario, vehicles } = this.#scene;
    const idleCosts = this.#idleCosts;
    const gains = legShares(ballsOf(scenario.targets, horizon), vehicles);
    for (let i = 0; i < gains.length; i++) {
      gains[i] = Math.max(0, Math.min(gains[i] * this.#lengthPrice, penalties[i] - idleCosts[i]));
    }
    // The last target of an open route has no way out, and may be any of them.
    if (this.#openEnds > 0) gains.sort().fill(0, Math.max(0, gains.length - this.#openEnds));
    return gains.reduce(
      (sum, gain) => sum + gain,
      this.#total((i) => idleCosts[i]),
    );
  }

  /** Each target is either met at `costOf` it, or skipped at its penalty. */
  #total(costOf: (target: number) => number): number {
    const { penalties } = this.#scene;
    let total = 0;
    for (let i = 0; i < penalties.length; i++) total += Math.min(penalties[i], costOf(i));
    return total;
  }
}
