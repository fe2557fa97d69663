import { type ScenarioCase, scenarioCases } from "../data.js";
import { solve } from "../measure.js";
import { fixed, gapPercent, mean, medianSeconds, peakMegabytes } from "../numbers.js";
import { meanCost, secondsToFirstPlan, statuses } from "../runs.js";
import type { Row, Settings, Suite } from "../suite.js";

/** A scenario's name, a solver and a time limit in seconds. */
type Trial = readonly [scenario: string, solver: string, limit: number];

export function trialRow(
  { name, file, value }: Pick<ScenarioCase, "name" | "file" | "value">,
  flags: { solver: string; "time-limit": number } & Record<string, string | number | true>,
  { seeds }: Settings,
): Row {
  const runs = seeds.map((seed) => solve(file, { ...flags, seed }));
  return {
    Scenario: name,
    Solver: flags.solver,
    "Limit (s)": flags["time-limit"],
    Status: statuses(runs),
    Cost: fixed(meanCost(runs), 3),
    Bound: fixed(mean(runs.map(({ lowerBound = -Infinity }) => lowerBound)), 3),
    Reference: fixed(value, 3),
    "First plan (s)": secondsToFirstPlan(runs),
    Seconds: medianSeconds(runs),
    MB: peakMegabytes(runs),
  };
}

function trialSuite(name: string, trials: readonly Trial[]): Suite {
  return {
    name,
    seeds: 1,
    *rows(settings) {
      const cases = scenarioCases(settings.data);
      for (const [scenario, solver, limit] of trials) {
        const found = cases.find((candidate) => candidate.name === scenario);
        if (!found || !settings.includes(scenario)) continue;
        yield trialRow(found, { solver, "time-limit": limit }, settings);
      }
    },
  };
}

export const proofs = trialSuite("proofs", [
  ["open-15", "cstar", 10],
  ["open-15-wide", "cstar", 10],
  ["published-5", "bprc", 3],
  ["distance-9", "bprc", 3],
  ["fleet-10", "bprc", 3],
  ["fleet-20", "bprc", 15],
  ["fleet-25", "bprc", 60],
  ["fleet-40", "bprc", 600],
]);

export const planner = trialSuite("planner", [
  ["chase-25", "auto", 60],
  ["chase-50", "auto", 10],
  ["chase-200", "auto", 10],
  ["open-100-wide", "auto", 10],
  ["fleet-20", "auto", 2],
  ["fleet-25", "auto", 2],
  ["fleet-200", "auto", 10],
  ["fleet-30-obstacles", "auto", 10],
]);

export const closeEnough: Suite = {
  name: "close-enough",
  seeds: 1,
  *rows({ data, seeds, includes }): Generator<Row> {
    const gaps: number[] = [];
    for (const { name, file, value = Number.NaN } of scenarioCases(data, "close-enough")) {
      if (!includes(name)) continue;
      const cost = mean(seeds.map((seed) => solve(file, { seed }).cost ?? Infinity));
      const gap = gapPercent(cost, value);
      gaps.push(gap);
      yield { Scenario: name, Cost: fixed(cost, 3), "Best known": value, "Gap (%)": fixed(gap, 2) };
    }
    yield { Scenario: "**Mean**", "Gap (%)": fixed(mean(gaps), 2) };
  },
};
