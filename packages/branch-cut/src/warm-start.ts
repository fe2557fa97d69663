import type { SolveOptions, SolveRun } from "@mt/core";
import type { GraphInstance, GraphSolver, Tour } from "@mt/gtsp-core";

export interface WarmStart {
  /** Iterations for each pair of sets, and the most in all. */
  readonly perPair: number;
  readonly most?: number;
  /** The share of the time left that it may take. */
  readonly timeShare: number;
}

/** A short run of a heuristic, within the limits of `run`. The caller offers the tour. */
export async function firstTour(
  heuristic: GraphSolver,
  instance: GraphInstance,
  run: SolveRun<Tour>,
  { perPair, most = Infinity, timeShare }: WarmStart,
  { targetCost, seed, signal }: SolveOptions<Tour>,
): Promise<Tour | undefined> {
  if (run.shouldStop()) return undefined;
  const { answer } = await heuristic.solve(instance, {
    iterations: Math.min(most, perPair * instance.sets.length ** 2),
    timeLimit: timeShare * run.remaining,
    targetCost,
    seed,
    signal,
  });
  return answer;
}
