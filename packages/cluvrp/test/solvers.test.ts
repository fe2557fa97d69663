import { Random } from "@mt/core";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  clusteredAuto,
  createClusteredInstance,
  defineClusteredSolver,
  lmns,
  verifyRoutes,
} from "../src/index.js";
import { bruteForce, randomInstance, sizesOf } from "./helpers.js";

const INPUT = {
  coordinates: [
    [0, 0],
    [3, 0],
    [3, 4],
    [-3, 0],
    [-3, -4],
    [0, 4],
  ],
  clusters: [[1, 2], [3, 4], [5]],
  demands: [4, 5, 2],
  vehicles: 2,
  capacity: 6,
};
const make = (fields = {}) => createClusteredInstance({ ...INPUT, ...fields });
const BEST = [
  [0, 1, 2, 5],
  [0, 3, 4],
];

test.each([
  [{ trucks: 2 }, /trucks: There is no such field/],
  [{ depot: 9 }, /depot: There is no vertex 9/],
  [{ depot: 1 }, /clusters\[0\]: Vertex 1 is the depot/],
  [
    {
      clusters: [
        [1, 2],
        [3, 4],
        [4, 5],
      ],
    },
    /clusters\[2\]: Vertex 4 is already in clusters\[1\]/,
  ],
  [{ clusters: [[1, 2], [3], [5]] }, /Vertex 4 is in no cluster/],
  [{ clusters: [[1, 2], [], [3, 4, 5]] }, /clusters\[1\]: This cluster has no vertices/],
  [{ demands: [1, 2] }, /There must be 3 demands/],
  [{ demands: [1, "2", 3] }, /demands\[1\]: "2" is not an amount/],
  [{ vehicles: 1.5 }, /vehicles: 1.5/],
  [{ capacity: -1 }, /capacity: -1/],
  [{ coordinates: undefined, vertexCount: 6, cost: (a) => a }, /0 from vertex 0 to 1, but 1 back/],
  [{ coordinates: undefined, vertexCount: 6, cost: () => Infinity }, /no way from vertex 0 to 1/],
])("refuses %j", (fields, message) => {
  expect(() => make(fields)).toThrow(message);
});

test("the verifier prices valid routes", () => {
  expect(verifyRoutes(make(), BEST)).toEqual({
    valid: true,
    cost: 26,
    loads: [6, 5],
    violations: [],
  });
});

test.each([
  [
    [
      [0, 1, 5, 2],
      [0, 3, 4],
    ],
    ["split-cluster"],
  ],
  [
    [
      [0, 1, 5],
      [0, 3, 4, 2],
    ],
    ["split-cluster", "capacity"],
  ],
  [
    [
      [0, 1, 2],
      [0, 3, 4, 5],
    ],
    ["capacity"],
  ],
  [
    [
      [0, 1, 2],
      [0, 3, 4],
      [0, 5],
    ],
    ["route-count"],
  ],
  [
    [[0, 1, 2, 5, 3, 4], [0]],
    ["capacity", "empty-route"],
  ],
  [
    [
      [0, 1, 2, 2],
      [0, 3, 4],
    ],
    ["repeated-vertex", "missed-vertex"],
  ],
  [
    [
      [1, 2, 5],
      [0, 3, 4, 0],
    ],
    ["depot", "depot"],
  ],
  [
    [[0, 9], 3],
    ["vertex", "vertex"],
  ],
])("the verifier faults %j", (routes, kinds) => {
  expect(verifyRoutes(make(), routes).violations.map(({ kind }) => kind)).toEqual(kinds);
});

test.each([
  { cost: 25 },
  { lowerBound: 27 },
  { status: "optimal", lowerBound: 20 },
  { status: "infeasible" },
])("the verifier faults the claim %j", (claims) => {
  expect(verifyRoutes(make(), BEST, claims).violations).toMatchObject([{ kind: "claim" }]);
});

test("a solver's invalid answer never reaches the caller", async () => {
  const search = async (_, run) => run.offer(12, () => [[0, 1, 2]]);
  const faulty = defineClusteredSolver({ name: "faulty", summary: "", search });
  await expect(faulty.solve(make())).rejects.toThrow(/faulty made invalid routes/);
});

test("auto proves what brute force finds, and lmns finds it", async () => {
  const property = fc.asyncProperty(
    fc.nat(),
    sizesOf(1, 5, 3),
    fc.integer({ min: 1, max: 3 }),
    fc.constantFrom(0.5, 1),
    async (seed, sizes, vehicles, fullness) => {
      const instance = randomInstance(
        seed,
        sizes.map((size, i) => (i < 3 ? size : 1)),
        vehicles,
        fullness,
      );
      const best = bruteForce(instance);
      const proven = await clusteredAuto.solve(instance);
      const found = await lmns.solve(instance, {
        iterations: 2000,
        targetCost: Math.min(best + 1e-9, 1e9),
      });
      expect(proven.status).toBe(best < Infinity ? "optimal" : "infeasible");
      expect(found.status).toBe(best < Infinity ? "feasible" : "infeasible");
      for (const { cost = Infinity } of [proven, found]) expect(cost).toBeCloseTo(best, 9);
    },
  );
  await fc.assert(property, { numRuns: 30 });
});

function scattered(sizes, fields) {
  const random = new Random(5);
  const coordinates = [[50, 50]];
  const clusters = sizes.map((size) => {
    const [x, y] = [random.int(100), random.int(100)];
    return Array.from(
      { length: size },
      () => coordinates.push([x + random.int(15), y + random.int(15)]) - 1,
    );
  });
  const demands = sizes.map(() => 1);
  return createClusteredInstance({
    coordinates,
    clusters,
    demands,
    vehicles: 3,
    capacity: 8,
    ...fields,
  });
}

describe.each([lmns, clusteredAuto])("$name", (solver) => {
  const timeLimit = Infinity;
  const mixed = scattered([12, ...new Array(17).fill(2)]);

  test.each([
    [{ demands: [4, 7, 0] }, "Cluster 1 has a demand of 7, but a vehicle carries 6."],
    [{ demands: [5, 5, 3] }, "add up to 13, but the fleet carries 2 × 6 = 12."],
    [{ vehicles: 4 }, "4 vehicles must serve a cluster, but the clusters number 3."],
    [{ demands: [4, 4, 4] }, "cannot be shared among 2 vehicles of capacity 6"],
  ])("names why %j is infeasible, with no time to search", async (fields, reason) => {
    const result = await solver.solve(make(fields), { timeLimit: 0 });
    expect(result).toMatchObject({ status: "infeasible", reason: expect.stringContaining(reason) });
  });

  test("repeats itself, and improves on its rough answer and on an initial one", async () => {
    const rough = await solver.solve(mixed, { timeLimit: 0 });
    const iterations = solver === lmns ? 10 : 400;
    const first = await solver.solve(mixed, { iterations, timeLimit });
    expect(first.cost).toBeLessThan(rough.cost);
    expect(first.statistics.iterations).toBe(iterations);
    const again = await solver.solve(mixed, { targetCost: first.cost, iterations, timeLimit });
    expect(again.answer).toEqual(first.answer);
    const from = ({ answer }) => solver.solve(mixed, { initial: answer, iterations: 1, timeLimit });
    expect((await from(rough)).cost).toBeLessThan(rough.cost);
    expect((await from(first)).cost).toBeLessThanOrEqual(first.cost + 1e-9);
    await expect(from({ answer: BEST })).rejects.toThrow(/the initial routes/);
  });

  test("agrees with the verifier on whole costs too large for exact sums", async () => {
    const huge = make({
      coordinates: undefined,
      vertexCount: 6,
      cost: (a, b) => 2 ** 53 + 2 * ((a + 1) * (b + 1)),
    });
    for (const limits of [{ timeLimit: 0 }, { timeLimit, iterations: 5 }]) {
      const { answer, cost } = await solver.solve(huge, limits);
      expect(verifyRoutes(huge, answer, { cost }).violations).toEqual([]);
    }
  });

  test("fills every vehicle to the brim", async () => {
    const random = new Random(3);
    const demands = Array.from({ length: 15 }, () => [
      260 + random.int(120),
      260 + random.int(110),
    ]).flatMap(([a, b]) => [a, b, 1000 - a - b]);
    const tight = scattered(
      demands.map(() => 1),
      { demands, vehicles: 15, capacity: 1000 },
    );
    const { answer } = await solver.solve(tight, { targetCost: 1e9, iterations: 5000, timeLimit });
    expect(verifyRoutes(tight, answer).loads).toEqual(new Array(15).fill(1000));
  });
});
