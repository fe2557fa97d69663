import { Random } from "@mt/core";
import { createInstance } from "@mt/gtsp-core";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { violation } from "../src/engine/index.js";
import { branchCut } from "../src/index.js";
import { separateChains, separateStrongChains } from "../src/precedence/cycle-breaking.js";
import { createSampler, separateExactly } from "../src/precedence/flow-cuts.js";
import * as flows from "../src/precedence/flow-families.js";
import { FORMULATIONS } from "../src/precedence/formulations.js";
import { arcsOfCycle, buildGraph } from "../src/precedence/graph.js";
import { separatePositions } from "../src/precedence/positions.js";
import {
  separatePairs,
  separatePredecessors,
  separateSuccessors,
} from "../src/precedence/predecessors.js";
import { Sequence } from "../src/precedence/sequence.js";
import { SINGLE_OPTIONS, separateSingleOptions } from "../src/precedence/single-option.js";
import { solvePrecedence } from "../src/precedence/solve.js";
import { Support } from "../src/precedence/support.js";
import { allSequences, bruteForce, expectOptimum } from "./brute-force.js";
import {
  finish,
  forSeeds,
  pick,
  pointAt,
  randomSets,
  shuffled,
  squareOf,
  upTo,
} from "./helpers.js";
import { expectSoundStops } from "./stopping.js";

const forRandoms = (numRuns, check) => forSeeds(numRuns, (seed) => check(new Random(seed)));

function randomInput(random, setCount, spareVertices, cost = () => random.int(30)) {
  const sets = randomSets(random, setCount, setCount + spareVertices);
  const matrix = squareOf(setCount + spareVertices, (a, b) => (a === b ? 0 : cost()));
  const order = shuffled(random, upTo(setCount));
  const density = random.between(0.1, 0.6);
  const precedences = order.flatMap((earlier, k) =>
    order.slice(k + 1).flatMap((later) => (random.next() < density ? [[earlier, later]] : [])),
  );
  if (precedences.length === 0) precedences.push([order[0], order[1]]);
  return { input: { sets, matrix, precedences }, order };
}

/** The arcs of a cycle, then y or the positions for an order of the sets. */
function valuesOf(graph, sequence, usesPositions, cycle, order) {
  const { arcCount, form } = graph;
  const extra = usesPositions
    ? upTo(form.setCount).map((set) => Math.max(0, order.indexOf(set) - 1))
    : sequence.pairs.map(([p, q]) => Number(order.indexOf(p) < order.indexOf(q)));
  const values = new Float64Array(arcCount + extra.length);
  values.set(extra, arcCount);
  for (const [k, arc] of arcsOfCycle(graph, cycle).entries()) {
    if (graph.from[arc] !== cycle[k]) throw new Error("The cycle takes an eliminated arc.");
    values[arc] = 1;
  }
  return values;
}

// A plant is a cycle of the sets 0 to 7 that breaks an inequality. The depot is 0, and y follows
// the sets' numbers.
const LATE_PARENT = { precedences: [[1, 2]], cycle: [0, 3, 2, 4, 1, 5, 6, 7] };
const CHAIN = {
  precedences: [
    [1, 2],
    [2, 3],
  ],
  cycle: [0, 4, 2, 5, 1, 6, 3, 7],
};
const rivals = (a, b) => ({
  precedences: [
    [1, 2],
    [3, 4],
  ],
  cycle: [0, 5, a, b, 6, 2, 3, 7],
});

function plantFor({ tails, heads, avoided }) {
  const sets = [...tails, ...avoided, ...heads].map((place) => place + 1);
  return { precedences: [], cycle: [...sets, ...upTo(8).filter((set) => !sets.includes(set))] };
}

const FAMILIES = [
  {
    name: "(12) and (13)",
    separate: (support, sequence) => sequence.separate(support),
    plant: LATE_PARENT,
  },
  { name: "positions", separate: separatePositions, usesPositions: true, plant: LATE_PARENT },
  { name: "(17)", separate: separatePredecessors, plant: LATE_PARENT },
  { name: "(18)", separate: separateSuccessors, plant: LATE_PARENT },
  { name: "(19)", separate: separatePairs, plant: LATE_PARENT },
  { name: "(20)", separate: separateChains, plant: CHAIN },
  { name: "(21)", separate: separateStrongChains, plant: CHAIN },
  ...Object.entries(SINGLE_OPTIONS).map(([number, form]) => ({
    name: `(${number})`,
    separate: (support) => separateSingleOptions(support, [form]),
    plant: ["24", "26"].includes(number) ? rivals(4, 1) : rivals(1, 4),
    numRuns: 200,
  })),
  ...[flows.SIMPLE_CUTS, flows.GDDL, flows.TWO_PATHS, flows.GDDL_3V, flows.GDDL_4V].flatMap(
    (family) =>
      Object.entries(family.forms).map(([number, form]) => ({
        name: `(${number})`,
        separate: (support, sequence) =>
          separateExactly({ ...family, forms: { form } }, sequence, support),
        plant: plantFor(form),
      })),
  ),
  {
    name: "a sample of (30) and (31)",
    separate: (support, sequence) => createSampler(flows.GDDL, sequence, new Random(1))(support),
    plant: plantFor(flows.GDDL.forms[30]),
    numRuns: 3,
  },
];

/** Small instances with all their tours, shared by the families. */
const CASES = fc.sample(fc.nat(), 16).map((seed) => {
  const random = new Random(seed);
  const { input, order } = randomInput(random, 7, random.int(2));
  const closed = { ...input, startSet: order[0] };
  const graph = finish(buildGraph(createInstance(closed)));
  const sequence = new Sequence(graph);
  const cycles = allSequences(closed).map((tour) => [...graph.form.fromTour(tour)]);
  const [tours, toursWithPositions] = [false, true].map((usesPositions) =>
    cycles.map((cycle) => {
      const sets = cycle.map((vertex) => graph.form.setOf[vertex]);
      return pointAt(valuesOf(graph, sequence, usesPositions, cycle, sets));
    }),
  );
  return { graph, sequence, tours, toursWithPositions };
});

describe.each(FAMILIES)("$name", ({ separate, usesPositions, plant, numRuns = 8 }) => {
  test("every cut holds for every tour", () => {
    let checked = 0;
    const holds = (index, seed, share) => {
      const { graph, sequence } = CASES[index];
      const tours = usesPositions ? CASES[index].toursWithPositions : CASES[index].tours;
      const random = new Random(seed);
      // Points far from any tour draw the most varied cuts.
      const values = tours[0].values.map((_, k) =>
        k >= graph.arcCount || random.next() < share ? random.next() : 0,
      );
      const cuts = finish(separate(new Support(graph, pointAt(values)), sequence));
      checked += cuts.length;
      return cuts.every((cut) => tours.every((tour) => violation(cut, tour) < 1e-9));
    };
    const points = [fc.nat(CASES.length - 1), fc.nat(), fc.constantFrom(0.15, 0.4, 0.8)];
    fc.assert(fc.property(...points, holds), { numRuns, unbiased: true });
    expect(checked).toBeGreaterThan(3);
  });

  test("a planted cut is found, and none at a tour", () =>
    forRandoms(2, (random) => {
      const label = shuffled(random, upTo(8));
      const precedences = plant.precedences.map((pair) => pair.map((set) => label[set]));
      const input = { ...randomInput(random, 8, 5).input, precedences, startSet: label[0] };
      const graph = finish(buildGraph(createInstance(input)));
      const sequence = new Sequence(graph);
      const { setStart } = graph.form;
      const [planted, tour] = [plant.cycle.map((set) => label[set]), label].map((sets) => {
        const cycle = sets.map(
          (set) => setStart[set] + random.int(setStart[set + 1] - setStart[set]),
        );
        return valuesOf(graph, sequence, usesPositions, cycle, label);
      });
      const cutsAt = (point) => finish(separate(new Support(graph, point), sequence));
      const point = pointAt(planted.map((value, k) => 0.9 * value + 0.1 * tour[k]));
      const violations = cutsAt(point).map((cut) => violation(cut, point));
      expect(Math.max(...violations)).toBeGreaterThan(0.5);
      expect(Math.min(...violations)).toBeGreaterThan(0);
      expect(cutsAt(pointAt(tour))).toEqual([]);
    }));
});

test("elimination keeps exactly the arcs that some tour takes", () =>
  forRandoms(30, (random) => {
    const { input, order } = randomInput(random, 2 + random.int(4), 2);
    const closed = { ...input, startSet: order[0] };
    const { form, from, to } = finish(buildGraph(createInstance(closed)));
    const taken = allSequences(closed).flatMap((tour) =>
      [...form.fromTour(tour)].map((tail, k, cycle) => `${tail} ${cycle[(k + 1) % cycle.length]}`),
    );
    expect(new Set([...from].map((tail, arc) => `${tail} ${to[arc]}`))).toEqual(new Set(taken));
  }));

describe("branch-cut with precedences", () => {
  function randomProblem(random) {
    const forbidden = pick(random, [0, 0, 0.2, 0.5]);
    const cost = pick(random, [
      () => random.int(30),
      () => random.int(3),
      () => random.between(-5, 9),
    ]);
    const { input, order } = randomInput(
      random,
      pick(random, [2, 3, 5, 6, 7, 7]),
      random.int(4),
      () => (random.next() < forbidden ? Infinity : cost()),
    );
    const [start, end] = [order[0], order.at(-1)].map((set) =>
      pick(random, [undefined, input.sets[set].at(-1)]),
    );
    return { ...input, ...pick(random, [{ startSet: order[0] }, { open: true, start, end }]) };
  }

  test.each(FORMULATIONS)("%s agrees with brute force", (precedenceFormulation) =>
    forRandoms(3, async (random) => {
      const input = randomProblem(random);
      const options = {
        precedenceFormulation,
        warmStart: false,
        strongBranching: random.next() < 0.5,
      };
      const result = await branchCut.solve(createInstance(input), {
        ...options,
        timeLimit: Infinity,
      });
      expectOptimum(result, bruteForce(input));
    }),
  );

  test("stopped early, it keeps the initial tour and has a valid bound", () =>
    forRandoms(3, async (random) => {
      const input = { ...randomInput(random, 6, 4).input, open: true };
      const options = { initial: allSequences(input)[0], iterations: 1, timeLimit: Infinity };
      const { cost, lowerBound } = await branchCut.solve(createInstance(input), options);
      expect(lowerBound).toBeLessThanOrEqual(bruteForce(input));
      expect(cost).toBeLessThan(Infinity);
    }));

  test("stopped at any yield, it has a valid bound and claims no more", () =>
    forRandoms(2, async (random) => {
      const cost = () => random.between(-5, 20);
      const input = { ...randomInput(random, 6, 4, cost).input, open: true };
      const instance = createInstance(input);
      const stopped = await expectSoundStops(instance, bruteForce(input), 6, (run) =>
        solvePrecedence(instance, run, { warmStart: false }),
      );
      expect(stopped.some(({ lowerBound, answer }) => lowerBound !== undefined && !answer)).toBe(
        true,
      );
    }));

  test("has a bound before its first tour, and proves the same optimum with or without glns", async () => {
    const instance = createInstance({ ...randomInput(new Random(3), 9, 6).input, open: true });
    const reports = [];
    const onProgress = (report) => reports.push(report);
    const warm = await branchCut.solve(instance, { timeLimit: Infinity, onProgress });
    const cold = await branchCut.solve(instance, { timeLimit: Infinity, warmStart: false });
    expect([warm.status, cold.status, warm.cost]).toEqual(["optimal", "optimal", cold.cost]);
    expect(reports.find(({ lowerBound }) => lowerBound !== undefined).cost).toBeUndefined();
  });

  test("refuses fixed edges, and names the formulations", async () => {
    const input = { ...randomInput(new Random(1), 4, 0).input, open: true };
    const fixed = createInstance({ ...input, fixedEdges: [[0, 1]] });
    await expect(branchCut.solve(fixed)).rejects.toThrow("fixed edges with precedences");
    const options = { precedenceFormulation: "M6" };
    await expect(branchCut.solve(createInstance(input), options)).rejects.toThrow("DFJ*");
  });
});
