import { InputError, type SolveRun } from "@mt/core";
import type { ClusteredInstance, Routes } from "../model/instance.js";
import { routesCost } from "../model/verify.js";
import { findExactPaths } from "../paths/exact-paths.js";
import { pathTables } from "../paths/gates.js";
import { PathSearch } from "../paths/path-search.js";
import { leastGain } from "../tolerances.js";
import { place } from "./insertion.js";
import { Network } from "./network.js";
import { type Packing, pack } from "./packing.js";
import { Plan } from "./plan.js";

/** The search keeps up to three square matrices of this size: under 1 GB. */
const MOST_VERTICES = 6000;
/** The paper's λ_BS: clusters up to this size get exact paths. */
const LARGEST_EXACT_CLUSTER = 10;

/**
 * What a search over clusters works with: the network, the best plan, and the work that goes on
 * beside it, which is to refine the paths of large clusters and to find a first packing.
 */
export class Workshop {
  readonly run: SolveRun<Routes>;
  readonly instance: ClusteredInstance;
  /** Set by `prepare`, as is `best`. */
  network!: Network;
  /** The cheapest plan without overload, if `hasBest`. */
  best!: Plan;
  hasBest = false;
  isInfeasible = false;
  #packer: ReturnType<typeof pack> | undefined;
  #packing: Packing | undefined;
  #unfinished: { cluster: number; search: PathSearch }[] = [];
  #credit = 0;

  /** Offers a rough answer at once where packing is easy, so that any time limit has one. */
  constructor(instance: ClusteredInstance, run: SolveRun<Routes>) {
    const { vertexCount } = instance.graph;
    if (vertexCount > MOST_VERTICES) {
      const message = `There are ${vertexCount} vertices, and mt routes clustered fleets through at most ${MOST_VERTICES}.`;
      throw new InputError({ place: "", message, fix: "Split the problem by area." });
    }
    this.instance = instance;
    this.run = run;
    this.#packer = pack(instance);
    this.#packOn();
  }

  /** Finds the paths and builds the network. `initial` lends its paths, and becomes `best`. */
  *prepare(initial?: Routes, largestExact = LARGEST_EXACT_CLUSTER): Generator<void> {
    const { instance } = this;
    const tables = yield* pathTables(instance);
    const margin = leastGain(instance.graph);
    const visits = Array.from(tables, (): number[] => []);
    for (const vertex of initial?.flat() ?? []) visits[instance.clusterOf[vertex]]?.push(vertex);
    for (const [cluster, table] of tables.entries()) {
      if (table.size <= largestExact) {
        yield* findExactPaths(table);
        continue;
      }
      if (initial) table.offer(Uint16Array.from(visits[cluster], (v) => table.vertices.indexOf(v)));
      const search = new PathSearch(table, this.run.random, margin);
      while (search.rounds === 0) {
        yield* search.step();
        yield;
      }
      this.#unfinished.push({ cluster, search });
    }
    this.network = new Network(instance, tables);
    yield* this.network.build();
    this.best = new Plan(this.network);
    if (!initial) return;
    const clustersOf = (route: readonly number[]) =>
      new Set(route.slice(1).map((vertex) => instance.clusterOf[vertex]));
    this.offer(this.planOf(initial.map((route) => [...clustersOf(route)])));
  }

  /** The clusters of each route in the order given. */
  planOf(routes: readonly (readonly number[])[]): Plan {
    const plan = new Plan(this.network);
    routes.forEach((clusters, route) => {
      for (const cluster of clusters) place(plan, cluster, plan.previous[plan.depotOf(route)]);
    });
    plan.refreshAll();
    return plan;
  }

  /** A plan without overload, if one is known: the best, or else the first packing. */
  fallback(): Plan | undefined {
    if (!this.hasBest && this.#packing) this.offer(this.planOf(this.#packing));
    return this.hasBest ? this.best : undefined;
  }

  /** Keeps a refreshed plan if it has no overload and is the cheapest, and says whether. */
  offer(plan: Plan): boolean {
    if (this.hasBest && plan.cost >= this.best.cost - this.network.margin) return false;
    if (plan.overload > 0) return false;
    this.best.copyFrom(plan);
    this.hasBest = true;
    this.#packer = undefined;
    this.publish(this.best);
    return true;
  }

  /**
   * Does the work on the side, for about as long as it takes to revise paths of `effort` vertices
   * in all. Returns whether costs fell, in which case the caller must refresh its plans.
   */
  *catchUp(effort: number): Generator<void, boolean> {
    this.#packOn();
    const { network } = this;
    const { version } = network;
    this.#credit += effort;
    while (this.#credit > 0 && this.#unfinished.length > 0) {
      const { cluster, search } = this.#unfinished[0];
      const { rounds } = search;
      yield* search.step();
      this.#credit -= search.table.size;
      yield;
      // The network takes up a whole round at a time, since each change to it is dear.
      if (search.rounds === rounds) continue;
      network.update(cluster);
      const done = this.#unfinished.splice(0, 1);
      if (!search.isDone) this.#unfinished.push(...done);
    }
    if (network.version === version) return false;
    if (this.hasBest) {
      this.best.refreshAll();
      this.publish(this.best);
    }
    return true;
  }

  #packOn(): void {
    const step = this.#packer?.next();
    if (!step?.done) return;
    this.#packer = undefined;
    this.#packing = step.value;
    const { depot, clusters } = this.instance;
    if (!step.value) this.proveUnpackable();
    else this.#offerRoutes(step.value.map((own) => [depot, ...own.flatMap((c) => clusters[c])]));
  }

  proveUnpackable(): void {
    const { clusters, vehicles, capacity } = this.instance;
    this.isInfeasible = true;
    this.run.proveInfeasible(
      `The ${clusters.length} clusters cannot be shared among ${vehicles} vehicles of capacity ${capacity} without splitting one.`,
    );
  }

  /** Offers the run the routes of a plan without overload, however little they gain. */
  publish(plan: Plan): void {
    const { network } = this;
    const pathOf = (cluster: number) => {
      const table = network.tables[cluster];
      const first = network.firstGate[cluster];
      const path = new Uint16Array(table.size);
      table.read(plan.entry[cluster] - first, plan.exit[cluster] - first, path);
      return Array.from(path, (index) => table.vertices[index]);
    };
    this.#offerRoutes(
      Array.from(plan.size, (_, route) => [
        this.instance.depot,
        ...plan.clustersOf(route).flatMap(pathOf),
      ]),
    );
  }

  #offerRoutes(routes: Routes): void {
    this.run.offer(routesCost(this.instance, routes), () => routes);
  }
}
