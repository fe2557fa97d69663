import { costChart, type Panel } from "../chart.js";
import { scenarioCases } from "../data.js";
import { solve } from "../measure.js";
import { fixed, medianSeconds, peakMegabytes } from "../numbers.js";
import { meanCost, meanGap, secondsToFirstPlan } from "../runs.js";
import type { Suite } from "../suite.js";

export const samplingReferences: Suite = {
  name: "sampling",
  seeds: 3,
  *rows({ data, seeds, includes }) {
    for (const { name, file, value = Number.NaN } of scenarioCases(data)) {
      if (!/^(close-|distance-|published-)/.test(name) || !includes(name)) continue;
      const runs = seeds.map((seed) => solve(file, { seed }));
      yield {
        Scenario: name,
        Cost: fixed(meanCost(runs), 3),
        Reference: fixed(value, 3),
        "Gap (%)": fixed(meanGap(runs, value), 3),
        Seconds: medianSeconds(runs),
        MB: peakMegabytes(runs),
      };
    }
  },
};

const TIME_LIMITS = { auto: 6, "irg-pglns": 60, pcg: 60 };

export const samplingRace: Suite = {
  name: "sampling-race",
  seeds: 1,
  *rows({ data, seeds, includes, savePicture }) {
    const panels: Panel[] = [];
    for (const { name, file } of scenarioCases(data)) {
      if (!/^(close|dubins|arm)-200$/.test(name) || !includes(name)) continue;
      const firstRuns = [];
      for (const [solver, limit] of Object.entries(TIME_LIMITS)) {
        const runs = seeds.map((seed) => solve(file, { solver, seed, "time-limit": limit }));
        firstRuns.push({ ...runs[0], solver });
        yield {
          Scenario: name,
          Solver: solver,
          "Limit (s)": limit,
          Cost: fixed(meanCost(runs), 2),
          "First plan (s)": secondsToFirstPlan(runs),
          MB: peakMegabytes(runs),
        };
      }
      panels.push({ title: name, runs: firstRuns });
    }
    if (panels.length > 0) savePicture("cost-against-time", costChart(panels));
  },
};
