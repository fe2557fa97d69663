import { Random } from "@mt/core";
import { createInstance } from "@mt/gtsp-core";
import { describe, expect, it } from "vitest";
import { kubo, noonBeanSolver, salman } from "../src/index.js";
import { BRANCHING_RULES } from "../src/kubo/branching.js";
import { searchFromDepot } from "../src/kubo/depot/passes.js";
import {
  allTours,
  finish,
  forSeeds,
  kuboExample,
  prepare,
  randomInstance,
  range,
  rides,
  slackOf,
} from "./helpers.js";

const BOUNDS = ["assignment", "arborescence", "2-path", "3-path"];
const timeLimit = Infinity;

/** Solves, and holds the result and every bound on the way against the optimum. */
async function expectProof(solver, instance, optimum, options = {}) {
  let highest = -Infinity;
  const onProgress = ({ lowerBound = -Infinity }) => {
    highest = Math.max(highest, lowerBound);
  };
  const result = await solver.solve(instance, { ...options, timeLimit, onProgress });
  expect(result.status).toBe(optimum === undefined ? "infeasible" : "optimal");
  if (optimum === undefined) return;
  expect(Math.abs(result.cost - optimum)).toBeLessThanOrEqual(slackOf(instance));
  expect(highest).toBeLessThanOrEqual(optimum + slackOf(instance));
}

describe("against brute force", () => {
  it("noon-bean", () =>
    forSeeds(50, async (seed) => {
      const instance = randomInstance(seed, { precedences: false, most: 5, extra: 6 });
      await expectProof(noonBeanSolver, instance, allTours(instance)[0]?.cost);
    }));

  it("salman", () =>
    forSeeds(50, async (seed) => {
      const instance = randomInstance(seed);
      await expectProof(salman, instance, allTours(instance)[0]?.cost, {
        bound: BOUNDS[seed % 4],
        search: ["auto", "tree", "dynamic-program"][seed % 3],
        strengthen: seed % 5 < 3,
      });
    }));

  it("kubo", () =>
    forSeeds(50, async (seed) => {
      const instance = randomInstance(seed, { most: 7, extra: 0 });
      const branching = BRANCHING_RULES[seed % 4];
      await expectProof(kubo, instance, allTours(instance)[0]?.cost, { branching });
    }));

  it.each(BRANCHING_RULES)(
    "kubo sees past an assignment that rounding made a tour, by %s",
    async (branching) => {
      const random = new Random(99);
      random.int(2);
      const heights = range(7).map(() => 2e15 * random.int(3));
      const arc = (from, to) => (random.next() < 0.3 ? Infinity : from - to + random.int(4));
      const instance = createInstance({
        matrix: heights.map((from) => heights.map((to) => arc(from, to))),
        precedences: [[1, 2]],
      });
      const { status, cost } = await kubo.solve(instance, { timeLimit, branching });
      expect([status, cost]).toEqual(["optimal", allTours(instance)[0].cost]);
    },
  );

  it.each(BRANCHING_RULES)("kubo solves its paper's example, branching by %s", (branching) =>
    expectProof(kubo, kuboExample(), 250, { branching }),
  );
});

describe("beyond brute force, the solvers agree", () => {
  it("with choices of vertices", () =>
    forSeeds(3, async (seed) => {
      const instance = randomInstance(seed, { least: 8, most: 10, extra: 14, precedences: false });
      const { cost } = await noonBeanSolver.solve(instance, { timeLimit });
      await expectProof(salman, instance, cost, { search: "tree" });
      await expectProof(salman, instance, cost, { search: "dynamic-program" });
    }));

  it("with precedences", () =>
    forSeeds(3, async (seed) => {
      const instance = randomInstance(seed, { least: 11, most: 14, extra: 0 });
      const { cost } = await salman.solve(instance, { timeLimit });
      for (const branching of BRANCHING_RULES) {
        await expectProof(kubo, instance, cost, { branching, strengthen: false });
      }
    }));

  it("on a tree large enough for kubo to try out its branches", async () => {
    const instance = rides(1, 9);
    const result = await kubo.solve(instance, { timeLimit, strengthen: false });
    expect(result.status).toBe("optimal");
    expect(result.statistics.iterations).toBeGreaterThan(500);
    await expectProof(salman, instance, result.cost);
  });

  it("on more sets than a word has bits", async () => {
    const random = new Random(1);
    const nodes = range(36);
    const instance = createInstance({
      matrix: nodes.map(() => nodes.map(() => random.int(100))),
      precedences: nodes.flatMap((a) =>
        nodes.filter((b) => a < b && !random.int(3)).map((b) => [a, b]),
      ),
    });
    const { cost } = await kubo.solve(instance, { timeLimit });
    await expectProof(salman, instance, cost, { search: "tree" });
    await expectProof(salman, instance, cost, { search: "dynamic-program" });
    const { problem, incumbent, run } = prepare(instance);
    const bounds = [];
    finish(searchFromDepot(problem, incumbent, (bound) => bounds.push(bound)));
    expect(run.cost).toBe(cost);
    expect(bounds.length).toBeGreaterThan(1);
    expect(Math.max(...bounds)).toBeLessThanOrEqual(cost);
  });
});
