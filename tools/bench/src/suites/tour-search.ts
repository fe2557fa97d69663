import { join } from "node:path";
import { type Case, gtspCases, publishedGaps, readCsv } from "../data.js";
import { solve } from "../measure.js";
import { fixed, mean, medianSeconds, peakMegabytes } from "../numbers.js";
import { meanGap } from "../runs.js";
import type { Row, Settings, Suite } from "../suite.js";

const PUBLISHED_SOLVERS = ["GLNS", "GLKH", "GK"];
const RACERS = ["auto", "glns", "ils", "gk", "bontoux", "rkga"];
/** `ils` and `bontoux` take only symmetric costs. */
const RACES = {
  symmetric: {
    racers: RACERS,
    names: "89pcb442 99d493 107si535 115rat575 134gr666 157rat783 217vm1084",
  },
  asymmetric: {
    racers: ["auto", "glns", "gk", "rkga"],
    names: "35ftv170 65rbg323 72rbg358 89rbg443",
  },
};
const TSP_CASES =
  "pcb442 att532 gr666 pr1002 si1032 fl1577 pr2392 fnl4461 kro124p ftv170 rbg443".split(" ");

/** The papers drop the ".0" of the DIMACS instances. */
const paperName = (name: string) => name.toLowerCase().replace(/\.0$/, "");

function casesNamed({ data, includes }: Settings, names: readonly string[]): Case[] {
  return gtspCases(data).filter(({ name }) => names.includes(paperName(name)) && includes(name));
}

/** Each run ends at the best-known cost, or at the time limit. */
function measure(
  { seeds }: Settings,
  { file, bestKnown }: Case,
  flags: Record<string, string | number>,
) {
  const runs = seeds.map((seed) => solve(file, { ...flags, "target-cost": bestKnown, seed }));
  return { runs, gap: meanGap(runs, bestKnown) };
}

/** A row for each case, then the mean of each column of gaps. */
function* gapRows(
  settings: Settings,
  cases: readonly Case[],
  seconds: number,
  published: readonly (readonly [solver: string, gaps: Map<string, number>])[] = [],
): Generator<Row> {
  const theirs = (among: readonly Case[]) =>
    Object.fromEntries(
      published.map(([solver, gaps]) => [
        `${solver}, published (%)`,
        fixed(mean(among.map(({ name }) => gaps.get(paperName(name)) ?? Number.NaN)), 3),
      ]),
    );
  const gaps: number[] = [];
  for (const one of cases) {
    const { runs, gap } = measure(settings, one, { "time-limit": seconds });
    gaps.push(gap);
    yield {
      Instance: one.name,
      "Best known": one.bestKnown,
      "Gap (%)": fixed(gap, 3),
      Seconds: medianSeconds(runs),
      MB: peakMegabytes(runs),
      ...theirs([one]),
    };
  }
  if (cases.length > 1)
    yield { Instance: "**Mean**", "Gap (%)": fixed(mean(gaps), 3), ...theirs(cases) };
}

/** The instances of one of Smith and Imeson's tables on which all three of its solvers ran. */
function besidePaper(name: string, table: string, seconds: number): Suite {
  return {
    name,
    seeds: 1,
    rows(settings) {
      const source = `Smith-Imeson-2017 Table ${table}`;
      const published = PUBLISHED_SOLVERS.map(
        (solver) => [solver, publishedGaps(settings.data, source, solver)] as const,
      );
      const names = [...published[0][1].keys()].filter((instance) =>
        published.every(([, gaps]) => gaps.has(instance)),
      );
      return gapRows(settings, casesNamed(settings, names), seconds, published);
    },
  };
}

export const autoGtsplib = besidePaper("auto-gtsplib", "A.7", 10);
export const autoLarge = besidePaper("auto-large", "A.9", 20);

export const autoHuge: Suite = {
  name: "auto-huge",
  seeds: 1,
  rows: (settings) => gapRows(settings, casesNamed(settings, ["17180pla85900"]), 120),
};

export const autoTsp: Suite = {
  name: "auto-tsp",
  seeds: 1,
  rows(settings) {
    const { data, includes } = settings;
    const cases = readCsv(data, "tsplib", "optima.csv")
      .filter(({ name }) => TSP_CASES.includes(name) && includes(name))
      .map(({ name, kind, optimum }) => ({
        name,
        file: join(data, "tsplib", kind, `${name}.${kind}`),
        bestKnown: Number(optimum),
      }));
    return gapRows(settings, cases, 10);
  },
};

export const autoRace: Suite = {
  name: "auto-race",
  seeds: 1,
  *rows(settings): Generator<Row> {
    for (const [costs, { racers, names }] of Object.entries(RACES)) {
      const columns = (gaps: readonly number[]) =>
        Object.fromEntries(
          RACERS.map((solver) => [`${solver} (%)`, fixed(gaps[racers.indexOf(solver)], 3)]),
        );
      const table: number[][] = [];
      for (const one of casesNamed(settings, names.split(" "))) {
        const gaps = racers.map(
          (solver) => measure(settings, one, { solver, "time-limit": 2, threads: 1 }).gap,
        );
        table.push(gaps);
        yield { Instance: one.name, ...columns(gaps) };
      }
      const means = racers.map((_, i) => mean(table.map((gaps) => gaps[i])));
      yield { Instance: `**Mean, ${costs}**`, ...columns(means) };
    }
  },
};
