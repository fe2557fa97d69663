import type { ClusteredInstance } from "../model/instance.js";
import { PathTable } from "./path-table.js";

/** Steps that the first paths and the network may take: a second or two. */
const MOST_WORK = 2e8;
/** What one vertex of a path costs, in steps. */
const PATH_WORK = 100;
const FEWEST_GATES = 4;
const MOST_GATES = 128;

/** The most gates that a cluster may have. The larger the instance, the fewer. */
function gateLimit({ clusters, graph }: ClusteredInstance): number {
  const work = (limit: number) =>
    clusters.reduce(
      (sum, { length }) =>
        sum + Math.min(length, limit) ** 2 * (graph.vertexCount + PATH_WORK * length),
      0,
    );
  let limit = MOST_GATES;
  while (limit > FEWEST_GATES && work(limit) > MOST_WORK) limit--;
  return limit;
}

/** An empty table for each cluster. */
export function* pathTables(instance: ClusteredInstance): Generator<void, PathTable[]> {
  const limit = gateLimit(instance);
  const tables: PathTable[] = [];
  for (const cluster of instance.clusters) {
    const vertices = cluster.length > limit ? gatesFirst(instance, cluster, limit) : cluster;
    const table = new PathTable(vertices, Math.min(limit, cluster.length));
    yield* table.measure(instance.graph.cost);
    tables.push(table);
  }
  return tables;
}

/** The two vertices nearest the depot, then each time the one farthest from those chosen. */
function gatesFirst(
  { graph: { cost }, depot }: ClusteredInstance,
  cluster: readonly number[],
  count: number,
): number[] {
  const rest = cluster.toSorted((a, b) => cost(depot, a) - cost(depot, b));
  const gates = rest.splice(0, 2);
  const distances = rest.map((vertex) => cost(gates[0], vertex));
  while (gates.length < count) {
    let farthest = 0;
    rest.forEach((vertex, i) => {
      distances[i] = Math.min(distances[i], cost(gates[gates.length - 1], vertex));
      if (distances[i] > distances[farthest]) farthest = i;
    });
    gates.push(...rest.splice(farthest, 1));
    distances.splice(farthest, 1);
  }
  return [...gates, ...rest];
}
