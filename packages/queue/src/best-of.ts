import { OPTIMALITY_GAP, relativeGap, type SolveResult } from "@mt/core";
import { isScenario } from "./job/problem.js";
import { InvalidResultError, type Verified, verifyResult } from "./job/verify.js";
import type { AnswerTo, Problem } from "./pool.js";

export interface Best<Answer> {
  /** The best answer with the best bound. Absent if no result is left. */
  readonly result?: SolveResult<Answer>;
  /** Which of the results it comes from. */
  readonly index?: number;
  /** The results that are invalid, or whose proof another's answer contradicts. None is used. */
  readonly rejected: readonly { readonly index: number; readonly error: InvalidResultError }[];
}

interface Entry extends Verified {
  readonly index: number;
  /** The targets given up, as text. Claims speak only of plans that give up the same ones. */
  readonly scope: string;
}

/** A plan may use the tolerance of its places and times to undercut the true optimum a little. */
const PLAN_SLACK = 100 * OPTIMALITY_GAP;

const compare = (a: number, b: number): number => Number(a > b) - Number(a < b);

/** Answers first, by targets given up and by cost; then proofs that there is none; then bounds. */
function byMerit({ result: a, givenUp: lostA }: Entry, { result: b, givenUp: lostB }: Entry) {
  return (
    Number(a.cost === undefined) - Number(b.cost === undefined) ||
    lostA.length - lostB.length ||
    compare(a.cost ?? 0, b.cost ?? 0) ||
    Number(b.status === "infeasible") - Number(a.status === "infeasible") ||
    compare(b.lowerBound ?? -Infinity, a.lowerBound ?? -Infinity)
  );
}

function contradiction(claim: SolveResult<unknown>, cost: number, slack: number) {
  const { status, lowerBound = -Infinity } = claim;
  if (status === "infeasible") return `It claims infeasibility, but a verified plan costs ${cost}.`;
  if (lowerBound <= cost + slack * Math.max(1, Math.abs(cost))) return undefined;
  return `Its lower bound is ${lowerBound}, but a verified plan costs ${cost}.`;
}

/** Verifies the results of one problem's jobs, checks them against each other, and combines them. */
export function bestOf<P extends Problem>(
  problem: P,
  results: readonly SolveResult<AnswerTo<P>>[],
): Best<AnswerTo<P>> {
  const rejected: { index: number; error: InvalidResultError }[] = [];
  const entries = results.flatMap((result, index): Entry[] => {
    try {
      const verified = verifyResult(problem, result);
      return [{ ...verified, index, scope: JSON.stringify(verified.givenUp.toSorted()) }];
    } catch (error) {
      if (!(error instanceof InvalidResultError)) throw error;
      rejected.push({ index, error });
      return [];
    }
  });

  const slack = isScenario(problem) ? PLAN_SLACK : OPTIMALITY_GAP;
  const leastCosts = new Map<string, number | undefined>();
  const sound = entries.sort(byMerit).filter(({ result, scope, index }) => {
    if (!leastCosts.has(scope)) leastCosts.set(scope, result.cost);
    const cost = leastCosts.get(scope);
    const reason = cost === undefined ? undefined : contradiction(result, cost, slack);
    if (reason) rejected.push({ index, error: new InvalidResultError(reason) });
    return !reason;
  });
  rejected.sort((a, b) => a.index - b.index);
  if (sound.length === 0) return { rejected };
  const result = withBestBound(sound[0], sound) as SolveResult<AnswerTo<P>>;
  return { result, index: sound[0].index, rejected };
}

function withBestBound({ result, scope, givenUp }: Entry, all: readonly Entry[]) {
  const { cost } = result;
  const bound = all
    .filter((entry) => entry.scope === scope)
    .reduce((most, entry) => Math.max(most, entry.result.lowerBound ?? -Infinity), -Infinity);
  if (cost === undefined || bound === -Infinity) return result;
  const isProven = givenUp.length === 0 && relativeGap(cost, bound) <= OPTIMALITY_GAP;
  const status = isProven ? "optimal" : "feasible";
  return { ...result, status, lowerBound: Math.min(bound, cost) };
}
