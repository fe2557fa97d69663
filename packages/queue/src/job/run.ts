import { InputError } from "@mt/core";
import type { Scenario } from "@mt/model";
import { solve } from "@mt/planner";
import * as z from "zod/mini";
import { placeOfIssue, VERSION } from "./fields.js";
import { optionsSchema } from "./options.js";
import { failedOutcome, type Outcome, outcomeOf } from "./outcome.js";
import { problemSchema, unpackProblem } from "./problem.js";

const jobSchema = z.strictObject({
  version: z.literal(VERSION),
  problem: problemSchema,
  options: optionsSchema,
});

/** The worker's side of one job. Whatever goes wrong is told in the outcome. */
export async function runJob(
  value: unknown,
  { mostThreads = Infinity, signal }: { mostThreads?: number; signal?: AbortSignal } = {},
): Promise<Outcome> {
  const began = performance.now();
  try {
    const { data, error } = jobSchema.safeParse(value);
    if (error) {
      throw new InputError({
        place: `job.${placeOfIssue(error)}`,
        message: `This worker reads jobs of format ${VERSION}, and this is not one.`,
        fix: "Run the same mt on every machine.",
      });
    }
    const problem = unpackProblem(data.problem);
    const { timeLimit, threads } = data.options;
    const spent = (performance.now() - began) / 1000;
    // `solve` tells the kinds of problem apart itself.
    const result = await solve(problem as Scenario, {
      ...data.options,
      threads: Math.min(threads, mostThreads),
      // A limit below 0 is passed on, to be refused.
      timeLimit: Math.max(timeLimit - spent, Math.min(timeLimit, 0)),
      signal,
    });
    return outcomeOf(result);
  } catch (error) {
    return failedOutcome(error);
  }
}
