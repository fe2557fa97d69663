import type { SolveResult } from "@mt/core";
import type { Schedule } from "@mt/model";
import { notWorth } from "../wording.js";
import type { Remainder } from "./remainder.js";

type Result = SolveResult<Schedule>;

/**
 * The remainder's clock hides that a plan in which no agent sets off again ended `saved` before the
 * replanning. This weighs that plan against the one `found`, and makes the bound hold for both.
 */
export function orStayingPut(
  { scenario, anchors }: Remainder,
  found: Result,
  saved: number,
): Result {
  const made = new Set(Array.from(anchors.values(), ({ id }) => id));
  const due = scenario.targets.filter(({ id }) => !made.has(id));
  const left = new Set(found.answer?.skipped);
  const mustLeave = due.some(({ id, penalty }) => penalty === undefined && !left.has(id));
  if (saved === 0 || mustLeave) return found;

  const cost = due.reduce((sum, { penalty = 0 }) => sum + penalty, 0) - saved;
  const lowerBound = Math.min(found.lowerBound ?? 0, cost);
  if ((found.cost ?? Infinity) <= cost) return { ...found, lowerBound };
  const reasons = new Map(found.answer?.unmet?.map(({ target, reason }) => [target, reason]));
  const unmet = due.map(({ id, penalty = 0 }) => ({
    target: id,
    reason: reasons.get(id) ?? notWorth(penalty),
  }));
  const answer = { routes: [], skipped: due.map(({ id }) => id), unmet };
  return { ...found, status: "feasible", answer, cost, lowerBound };
}
