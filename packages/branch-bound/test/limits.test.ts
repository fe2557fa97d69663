import { InputError, UnsupportedError } from "@mt/core";
import { createInstance } from "@mt/gtsp-core";
import { describe, expect, it } from "vitest";
import { kubo, noonBeanSolver, salman } from "../src/index.js";
import { DynamicProgram } from "../src/salman/dynamic-program.js";
import { assignmentBound } from "../src/salman/set-bounds.js";
import { aggregate } from "../src/shared/problem.js";
import { finish, kuboExample, prepare, range, rides, uniformInstance } from "./helpers.js";

const timeLimit = Infinity;

describe("limits", () => {
  it.each([
    [noonBeanSolver, uniformInstance(1, 12, 4, false), {}],
    [salman, uniformInstance(1, 13, 3, true), { search: "tree" }],
    [salman, uniformInstance(1, 13, 3, true), { search: "dynamic-program" }],
    [kubo, uniformInstance(1, 17, 1, true), {}],
  ])(
    "stops early with a tour and a valid bound, the same each time (%#)",
    async (solver, instance, options) => {
      const optimum = (await solver.solve(instance, { ...options, timeLimit })).cost;
      const stop = () => solver.solve(instance, { ...options, timeLimit, iterations: 3 });
      const [first, second] = [await stop(), await stop()];
      expect(first.statistics).toMatchObject({ iterations: 3, stoppedBy: "iteration-limit" });
      expect(first.cost).toBeGreaterThanOrEqual(optimum);
      expect(first.lowerBound).toBeGreaterThan(0);
      expect(first.lowerBound).toBeLessThanOrEqual(optimum);
      expect([second.answer, second.lowerBound]).toEqual([first.answer, first.lowerBound]);
    },
  );

  it("hands over to kubo's search from the depot, and stops at any iteration with a valid bound", async () => {
    const instance = rides(1, 9);
    const solve = (options) => kubo.solve(instance, { timeLimit: Infinity, ...options });
    const { cost } = await salman.solve(instance, { timeLimit: Infinity });
    const whole = await solve({});
    expect(whole.status).toBe("optimal");
    expect(whole.cost).toBeCloseTo(cost, 6);
    const { statistics, lowerBound } = await solve({ iterations: 200 });
    expect(statistics).toMatchObject({ iterations: 200, stoppedBy: "iteration-limit" });
    expect(lowerBound).toBeLessThanOrEqual(cost);
  });

  it("gives salman's root bound in one iteration, and keeps the initial tour", async () => {
    const initial = range(41).map((set) => 2 * set);
    const result = await salman.solve(uniformInstance(2, 41, 2, true), {
      initial,
      iterations: 1,
      timeLimit,
    });
    expect(result.answer).toEqual(initial);
    expect(result.lowerBound).toBeGreaterThan(41);
  });

  it("gives up a dynamic program that outgrows its memory, and claims nothing", () => {
    const { problem, incumbent } = prepare(uniformInstance(1, 13, 1, false));
    const bound = assignmentBound(problem, finish(aggregate(problem)));
    const program = new DynamicProgram(problem, incumbent, bound, 5000);
    expect(finish(program.pass(Infinity))).toBe(false);
    expect(program.isOutOfMemory).toBe(true);
  });

  it("refuses what it cannot honour", async () => {
    const paired = uniformInstance(1, 5, 2, true);
    const huge = createInstance({ coordinates: range(4097).map((i) => [i, 0]) });
    await expect(noonBeanSolver.solve(paired)).rejects.toThrow(UnsupportedError);
    await expect(kubo.solve(paired)).rejects.toThrow(/several vertices/);
    await expect(salman.solve(huge)).rejects.toThrow(/4096 vertices/);
    await expect(salman.solve(paired, { bound: "lp" })).rejects.toThrow(InputError);
    await expect(kubo.solve(kuboExample(), { branching: "x" })).rejects.toThrow(
      /options.branching/,
    );
  });
});
