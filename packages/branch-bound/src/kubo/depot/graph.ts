import type { Pace, Steps } from "../../shared/pace.js";
import { Precedences } from "../../shared/precedences.js";
import type { Problem } from "../../shared/problem.js";

/** A problem as the search from the depot sees it. To search backward, it is given the reverse. */
export interface Graph {
  readonly cost: Float64Array;
  readonly maxCost: number;
  readonly precedences: Precedences;
  readonly pace: Pace;
  readonly isReversed: boolean;
}

export function graphOf({ cost, instance, precedences, pace }: Problem): Graph {
  return { cost, maxCost: instance.maxCost, precedences, pace, isReversed: false };
}

/** The graph with every arc and precedence turned round. */
export function* reverse(graph: Graph): Steps<Graph> {
  const { size, pairs } = graph.precedences;
  const precedences = new Precedences(size, graph.pace);
  precedences.reset(size);
  for (let i = 0; i < pairs.length; i += 2) precedences.add(pairs[i + 1], pairs[i]);
  yield* precedences.close();
  const cost = graph.cost.map(
    (_, cell, all) => all[(cell % size) * size + Math.floor(cell / size)],
  );
  return { ...graph, cost, precedences, isReversed: !graph.isReversed };
}
