import { join } from "node:path";
import { generate, solve } from "../measure.js";
import { fixed, mean, medianSeconds, peakMegabytes } from "../numbers.js";
import { provenShare } from "../runs.js";
import { inScratchFolder } from "../scratch.js";
import type { Row, Settings, Suite } from "../suite.js";

const TIME_LIMIT = 10;
const COSTS = ["random", "euclidean"];

/** Noon and Bean, Table 1: sets, vertices, and mean seconds on a VAX 8800 for each of `COSTS`. */
const NOON_BEAN = [
  [8, 104, 13.3, 23.3],
  [10, 100, 46.8, 122.4],
  [12, 72, 17.4, 22.1],
  [15, 60, 51.5, 35.7],
  [18, 54, 47.4, 83.1],
] as const;

/**
 * Kubo and Kasugai, Tables 6 and 7: vertices, and h:mm:ss on a PC-9801 for each of `COSTS`. The last
 * size is their largest.
 */
const DIAL_A_RIDE = [
  [25, "1:14:57", "2:08:14"],
  [37, "6:33:49", "10:31:23"],
  [49, "38:22:01", "52:17:16"],
] as const;

/** Their Tables 8 and 9, all of 31 vertices: the chance of a precedence, and the times. */
const RANDOM_PRECEDENCES = [
  [0.1, "0:45:21", "2:55:17"],
  [0.2, "1:05:23", "3:33:11"],
  [0.3, "1:41:29", "1:50:09"],
  [0.4, "2:08:33", "2:56:48"],
  [0.5, "1:14:41", "1:57:19"],
  [0.6, "0:50:47", "1:24:40"],
] as const;

interface Recipe {
  readonly name: string;
  readonly extension: string;
  /** Arguments of `mt generate`. */
  readonly family: readonly string[];
  /** For each of `COSTS`. */
  readonly published: readonly (string | number)[];
}

/** A row for each recipe and kind of costs, over one generated instance for each seed. */
function rowsOf(solver: string, recipes: readonly Recipe[], settings: Settings): Generator<Row> {
  return inScratchFolder(function* (folder) {
    for (const { name, extension, family, published } of recipes) {
      for (const [euclidean, costs] of COSTS.entries()) {
        if (!settings.includes(`${name}-${costs}`)) continue;
        const runs = settings.seeds.map((seed) => {
          const file = join(folder, `${name}-${costs}-${seed}.${extension}`);
          generate(file, { euclidean, seed }, family);
          return solve(file, { solver, "time-limit": TIME_LIMIT });
        });
        const gaps = runs.map(({ cost = NaN, lowerBound = NaN }) => 100 * (1 - lowerBound / cost));
        yield {
          Instances: `${name}-${costs}`,
          Proven: provenShare(runs),
          "Mean gap left (%)": fixed(mean(gaps), 1),
          Seconds: medianSeconds(runs),
          MB: peakMegabytes(runs),
          "Published time": published[euclidean],
        };
      }
    }
  });
}

export const noonBeanProofs: Suite = {
  name: "noon-bean",
  seeds: 3,
  rows(settings) {
    const recipes = NOON_BEAN.map(([sets, vertices, ...seconds]) => ({
      name: `agtsp-${sets}-${vertices}`,
      extension: "gtsp",
      family: ["agtsp", `--sets=${sets}`, `--vertices=${vertices}`],
      published: seconds.map((value) => `${value} s`),
    }));
    return rowsOf("noon-bean", recipes, settings);
  },
};

export const kuboProofs: Suite = {
  name: "kubo",
  seeds: 3,
  rows(settings) {
    const rides = DIAL_A_RIDE.map(([vertices, ...published]) => ({
      name: `dial-a-ride-${vertices}`,
      extension: "pcgtsp",
      family: ["dial-a-ride", `--vertices=${vertices}`],
      published,
    }));
    const others = RANDOM_PRECEDENCES.map(([probability, ...published]) => ({
      name: `precedence-31-${probability}`,
      extension: "pcgtsp",
      family: ["precedence", "--vertices=31", `--probability=${probability}`],
      published,
    }));
    return rowsOf("kubo", [...rides, ...others], settings);
  },
};
