// The engine and the symmetric solver share a file, since each file compiles HiGHS anew.
import { Random, SolveRun } from "@mt/core";
import { createInstance } from "@mt/gtsp-core";
import { createCuttingProgram } from "@mt/lp";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { activity, branchAndCut } from "../src/engine/index.js";
import { branchCut } from "../src/index.js";
import { buildGraph } from "../src/symmetric/graph.js";
import { Incumbent } from "../src/symmetric/incumbent.js";
import { symmetricModel } from "../src/symmetric/model.js";
import { bruteForce, expectOptimum } from "./brute-force.js";
import { finish, forSeeds, pick, shuffled, squareOf, upTo } from "./helpers.js";
import { randomInput } from "./symmetric-cases.js";

const BINARIES = 9;
const whole = (random, from, to) => Math.floor(random.between(from, to + 1));
const dot = (values, point) => values.reduce((sum, value, k) => sum + value * point[k], 0);

/**
 * A random binary program with one row in the LP and three lazy ones, a rule that has no cut, and a
 * continuous column that pays for what the first three binaries pass 1 by.
 */
function randomProgram(seed, run) {
  const random = new Random(seed);
  const unit = [1, 1e-9, 1e7 / 3][seed % 3];
  const vector = (from, to) => Array.from({ length: BINARIES }, () => whole(random, from, to));
  const columns = upTo(BINARIES);
  const costs = Float64Array.from([...vector(-9, 30), 7], (cost) => cost * unit);
  const rows = [0, 1, 2, 3].map(() => ({
    columns,
    values: vector(-4, 9),
    lower: whole(random, 4, 18),
  }));
  const banned = vector(0, 1);
  const costOf = (bits) =>
    rows.every(({ values, lower }) => dot(values, bits) >= lower) && dot(banned, bits) !== 2
      ? dot(costs, [...bits, Math.max(0, bits[0] + bits[1] + bits[2] - 1)])
      : Infinity;
  const asRule = ({ values, lower }, k) => ({
    key: `${k}`,
    lower,
    coefficient: (column) => values[column] ?? 0,
  });
  const model = {
    costs,
    upper: costs.map((_, column) => (column < BINARIES ? 1 : 2)),
    binaryCount: BINARIES,
    integerCosts: unit === 1,
    constraints: [rows[0], { columns: [0, 1, 2, BINARIES], values: [1, 1, 1, -1], upper: 1 }],
    initialColumns: [],
    settings: {
      columnsPerRound: 2,
      allColumnsUpTo: whole(random, 0, BINARIES),
      slackRounds: 1,
      strongCandidates: whole(random, 1, 3),
      plunge: seed % 2 === 0,
    },
    *separate() {
      yield;
      return [rows[1], ...rows.slice(2).map(asRule)];
    },
    accept({ values }) {
      const bits = columns.map((column) => Math.round(values[column]));
      run.offer(costOf(bits), () => bits);
    },
    splits(point) {
      const terms = { columns: [0, 2, 4, 6, 8] };
      const sum = activity(terms, point);
      if (Math.abs(sum - Math.round(sum)) < 0.1) return [];
      return [{ terms, atMost: Math.floor(sum), atLeast: Math.ceil(sum) }];
    },
  };
  const all = Array.from({ length: 2 ** BINARIES }, (_, bits) =>
    columns.map((k) => (bits >> k) & 1),
  );
  return { model, optimum: Math.min(...all.map(costOf)) };
}

test("the engine agrees with brute force, and every bound on the way is valid", async () => {
  let nodes = 0;
  await forSeeds(12, async (seed) => {
    let highest = -Infinity;
    const onProgress = ({ lowerBound = -Infinity }) => {
      highest = Math.max(highest, lowerBound);
    };
    const run = new SolveRun("engine", { timeLimit: 100, onProgress });
    const { model, optimum } = randomProgram(seed, run);
    await branchAndCut(model, run);
    nodes += run.iterations;
    expect(run.result().status).toBe(optimum < Infinity ? "optimal" : "infeasible");
    if (optimum < Infinity)
      expect(run.cost - optimum).toBeLessThanOrEqual(1e-9 * Math.abs(optimum));
    expect(highest).toBeLessThanOrEqual(optimum + 1e-12 * Math.abs(optimum));
  });
  expect(nodes).toBeGreaterThan(24);
});

test.each(["failed", "infeasible"])(
  "an LP that is %s, with no ray, proves nothing",
  async (status) => {
    const lp = await createCuttingProgram();
    const spy = vi.spyOn(Object.getPrototypeOf(lp), "solveUpTo").mockImplementation(function* () {
      yield;
      return { status };
    });
    lp.dispose();
    onTestFinished(() => spy.mockRestore());
    const run = new SolveRun("engine", { timeLimit: 100 });
    await branchAndCut(randomProgram(0, run).model, run);
    expect(run.result()).toMatchObject({
      status: "unknown",
      warnings: [expect.stringContaining("unsettled")],
    });
  },
);

function anyInput(seed, leastSets) {
  const random = new Random(seed);
  const setCount = leastSets + random.int(7 - leastSets);
  const vertexCount = setCount + random.int(8 - setCount);
  const draw = pick(random, [
    () => random.int(30),
    () => random.int(20) - 10,
    () => random.between(-1, 3),
  ]);
  const missing = pick(random, [0, 0.4]);
  const input = randomInput(random, setCount, vertexCount, () =>
    random.between(0, 1) < missing ? Infinity : draw(),
  );
  const [first, second] = shuffled(random, input.sets).map((set) => set[0]);
  const kinds = [
    {},
    { visits: "at-least-one" },
    { visits: "at-least-one" },
    { open: true },
    { open: true, end: first },
  ];
  if (setCount > 1)
    kinds.push({ open: true, start: first, end: second }, { fixedEdges: [[first, second]] });
  const kind = pick(random, kinds);
  // A fixed edge must be one that a tour may use.
  if (kind.fixedEdges) input.matrix[first][second] = input.matrix[second][first] = 25;
  return { ...input, ...kind };
}

describe("branch-cut", () => {
  test("agrees with brute force", () =>
    forSeeds(20, async (seed) => {
      const input = anyInput(seed, 1);
      const result = await branchCut.solve(createInstance(input), {
        warmStart: seed % 4 === 0,
        timeLimit: 100,
      });
      expectOptimum(result, bruteForce(input));
    }));

  test("agrees with brute force when the LP must find every tour", () =>
    forSeeds(20, async (seed) => {
      const input = anyInput(seed, 3);
      const instance = createInstance(input);
      const run = new SolveRun("bare", { timeLimit: 100 });
      const parts = {
        graph: finish(buildGraph(instance)),
        incumbent: new Incumbent(instance, run),
      };
      const model = finish(
        symmetricModel({ ...parts, strongBranching: seed % 2 === 0, dominance: true }),
      );
      // Half the runs branch in place of cutting.
      const never = { rounds: 0, share: 1 };
      if (seed % 4 < 2) Object.assign(model.settings, { rootTailing: never, nodeTailing: never });
      await branchAndCut(model, run);
      expectOptimum(run.result(), bruteForce(input));
    }));

  test("proves an optimum of 0 among fractional costs at the root", async () => {
    const random = new Random(2);
    const draw = () => (random.int(4) === 0 ? 0 : random.between(0, 1));
    const instance = createInstance({
      ...randomInput(random, 8, 16, draw),
      visits: "at-least-one",
    });
    const result = await branchCut.solve(instance, {
      warmStart: false,
      iterations: 1,
      timeLimit: 100,
    });
    expect(result).toMatchObject({ status: "optimal", cost: 0, lowerBound: 0 });
  });

  test("branches on the Petersen graph, and gives the root's bound after one iteration", async () => {
    const edges = [0, 1, 2, 3, 4].flatMap((k) => [
      [k, (k + 1) % 5],
      [k, k + 5],
      [k + 5, ((k + 2) % 5) + 5],
    ]);
    const petersen = (other) => {
      const matrix = squareOf(10, (a, b) => (a === b ? 0 : other));
      for (const [a, b] of edges) matrix[a][b] = matrix[b][a] = 1;
      return createInstance({ matrix });
    };
    const options = { warmStart: false, timeLimit: 100 };
    const root = await branchCut.solve(petersen(9), { ...options, iterations: 1 });
    expect(root).toMatchObject({
      status: "feasible",
      lowerBound: 10,
      statistics: { iterations: 1 },
    });
    expectOptimum(await branchCut.solve(petersen(9), { ...options, strongBranching: false }), 18);
    expectOptimum(await branchCut.solve(petersen(Infinity), options), Infinity);
  });

  test("refuses too many vertices, and an option of the wrong type", async () => {
    const line = (length) =>
      createInstance({ coordinates: Array.from({ length }, (_, k) => [k, 0]) });
    await expect(branchCut.solve(line(2001))).rejects.toThrow("more than 2000 vertices");
    await expect(branchCut.solve(line(4), { warmStart: "no" })).rejects.toThrow(
      "options.warmStart",
    );
  });
});
