import type { SolveResult } from "@mt/core";

export const EXIT = {
  ok: 0,
  fault: 1,
  badInput: 2,
  infeasible: 3,
  nothingFound: 4,
  invalidPlan: 5,
  interrupted: 130,
} as const;

/** The solvers that are run for their bound, however early they are stopped. */
const BOUNDING_SOLVERS = ["cstar", "cstar-lite"];

export function exitCodeOf({ status, lowerBound, statistics }: SolveResult<unknown>): number {
  if (status === "infeasible") return EXIT.infeasible;
  if (status !== "unknown") return EXIT.ok;
  // `auto` is asked for a plan, and has a simple bound even where it fails.
  if (statistics.solver === "auto") return EXIT.nothingFound;
  // From any other solver, a bound is the answer only if it ran to its end.
  const boundCounts =
    statistics.stoppedBy === "finished" || BOUNDING_SOLVERS.includes(statistics.solver);
  return lowerBound !== undefined && boundCounts ? EXIT.ok : EXIT.nothingFound;
}
