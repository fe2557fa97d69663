import { SolveRun } from "@mt/core";
import { verifyTour } from "@mt/gtsp-core";
import { expect } from "vitest";
import { expectOptimum } from "./brute-force.js";

/** A run that stops when it is asked for the `checks`-th time, which is at one of its yields. */
class StoppingRun extends SolveRun {
  asked = 0;

  constructor(readonly checks = Infinity) {
    super("test", { timeLimit: Infinity });
  }

  shouldStop() {
    return super.shouldStop() || ++this.asked >= this.checks;
  }
}

/**
 * Solves to the end, and then again with `count` stops spread evenly over that run. None may claim
 * more than is true. Returns their results.
 */
export async function expectSoundStops(instance, optimum, count, solve) {
  const whole = new StoppingRun();
  await solve(whole);
  expectOptimum(whole.result(), optimum);
  const results = [];
  for (let k = 1; k <= count; k++) {
    const run = new StoppingRun(Math.ceil((whole.asked * k) / (count + 1)));
    await solve(run);
    const result = run.result();
    expect(run.lowerBound).toBeLessThanOrEqual(optimum + 1e-9);
    expect(result.status).not.toBe("infeasible");
    if (result.answer) expect(verifyTour(instance, result.answer).valid).toBe(true);
    results.push(result);
  }
  return results;
}
