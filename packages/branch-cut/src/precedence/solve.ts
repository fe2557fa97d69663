import type { Feature, SolveOptions, SolveRun } from "@mt/core";
import { glns } from "@mt/glns";
import { type GraphInstance, type Tour, tourCost } from "@mt/gtsp-core";
import { branchAndCut } from "../engine/index.js";
import { checkChoices, featuresBeside, overVertices, refuseOption } from "../refusals.js";
import { firstTour, type WarmStart } from "../warm-start.js";
import { reduce } from "./first-lp.js";
import {
  FORMULATIONS,
  formulate,
  hasSequence,
  type PrecedenceFormulation,
} from "./formulations.js";
import { buildGraph } from "./graph.js";
import { precedenceModel } from "./model.js";
import { countOpenPairs } from "./sequence.js";

/** Every arc is a column, and four million of them take about 500 MB. */
const MOST_VERTICES = 2000;
/** Each open pair is a column that never leaves the LP. */
const MOST_OPEN_PAIRS = 100_000;
const WARM_START: WarmStart = { perPair: 20, most: 80_000, timeShare: 0.3 };
/** Up to here the default is M3*, whose exact separation tries every three sets. */
const MOST_SETS_FOR_M3 = 20;

export interface PrecedenceOptions {
  /** One of Khachai et al.'s. Default: `M3*` up to 20 sets, then `MTZ*`. */
  readonly precedenceFormulation?: PrecedenceFormulation;
  readonly warmStart?: boolean;
  readonly strongBranching?: boolean;
}

export function precedenceDeclines(instance: GraphInstance): Feature[] {
  return [
    ...featuresBeside(instance, ["windows", "fixed-edges"], "precedences"),
    ...overVertices(instance, MOST_VERTICES),
  ];
}

function checked({ sets }: GraphInstance, options: PrecedenceOptions): Required<PrecedenceOptions> {
  const { precedenceFormulation = sets.length <= MOST_SETS_FOR_M3 ? "M3*" : "MTZ*" } = options;
  const { warmStart = true, strongBranching = true } = options;
  const flags = { warmStart, strongBranching };
  checkChoices(flags);
  if (!FORMULATIONS.includes(precedenceFormulation)) {
    const message = `There is no formulation ${String(precedenceFormulation)}.`;
    refuseOption("precedenceFormulation", message, `Give one of ${FORMULATIONS.join(", ")}.`);
  }
  return { precedenceFormulation, ...flags };
}

/** Khachai et al. (2022), §6. */
export async function solvePrecedence(
  instance: GraphInstance,
  run: SolveRun<Tour>,
  options: SolveOptions<Tour> & PrecedenceOptions,
): Promise<void> {
  const { precedenceFormulation: name, warmStart, ...flags } = checked(instance, options);
  const graph = await run.drive(buildGraph(instance));
  const reduction = graph && (await run.drive(reduce(graph)));
  if (!graph || !reduction) return;
  if (hasSequence(name) && countOpenPairs(graph.order) > MOST_OPEN_PAIRS) {
    const message = `${name} takes at most ${MOST_OPEN_PAIRS} pairs of sets in no fixed order.`;
    refuseOption("precedenceFormulation", message, "Use DFJ* or MTZ*.");
  }
  if (reduction.bound === Infinity) {
    return run.proveInfeasible("The precedences leave a set with no arc in, or none out.");
  }
  run.proveBound(instance.integer ? Math.ceil(reduction.bound) : reduction.bound);

  let tour = options.initial;
  if (!tour && warmStart) {
    // §6.1: with precedences, `glns` is PCGLNS.
    const found = await firstTour(glns, instance, run, WARM_START, options);
    if (found) run.offer(tourCost(instance, found), () => found);
    tour = found;
  }
  const formulation = formulate(name, graph, run.random);
  const parts = { instance, graph, reduction, formulation, tour, ...flags };
  const model = await run.drive(precedenceModel(parts, run));
  if (model) await branchAndCut(model, run);
}
