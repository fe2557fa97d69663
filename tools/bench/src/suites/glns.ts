import { gtspCases, publishedGaps } from "../data.js";
import { runPeer, solve } from "../measure.js";
import { fixed, mean, median, medianSeconds, peakMegabytes } from "../numbers.js";
import { meanGap } from "../runs.js";
import type { Row, Settings, Suite } from "../suite.js";

const PAPER_TABLE = "Smith-Imeson-2017 Table A.7";

/** Long enough that the preset, not the clock, ends a run. */
const UNHURRIED = 300;

function casesNamed({ data, includes }: Settings, names: readonly string[]) {
  return gtspCases(data).filter(({ name }) => names.includes(name.toLowerCase()) && includes(name));
}

export const glnsQuality: Suite = {
  name: "glns",
  seeds: 3,
  *rows(settings): Generator<Row> {
    const published = publishedGaps(settings.data, PAPER_TABLE, "GLNS");
    const gaps: { ours: number; theirs: number; seconds: number }[] = [];
    for (const { name, file, bestKnown } of casesNamed(settings, [...published.keys()])) {
      const flags = { solver: "glns", "time-limit": UNHURRIED };
      const runs = settings.seeds.map((seed) => solve(file, { ...flags, seed }));
      const ours = meanGap(runs, bestKnown);
      const theirs = published.get(name.toLowerCase()) ?? Number.NaN;
      gaps.push({ ours, theirs, seconds: mean(runs.map(({ seconds }) => seconds)) });
      yield {
        Instance: name,
        "Best known": bestKnown,
        "Gap (%)": fixed(ours, 3),
        Seconds: medianSeconds(runs),
        MB: peakMegabytes(runs),
        "Published gap (%)": fixed(theirs, 3),
      };
    }
    yield {
      Instance: "**Mean**",
      "Gap (%)": fixed(mean(gaps.map(({ ours }) => ours)), 3),
      Seconds: fixed(mean(gaps.map(({ seconds }) => seconds)), 2),
      "Published gap (%)": fixed(mean(gaps.map(({ theirs }) => theirs)), 3),
    };
  },
};

export const timeToTarget: Suite = {
  name: "time-to-target",
  seeds: 5,
  *rows(settings): Generator<Row> {
    const { seeds, peer } = settings;
    for (const { name, file, bestKnown } of casesNamed(settings, [
      "39rat195",
      "89pcb442",
      "115u574",
    ])) {
      const flags = { "target-cost": bestKnown, "time-limit": UNHURRIED, threads: 1 };
      const summary = (runs: { cost?: number; seconds: number }[]) => {
        const hits = runs.filter(({ cost = Infinity }) => cost <= bestKnown).length;
        return {
          hits: `${hits} of ${runs.length}`,
          seconds: median(runs.map((run) => run.seconds)),
        };
      };
      const theirs = peer
        ? summary(seeds.map((seed) => runPeer(peer, file, bestKnown, seed)))
        : undefined;
      for (const solver of ["auto", "glns"]) {
        const ours = summary(seeds.map((seed) => solve(file, { ...flags, solver, seed })));
        yield {
          Instance: name,
          Solver: solver,
          Reached: ours.hits,
          Seconds: fixed(ours.seconds, 2),
          ...(theirs && {
            "Peer reached": theirs.hits,
            "Peer seconds": fixed(theirs.seconds, 2),
            "Times sooner": fixed(theirs.seconds / ours.seconds, 1),
          }),
        };
      }
    }
  },
};

export const pglnsScaling: Suite = {
  name: "pglns",
  seeds: 3,
  *rows(settings): Generator<Row> {
    for (const { name, file } of casesNamed(settings, ["107att532", "157rat783", "217vm1084"])) {
      const rate = (threads: number): number => {
        const flags = { solver: "pglns", preset: "slow", "time-limit": 3, threads };
        const runs = settings.seeds.map((seed) => solve(file, { ...flags, seed }));
        return median(runs.map(({ iterations, seconds }) => iterations / seconds));
      };
      const [one, two] = [rate(1), rate(2)];
      yield {
        Instance: name,
        "Iterations a second, one thread": fixed(one, 0),
        "Two threads": fixed(two, 0),
        Ratio: fixed(two / one, 2),
      };
    }
  },
};
