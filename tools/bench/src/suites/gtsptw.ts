import { join } from "node:path";
import { gtspCases, readCsv } from "../data.js";
import { generate, type Solved, solve } from "../measure.js";
import { fixed, medianSeconds, peakMegabytes } from "../numbers.js";
import { provenShare } from "../runs.js";
import { inScratchFolder } from "../scratch.js";
import type { Row, Suite } from "../suite.js";

const TIME_LIMIT = 60;

/** By the paper's names, less `TW_`: the number of sets, then the TSPLIB instance. */
const GROUPS = {
  G1: "10att48 11berlin52 12brazil58 14st70 16pr76 20gr96 20kroA100 20kroB100 20rat99 21eil101 21lin105 22pr107 24gr120",
  G2: "10ftv38 13gr48 14hk48 16berlin52 20st70 21eil76 22pr76 24kroC100",
  G3: "12-45-1-34 16-60-2-25 20-60-2-37 24-78-3-38",
};

interface Recipe {
  readonly group: string;
  readonly name: string;
  /** The paper's instance of the same group and size. */
  readonly counterpart: string;
  /** Arguments of `mt generate`. */
  readonly family: readonly string[];
}

function recipes(data: string): Recipe[] {
  const stem = (name: string) => name.replace(/^\d+/, "");
  const bases = new Map(gtspCases(data).map((entry) => [stem(entry.name), entry]));
  return Object.entries(GROUPS).flatMap(([group, names]) =>
    names.split(" ").map((name): Recipe => {
      if (group === "G3") {
        const [sets] = name.split("-");
        return {
          group,
          name: `${sets}roaming`,
          counterpart: name,
          family: ["roaming", `--sets=${sets}`],
        };
      }
      const base = bases.get(stem(name));
      if (!base) throw new Error(`gtsp/best-known.csv has no instance of ${stem(name)}.`);
      const family = ["windows", `--from=${base.file}`, `--best-cost=${base.bestKnown}`];
      if (group === "G2") family.push("--max-set-size=5");
      return { group, name: `TW_${name}`, counterpart: `TW_${name}`, family };
    }),
  );
}

/**
 * The groups of Yuan, Cattaruzza, Ogier and Semet (2020), Tables 3 to 5, with a new instance for
 * each seed. The published times are for other draws, and those of G3 for other data of that shape.
 */
export const windowProofs: Suite = {
  name: "gtsptw",
  seeds: 1,
  *rows({ data, includes, seeds }): Generator<Row> {
    const published = readCsv(data, "published", "gtsptw-published.csv");
    const all: Solved[] = [];
    const row = (name: string, group: string, runs: readonly Solved[], seconds = "–"): Row => ({
      Instance: name,
      Group: group,
      Proven: provenShare(runs),
      "Largest gap (%)": fixed(
        Math.max(
          ...runs.map(({ cost = Number.NaN, lowerBound = 0 }) => 100 * (1 - lowerBound / cost)),
        ),
        2,
      ),
      Seconds: medianSeconds(runs),
      MB: peakMegabytes(runs),
      "Published seconds": seconds,
    });
    yield* inScratchFolder(function* (folder) {
      for (const { group, name, counterpart, family } of recipes(data)) {
        if (!includes(name)) continue;
        const file = join(folder, `${name}.gtsp`);
        const runs = seeds.map((seed) => {
          generate(file, { seed }, family);
          return solve(file, { solver: "branch-cut", "time-limit": TIME_LIMIT, seed });
        });
        all.push(...runs);
        yield row(
          name,
          group,
          runs,
          published.find(({ instance }) => instance === counterpart)?.seconds,
        );
      }
    });
    if (all.length > 0) yield row("All", "–", all);
  },
};
