import { readdirSync } from "node:fs";
import { join } from "node:path";
import { readCsv } from "../data.js";
import { solve } from "../measure.js";
import { fixed, gapPercent, mean, medianSeconds } from "../numbers.js";
import { meanGap } from "../runs.js";
import type { Row, Suite } from "../suite.js";

const GVRP_SECONDS = 30;
const GOLDEN_SECONDS = 15;
const LI_SECONDS = 20;
/** Each Golden instance comes with mean cluster sizes of 5 to 15. */
const SMALLEST_MEAN_SIZE = 5;
const MEAN_SIZES = 11;

type Published = Record<string, string>;

const goldenNumber = ({ instance }: Published) => Number(/^Golden(\d+)/.exec(instance)?.[1]);

/** The paper's names differ from the files', but both give the size and the number of clusters. */
function fileOf(row: Published, files: readonly string[]): string {
  const size = Number(row.size);
  const start = {
    GVRP: `[GM]-n${size + 1}-k\\d+`,
    Golden: `Golden_${goldenNumber(row)}`,
    Li: `${size}\\.vrp`,
  }[row.family];
  const file = files.find((name) => new RegExp(`^${start}-C${row.clusters}-`).test(name));
  if (!file) throw new Error(`There is no file for ${row.instance}.`);
  return file;
}

function suite(family: string, seconds: number, isSampled = (_: Published) => true): Suite {
  return {
    name: `cluvrp-${family.toLowerCase()}`,
    seeds: 1,
    *rows({ data, seeds, includes }): Generator<Row> {
      const folder = join(data, "cluvrp", family);
      const files = readdirSync(folder);
      const gaps: number[] = [];
      const paperGaps: number[] = [];
      for (const row of readCsv(data, "published", "cluvrp-published.csv")) {
        if (row.family !== family || !isSampled(row)) continue;
        const file = fileOf(row, files);
        const name = file.replace(/\.cluvrp$/, "");
        if (!includes(name)) continue;
        const bestKnown = Number(row.best_known);
        const flags = { solver: "lmns", "time-limit": seconds, "target-cost": bestKnown };
        const runs = seeds.map((seed) => solve(join(folder, file), { ...flags, seed }));
        gaps.push(meanGap(runs, bestKnown));
        paperGaps.push(gapPercent(Number(row.lmns_avg), bestKnown));
        yield {
          Instance: name,
          "Best known": bestKnown,
          "Gap (%)": fixed(gaps.at(-1), 2),
          Seconds: medianSeconds(runs),
          "Published mean gap (%)": fixed(paperGaps.at(-1), 2),
          "Published seconds": row.published_seconds,
        };
      }
      yield {
        Instance: "**Mean**",
        "Gap (%)": fixed(mean(gaps), 3),
        "Published mean gap (%)": fixed(mean(paperGaps), 3),
      };
    },
  };
}

export const cluvrpGvrp = suite("GVRP", GVRP_SECONDS);

/** One for each base instance. The mean cluster size goes 5, 6, ..., 15, 5, ... from Golden 1 on. */
export const cluvrpGolden = suite(
  "Golden",
  GOLDEN_SECONDS,
  (row) => Number(row.theta) === SMALLEST_MEAN_SIZE + ((goldenNumber(row) - 1) % MEAN_SIZES),
);

export const cluvrpLi = suite("Li", LI_SECONDS);
