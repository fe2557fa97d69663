import type { Feature, SolveOptions, SolveRun } from "@mt/core";
import { glns } from "@mt/glns";
import { type GraphInstance, solveExactly, type Tour } from "@mt/gtsp-core";
import { branchAndCut, type Model, type Steps } from "../engine/index.js";
import { checkChoices, overVertices } from "../refusals.js";
import { firstTour, type WarmStart } from "../warm-start.js";
import { buildGraph, type Graph, tourToCycle } from "./graph.js";
import { guideInstance, Heuristics } from "./heuristics.js";
import { Incumbent } from "./incumbent.js";
import { lagrangianRoot } from "./lagrangian.js";
import { symmetricModel } from "./model.js";

/** Every edge is a column, and two million of them take about 400 MB. */
const MOST_VERTICES = 2000;
const WARM_START: WarmStart = { perPair: 10, timeShare: 0.4 };

export interface SymmetricOptions {
  /** Without `initial`, take the first tour from a short run of `glns`. Default: true. */
  readonly warmStart?: boolean;
  /** Try several splits before each branching. Default: true. */
  readonly strongBranching?: boolean;
  /** Drop tours that gain by taking another vertex of one set. Default: true. */
  readonly dominance?: boolean;
}

export const symmetricDeclines = (instance: GraphInstance): Feature[] =>
  overVertices(instance, MOST_VERTICES);

/** Fischetti, Salazar and Toth (1997), §5. */
export async function solveSymmetric(
  instance: GraphInstance,
  run: SolveRun<Tour>,
  options: SolveOptions<Tour> & SymmetricOptions,
): Promise<void> {
  const { initial, warmStart = true, strongBranching = true, dominance = true } = options;
  checkChoices({ warmStart, strongBranching, dominance });
  const incumbent = new Incumbent(instance, run, initial);
  // Any tour at all, in case the limit falls before the search begins.
  incumbent.offer(
    tourToCycle(
      instance,
      instance.sets.map(([first]) => first),
    ),
  );
  // Bounds from multipliers lie a hair below the truth, and no relative gap closes that at 0.
  if (!instance.negative) run.proveBound(0);
  const graph = await run.drive(buildGraph(instance));
  if (!graph) return;
  const hasShortTours = graph.sets.length < 3;
  // Such a tour takes one edge twice or none, so the model has no point for it.
  if (hasShortTours && graph.exactlyOne) return run.drive(solveExactly(instance, run));
  const flaw = flawInFixedEdges(instance, graph);
  if (flaw) return run.proveInfeasible(flaw);

  if (hasShortTours) await run.drive(offerShortTours(graph, incumbent));
  const guide = hasShortTours ? undefined : guideInstance(graph, instance.maxCost);
  if (guide && warmStart && !initial) {
    // The guide's costs are not the instance's where it has fixed edges.
    const targetCost = graph.fixedEdges.length === 0 ? options.targetCost : undefined;
    const cycle = await firstTour(glns, guide, run, WARM_START, { ...options, targetCost });
    if (cycle) incumbent.offer(cycle);
  }

  function* prepare(graph: Graph): Steps<Model> {
    const heuristics = guide && new Heuristics(graph, guide, incumbent);
    if (heuristics) yield* heuristics.construct();
    const root =
      heuristics && graph.exactlyOne
        ? yield* lagrangianRoot(graph, run, {
            onBound: (bound) => run.proveBound(instance.integer ? Math.ceil(bound) : bound),
            onTour: (edges) => heuristics.fromTourOfSets(edges),
          })
        : undefined;
    return yield* symmetricModel({
      graph,
      incumbent,
      heuristics,
      root,
      strongBranching,
      dominance,
    });
  }
  const model = await run.drive(prepare(graph));
  if (model) await branchAndCut(model, run);
}

function flawInFixedEdges(instance: GraphInstance, graph: Graph): string | undefined {
  const { start, end, firstNumber = 0 } = instance;
  if (start !== undefined && start === end)
    return "A path of several sets cannot end where it starts.";
  const missing = graph.fixedEdges.find(([a, b]) => graph.edgeAt[a * graph.vertexCount + b] < 0);
  if (!missing) return undefined;
  const [a, b] = missing.map((vertex) => vertex + firstNumber);
  return `The fixed edge from ${a} to ${b} is forbidden, or lies inside a set.`;
}

/** The tours of one or two vertices, where there are no more sets than that. */
function* offerShortTours({ sets }: Graph, incumbent: Incumbent): Steps {
  for (const first of sets[0]) {
    if (sets.length === 1) incumbent.offer([first]);
    for (const second of sets[sets.length - 1])
      if (second !== first) incumbent.offer([first, second]);
    yield;
  }
}
