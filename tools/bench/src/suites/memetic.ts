import { type GtspCase, gtspCases, readCsv } from "../data.js";
import { solve } from "../measure.js";
import { fixed, mean } from "../numbers.js";
import { meanGap } from "../runs.js";
import type { Row, Suite } from "../suite.js";

/** Long enough that the paper's rule, not the clock, ends a run. */
const UNHURRIED = 600;

interface Paper {
  /** Our solver, and the suite's name. */
  readonly solver: string;
  /** The solver and the start of the source, as the table of published results has them. */
  readonly published: readonly [solver: string, source: string];
}

interface Figures {
  readonly gap: number;
  readonly seconds: number;
  readonly publishedGap: number;
  readonly publishedSeconds: number;
}

function columns({ gap, seconds, publishedGap, publishedSeconds }: Figures): Row {
  return {
    "Gap (%)": fixed(gap, 3),
    Seconds: fixed(seconds, 2),
    "Published gap (%)": fixed(publishedGap, 3),
    "Published seconds": fixed(publishedSeconds, 2),
  };
}

function measure({ solver }: Paper, instance: GtspCase, seeds: readonly number[]) {
  const { file, bestKnown } = instance;
  const runs = seeds.map((seed) => solve(file, { solver, seed, "time-limit": UNHURRIED }));
  return {
    gap: meanGap(runs, bestKnown),
    seconds: mean(runs.map(({ seconds }) => seconds)),
  };
}

/** Published gaps are to the best-known costs too: the table rebases those that were not. */
function besidePaper(paper: Paper): Suite {
  const [solver, source] = paper.published;
  return {
    name: paper.solver,
    seeds: 1,
    *rows({ data, seeds, includes }): Generator<Row> {
      const cases = new Map(gtspCases(data).map((each) => [each.name.toLowerCase(), each]));
      const all: Figures[] = [];
      for (const row of readCsv(data, "published", "gtsp-published-results.csv")) {
        if (row.solver !== solver || !row.source.startsWith(source)) continue;
        const instance = cases.get(row.instance.toLowerCase());
        if (!instance || !includes(instance.name)) continue;
        const ours = measure(paper, instance, seeds);
        const publishedGap = Number(row.mean_gap_percent);
        const figures = { ...ours, publishedGap, publishedSeconds: Number(row.seconds) };
        all.push(figures);
        yield {
          Instance: instance.name,
          ...columns(figures),
        };
      }
      const meanOf = (key: keyof Figures) => mean(all.map((figures) => figures[key]));
      yield {
        Instance: "**Mean**",
        ...columns({
          gap: meanOf("gap"),
          seconds: meanOf("seconds"),
          publishedGap: meanOf("publishedGap"),
          publishedSeconds: meanOf("publishedSeconds"),
        }),
      };
    },
  };
}

export const gkQuality: Suite = besidePaper({
  solver: "gk",
  published: ["GK", "Gutin-Karapetyan-2010 Table 1+2"],
});

export const bontouxQuality: Suite = besidePaper({
  solver: "bontoux",
  published: ["Bontoux-MA", "Bontoux-2010 Table 1"],
});

export const rkgaQuality: Suite = besidePaper({
  solver: "rkga",
  published: ["Snyder-Daskin-RKGA", "Snyder-Daskin-2006 Table 1+2"],
});
