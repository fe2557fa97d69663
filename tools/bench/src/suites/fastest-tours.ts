import { join } from "node:path";
import { scenarioCases } from "../data.js";
import { type Solved, solve } from "../measure.js";
import { fixed, medianSeconds, peakMegabytes } from "../numbers.js";
import { statuses } from "../runs.js";
import type { Row, Suite } from "../suite.js";

function row(name: string, reference: number | undefined, runs: Solved[]): Row {
  return {
    Scenario: name,
    Status: statuses(runs),
    Cost: fixed(runs[0].cost, 6),
    Reference: fixed(reference, 6),
    Seconds: medianSeconds(runs),
    MB: peakMegabytes(runs),
  };
}

export const fastestTours: Suite = {
  name: "fastest-tours",
  seeds: 3,
  *rows({ data, seeds, includes }) {
    for (const { name, file, kind, value } of scenarioCases(data)) {
      if (!includes(name) || (kind !== "optimum" && kind !== "infeasible")) continue;
      yield row(
        name,
        value,
        seeds.map((seed) => solve(file, { seed })),
      );
    }
    if (!includes("harbour-12")) return;
    const file = join(data, "tracks", "harbour-12.csv");
    const runs = seeds.map((seed) => solve(file, { seed, start: "-74.02,40.69", speed: 25 }));
    yield row("harbour-12", undefined, runs);
  },
};
