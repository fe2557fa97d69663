import { join } from "node:path";
import { type Case, readCsv } from "../data.js";
import { type Solved, solve } from "../measure.js";
import { fixed, gapPercent, mean, medianSeconds, peakMegabytes } from "../numbers.js";
import { isProven, provenShare } from "../runs.js";
import type { Row, Settings, Suite } from "../suite.js";

/** By folder, each family's name in the published table. */
const FAMILIES = {
  AFG: "ascheuer",
  Dumas: "dumas",
  GendreauDumasExtended: "gendreau",
  OhlmannThomas: "ohlmann",
  SolomonPotvinBengio: "potvin",
};
type Folder = keyof typeof FAMILIES;

/** Potvin's best-known values are rounded to two decimals. */
const ROUNDING = 0.005;
/** The same instance under a second name, by which alone the best-known table lists it. */
const ALIASES: Record<string, string> = { "rbg021.tw": "rbg019c.tw" };

const titleOf = (folder: Folder) => FAMILIES[folder].replace(/^./, (first) => first.toUpperCase());

function casesOf({ data, includes }: Settings, folder: Folder): Case[] {
  const rows = readCsv(data, "tsptw", "best-known.csv").filter(({ set }) => set === folder);
  const aliased = Object.entries(ALIASES).flatMap(([file, listed]) =>
    rows.filter((row) => row.file === listed).map((row) => ({ ...row, file })),
  );
  return [...rows, ...aliased]
    .map(({ file, best_known_travel_cost }: Record<string, string>) => ({
      name: file.replace(/\.(tw|txt)$/, ""),
      file: join(data, "tsptw", folder, file),
      bestKnown: Number(best_known_travel_cost),
    }))
    .filter(({ name }) => includes(name));
}

const meanSeconds = (runs: readonly Solved[]) => fixed(mean(runs.map((run) => run.seconds)), 2);

export const tsptwQuality: Suite = {
  name: "tsptw",
  seeds: 1,
  *rows(settings): Generator<Row> {
    const total = { runs: 0, reached: 0 };
    for (const folder of Object.keys(FAMILIES) as Folder[]) {
      const runs = casesOf(settings, folder).flatMap(({ name, file, bestKnown }) =>
        settings.seeds.map((seed) => {
          const target = bestKnown + ROUNDING;
          const run = solve(file, { "time-limit": 10, "target-cost": target, seed });
          const missed = (run.cost ?? Infinity) > target;
          return { ...run, name, missed, gap: gapPercent(run.cost, bestKnown) };
        }),
      );
      if (runs.length === 0) continue;
      const misses = runs.filter(({ missed }) => missed);
      total.runs += runs.length;
      total.reached += runs.length - misses.length;
      yield {
        Family: titleOf(folder),
        Reached: `${runs.length - misses.length} of ${runs.length}`,
        "Median seconds": medianSeconds(runs),
        "Mean seconds": meanSeconds(runs),
        "Missed, by (%)":
          misses.map(({ name, gap }) => `${name} ${fixed(gap, 2)}`).join(", ") || "none",
      };
    }
    yield { Family: "**All**", Reached: `${total.reached} of ${total.runs}` };
  },
};

const PROVEN_FOLDERS = ["AFG", "GendreauDumasExtended", "SolomonPotvinBengio"] as const;
const LARGE_FILES = ["n150w120.001", "n200w120.001"];
/** Seconds for each file, for a second try while too few are proven, and for a large file. */
const FIRST_LIMIT = 30;
const SECOND_LIMIT = 120;
const LARGE_LIMIT = 600;
const WANTED_SHARE = 0.9;

const prove = ({ file }: Case, seconds: number) =>
  solve(file, { solver: "ng-dp", "time-limit": seconds });

function proofRow(
  { data }: Settings,
  title: string,
  folder: Folder,
  cases: readonly Case[],
  runs: readonly Solved[],
): Row {
  const names = cases.map(({ name }) => `${FAMILIES[folder]}/${name.replace("_", "")}`);
  const published = readCsv(data, "published", "tsptw-published.csv").filter(
    ({ instance, source }) => names.includes(instance) && source.startsWith("Baldacci"),
  );
  const solved = published.filter((row) => row.proven_optimal === "true");
  // Where the table's total is unreadable, the time for the bound is a floor on it.
  const seconds = solved.map((row) => Number(row.published_seconds || row.lb_seconds));
  const unproven = cases.filter((_, i) => !isProven(runs[i]));
  return {
    Files: title,
    Proven: provenShare(runs),
    "Mean seconds": meanSeconds(runs),
    MB: peakMegabytes(runs),
    "Published proven": `${solved.length} of ${published.length}`,
    "Published mean seconds": fixed(mean(seconds), 1),
    Unproven: unproven.map(({ name }) => name).join(", ") || "none",
  };
}

export const ngDpProofs: Suite = {
  name: "ng-dp",
  seeds: 1,
  *rows(settings): Generator<Row> {
    for (const folder of PROVEN_FOLDERS) {
      const cases = casesOf(settings, folder);
      const runs = cases.map((each) => prove(each, FIRST_LIMIT));
      for (const [i, each] of cases.entries()) {
        const isShort = runs.filter(isProven).length < WANTED_SHARE * cases.length;
        if (isShort && !isProven(runs[i])) runs[i] = prove(each, SECOND_LIMIT);
      }
      if (cases.length > 0) yield proofRow(settings, titleOf(folder), folder, cases, runs);
    }
    for (const each of casesOf(settings, "OhlmannThomas")) {
      if (!LARGE_FILES.includes(each.name)) continue;
      yield proofRow(settings, each.name, "OhlmannThomas", [each], [prove(each, LARGE_LIMIT)]);
    }
  },
};
