import { OPTIMALITY_GAP, relativeGap, type SolveResult, SolveRun } from "@mt/core";
import { type Route, type Scenario, type Schedule, verifyPlan } from "@mt/model";
import { solveAsStated } from "../solve-scenario.js";
import type { Stopwatch } from "../stopwatch.js";
import { figure, quote } from "../wording.js";
import { isAway } from "./anchors.js";
import type { Flight } from "./flown.js";
import type { ReplanOptions } from "./index.js";
import { delayed, lastOf } from "./paths.js";
import { type Remainder, remainderOf } from "./remainder.js";
import { solveRemainder } from "./solve-remainder.js";
import { splice } from "./splice.js";
import { orStayingPut } from "./staying.js";
import { warmStart } from "./warm-start.js";

/** Seconds allowed for finding one agent's way to its end. */
const TRIP_LIMIT = 1;

type Result = SolveResult<Schedule>;

/** The best whole plan that begins with `flights`. It is verified. */
export async function goOn(
  whole: Scenario,
  flights: readonly Flight[],
  now: number,
  options: ReplanOptions,
  watch: Stopwatch,
): Promise<Result> {
  const remainder = remainderOf(whole, flights, now);
  const { lost, anchors } = remainder;
  const penalties = new Map(whole.targets.map(({ id, penalty }) => [id, penalty]));
  const missed = lost.find(({ target }) => penalties.get(target) === undefined);
  if (missed && !options.bestEffort) {
    const run = new SolveRun<Schedule>("replan", options);
    run.proveInfeasible(`Target ${quote(missed.target)} can no longer be met. ${missed.reason}`, [
      missed.target,
    ]);
    return run.result();
  }

  const forfeit = lost.reduce((sum, { target }) => sum + (penalties.get(target) ?? 0), 0);
  const { spent, leastSpent, saved } = sunkCosts(whole, flights, remainder, now);
  const { onProgress, targetCost } = options;
  const found = await solveRemainder(remainder, watch, {
    ...options,
    ...warmStart(remainder, flights, now),
    targetCost: typeof targetCost === "number" ? targetCost - spent - forfeit : targetCost,
    onProgress:
      onProgress &&
      (({ cost, lowerBound, iterations }) =>
        onProgress({
          elapsed: watch.elapsed,
          iterations,
          ...(cost !== undefined && { cost: cost + spent + forfeit }),
          ...(lowerBound !== undefined &&
            !missed && { lowerBound: lowerBound + leastSpent + forfeit }),
        })),
  });
  const rest = orStayingPut(remainder, found, saved);
  const { warnings, statistics } = rest;
  const bound = rest.lowerBound === undefined ? undefined : rest.lowerBound + spent + forfeit;
  const failure = ({ status, reason, conflict }: Result): Result => {
    const made = new Set(Array.from(anchors.values(), ({ id }) => id));
    return {
      status,
      ...(status === "unknown" && bound !== undefined && { lowerBound: bound }),
      reason: `With the clock at 0 from the replanning at t = ${figure(now)}: ${reason}`,
      ...(conflict && { conflict: conflict.filter((id) => !made.has(id)) }),
      warnings,
      statistics,
    };
  };
  if (!rest.answer) return failure(rest);

  const routes: Route[] = rest.answer.routes.filter(({ visits }) => visits.length > 0);
  for (const [agent, hand] of remainder.crew.entries()) {
    const mustTravel = isAway(hand) || isPlainTrip(whole);
    if (!mustTravel || routes.some((route) => route.agent === agent)) continue;
    const trip = { ...whole, agents: [hand.agent], targets: [] };
    const result = await solveAsStated(trip, { timeLimit: TRIP_LIMIT, threads: 1 });
    if (!result.answer) return failure(result);
    const { busy = 0 } = anchors.get(hand) ?? {};
    routes.push({ agent, visits: [], path: delayed(result.answer.routes[0].path, busy) });
  }
  const unmet = [...lost, ...(rest.answer.unmet ?? [])];
  const answer: Schedule = {
    routes: splice(remainder, flights, routes, now),
    skipped: [...lost.map(({ target }) => target), ...rest.answer.skipped],
    ...(options.bestEffort && unmet.length > 0 && { unmet }),
    replannedAt: now,
  };
  const { cost, violations, givenUp } = verifyPlan(whole, answer);
  if (violations.length > 0) {
    throw new Error(
      `replan made an invalid plan. ${violations[0].place}: ${violations[0].message}`,
    );
  }
  const isOptimal = !givenUp && bound !== undefined && relativeGap(cost, bound) <= OPTIMALITY_GAP;
  return {
    status: isOptimal ? "optimal" : "feasible",
    answer,
    cost,
    ...(bound !== undefined && { lowerBound: Math.min(bound, cost) }),
    warnings,
    statistics,
  };
}

function isPlainTrip({ agents: [agent, other], targets }: Scenario): boolean {
  return (
    targets.length === 0 && !other && (agent.count ?? 1) === 1 && typeof agent.end === "object"
  );
}

/**
 * What the past adds to the cost of the remainder, and the least that it adds to any plan's. The two
 * differ when every agent has finished and none need set off again. `saved` is how much sooner than
 * `now` the plan ends if none does.
 */
function sunkCosts(
  whole: Scenario,
  flights: readonly Flight[],
  { scenario, crew, anchors }: Remainder,
  now: number,
) {
  if (whole.objective === "distance") {
    const spent = flights.reduce((sum, { length }) => sum + length, 0);
    return { spent, leastSpent: spent, saved: 0 };
  }
  const used = flights.filter(({ isUntouched }) => !isUntouched);
  const finish = used.reduce((last, { flown }) => Math.max(last, lastOf(flown.path).t), 0);
  const mandatory = scenario.targets.filter(({ penalty }) => penalty === undefined).length;
  const saved = crew.some(isAway) ? 0 : Math.max(0, now - finish);
  return { spent: now, leastSpent: mandatory > anchors.size ? now : now - saved, saved };
}
