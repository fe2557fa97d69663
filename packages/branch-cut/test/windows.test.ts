import { Random, SolveRun } from "@mt/core";
import { createInstance, verifyTour } from "@mt/gtsp-core";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { branchAndCut, violation } from "../src/engine/index.js";
import { branchCut } from "../src/index.js";
import { separateArcOrVertex, separateArcSelection } from "../src/windows/arc-cuts.js";
import { separateCliques } from "../src/windows/cliques.js";
import { insertAtRandom } from "../src/windows/heuristic.js";
import { separateLatePaths } from "../src/windows/late-paths.js";
import { windowModel } from "../src/windows/model.js";
import { cycleToTour, tourToCycle } from "../src/windows/network.js";
import { OrderingCuts } from "../src/windows/ordering.js";
import { solveByCuts } from "../src/windows/solve.js";
import { separateSubtours } from "../src/windows/subtours.js";
import { Support } from "../src/windows/support.js";
import { Timing } from "../src/windows/timing.js";
import {
  allSequences,
  bruteForce,
  exactOptimum,
  expectOptimum,
  validTours,
} from "./brute-force.js";
import { finish, forSeeds, pick, pointAt, seeds, squareOf } from "./helpers.js";
import { cycleOf, pairedInput, prepared, randomInput, scheduleOf } from "./windows-cases.js";

const arcsOf = ({ arcAt, network }, walk) =>
  walk.map((from, k) => arcAt[from * network.size + walk[(k + 1) % walk.length]]);

/** The sum of closed walks, each with this weight. Every time is 0. */
function pointOf(columns, walks, weight = 1) {
  const values = new Float64Array(columns.count + columns.network.size);
  for (const walk of walks) {
    for (const column of [...walk, ...arcsOf(columns, walk)]) values[column] += weight;
  }
  return pointAt(values);
}

/** One or two cycles that together visit each set once, over arcs that exist but at any time. */
function randomCover(columns, random) {
  for (let attempt = 0; attempt < 40; attempt++) {
    const order = random.shuffle(columns.network.sets.map((set) => pick(random, set)));
    const walks = random.next() < 0.2 ? [order.slice(0, 2), order.slice(2)] : [order];
    if (walks.every((walk) => arcsOf(columns, walk).every((arc) => arc > 0))) return [walks];
  }
  return [];
}

/** Times every visit at its opening. */
const succession = (formulation) => (support) => {
  const timing = new Timing(support.columns, formulation);
  const { values, network, columns } = support;
  for (const [group, vertices] of timing.groups.entries()) {
    const times = vertices.map(
      (vertex) => values[vertex] * (network.opens[vertex] - timing.origin),
    );
    values[columns.count + group] = times.reduce((sum, time) => sum + time) / timing.span;
  }
  return timing.separate(support);
};

const ordering = (method, kind) => (support) =>
  finish(finish(OrderingCuts.of(support))[method](kind, new Random(1)));

const SINGLES = [[0], [1], [2], [3], [4], [5]];
const CHOICES = [[0], [1, 6], [2, 7], [3], [4], [5]];
const OVERTAKING = { windows: { 1: [0, 10], 2: [20, 30] }, walks: [[0, 4, 2, 3, 1, 5]] };
const bySet = { ...OVERTAKING, sets: SINGLES };
const byVertex = { ...OVERTAKING, sets: CHOICES };

/** Each family's separator, and points that violate it where every arc takes a time of 1. */
const FAMILIES = {
  "arc selection": [
    separateArcSelection,
    {
      sets: CHOICES,
      walks: [
        [0, 3, 4, 5],
        [1, 2],
      ],
    },
  ],
  "arc-or-vertex": [
    (support) => finish(separateArcOrVertex(support)),
    {
      sets: CHOICES,
      windows: { 1: [10, 10], 2: [5, 5], 3: [15, 15] },
      walks: [[0, 1, 4, 2, 3, 5]],
    },
  ],
  subtour: [
    (support) => finish(separateSubtours(support)),
    {
      sets: CHOICES,
      walks: [
        [0, 1, 2],
        [3, 4, 5],
      ],
    },
  ],
  "π on vertices": [ordering("predecessors", "vertex"), byVertex],
  "σ on vertices": [ordering("successors", "vertex"), byVertex],
  "(π, σ) on vertices": [ordering("pairs", "vertex"), byVertex],
  "π on sets": [ordering("predecessors", "set"), bySet],
  "σ on sets": [ordering("successors", "set"), bySet],
  "(π, σ) on sets": [ordering("pairs", "set"), bySet],
  clique: [
    (support) => finish(separateCliques(support)),
    { sets: CHOICES, windows: { 1: [10, 10], 2: [10, 10] }, walks: [[0, 1, 3, 2, 4, 5]] },
    {
      sets: CHOICES,
      windows: { 1: [10, 11], 2: [10, 11], 3: [10, 11] },
      walks: [[0, 1, 4, 2, 5, 3]],
    },
  ],
  "late path": [(support) => finish(separateLatePaths(support)), bySet],
  "F1 succession": [succession("F1"), byVertex],
  "F2 succession": [succession("F2"), byVertex],
};

/** A tour as a point, with its earliest times in the columns of a formulation. */
function timedPoint(columns, cycle, timing) {
  const { values } = pointOf(columns, [cycle]);
  const { begins } = scheduleOf(columns.network, cycle);
  for (const [group, vertices] of timing.groups.entries()) {
    const begin = begins.get(vertices.find((vertex) => begins.has(vertex))) ?? timing.origin;
    values[columns.count + group] = (begin - timing.origin) / timing.span;
  }
  return { values, support: [...cycle, ...arcsOf(columns, cycle)] };
}

const cases = fc.sample(seeds, 36).map((seed) => {
  const random = new Random(seed);
  const input = randomInput(random, 4 + random.int(2), 7 + random.int(3));
  const columns = prepared(input);
  const tours = validTours({ ...input, fixedEdges: [] });
  const cycles = tours.map(({ tour }) => cycleOf(columns.network, tour));
  const points = [1, 1, 2, 2, 3]
    .map((size) => Array.from({ length: size }, () => randomCover(columns, random)).flat())
    .filter((covers) => cycles.length > 0 && covers.length > 0)
    .map((covers) => pointOf(columns, covers.flat(), 1 / covers.length));
  const [F1, F2] = ["F1", "F2"].map((formulation) => {
    const timing = new Timing(columns, formulation);
    const rows = timing.groups.flatMap((_, group) => timing.windows(group));
    return { rows, valid: cycles.map((cycle) => timedPoint(columns, cycle, timing)) };
  });
  // Cliques look at the visits alone, so their points need no arcs.
  const choices = (cycles.length > 0 ? [1, 1, 1, 1, 2, 2] : []).map((size) => {
    const { values } = pointOf(columns, []);
    for (const set of columns.network.sets) {
      for (let k = 0; k < size; k++) values[pick(random, set)] += 1 / size;
    }
    return pointAt(values);
  });
  return { input, columns, tours, cycles, points, choices, F1, F2 };
});

describe("preprocessing", () => {
  it("keeps every valid tour, and admits no other", () => {
    for (const { input, columns, cycles } of cases) {
      const { network } = columns;
      const passes = (cycle) =>
        arcsOf(columns, cycle).every((arc) => arc > 0) && scheduleOf(network, cycle).onTime;
      expect(cycles.every(passes)).toBe(true);
      const passing = allSequences(input).filter((tour) => passes(cycleOf(network, tour)));
      expect(passing.length).toBe(cycles.length);
    }
  });

  it("moves waiting out of the windows, and drops an arc that strands a set", () => {
    const matrix = squareOf(4, () => 5);
    const windows = [
      [0, 100],
      [0, 100],
      [40, 45],
      [60, 100],
    ];
    const forbidden = [
      [1, 0],
      [1, 3],
      [3, 1],
    ];
    const { opens, closes, cost } = prepared({ matrix, windows, forbidden }).network;
    expect([opens[1], closes[1], opens[3]].map(Math.round)).toEqual([40, 40, 75]);
    expect(cost[3]).toBe(Infinity);
  });
});

describe.each(Object.entries(FAMILIES))("%s inequalities", (name, [separate, ...planted]) => {
  it("hold for every valid tour", () => {
    let count = 0;
    for (const { columns, points, choices, F1, F2 } of cases) {
      const { rows, valid } = name.startsWith("F1") ? F1 : F2;
      const cuts = (name === "clique" ? choices : points).flatMap((point) => {
        const found = separate(new Support(columns, point));
        expect(found.every((cut) => violation(cut, point) > 0.01)).toBe(true);
        return found;
      });
      count += cuts.length;
      if (name.includes("succession") && valid.length > 0) cuts.push(...rows);
      expect(cuts.some((cut) => valid.some((point) => violation(cut, point) > 0))).toBe(false);
    }
    expect(count).toBeGreaterThan(2);
  });

  it.each(planted)("are found where one is planted (%#)", ({ sets, windows = {}, walks }) => {
    const vertices = sets.flat();
    const columns = prepared({
      sets,
      cost: () => 1,
      windows: vertices.map((_, vertex) => windows[vertex] ?? [0, 100]),
    });
    const cycles = walks.map((walk) => tourToCycle(columns.network, walk));
    expect(cycles.flatMap((cycle) => arcsOf(columns, cycle))).not.toContain(0);
    const point = pointOf(columns, cycles);
    const violations = separate(new Support(columns, point)).map((cut) => violation(cut, point));
    expect(Math.max(...violations)).toBeGreaterThan(0.5);
  });
});

describe("the initial heuristic", () => {
  it("builds only valid tours, and mostly finds the best", () => {
    const solvable = cases.filter(({ tours }) => tours.length > 0);
    const solved = solvable.filter(({ columns: { network }, tours }) => {
      const costs = new Map(tours.map(({ tour, cost }) => [tour.join(), cost]));
      const found = [];
      finish(
        insertAtRandom(network, new Random(1), 2000, (cycle) =>
          found.push(costs.get(cycleToTour(network, cycle).join())),
        ),
      );
      expect(found).not.toContain(undefined);
      return Math.min(...found) <= Math.min(...costs.values()) + 1e-9;
    });
    expect(solved.length).toBeGreaterThan(0.5 * solvable.length);
  });
});

describe("the search", () => {
  it.each(["F1", "F2"])("agrees with brute force by %s, with no heuristic", async (formulation) => {
    await forSeeds(8, async (seed) => {
      const random = new Random(seed);
      const input = randomInput(random, 3 + random.int(3), 6 + random.int(4));
      const tours = validTours(input);
      const costs = new Map(tours.map(({ tour, cost }) => [tour.join(), cost]));
      const { network } = prepared(input);
      const run = new SolveRun("test", { timeLimit: Infinity });
      const offer = (cycle) => {
        const cost = costs.get(cycleToTour(network, cycle).join());
        if (cost !== undefined) run.offer(cost, () => cycle);
        return cost !== undefined;
      };
      const parts = {
        network,
        formulation,
        strongBranching: seed % 2 === 0,
        random,
        cycle: [],
        offer,
      };
      await branchAndCut(finish(windowModel(parts)), run);
      expectOptimum(run.result(), tours[0]?.cost ?? Infinity);
    });
  });

  it("agrees with brute force from the worst tour, or from none", async () => {
    for (const [k, { input }] of cases.slice(0, 8).entries()) {
      const worst = k % 2 === 0 ? validTours(input).at(-1) : undefined;
      const options = { timeLimit: Infinity, initial: worst?.tour, walkElimination: k % 4 < 2 };
      const run = new SolveRun("test", options);
      if (worst) run.offer(worst.cost, () => worst.tour);
      await solveByCuts(createInstance(input), run, options);
      expectOptimum(run.result(), bruteForce(input));
    }
  });
});

describe("branch-cut", () => {
  const times = { lastOpening: 80, width: 40, horizon: 150 };
  const { matrix, sets, windows } = pairedInput(new Random(5), 10, times);

  it.each([
    ["windows", { matrix, sets, windows }],
    ["asymmetric costs alone", { matrix, sets }],
  ])("solves %s, and stops early with a tour and a bound", async (_, input) => {
    const instance = createInstance(input);
    const optimum = exactOptimum(instance);
    const options = { timeLimit: Infinity, walkElimination: false, warmStart: false };
    expectOptimum(await branchCut.solve(instance, options), optimum);
    const early = await branchCut.solve(instance, {
      timeLimit: Infinity,
      gap: 0.99,
      warmStart: false,
    });
    expect(verifyTour(instance, early.answer).valid).toBe(true);
    expect(early.lowerBound).toBeLessThan(optimum);
  });

  it("proves that windows leave no tour", async () => {
    const crowded = windows.map((window, vertex) => (vertex % 10 > 7 ? [10, 10] : window));
    const instance = createInstance({ matrix, sets, windows: crowded });
    expect((await branchCut.solve(instance, { timeLimit: Infinity })).status).toBe("infeasible");
  });

  it.each([
    [{ windows, precedences: [[1, 2]] }, {}, /precedences/],
    [{ windows, objective: "makespan" }, {}, /makespan/],
    [{ visits: "at-least-one" }, {}, /several visits/],
    [{ windows }, { windowFormulation: "F3" }, /F1 or F2/],
    [{ windows }, { walkElimination: "no" }, /true or false/],
    [{ windows, travelTime: () => Number.NaN }, {}, /travelTime/],
  ])("refuses what it cannot honour (%#)", async (fields, options, message) => {
    const instance = createInstance({ matrix, sets, ...fields });
    await expect(branchCut.solve(instance, options)).rejects.toThrow(message);
  });
});
