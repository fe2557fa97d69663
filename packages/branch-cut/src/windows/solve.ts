import type { Feature, SolveOptions, SolveRun } from "@mt/core";
import { glns } from "@mt/glns";
import {
  exactWork,
  type GraphInstance,
  isSmall,
  solveExactly,
  type Tour,
  tourCost,
  verifyTour,
} from "@mt/gtsp-core";
import { windowSearch } from "@mt/tsptw";
import { branchAndCut, type Model, NO_TOUR, type Steps } from "../engine/index.js";
import { checkChoices, featuresBeside, overVertices } from "../refusals.js";
import { firstTour, type WarmStart } from "../warm-start.js";
import { cheapestExits } from "./first-lp.js";
import { insertAtRandom } from "./heuristic.js";
import { windowModel } from "./model.js";
import { buildNetwork, cycleToTour, tourToCycle } from "./network.js";
import { preprocess } from "./preprocessing.js";
import { FORMULATIONS, type WindowFormulation } from "./timing.js";
import { reduceByWalks } from "./walks/reduction.js";

/** Every arc is a column. With windows, shortest times take the cube of this many steps. */
const MOST_VERTICES = { timed: 1000, untimed: 2000 };
/** As in §5.2, a few sets need no LP, unless the dynamic program would take more steps than this. */
const MOST_EXACT_WORK = 1e8;
const WARM_START: WarmStart = { perPair: 20, timeShare: 0.3 };
/** The arcs that the paper's heuristic may try, with and without a tour in hand. */
const HEURISTIC_WORK = { withTour: 2e6, without: 1e8 };

export interface WindowOptions {
  /** With windows, time each vertex (`F1`) or each set (`F2`), as Yuan et al. do. Default: `F2`. */
  readonly windowFormulation?: WindowFormulation;
  /** With windows, first remove the arcs that a bound from relaxed tours rules out. Default: true. */
  readonly walkElimination?: boolean;
  readonly warmStart?: boolean;
  readonly strongBranching?: boolean;
}

type Options = SolveOptions<Tour> & WindowOptions;

export function windowDeclines(instance: GraphInstance): Feature[] {
  const [beside, most] = instance.windows
    ? ["time windows", MOST_VERTICES.timed]
    : ["costs that differ by direction", MOST_VERTICES.untimed];
  return [
    ...featuresBeside(instance, ["revisits"], beside),
    ...overVertices(instance, most, beside),
  ];
}

/** Yuan, Cattaruzza, Ogier and Semet (2020), §5. Without windows, all times are 0. */
export async function solveWindows(
  instance: GraphInstance,
  run: SolveRun<Tour>,
  options: Options,
): Promise<void> {
  const { windowFormulation, walkElimination, warmStart, strongBranching } = options;
  checkChoices({ windowFormulation }, FORMULATIONS);
  checkChoices({ walkElimination, warmStart, strongBranching });
  if (instance.sets.length < 3 || (isSmall(instance) && exactWork(instance) <= MOST_EXACT_WORK)) {
    return run.drive(solveExactly(instance, run));
  }
  return solveByCuts(instance, run, options);
}

/** For three sets or more. */
export async function solveByCuts(
  instance: GraphInstance,
  run: SolveRun<Tour>,
  options: Options,
): Promise<void> {
  const {
    windowFormulation: formulation = "F2",
    walkElimination = true,
    warmStart = true,
    strongBranching = true,
  } = options;
  const network = await run.drive(buildNetwork(instance));
  if (!network) return;
  let best = options.initial;

  function offer(tour: Tour): boolean {
    if (!verifyTour(instance, tour).valid) return false;
    if (run.offer(tourCost(instance, tour), () => tour)) best = tour;
    return true;
  }

  let settled = false;
  /** Takes a bound on the tours that beat the best one, and says whether there may be any. */
  function report(bound: number): boolean {
    const least = Math.min(run.cost, instance.integer ? Math.ceil(bound) : bound);
    if (least === Infinity) run.proveInfeasible(NO_TOUR);
    else run.proveBound(least);
    settled ||= least === run.cost;
    return !settled;
  }

  if (!report((await run.drive(cheapestExits(network))) ?? -Infinity)) return;
  if (warmStart && !best && instance.fixedEdges.length === 0) {
    const heuristic = network.timed ? windowSearch : glns;
    const tour = await firstTour(heuristic, instance, run, WARM_START, options);
    if (tour) offer(tour);
  }

  const prepare = function* (): Steps<Model | undefined> {
    yield* preprocess(network);
    if (!report(yield* cheapestExits(network))) return undefined;
    const { random } = run;
    const offerCycle = (cycle: readonly number[]) => offer(cycleToTour(network, cycle));
    const work = best ? HEURISTIC_WORK.withTour : HEURISTIC_WORK.without;
    yield* insertAtRandom(network, random, work, offerCycle);
    if (walkElimination && network.timed) {
      const ceiling = () => run.cost - Number(instance.integer);
      yield* reduceByWalks(network, { ceiling, offer: offerCycle, prove: report });
      if (settled) return undefined;
      yield* preprocess(network);
      if (!report(yield* cheapestExits(network))) return undefined;
    }
    const cycle = best ? tourToCycle(network, best) : [];
    return yield* windowModel({
      network,
      formulation,
      strongBranching,
      random,
      cycle,
      offer: offerCycle,
    });
  };
  const model = await run.drive(prepare());
  if (model) await branchAndCut(model, run);
}
