import { createClusteredInstance } from "@mt/cluvrp/model";
import { createInstance } from "@mt/gtsp-core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { fingerprint, InvalidResultError } from "../src/index.js";
import { Job } from "../src/job/job.js";
import { packProblem, problemSchema, unpackProblem } from "../src/job/problem.js";
import { runJob } from "../src/job/run.js";
import { parseRedisUrl } from "../src/redis/url.js";
import { BOX, BUOY, resultWith } from "./problems.js";

const overTheWire = (value) => JSON.parse(JSON.stringify(value));
const sent = (problem) => unpackProblem(problemSchema.parse(overTheWire(packProblem(problem))));
const describeJob = (problem, options) => new Job(problem, options).describe();

function tabulated({ cost, travelTime, ...fields }) {
  const table = (entry) =>
    Array.from(fields.setOf, (_, a) => Array.from(fields.setOf, (_, b) => entry(a, b)));
  return { ...fields, costs: table(cost), times: table(travelTime), isTimed: travelTime !== cost };
}

test("a graph instance arrives exactly as it was, infinities included", () => {
  const five = (item) => fc.array(item, { minLength: 5, maxLength: 5 });
  const amount = fc.double({ min: 0, max: 1e6, noNaN: true });
  const open = fc.oneof(amount, fc.constant(Infinity));
  const costs = fc.oneof(
    fc.record({ matrix: five(five(open)) }),
    fc.record({
      coordinates: five(fc.tuple(amount, amount)),
      metric: fc.constantFrom("EUC_2D", "ATT", "EXACT_2D"),
    }),
  );
  const rules = fc.oneof(
    fc.constantFrom(
      { forbidden: [[1, 2]], fixedEdges: [[0, 3]], firstNumber: 0 },
      { start: 1, end: 4 },
      { open: true },
      { precedences: [[2, 1]], startSet: 3 },
      { sets: [[0, 4], [1], [3, 2]], visits: "at-least-one" },
    ),
    fc.record({
      windows: five(open.map((closes) => [0, closes])),
      travelTime: five(five(amount)).map((rows) => (from, to) => rows[from][to]),
      objective: fc.constantFrom("cost", "makespan"),
    }),
  );
  fc.assert(
    fc.property(costs, rules, (source, fields) => {
      const instance = createInstance({ ...source, ...fields });
      expect(tabulated(sent(instance))).toEqual(tabulated(instance));
    }),
    { numRuns: 50 },
  );
});

test("a clustered fleet and a scenario arrive as they were", () => {
  const fleet = createClusteredInstance({
    ...{ cost: (from, to) => from + to + 0.1, vertexCount: 4, depot: 1, firstNumber: 1 },
    ...{ clusters: [[0, 2], [3]], demands: Float64Array.of(1, 2.5), vehicles: 2, capacity: 3 },
  });
  const plain = ({ graph, ...fields }) => ({ ...fields, graph: tabulated(graph) });
  expect(plain(sent(fleet))).toEqual(plain(fleet));
  expect(sent(BUOY)).toEqual(BUOY);
});

test("an id follows the content, and a job holds no name", async () => {
  const named = createInstance({ ...BOX.points, name: "/data/box.tsp" });
  const job = await describeJob(named, { gap: 0.1, seed: 1, iterations: undefined });
  expect(JSON.stringify(job.data)).not.toContain("box.tsp");
  expect((await describeJob(BOX, { solver: "auto", gap: 0.1 })).id).toBe(job.id);
  expect((await describeJob(BOX, { gap: 0.1, seed: 2 })).id).not.toBe(job.id);
  expect((await describeJob(BUOY, { gap: 0.1 })).id).not.toBe(job.id);

  const scenario = structuredClone(BUOY);
  const before = fingerprint(scenario);
  scenario.agents[0].maxSpeed = 2;
  expect(fingerprint(scenario)).not.toBe(before);
  expect(() => new Job(BOX, { onProgress() {} })).toThrow("options.onProgress: A job has no such");
});

test("a worker runs a job without a time limit, and refuses all but its own format", async () => {
  const data = overTheWire((await describeJob(BOX, { timeLimit: Infinity })).data);
  expect((await runJob(data)).result).toMatchObject({ status: "optimal", cost: 14 });
  for (const [place, job] of [
    ["job.version", { ...data, version: 2 }],
    ["job.options.initial", { ...data, options: { ...data.options, initial: "plan.json" } }],
    ["job.problem", { ...data, problem: "box.tsp" }],
    ["options.timeLimit", { ...data, options: { ...data.options, timeLimit: -1 } }],
  ]) {
    expect((await runJob(job)).refusal).toMatchObject([{ place }]);
  }
});

const trip = (t) => ({
  routes: [
    {
      agent: 0,
      visits: [{ target: "buoy", t, at: [3, 4] }],
      path: [0, 1, 2].map((leg) => ({ t: leg * t, at: leg === 1 ? [3, 4] : [0, 0] })),
    },
  ],
  skipped: [],
});
const GIVING_UP = { routes: [], skipped: ["buoy"], unmet: [{ target: "buoy", reason: "Far." }] };

test.each([
  ["a wrong cost", BOX, { answer: [0, 1, 2, 3], cost: 13 }],
  ["a short tour", BOX, { answer: [0, 1], cost: 6 }],
  ["no tour at all", BOX, { answer: "0123", cost: 14 }],
  ["a bound above its cost", BOX, { answer: [0, 1, 2, 3], cost: 14, lowerBound: 15 }],
  ["optimal without a bound", BOX, { status: "optimal", answer: [0, 1, 2, 3], cost: 14 }],
  ["feasible without an answer", BOX, {}],
  ["infeasible with an answer", BOX, { status: "infeasible", answer: [0, 1, 2, 3] }],
  ["too much speed", BUOY, { answer: trip(4), cost: 8 }],
  ["a bound above its plan", BUOY, { answer: trip(5), cost: 10, lowerBound: 11 }],
  ["a misshapen plan", BUOY, { answer: { routes: [3] }, cost: 10 }],
  ["a past to be trusted", BUOY, { answer: { ...trip(5), replannedAt: 10 }, cost: 10 }],
  ["a target given up unasked", BUOY, { answer: GIVING_UP, cost: 0 }],
])("a result with %s is rejected", async (_, problem, fields) => {
  const receipt = new Job(problem).receive({ version: 1, result: resultWith(fields) });
  await expect(receipt).rejects.toBeInstanceOf(InvalidResultError);
});

test("an honest result is taken, but not in another format or for a changed problem", async () => {
  const result = resultWith({ answer: trip(5), cost: 10 });
  let problem = BUOY;
  const job = new Job(() => problem);
  await expect(job.receive({ version: 2, result })).rejects.toThrow("not in format 1");
  await job.receive({ version: 1, result });
  expect(await job.result).toEqual(result);
  problem = { ...BUOY, objective: "distance" };
  await expect(job.receive({ version: 1, result })).rejects.toThrow("The problem changed");
});

test("a URL gives its password to the client alone", () => {
  expect(parseRedisUrl("rediss://me:p%2Fq@[::1]:7000/3")).toEqual({
    ...{ host: "::1", port: 7000, db: 3, username: "me", password: "p/q", isSecure: true },
    label: "Redis at [::1]:7000",
  });
  for (const url of [
    "redis://:secret/x@host",
    "redis://secret:12/x@host",
    "redis://secret:12#x@host",
    "redis://:secret%@host",
    "redis://host?password=secret",
    "http://:secret@host",
    "secret@host:6379",
  ]) {
    expect(() => parseRedisUrl(url)).toThrow(/^(?!.*secret)Redis URL: It is malformed/);
  }
});
