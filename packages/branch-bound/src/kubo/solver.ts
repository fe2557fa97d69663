// Kubo and Kasugai (1991), §4.
import { choiceOfVertices, defineGraphSolver, type GraphSolver } from "@mt/gtsp-core";
import { offerSearchedOrder } from "../heuristics/order-search.js";
import { Tours } from "../heuristics/tours.js";
import { choose, conclude, prepareSearch, tooManyVertices } from "../shared/exact-search.js";
import type { Incumbent } from "../shared/incumbent.js";
import type { Steps } from "../shared/pace.js";
import type { Problem } from "../shared/problem.js";
import type { Report } from "./bounding.js";
import { BRANCHING_RULES } from "./branching.js";
import { searchFromDepot } from "./depot/passes.js";
import { ArcSearch } from "./search.js";
import { Contender, takeTurns } from "./turns.js";

export interface KuboOptions {
  /**
   * What to branch on: a path that breaks a precedence, a subtour, or one arc. The default, "mixed",
   * takes the shortest path or subtour, or one arc where those are long.
   */
  readonly branching?: "mixed" | "path" | "subtour" | "arc";
  /**
   * Whether a search that does not end soon gets a better tour from `order-search`, and takes turns
   * with a search from the depot under unrestricted multipliers. Default: true.
   */
  readonly strengthen?: boolean;
}

/** The paper's search has this many subproblems to itself, and fewer above 50 nodes. */
const MOST_ALONE = 150;
const MOST_WORK_ALONE = MOST_ALONE * 50 ** 2;
/** The search from the depot then has this many iterations to catch up. */
const CATCHING_UP = 1000;
/** Its multipliers take memory in the cube of the nodes, and number them in bytes. */
const MOST_NODES_FROM_DEPOT = 128;

function* searchArcs(
  problem: Problem,
  incumbent: Incumbent,
  { branching, strengthen }: Required<KuboOptions>,
  report: Report,
): Steps {
  const { cost: matrix, form, precedences } = problem;
  const tsp = { matrix, base: 0, vertices: form.setStart, pairs: precedences.pairs };
  const search = new ArcSearch(problem, incumbent, tsp, branching);
  const tours = new Tours(problem, incumbent);
  const cycle = yield* tours.construct();
  if (!(yield* search.boundRoot(report))) return;
  yield* strengthen ? tours.polish(cycle) : tours.improve();
  yield* search.solve(report);
}

function* searchBothWays(problem: Problem, incumbent: Incumbent, arcs: Contender): Steps {
  if (problem.form.setCount > MOST_NODES_FROM_DEPOT) yield* arcs.advance(Infinity);
  else {
    const depot = new Contender(incumbent, (report) => searchFromDepot(problem, incumbent, report));
    if (!(yield* depot.advance(CATCHING_UP))) yield* takeTurns(arcs, depot);
  }
}

/**
 * An iteration is one subproblem below the root, one round of the multipliers, or a hundred subproblems
 * of the search from the depot.
 */
export const kubo: GraphSolver<KuboOptions> = defineGraphSolver<KuboOptions>({
  name: "kubo",
  summary: "Exact TSP with precedences by restricted Lagrangian bounds and branching on arcs",
  supports: ["asymmetric", "open-path", "forbidden-arcs", "precedence"],
  declines: (instance) => [...choiceOfVertices(instance), ...tooManyVertices(instance)],
  async search(instance, run, options) {
    const branching = choose("branching", options.branching, BRANCHING_RULES);
    const strengthen = choose("strengthen", options.strengthen, [true, false]);
    const start = await prepareSearch(instance, run, options.initial);
    if (!start) return;
    const { problem, incumbent } = start;
    const arcs = new Contender(incumbent, (report) =>
      searchArcs(problem, incumbent, { branching, strengthen }, report),
    );
    const alone = Math.min(MOST_ALONE, MOST_WORK_ALONE / problem.form.setCount ** 2);
    if (await run.drive(arcs.advance(strengthen ? alone : Infinity))) return incumbent.proveBest();
    if (run.shouldStop()) return;
    await offerSearchedOrder(problem, incumbent, options);
    await conclude(incumbent, searchBothWays(problem, incumbent, arcs));
  },
});
