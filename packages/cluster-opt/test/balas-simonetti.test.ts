import { InputError, Random, SolveRun, UnsupportedError } from "@mt/core";
import { solveExactly } from "@mt/gtsp-core";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { BestNeighbour } from "../src/balas-simonetti/best-neighbour.js";
import { interchange } from "../src/balas-simonetti/interchange.js";
import { Costs } from "../src/costs.js";
import { auxiliaryStructure, balasSimonetti, balasSimonettiNeighbourhood } from "../src/index.js";
import { cases, cheapest, costOf, members, randomCase, range, setsOf } from "./brute-force.js";

/** Every order of 0 to count − 1 that begins with 0 and keeps i ahead of all from i + kAt(i) on. */
function orders(count, kAt, placed = [0]) {
  const left = range(count).filter((i) => !placed.includes(i));
  if (left.length === 0) return [placed];
  return left
    .filter((j) => left.every((i) => j < i + kAt(i)))
    .flatMap((j) => orders(count, kAt, [...placed, j]));
}

function bestNeighbourCost(form, cycle, origin, kAt) {
  const at = (i) => cycle[(origin + i) % cycle.length];
  return Math.min(...orders(cycle.length, kAt).map((order) => cheapest(form, order.map(at))));
}

function finish(steps) {
  for (;;) {
    const { done, value } = steps.next();
    if (done) return value;
  }
}

function successors({ groupAfter, successorStart }, node) {
  const group = groupAfter[node];
  return range(successorStart[group + 1] - successorStart[group], successorStart[group]);
}

const expectWhole = (form, cycle) =>
  expect(setsOf(form, cycle).sort((a, b) => a - b)).toEqual(range(form.setCount));

describe("the auxiliary structure", () => {
  it("has the 20 nodes and 51 arcs of Table 1", () => {
    const shifts = [0, 1, -1, 2, 1, -1, 0, -2, 3, 2, 2, -1, 0, 1, 1, -2, 0, -1, -2, -3];
    const lists = [
      { from: [1, 3, 8, 20], to: [1, 2, 4, 9] },
      { from: [2, 6, 16], to: [3, 5, 10] },
      { from: [4, 12], to: [6, 7, 11] },
      { from: [5, 7, 19], to: [8, 15] },
      { from: [9], to: [12, 13, 14] },
      { from: [10, 13], to: [16, 17] },
      { from: [11, 14], to: [19, 18] },
      { from: [15, 17, 18], to: [20] },
    ];
    const structure = auxiliaryStructure(4);
    // Successors differ in their shifts, so a walk from the first node pairs ours with the table's.
    const numbers = new Map([[0, 1]]);
    let arcs = 0;
    for (const [node, number] of numbers) {
      const { to } = lists.find(({ from }) => from.includes(number));
      const ours = successors(structure, node);
      expect(ours.map((next) => structure.shift[next])).toEqual(to.map((next) => shifts[next - 1]));
      for (const [i, next] of ours.entries()) {
        expect(numbers.get(next) ?? to[i]).toBe(to[i]);
        numbers.set(next, to[i]);
      }
      arcs += ours.length;
    }
    expect([structure.nodeCount, new Set(numbers.values()).size, arcs]).toEqual([20, 20, 51]);
    expect(structure.threshold[[...numbers].find(([, number]) => number === 16)[0]]).toBe(4);
    expect(auxiliaryStructure(4)).toBe(structure);
  });

  it.each([1, 2, 3, 5, 7])("has one path for each allowed order, for k = %i", (k) => {
    const structure = auxiliaryStructure(k);
    const count = 7;
    const paths = (node, order) => {
      const next = successors(structure, node);
      if (order.length === count) return next.includes(0) ? [order] : [];
      return next.flatMap((to) => {
        const item = order.length + structure.shift[to];
        return item > 0 && item < count ? paths(to, [...order, item]) : [];
      });
    };
    expect(paths(0, [0]).join(" ")).toBe(orders(count, () => k).join(" "));
  });
});

describe("the neighbourhood", () => {
  it("finds the best neighbour from any origin, with any k(i), storage and source of costs", () => {
    const settings = fc.record({
      ks: fc.array(fc.integer({ min: 1, max: 4 }), { minLength: 8, maxLength: 8 }),
      uniform: fc.boolean(),
      matrix: fc.boolean(),
      block: fc.constantFrom(undefined, 1),
    });
    fc.assert(
      fc.property(cases(2, 7), settings, (shape, { ks, uniform, matrix, block }) => {
        const { form, cycle } = randomCase(shape);
        const origin = shape.seed % cycle.length;
        const expected = bestNeighbourCost(form, cycle, origin, (i) => ks[uniform ? 0 : i]);
        const before = costOf(form, cycle);
        const costs = new Costs(matrix ? form : { ...form, matrix: () => undefined });
        const kAt = uniform ? undefined : Uint8Array.from(ks);
        const neighbour = new BestNeighbour(costs, uniform ? ks[0] : 4, kAt, block);
        expect(finish(neighbour.replace(cycle, origin))).toBe(expected < before - 1e-9);
        expectWhole(form, cycle);
        expect(costOf(form, cycle)).toBeCloseTo(expected, 7);
      }),
      { numRuns: 60 },
    );
  });

  it("gives up on a first vertex only when it cannot win", () => {
    fc.assert(
      fc.property(cases(9, 10), (shape) => {
        const { form, cycle } = randomCase({ ...shape, least: 3 });
        const expected = bestNeighbourCost(form, cycle, 0, () => 2);
        finish(new BestNeighbour(new Costs(form), 2).replace(cycle, 0));
        expect(costOf(form, cycle)).toBeCloseTo(expected, 7);
      }),
      { numRuns: 15 },
    );
  });

  it("keeps contracted paths whole, and turns them round on symmetric costs", () => {
    fc.assert(
      fc.property(cases(3, 8), fc.integer({ min: 1, max: 3 }), (shape, k) => {
        const { form, cycle } = randomCase({ ...shape, least: 1, most: 2 });
        const random = new Random(shape.seed);
        const contracted = Uint8Array.from(cycle, (_, i) => (i === 0 ? 0 : random.int(2)));
        const paths = [[]];
        for (const [i, vertex] of cycle.entries()) {
          paths.at(-1).push(vertex);
          if (!contracted[i] && i + 1 < cycle.length) paths.push([]);
        }
        const ways = paths.map((path) => {
          if (path.length === 1) return members(form, path[0]).map((vertex) => [vertex]);
          return form.symmetric ? [path, path.toReversed()] : [path];
        });
        const least = (order, done) =>
          order.length === 0
            ? costOf(form, done)
            : Math.min(...ways[order[0]].map((way) => least(order.slice(1), [...done, ...way])));
        const expected = Math.min(...orders(paths.length, () => k).map((each) => least(each, [])));
        finish(new BestNeighbour(new Costs(form), k).replace(cycle, 0, contracted));
        expectWhole(form, cycle);
        expect(costOf(form, cycle)).toBeCloseTo(expected, 7);
      }),
      { numRuns: 60 },
    );
  });

  it("descends until the cycle is its own best neighbour", () => {
    fc.assert(
      fc.property(cases(1, 7), fc.constantFrom(1, 3, [1, 2, 4, 1, 3, 2, 1]), (shape, k) => {
        const { form, cycle } = randomCase(shape);
        const descent = balasSimonettiNeighbourhood(form, k.slice?.(0, form.setCount) ?? k);
        descent.improve(cycle);
        const origin = new Costs(form).origin(cycle);
        const best = bestNeighbourCost(form, cycle, origin, (i) => k[i] ?? k);
        expect(costOf(form, cycle)).toBeCloseTo(best, 7);
        expect(descent.improve(cycle)).toBe(false);
      }),
      { numRuns: 40 },
    );
  });

  it.each([0, 2.5, 18, "4", null, [2, 2], [2, 0, 2]])("refuses k = %j", (k) => {
    const { form } = randomCase({ seed: 1, sets: 3 });
    expect(() => balasSimonettiNeighbourhood(form, k)).toThrow(InputError);
  });
});

describe("the solver", () => {
  const ends = fc.constantFrom({}, {}, { open: true }, { start: 0 });

  it("makes only moves that gain in its 3-opt", () => {
    fc.assert(
      fc.property(cases(4, 30), (shape) => {
        const { form, cycle } = randomCase({ ...shape, least: 1, most: 1 });
        // A step for each vertex tried, so that each move is seen alone.
        const costs = Object.assign(new Costs(form), { due: () => true });
        const steps = interchange(costs, new Random(1)).steps(cycle);
        const seen = [costOf(form, cycle)];
        let step = steps.next();
        for (; !step.done; step = steps.next()) seen.push(costOf(form, cycle));
        expect(seen.filter((cost, i) => cost > seen[i - 1] + 1e-7)).toEqual([]);
        expect(step.value).toBe(seen.at(-1) < seen[0] - 1e-7);
        expectWhole(form, cycle);
      }),
      { numRuns: 60 },
    );
  });

  it("proves the optimum when k allows every order, and nothing otherwise", async () => {
    await fc.assert(
      fc.asyncProperty(cases(9, 9), ends, fc.constantFrom(3, 9), async (shape, extra, k) => {
        const { instance } = randomCase({ ...shape, least: 1, most: 1 + (shape.seed % 2), extra });
        const exact = new SolveRun("exact");
        finish(solveExactly(instance, exact));
        const { status, cost } = await balasSimonetti.solve(instance, { k, iterations: 6 });
        expect(status).toBe(k === 9 ? "optimal" : "feasible");
        expect(cost).toBeGreaterThan(exact.cost - 1e-7);
        if (k === 9) expect(cost).toBeCloseTo(exact.cost, 7);
      }),
      { numRuns: 10 },
    );
  });

  it("proves that there is no tour when k allows every order, and only then", async () => {
    const seen = new Set();
    await fc.assert(
      fc.asyncProperty(cases(9, 9), ends, async (shape, extra) => {
        const { instance } = randomCase({ ...shape, least: 1, most: 1, forbidden: 0.62, extra });
        const exact = new SolveRun("exact");
        finish(solveExactly(instance, exact));
        const { status } = exact.result();
        seen.add(status);
        expect((await balasSimonetti.solve(instance, { k: 9 })).status).toBe(status);
        const narrow = await balasSimonetti.solve(instance, { k: 3, iterations: 2 });
        expect(["feasible", "unknown"]).toContain(narrow.status);
      }),
      { numRuns: 16 },
    );
    expect(seen).toEqual(new Set(["optimal", "infeasible"]));
  });

  it.each([true, false])("gains by contraction, repeatably (symmetric: %s)", async (symmetric) => {
    const { instance } = randomCase({ seed: 4, sets: 120, most: 1, symmetric, noise: 0.2 });
    const solve = (iterations) =>
      balasSimonetti.solve(instance, { initial: range(120), k: 6, iterations });
    const [descended, contracted] = [await solve(1), await solve(80)];
    expect(contracted.cost).toBeLessThan(descended.cost);
    expect((await solve(80)).answer).toEqual(contracted.answer);
  });

  it("refuses precedences and a bad k", async () => {
    const solve = (extra, k) =>
      balasSimonetti.solve(randomCase({ seed: 1, sets: 4, extra }).instance, { k });
    await expect(solve({ precedences: [[1, 2]] })).rejects.toThrow(UnsupportedError);
    await expect(solve({}, 18)).rejects.toThrow(/^k: 18 is not a whole number from 1 to 17/);
  });
});
