import { existsSync } from "node:fs";
import { join } from "node:path";
import { type Case, readCsv } from "../data.js";
import { solve } from "../measure.js";
import { fixed, gapPercent, mean, medianSeconds } from "../numbers.js";
import { meanCost, meanGap } from "../runs.js";
import type { Row, Settings, Suite } from "../suite.js";

const atHand = ({ includes }: Settings, cases: readonly Case[]) =>
  cases.filter(({ name, file }) => includes(name) && existsSync(file));

function sopCases(settings: Settings): Case[] {
  const cases = readCsv(settings.data, "sop", "best-known.csv").map(({ name, best_known }) => ({
    name,
    file: join(settings.data, "sop", `${name}.sop`),
    bestKnown: Number(best_known),
  }));
  return atHand(settings, cases);
}

function pcgtspCases(settings: Settings): Case[] {
  const { data } = settings;
  const inFolder = (folder: string, name: string, value: string): Case => ({
    name,
    file: join(data, "pcgtsp", folder, `${name}.pcglns`),
    bestKnown: Number(value),
  });
  return atHand(settings, [
    ...readCsv(data, "published", "pcgtsp-best-known.csv").map((row) =>
      inFolder("rounded", row.instance, row.best_known),
    ),
    ...readCsv(data, "pcgtsp", "bounds-2021.csv").map((row) =>
      inFolder("cutting", row.name, row.best_upper_bound),
    ),
  ]);
}

/** Runs `auto` until it reaches the best known cost, or for this many seconds. */
function* autoRows(cases: readonly Case[], { seeds }: Settings, seconds: number): Generator<Row> {
  const gaps: number[] = [];
  for (const { name, file, bestKnown } of cases) {
    const flags = { "time-limit": seconds, "target-cost": bestKnown };
    const runs = seeds.map((seed) => solve(file, { ...flags, seed }));
    const gap = meanGap(runs, bestKnown);
    gaps.push(gap);
    yield {
      Instance: name,
      "Best known": bestKnown,
      "Gap (%)": fixed(gap, 2),
      Bound: fixed(Math.max(...runs.map(({ lowerBound = -Infinity }) => lowerBound)), 0),
      Seconds: medianSeconds(runs),
    };
  }
  yield { Instance: "**Mean**", "Gap (%)": fixed(mean(gaps), 2) };
}

export const acsQuality: Suite = {
  name: "acs",
  seeds: 1,
  *rows(settings): Generator<Row> {
    // The paper's means with preprocessing, which is its best variant and our default.
    const published = new Map(
      readCsv(settings.data, "published", "sop-published.csv").map((row) => [
        `R.${row.instance.replaceAll("-", ".")}`,
        Number(row.apcP_avg),
      ]),
    );
    const gaps: number[] = [];
    for (const { name, file, bestKnown } of sopCases(settings)) {
      if (!/^R\.[23]00\./.test(name)) continue;
      const runs = settings.seeds.map((seed) =>
        solve(file, { solver: "acs", "time-limit": 20, seed }),
      );
      const ours = meanCost(runs);
      const theirs = published.get(name) ?? Number.NaN;
      gaps.push(gapPercent(ours, theirs));
      yield {
        Instance: name,
        "Best known": bestKnown,
        "Cost in 20 s": fixed(ours, 1),
        "Published mean in 600 s": fixed(theirs, 1),
        "Difference (%)": fixed(gaps.at(-1), 2),
      };
    }
    yield { Instance: "**Mean**", "Difference (%)": fixed(mean(gaps), 2) };
  },
};

export const sopQuality: Suite = {
  name: "sop",
  seeds: 1,
  rows: (settings) =>
    autoRows(
      sopCases(settings).filter(({ name }) => !name.startsWith("R.")),
      settings,
      10,
    ),
};

export const pcgtspQuality: Suite = {
  name: "pcgtsp",
  seeds: 1,
  rows: (settings) => autoRows(pcgtspCases(settings), settings, 30),
};
