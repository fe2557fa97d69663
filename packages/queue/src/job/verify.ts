import { verifyRoutes } from "@mt/cluvrp/model";
import { InputError, OPTIMALITY_GAP, relativeGap, type SolveResult } from "@mt/core";
import { verifyTour } from "@mt/gtsp-core";
import { parsePlan, type Scenario, type Schedule, verifyPlan } from "@mt/model";
import * as z from "zod/mini";
import type { Problem } from "../pool.js";
import { placeOfIssue } from "./fields.js";
import { isScenario } from "./problem.js";

/** A result came back, but failed its checks. */
export class InvalidResultError extends Error {
  override readonly name: string = "InvalidResultError";

  constructor(reason: string) {
    super(`The result was rejected. ${reason}`);
  }
}

const resultSchema = z.object({
  status: z.enum(["optimal", "feasible", "infeasible", "unknown"]),
  answer: z.optional(z.unknown()),
  cost: z.optional(z.number()),
  lowerBound: z.optional(z.number()),
  reason: z.optional(z.string()),
  conflict: z.optional(z.array(z.string())),
  warnings: z.array(z.string()),
  statistics: z.object({
    solver: z.string(),
    elapsed: z.number(),
    iterations: z.number(),
    stoppedBy: z.enum([
      "finished",
      "time-limit",
      "iteration-limit",
      "target-cost",
      "gap",
      "aborted",
    ]),
    timeToBest: z.optional(z.number()),
  }),
});

export interface Verified {
  readonly result: SolveResult<unknown>;
  /** The mandatory targets that a best-effort plan leaves out. */
  readonly givenUp: readonly string[];
}

function reject(reason: string): never {
  throw new InvalidResultError(reason);
}

/** Trusts nothing about the value but its bound or proof, and those only if its plan agrees. */
export function verifyResult(problem: Problem, value: unknown): Verified {
  const { data: result, error } = resultSchema.safeParse(value);
  if (error) reject(`It has no valid ${placeOfIssue(error) || "content"}.`);
  const { status, answer, cost, lowerBound } = result;
  if (status === "infeasible" || status === "unknown") {
    if (answer !== undefined || cost !== undefined) reject(`It is ${status}, yet has an answer.`);
    return { result, givenUp: [] };
  }
  if (answer === undefined || cost === undefined) reject(`It is ${status}, yet has no answer.`);
  if (status === "optimal" && relativeGap(cost, lowerBound ?? -Infinity) > OPTIMALITY_GAP) {
    reject("It claims to be optimal without a bound that proves it.");
  }
  const { violations, givenUp = [] } = replay(problem, answer, { status, cost, lowerBound });
  if (violations.length > 0) reject(`${violations[0].place}: ${violations[0].message}`);
  return { result, givenUp };
}

type Claims = Pick<SolveResult<unknown>, "status" | "cost" | "lowerBound">;

interface Verdict {
  readonly violations: readonly { readonly place: string; readonly message: string }[];
  readonly givenUp?: readonly string[];
}

function replay(problem: Problem, answer: unknown, claims: Claims): Verdict {
  if (isScenario(problem)) return replaySchedule(problem, answer, claims);
  // These verifiers check the shape of what they are given.
  return problem.kind === "graph"
    ? verifyTour(problem, answer as number[], claims, problem.firstNumber)
    : verifyRoutes(problem, answer as number[][], claims, problem.firstNumber);
}

function replaySchedule(scenario: Scenario, answer: unknown, claims: Claims): Verdict {
  try {
    parsePlan(answer);
  } catch (error) {
    if (error instanceof InputError) return { violations: error.problems };
    throw error;
  }
  const { routes, skipped, unmet, replannedAt } = answer as Schedule;
  if (!routes || !skipped) reject("Its plan lacks routes or skipped.");
  // The verifier takes a plan's past on trust, and a job has none.
  if (replannedAt !== undefined || routes.some(({ history }) => history)) {
    reject("Its plan claims to be partly flown.");
  }
  return verifyPlan(scenario, { routes, skipped, unmet, ...claims });
}
