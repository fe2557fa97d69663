import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { readCsv } from "../data.js";
import { runScript, solve } from "../measure.js";
import { fixed, gapPercent, mean, medianSeconds, sum } from "../numbers.js";
import { isProven, meanGap } from "../runs.js";
import type { Row, Settings, Suite } from "../suite.js";

const SOLVE_TARGETS = fileURLToPath(new URL("./solve-targets.js", import.meta.url));
const SOLVER = "balas-simonetti";

/**
 * Balas and Simonetti (2001), Table 11: percent over the optimum after arc contraction. Their
 * asymmetric instances were generated, and are not published.
 */
const PUBLISHED_GAPS = {
  pr1002: 2.43,
  u1060: 2.02,
  pcb1173: 2.28,
  nrw1379: 2.78,
  fl1577: 1.83,
  d1655: 2.96,
  vm1748: 2.48,
  rl1889: 2.6,
};

/** Published values have two decimals, some cut off and some rounded. */
const PUBLISHED_PRECISION = 0.011;

export const balasSimonettiTours: Suite = {
  name: "balas-simonetti",
  seeds: 1,
  *rows({ data, includes, seeds }): Generator<Row> {
    const optima = readCsv(data, "tsplib", "optima.csv");
    const gaps: { ours: number; theirs: number }[] = [];
    for (const [name, theirs] of Object.entries(PUBLISHED_GAPS)) {
      if (!includes(name)) continue;
      const optimum = Number(optima.find((row) => row.name === name)?.optimum);
      const file = join(data, "tsplib", "tsp", `${name}.tsp`);
      const flags = { solver: SOLVER, "time-limit": 10, "target-cost": optimum };
      const runs = seeds.map((seed) => solve(file, { ...flags, seed }));
      const ours = meanGap(runs, optimum);
      gaps.push({ ours, theirs });
      yield {
        Instance: name,
        Optimum: optimum,
        "Gap (%)": fixed(ours, 2),
        Seconds: medianSeconds(runs),
        "Published gap (%)": fixed(theirs, 2),
      };
    }
    yield {
      Instance: "**Mean**",
      "Gap (%)": fixed(mean(gaps.map(({ ours }) => ours)), 2),
      "Published gap (%)": fixed(mean(gaps.map(({ theirs }) => theirs)), 2),
    };
  },
};

/** The rows of a published table that belong to one family and have a file. */
function publishedCases({ data, includes }: Settings, table: string, family: string) {
  return readCsv(data, "published", table)
    .filter(({ instance }) => instance.startsWith(`${family}/`))
    .map((row) => {
      const name = row.instance.slice(family.length + 1);
      const path =
        family === "ascheuer"
          ? ["AFG", `${name}.tw`]
          : ["SolomonPotvinBengio", `${name.replace("rc", "rc_")}.txt`];
      return { name, row, file: join(data, "tsptw", ...path) };
    })
    .filter(({ name, file }) => includes(name) && existsSync(file));
}

/** The Ascheuer files count service times as cost, and give their sum; the paper leaves them out. */
function serviceTimes(file: string): number {
  return Number(/Sum of service times: (\d+)/.exec(readFileSync(file, "utf8"))?.[1] ?? 0);
}

export const balasSimonettiWindows: Suite = {
  name: "balas-simonetti-windows",
  seeds: 1,
  *rows(settings): Generator<Row> {
    for (const family of ["ascheuer", "potvin"]) {
      const cases = publishedCases(settings, "tsptw-published.csv", family);
      const runs = cases.map(({ name, row, file }) => {
        const { status, cost, seconds } = solve(file, { solver: SOLVER, "time-limit": 1.5 });
        const ours = (cost ?? Infinity) - serviceTimes(file);
        // The paper's 401 for rbg034a is below this file's proven optimum.
        const theirs = Math.max(Number(row.bs_value || Infinity), Number(row.best_known));
        return { name, row, status, seconds, ours, theirs };
      });
      if (runs.length === 0) continue;
      const worse = runs.filter(({ ours, theirs }) => ours > theirs + PUBLISHED_PRECISION);
      yield {
        Family: family,
        Files: runs.length,
        Proven: runs.filter(isProven).length,
        "Published proven": runs.filter(({ row }) => row.bs_proven === "true").length,
        "Seconds in all": fixed(sum(runs.map(({ seconds }) => seconds)), 0),
        "Published seconds": fixed(sum(runs.map(({ row }) => Number(row.bs_seconds))), 0),
        "Better than published": runs.filter(
          ({ ours, theirs }) => ours < theirs - PUBLISHED_PRECISION,
        ).length,
        "Worse, by (%)":
          worse
            .map(({ name, ours, theirs }) => `${name} ${fixed(gapPercent(ours, theirs), 1)}`)
            .join(", ") || "none",
      };
    }
  },
};

/** `mt` has no command for target times, so a process of its own calls the library. */
function solveTargets(file: string, timeLimit: number) {
  const { stdout, seconds } = runScript(SOLVE_TARGETS, [file, String(timeLimit)]);
  const result: { status: string; cost: number; answer: { end: number } } = JSON.parse(stdout);
  return { ...result, seconds };
}

export const targetTimes: Suite = {
  name: "target-times",
  seeds: 1,
  *rows(settings): Generator<Row> {
    for (const { name, row, file } of publishedCases(settings, "tsptt-published.csv", "potvin")) {
      const { status, cost, answer, seconds } = solveTargets(file, 4);
      yield {
        Instance: name,
        Width: fixed(2 * cost, 2),
        End: fixed(answer.end, 2),
        Proven: status === "optimal" ? "yes" : "no",
        Seconds: fixed(seconds, 2),
        "Published width": row.best_known,
        "Published end": row.tour_time,
        "Published proven": row.proven_optimal === "true" ? "yes" : "no",
        "Published seconds": row.published_seconds,
      };
    }
  },
};
