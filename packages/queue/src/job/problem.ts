import { createClusteredInstance, isClusteredInstance } from "@mt/cluvrp/model";
import {
  createInstance,
  type GraphInstance,
  isGraphInstance,
  METRICS,
  type Metric,
} from "@mt/gtsp-core";
import { parseScenario, type Scenario } from "@mt/model";
import * as z from "zod/mini";
import type { Problem } from "../pool.js";
import { packReal, real } from "./fields.js";
import { MOST_ROWS, packMatrix, unpackMatrix } from "./matrix.js";

const numbers = z.array(z.number());
const pairs = z.array(z.tuple([z.int(), z.int()]));
const firstNumber = z.optional(z.literal([0, 1]));
const matrix = z.strictObject({
  size: z.int().check(z.gte(1), z.lte(MOST_ROWS)),
  entries: z.string(),
});
const costs = z.union([
  z.strictObject({ metric: z.enum(Object.keys(METRICS) as Metric[]), coordinates: numbers }),
  matrix,
]);

/** Only the shapes: each model checks the rest as it builds the problem. */
export const problemSchema = z.discriminatedUnion("kind", [
  z.strictObject({ kind: z.literal("scenario"), scenario: z.unknown() }),
  z.strictObject({
    kind: z.literal("graph"),
    costs,
    travelTimes: z.optional(matrix),
    sets: z.array(numbers),
    forbidden: pairs,
    fixedEdges: pairs,
    precedences: pairs,
    windows: z.optional(z.array(z.tuple([z.number(), real]))),
    open: z.boolean(),
    start: z.optional(z.int()),
    end: z.optional(z.int()),
    startSet: z.optional(z.int()),
    objective: z.optional(z.enum(["cost", "makespan"])),
    visits: z.optional(z.enum(["exactly-one", "at-least-one"])),
    firstNumber,
  }),
  z.strictObject({
    kind: z.literal("clustered"),
    costs,
    depot: z.int(),
    clusters: z.array(numbers),
    demands: numbers,
    vehicles: z.int(),
    capacity: z.number(),
    firstNumber,
  }),
]);

export const isScenario = (problem: Problem): problem is Scenario =>
  !isGraphInstance(problem) && !isClusteredInstance(problem);

/** Plain JSON. Names are left out, since they may be paths and no solver needs them. */
export function packProblem(problem: Problem): object {
  if (isScenario(problem)) return { kind: "scenario", scenario: parseScenario(problem) };
  if (problem.kind === "clustered") {
    const { kind, graph, depot, clusters, demands, vehicles, capacity, firstNumber } = problem;
    const costs = packCosts(graph);
    return { kind, costs, depot, clusters, demands, vehicles, capacity, firstNumber };
  }
  const { kind, sets, forbidden, fixedEdges, precedences, windows, open, start, end } = problem;
  const { cost, travelTime, vertexCount: size, objective, visits, firstNumber } = problem;
  return {
    ...{ kind, sets, forbidden, fixedEdges, precedences, open, start, end },
    ...{ objective, visits, firstNumber },
    costs: packCosts(problem),
    travelTimes: travelTime === cost ? undefined : { size, entries: packMatrix(travelTime, size) },
    windows: windows?.map((window) => window.map(packReal)),
    startSet: open ? undefined : problem.startSet,
  };
}

function packCosts({ points, cost, vertexCount: size }: GraphInstance): z.input<typeof costs> {
  return points
    ? { metric: points.metric, coordinates: Array.from(points.coordinates) }
    : { size, entries: packMatrix(cost, size) };
}

export function unpackProblem(packed: z.output<typeof problemSchema>): Problem {
  if (packed.kind === "scenario") return parseScenario(packed.scenario);
  const { costs } = packed;
  const source = "metric" in costs ? costs : { matrix: unpackMatrix(costs.entries, costs.size) };
  if (packed.kind === "clustered") {
    const { kind: _kind, costs: _costs, ...fields } = packed;
    return createClusteredInstance({ ...source, ...fields });
  }
  const { kind: _kind, costs: _costs, travelTimes, ...fields } = packed;
  if (!travelTimes) return createInstance({ ...source, ...fields });
  const { entries, size } = travelTimes;
  const times = unpackMatrix(entries, size);
  const travelTime = (from: number, to: number) => times[from * size + to];
  return createInstance({ ...source, ...fields, vertexCount: size, travelTime });
}
