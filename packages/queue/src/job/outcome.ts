import { InputError, type SolveResult } from "@mt/core";
import * as z from "zod/mini";
import { messageOf } from "../checks.js";
import { placeOfIssue, VERSION } from "./fields.js";
import { InvalidResultError } from "./verify.js";

const inputProblem = z.object({ place: z.string(), message: z.string(), fix: z.string() });

const outcomeSchema = z.object({
  version: z.literal(VERSION),
  result: z.optional(z.unknown()),
  refusal: z.optional(z.array(inputProblem).check(z.minLength(1))),
  fault: z.optional(z.string()),
});

/** What a worker sends back: a result, a refusal of the input, or a fault of its own. */
export type Outcome = z.output<typeof outcomeSchema>;

export function outcomeOf(result: SolveResult<unknown>): Outcome {
  const text = JSON.stringify(result, (_, value) =>
    ArrayBuffer.isView(value) ? Array.from(value as Float64Array) : value,
  );
  return { version: VERSION, result: JSON.parse(text) };
}

export function failedOutcome(error: unknown): Outcome {
  return error instanceof InputError
    ? { version: VERSION, refusal: [...error.problems] }
    : { version: VERSION, fault: messageOf(error) };
}

/** The result, not yet verified. Throws the error that the outcome stands for, if it has none. */
export function readOutcome(value: unknown): unknown {
  const { data, error } = outcomeSchema.safeParse(value);
  if (error) {
    throw new InvalidResultError(
      placeOfIssue(error) === "version"
        ? `It is not in format ${VERSION}; run the same mt on every machine.`
        : "It is not what an mt worker sends.",
    );
  }
  if (data.refusal) throw new InputError(data.refusal);
  if (data.fault !== undefined) throw new Error(data.fault);
  return data.result;
}
