import type { Incumbent } from "../../shared/incumbent.js";
import type { Steps } from "../../shared/pace.js";
import type { Problem } from "../../shared/problem.js";
import type { Report } from "../bounding.js";
import { Ceilings } from "../ceilings.js";
import { graphOf, reverse } from "./graph.js";
import { Multipliers } from "./multipliers.js";
import { DepotSearch } from "./search.js";

const GROWTH = 6;
/** The first pass with this many subproblems is repeated backward, which may be far better. */
const TRIAL_SIZE = 7000;

/** Rules out any better tour by finding multipliers, and then by passes of the search from the depot. */
export function* searchFromDepot(problem: Problem, incumbent: Incumbent, report: Report): Steps {
  const forward = new Multipliers(graphOf(problem), incumbent);
  const bound = yield* forward.fitRoot(report);
  if (bound > incumbent.cutoff) return;
  const ceilings = new Ceilings(incumbent, problem.instance.integer, bound, GROWTH);
  let search = new DepotSearch(forward, incumbent);
  for (let isTried = false; ; ) {
    const ceiling = ceilings.next;
    const count = yield* search.pass(ceiling);
    if (ceiling >= incumbent.cutoff) return;
    report(ceiling);
    ceilings.passed(ceiling, count);
    if (isTried || count < TRIAL_SIZE) continue;
    isTried = true;
    const backward = new Multipliers(yield* reverse(forward.graph), incumbent);
    yield* backward.fitRoot();
    const rival = new DepotSearch(backward, incumbent);
    if ((yield* rival.pass(ceiling, count)) < count) search = rival;
  }
}
