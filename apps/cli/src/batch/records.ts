import { readFileSync, rmSync } from "node:fs";
import type { SolveResult } from "@mt/core";
import { writeOutput } from "../io/output.js";
import type { Problem } from "../problems/problem.js";

const VERSION = 1;

/** Where one job's result is kept, and what tells it from any other job's. */
export interface Slot {
  readonly resultPath: string;
  readonly recordPath: string;
  readonly key: string;
}

/** The record keeps the result exactly: the result file lacks statistics, and may be in degrees. */
export function saveResult(slot: Slot, problem: Problem, result: SolveResult<unknown>): void {
  writeOutput(slot.resultPath, problem.present(result).json());
  writeOutput(slot.recordPath, JSON.stringify({ version: VERSION, key: slot.key, result }));
}

/** Removes a result that proved false, and notes that Redis must not supply it again. */
export function rejectResult(slot: Slot): void {
  writeOutput(slot.recordPath, JSON.stringify({ version: VERSION, key: slot.key, rejected: true }));
  rmSync(slot.resultPath, { force: true });
}

/** What an earlier run made of this very job, provided that its result file is still as it was saved. */
export function earlierResult(
  slot: Slot,
  problem: Problem,
): SolveResult<unknown> | "rejected" | undefined {
  try {
    const { version, key, result, rejected } = JSON.parse(readFileSync(slot.recordPath, "utf8"));
    if (version !== VERSION || key !== slot.key) return undefined;
    if (rejected) return "rejected";
    const isIntact = readFileSync(slot.resultPath, "utf8") === problem.present(result).json();
    return isIntact ? result : undefined;
  } catch {
    // Missing or damaged, so the job runs again.
    return undefined;
  }
}
