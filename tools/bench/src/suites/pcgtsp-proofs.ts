import { join } from "node:path";
import { readCsv } from "../data.js";
import { type Solved, solve } from "../measure.js";
import { fixed } from "../numbers.js";
import { isProven } from "../runs.js";
import type { Row, Suite } from "../suite.js";

const INSTANCES = [
  "ESC07",
  "ESC12",
  "ESC25",
  "ESC63",
  "br17.10",
  "br17.12",
  "rbg048a",
  "rbg050c",
  "ft53.4",
  "p43.4",
];
const SOLVERS = ["branch-cut", "salman"];
/** The second limit is used only where the first gave no proof by either solver. */
const SECONDS = [15, 120];

function attempt(file: string, seed: number): Solved[] {
  let runs: Solved[] = [];
  for (const limit of SECONDS) {
    runs = SOLVERS.map((solver) => solve(file, { solver, seed, "time-limit": limit }));
    if (runs.some(isProven)) break;
  }
  return runs;
}

function outcome(run: Solved): string {
  if (isProven(run)) return `proves ${fixed(run.cost, 0)}`;
  return `${fixed(run.lowerBound, 0)} to ${fixed(run.cost, 0)}`;
}

export const pcgtspProofs: Suite = {
  name: "pcgtsp-proofs",
  seeds: 1,
  *rows({ data, seeds, includes }): Generator<Row> {
    for (const published of readCsv(data, "published", "pcgtsp-best-known.csv")) {
      const name = published.instance;
      if (!INSTANCES.includes(name) || !includes(name)) continue;
      for (const seed of seeds) {
        const row: Row = { Instance: name, ...(seeds.length > 1 && { Seed: seed }) };
        row.Optimum = published.best_known;
        const runs = attempt(join(data, "pcgtsp", "rounded", `${name}.pcglns`), seed);
        for (const [k, solver] of SOLVERS.entries()) {
          row[solver] = outcome(runs[k]);
          row[`${solver}, seconds`] = fixed(runs[k].seconds, 1);
          row[`${solver}, MB`] = fixed(runs[k].megabytes, 0);
        }
        yield { ...row, "Published seconds": published.published_seconds };
      }
    }
  },
};
