import { OPTIMALITY_GAP, relativeGap, type SolveResult } from "@mt/core";
import type { Scenario, Schedule } from "@mt/model";
import { listOf } from "../wording.js";
import type { Pasts } from "./last-chances.js";

type Result = SolveResult<Schedule>;

/** One result from those of several pasts, with only the claims that hold for them all. */
export function bestOf(
  { targets }: Scenario,
  results: readonly Result[],
  { isAll, contested }: Pasts,
): Result {
  const mandatory = new Set(
    targets.flatMap(({ id, penalty }) => (penalty === undefined ? id : [])),
  );
  const givenUp = ({ answer }: Result) => answer?.skipped.filter((id) => mandatory.has(id)) ?? [];
  const [best] = results
    .filter(({ answer }) => answer)
    .sort((a, b) => givenUp(a).length - givenUp(b).length || (a.cost ?? 0) - (b.cost ?? 0));
  const open = results.filter(({ status }) => status !== "infeasible");
  const warnings = [...new Set(results.flatMap((result) => result.warnings))];
  const { statistics } = results[results.length - 1];

  if (isAll && open.length === 0) {
    const conflict = new Set([...contested, ...results.flatMap(({ conflict = [] }) => conflict)]);
    const reason = `No choice of agent for ${listOf(contested)} leads to a plan. For one: ${results[0].reason}`;
    return { status: "infeasible", reason, conflict: [...conflict], warnings, statistics };
  }
  // A best-effort bound speaks only of the plans that give up no more than its own.
  const lost = best ? givenUp(best) : [];
  const boundOf = (result: Result) =>
    lost.every((id) => givenUp(result).includes(id)) ? (result.lowerBound ?? 0) : 0;
  const lowerBound = isAll ? Math.min(...open.map(boundOf)) : 0;
  if (!best) {
    const reason = open[0]?.reason ?? `Too many agents could meet ${listOf(contested)} to try all.`;
    return { status: "unknown", lowerBound, reason, warnings, statistics };
  }
  const isOptimal = lost.length === 0 && relativeGap(best.cost ?? 0, lowerBound) <= OPTIMALITY_GAP;
  return { ...best, status: isOptimal ? "optimal" : "feasible", lowerBound, warnings };
}
