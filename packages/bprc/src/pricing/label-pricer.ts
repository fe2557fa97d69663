// The pricing problem: Bhat et al. (BPRC), §5.1, with heuristic passes first.
import type { Priced, Pricer, Workspace } from "../master/column-generation.js";
import { type Duals, reducedCost } from "../master/duals.js";
import { createRoute, type Route } from "../routes/route.js";
import type { Completion } from "./completion.js";
import type { Prices, PricingGraph } from "./graph.js";
import { Labelling, type Query } from "./labelling.js";

/** The weight of earlier duals in those that the first heuristic pass sees. */
const SMOOTHING = 0.7;
const NARROW = 2;
/** The width of the pass that completion bounds guide. */
const GUIDED = 30;
const ROUTES_PER_ROUND = 40;
/** Completion bounds are computed up to this often for one set of duals, while they improve. */
const MOST_PASSES = 2;

/** The tables of one type of agent. */
export interface TypeTables {
  readonly graph: PricingGraph;
  readonly completion: Completion;
}

/** Prices all routes that keep to the edges of one node of the tree. */
export class LabelPricer implements Pricer {
  readonly #workspace: Workspace;
  readonly #tables: readonly TypeTables[];
  readonly #allows: Prices["allows"];
  #centre: Duals | undefined;

  constructor(workspace: Workspace, tables: readonly TypeTables[], allows: Prices["allows"]) {
    this.#workspace = workspace;
    this.#tables = tables;
    this.#allows = allows;
  }

  *quick(duals: Duals, threshold: number): Generator<void, Route[]> {
    const smoothed = this.#centre && blend(this.#centre, duals);
    this.#centre = smoothed ?? duals;
    const passes = smoothed ? [smoothed, duals] : [duals];
    for (const seen of passes) {
      const { routes } = yield* this.#price(seen, threshold, NARROW, false);
      if (routes.some((route) => reducedCost(route, duals) < threshold)) return routes;
    }
    return [];
  }

  *exact(duals: Duals, threshold: number): Generator<void, Priced> {
    const least: number[] = [];
    for (const [type, { completion }] of this.#tables.entries()) {
      for (let pass = 0; pass === 0 || (pass < MOST_PASSES && completion.canImprove); pass++) {
        yield* completion.compute(this.#pricesOf(duals, type));
      }
      least.push(completion.leastReducedCost);
    }
    const { routes } = yield* this.#price(duals, threshold, GUIDED, true);
    if (routes.length > 0) return { routes, least };
    return yield* this.#price(duals, threshold, undefined, true);
  }

  /**
   * For each set of targets, a best route, if its reduced cost may be below `threshold`; or
   * `undefined` when there are more than `room`. `exact` must have seen these duals last.
   */
  *enumerate(duals: Duals, threshold: number, room: number): Generator<void, Route[] | undefined> {
    const routes: Route[] = [];
    for (const [type, { graph, completion }] of this.#tables.entries()) {
      const labelling = new Labelling(graph, {
        prices: this.#pricesOf(duals, type),
        threshold,
        completion,
        dominance: "same-targets",
        found: (nodes, least) => routes.push(createRoute(graph.network, { type, nodes }, least)),
      });
      for (const _ of labelling.run()) {
        if (routes.length > room || labelling.extended > 20 * room) return undefined;
        yield;
      }
    }
    return routes;
  }

  #pricesOf(duals: Duals, type: number): Prices {
    return { rewards: duals.targets, agentReward: duals.types[type], allows: this.#allows };
  }

  /** `least` is a proof only without a `width`. */
  *#price(
    duals: Duals,
    threshold: number,
    width: number | undefined,
    bounded: boolean,
  ): Generator<void, Priced> {
    const priced: Priced = { routes: [], least: [] };
    for (const [type, { graph, completion }] of this.#tables.entries()) {
      const best: { route: Route; cost: number }[] = [];
      const candidates: Route[] = [];
      const consider = (nodes: Route["nodes"], least?: number) => {
        const route = this.#workspace.book.routeOf({ type, nodes }, least);
        const cost = reducedCost(route, duals);
        if (cost >= query.threshold) return;
        best.push({ route, cost });
        best.sort((a, b) => a.cost - b.cost);
        if (best.length >= ROUTES_PER_ROUND) query.threshold = best[ROUTES_PER_ROUND - 1].cost;
      };
      const query: Query = {
        prices: this.#pricesOf(duals, type),
        threshold,
        dominance: "subsets",
        ...(width && { width }),
        ...(bounded && { completion }),
        found(nodes, cost) {
          if (width) candidates.push(createRoute(graph.network, { type, nodes }, cost));
          else consider(nodes, cost);
        },
      };
      yield* new Labelling(graph, query).run();
      // A heuristic pass finds many routes, so it costs them best first and stops early.
      const ranked = candidates.map((route) => ({ route, cost: reducedCost(route, duals) }));
      for (const { route } of ranked.sort((a, b) => a.cost - b.cost)) {
        if (best.length >= ROUTES_PER_ROUND) break;
        consider(route.nodes);
        yield;
      }
      priced.routes.push(...best.slice(0, ROUTES_PER_ROUND).map(({ route }) => route));
      priced.least.push(best[0]?.cost ?? threshold);
    }
    return priced;
  }
}

function blend(centre: Duals, duals: Duals): Duals {
  const mix = (old: number, fresh: number) => SMOOTHING * old + (1 - SMOOTHING) * fresh;
  return {
    targets: duals.targets.map((dual, target) => mix(centre.targets[target], dual)),
    types: duals.types.map((dual, type) => mix(centre.types[type], dual)),
    cuts: [],
  };
}
