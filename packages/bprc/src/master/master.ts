// The restricted master problem: Bhat et al. (BPRC), §4 and §5.
import type { LinearProgram } from "@mt/lp";
import type { Network } from "../network.js";
import type { Route } from "../routes/route.js";
import { INTEGRALITY } from "../tolerances.js";
import { type Cut, crosses, type Share } from "./cuts.js";
import type { Duals } from "./duals.js";

/** The box lets a target's dual fall this fraction as far below 0 as it may rise above. */
const BOX_DEPTH = 0.1;
/** In the LP's units. Beyond it, its arithmetic means nothing. */
const WIDEST_BOX = 1e13;
/** Columns for each row at which the least promising half is dropped. */
const CROWDED = 12;

export interface MasterSolution {
  readonly value: number;
  readonly duals: Duals;
  readonly shares: readonly Share[];
  /** Whether the box holds the duals back, so that the shares do not cover each target once. */
  readonly boxed: boolean;
}

interface Entry {
  readonly route: Route;
  cost: number;
  allowed: boolean;
}

/**
 * The rows are the targets, the types of agent and the cuts. Each target has a column that skips
 * it and one that meets it again. Their costs box in its dual, and keep the LP feasible.
 */
export class Master {
  readonly #lp: LinearProgram;
  readonly #network: Network;
  readonly #unit: number;
  readonly #present = new Set<Route>();
  #entries: Entry[] = [];
  #cuts: Cut[] = [];
  #penalties: readonly number[];
  #box = 0;

  /** Empties `lp` and takes it over. A cost of `unit` is 1 in the LP. */
  constructor(lp: LinearProgram, network: Network, unit: number) {
    const { penalties, types } = network;
    this.#lp = lp;
    this.#network = network;
    this.#unit = unit;
    this.#penalties = penalties;
    lp.deleteColumns([...Array(lp.columnCount).keys()]);
    lp.deleteRows([...Array(lp.rowCount).keys()]);
    lp.addRows(penalties.map(() => ({ lower: 1, upper: 1 })));
    lp.addRows(types.map(({ copies }) => ({ upper: copies.length })));
    lp.addColumns(
      penalties.flatMap((_, row) =>
        [1, -1].map((sign) => ({ cost: 0, indices: [row], values: [sign] })),
      ),
    );
  }

  get routes(): Route[] {
    return this.#entries.filter(({ allowed }) => allowed).map(({ route }) => route);
  }

  /** The most that a target's dual may be. */
  get box(): number {
    return this.#box;
  }

  /** Moves to a node of the tree. */
  restrict(allows: (route: Route) => boolean, penalties: readonly number[], box: number): void {
    for (const [index, entry] of this.#entries.entries()) {
      if (allows(entry.route) === entry.allowed) continue;
      entry.allowed = !entry.allowed;
      this.#lp.setColumnBounds(this.#columnOf(index), 0, entry.allowed ? Infinity : 0);
    }
    this.#penalties = penalties;
    this.#setBox(box);
  }

  /** Says whether the box could still be widened. */
  widenBox(): boolean {
    if (this.#box > WIDEST_BOX * this.#unit) return false;
    this.#setBox(2 * this.#box);
    return true;
  }

  /** Says whether any of the routes was new. */
  add(routes: readonly Route[]): boolean {
    const fresh = [...new Set(routes)].filter((route) => !this.#present.has(route));
    const count = this.#penalties.length;
    this.#lp.addColumns(
      fresh.map((route) => {
        const indices = [...route.targets, count + route.type];
        for (const [k, cut] of this.#cuts.entries()) {
          if (crosses(route, cut)) indices.push(this.#rowOf(k));
        }
        return { cost: route.cost / this.#unit, indices };
      }),
    );
    for (const route of fresh) {
      this.#present.add(route);
      this.#entries.push({ route, cost: route.cost, allowed: true });
    }
    return fresh.length > 0;
  }

  /** Adds `cuts`, and drops the old ones that `duals` make no use of. */
  renewCuts(cuts: readonly Cut[], duals: Duals): void {
    const active = new Set(duals.cuts.map(({ cut }) => cut));
    this.#lp.deleteRows(this.#cuts.flatMap((cut, k) => (active.has(cut) ? [] : [this.#rowOf(k)])));
    this.#cuts = [...this.#cuts.filter((cut) => active.has(cut)), ...cuts];
    const columnsIn = (cut: Cut) =>
      this.#entries.flatMap(({ route }, k) => (crosses(route, cut) ? [this.#columnOf(k)] : []));
    this.#lp.addRows(cuts.map((cut) => ({ upper: 1, indices: columnsIn(cut) })));
  }

  /** Returns `undefined` when the LP fails. */
  *solve(): Generator<void, MasterSolution | undefined> {
    for (const [index, entry] of this.#entries.entries()) {
      if (entry.cost === entry.route.cost) continue;
      entry.cost = entry.route.cost;
      this.#lp.setColumnCost(this.#columnOf(index), entry.cost / this.#unit);
    }
    const outcome = yield* this.#lp.solve();
    if (outcome.status !== "optimal") return undefined;
    const { values } = outcome;
    const count = this.#penalties.length;
    const duals = outcome.duals.map((dual) => dual * this.#unit);
    const solution = {
      value: outcome.objective * this.#unit,
      duals: {
        targets: duals.slice(0, count),
        types: this.#network.types.map((_, type) => Math.min(0, duals[count + type])),
        cuts: this.#cuts
          .map((cut, k) => ({ cut, dual: duals[this.#rowOf(k)] }))
          .filter(({ dual }) => dual < 0),
      },
      shares: this.#entries
        .map(({ route }, index) => ({ route, value: values[this.#columnOf(index)] }))
        .filter(({ value }) => value > INTEGRALITY),
      boxed: this.#penalties.some(
        (penalty, target) =>
          values[2 * target + 1] > INTEGRALITY ||
          (values[2 * target] > INTEGRALITY && penalty > this.#box),
      ),
    };
    this.#thin(outcome.reducedCosts.subarray(this.#columnOf(0)));
    return solution;
  }

  #thin(reducedCosts: Float64Array): void {
    if (this.#entries.length < CROWDED * this.#rowOf(this.#cuts.length)) return;
    // A basic column has no reduced cost, and stays so that the basis does.
    const ranks = reducedCosts.map((cost, index) => {
      if (Math.abs(cost) < INTEGRALITY) return 0;
      return this.#entries[index].allowed ? cost : Infinity;
    });
    const limit = Math.max(INTEGRALITY, ranks.toSorted()[ranks.length >> 1]);
    const dropped = [...ranks.keys()].filter((index) => ranks[index] >= limit);
    this.#lp.deleteColumns(dropped.map((index) => this.#columnOf(index)));
    for (const index of dropped) this.#present.delete(this.#entries[index].route);
    this.#entries = this.#entries.filter((_, index) => ranks[index] < limit);
  }

  #setBox(box: number): void {
    this.#box = box;
    for (const [target, penalty] of this.#penalties.entries()) {
      this.#lp.setColumnCost(2 * target, Math.min(box, penalty) / this.#unit);
      this.#lp.setColumnCost(2 * target + 1, (BOX_DEPTH * box) / this.#unit);
    }
  }

  #columnOf(entry: number): number {
    return 2 * this.#penalties.length + entry;
  }

  #rowOf(cut: number): number {
    return this.#penalties.length + this.#network.types.length + cut;
  }
}
