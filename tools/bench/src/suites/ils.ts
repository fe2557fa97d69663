import { gtspCases, publishedGaps } from "../data.js";
import { solve } from "../measure.js";
import { fixed, mean, medianSeconds } from "../numbers.js";
import { meanGap } from "../runs.js";
import type { Row, Suite } from "../suite.js";

const PAPER_TABLE = "Schmidt-Irnich-2020 Table 6";
const SECONDS = 40;
/** The table also covers the large library, whose instances have more sets or these names. */
const MOST_GTSPLIB_SETS = 217;
const LARGE_LIBRARY = /^(\d+[CE]\d+k|49usa1097)/;
/** The paper's tour of 1600 appears with sets clustered in 64-bit floats, which are not the file's. */
const OTHER_SETS = "45tsp225";

export const ilsQuality: Suite = {
  name: "ils",
  seeds: 1,
  *rows({ data, seeds, includes }): Generator<Row> {
    const published = publishedGaps(data, PAPER_TABLE, "ILS-refined");
    const gaps: { name: string; gap: number; paper: number }[] = [];
    for (const { name, file, sets, bestKnown } of gtspCases(data)) {
      const paper = published.get(name.toLowerCase());
      if (paper === undefined || !includes(name)) continue;
      if (sets > MOST_GTSPLIB_SETS || LARGE_LIBRARY.test(name)) continue;
      const flags = { solver: "ils", "time-limit": SECONDS, "target-cost": bestKnown };
      const runs = seeds.map((seed) => solve(file, { ...flags, seed }));
      const gap = meanGap(runs, bestKnown);
      gaps.push({ name, gap, paper });
      yield {
        Instance: name,
        "Best known": bestKnown,
        "Gap (%)": fixed(gap, 2),
        Seconds: medianSeconds(runs),
        "Published gap in 300 s (%)": fixed(paper, 2),
      };
    }
    const means = (label: string, rows: typeof gaps): Row => ({
      Instance: label,
      "Gap (%)": fixed(mean(rows.map(({ gap }) => gap)), 3),
      "Published gap in 300 s (%)": fixed(mean(rows.map(({ paper }) => paper)), 3),
    });
    yield means("**Mean**", gaps);
    const comparable = gaps.filter(({ name }) => name !== OTHER_SETS);
    yield means(`**Mean without ${OTHER_SETS}**`, comparable);
  },
};
