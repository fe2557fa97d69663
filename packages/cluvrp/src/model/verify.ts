import { OPTIMALITY_GAP } from "@mt/core";
import { type TourClaims, tourCost } from "@mt/gtsp-core";
import { COST_TOLERANCE, LOAD_TOLERANCE } from "../tolerances.js";
import type { ClusteredInstance, Routes } from "./instance.js";

export interface RoutesViolation {
  readonly kind:
    | "vertex"
    | "depot"
    | "route-count"
    | "empty-route"
    | "repeated-vertex"
    | "missed-vertex"
    | "split-cluster"
    | "capacity"
    | "claim";
  readonly place: string;
  readonly message: string;
}

export interface RoutesVerdict {
  readonly valid: boolean;
  /** `NaN` when a route names a vertex that does not exist. */
  readonly cost: number;
  /** The demand on each route; empty when `cost` is `NaN`. */
  readonly loads: readonly number[];
  readonly violations: readonly RoutesViolation[];
}

type Report = (kind: RoutesViolation["kind"], place: string, message: string) => void;

/** Large sums depend on their order, so a solver must claim this one. */
export const routesCost = ({ graph }: ClusteredInstance, routes: Routes): number =>
  routes.reduce((sum, route) => sum + tourCost(graph, route), 0);

/**
 * Replays routes and names all that is wrong with them. Messages count vertices and clusters from
 * `firstNumber`, so that they can match a file that counts from 1.
 */
export function verifyRoutes(
  instance: ClusteredInstance,
  routes: Routes,
  claims: TourClaims = {},
  firstNumber = 0,
): RoutesVerdict {
  const { graph, vehicles, capacity, clusterOf, demands } = instance;
  const violations: RoutesViolation[] = [];
  const report: Report = (kind, place, message) => violations.push({ kind, place, message });
  checkShape(routes, graph.vertexCount, report, firstNumber);
  if (violations.length > 0) return { valid: false, cost: NaN, loads: [], violations };

  if (routes.length !== vehicles) {
    const message = `There must be one for each vehicle: ${vehicles}, not ${routes.length}.`;
    report("route-count", "routes", message);
  }
  checkVisits(instance, routes, report, firstNumber);
  const cost = routesCost(instance, routes);
  const loads = routes.map((route, index) => {
    const served = [...new Set(route.map((vertex) => clusterOf[vertex]))].filter((c) => c >= 0);
    const load = served.reduce((sum, cluster) => sum + demands[cluster], 0);
    if (served.length === 0) {
      report("empty-route", `routes[${index}]`, "Every vehicle must serve a cluster.");
    }
    if (load > capacity * (1 + LOAD_TOLERANCE)) {
      const message = `The load is ${load}, but the capacity is ${capacity}.`;
      report("capacity", `routes[${index}]`, message);
    }
    return load;
  });
  checkClaims(claims, cost, graph.integer, report);
  return { valid: violations.length === 0, cost, loads, violations };
}

function checkShape(routes: Routes, vertexCount: number, report: Report, base: number): void {
  if (!Array.isArray(routes)) {
    report("vertex", "routes", "This is not a list of routes.");
    return;
  }
  for (const [index, route] of routes.entries()) {
    if (!Array.isArray(route)) {
      report("vertex", `routes[${index}]`, "This is not a list of vertices.");
      continue;
    }
    for (const [i, vertex] of route.entries()) {
      if (Number.isInteger(vertex) && vertex >= 0 && vertex < vertexCount) continue;
      const shown = typeof vertex === "number" ? vertex + base : JSON.stringify(vertex);
      report("vertex", `routes[${index}][${i}]`, `There is no vertex ${shown}.`);
    }
  }
}

function checkVisits(
  { depot, clusters, clusterOf }: ClusteredInstance,
  routes: Routes,
  report: Report,
  base: number,
): void {
  const visitedAt = new Map<number, string>();
  const enteredAt = new Map<number, string>();
  routes.forEach((route, index) => {
    if (route[0] !== depot) {
      const message = `The route must begin at the depot, vertex ${depot + base}.`;
      report("depot", `routes[${index}][0]`, message);
    }
    route.forEach((vertex, i) => {
      const place = `routes[${index}][${i}]`;
      if (vertex === depot) {
        if (i > 0) report("depot", place, "The depot stands first in a route, and only there.");
        return;
      }
      const earlier = visitedAt.get(vertex);
      if (earlier) report("repeated-vertex", place, `Vertex ${vertex + base} is also ${earlier}.`);
      else visitedAt.set(vertex, place);
      const cluster = clusterOf[vertex];
      if (i > 0 && clusterOf[route[i - 1]] === cluster) return;
      const entered = enteredAt.get(cluster);
      if (entered) {
        const message = `Cluster ${cluster + base} was entered at ${entered}, and must be served in one stretch.`;
        report("split-cluster", place, message);
      } else enteredAt.set(cluster, place);
    });
  });
  clusters.forEach((vertices, cluster) => {
    for (const vertex of vertices.filter((member) => !visitedAt.has(member))) {
      const message = `Vertex ${vertex + base} of cluster ${cluster + base} is not visited.`;
      report("missed-vertex", "routes", message);
    }
  });
}

function checkClaims(claims: TourClaims, cost: number, integer: boolean, report: Report): void {
  const { status, cost: claimed = cost, lowerBound = cost } = claims;
  const slack = COST_TOLERANCE * (integer ? 1 : Math.max(1, Math.abs(cost)));
  const gap = cost - lowerBound;
  if (!(Math.abs(claimed - cost) <= slack)) {
    report("claim", "cost", `The routes cost ${cost}, not ${claimed}.`);
  }
  if (gap < -slack) {
    report("claim", "lowerBound", `The bound ${lowerBound} is above the routes' cost, ${cost}.`);
  }
  if (status === "infeasible" || status === "unknown") {
    report("claim", "status", `An answer with routes cannot be ${status}.`);
  } else if (status === "optimal" && gap > OPTIMALITY_GAP * Math.abs(cost) + slack) {
    report("claim", "status", `The bound ${lowerBound} does not prove ${cost} optimal.`);
  }
}
