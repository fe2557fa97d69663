import { InputError, relativeGap, type SolveResult, type Status } from "@mt/core";
import type { Schedule } from "@mt/model";
import { InvalidResultError } from "@mt/queue";
import { linesOf } from "../errors.js";
import { EXIT, exitCodeOf } from "../exit-codes.js";
import type { Problem } from "../problems/problem.js";

/** What became of one job, or of a file's jobs together. It holds no plan. */
export interface Row {
  readonly seed?: number;
  readonly status: Status | "failed" | "unfinished";
  readonly cost?: number;
  readonly lowerBound?: number;
  readonly gap?: number;
  readonly givenUp?: number;
  readonly seconds?: number;
  /** The path of its result file. */
  readonly result?: string;
  readonly error?: string;
  readonly exitCode: number;
}

export interface FileReport {
  readonly file: string;
  readonly best: Row;
  readonly jobs: readonly Row[];
}

export function resultRow(
  { moving }: Problem,
  result: SolveResult<unknown>,
  seed: number,
  path: string,
): Row {
  const { status, cost, lowerBound, answer, statistics } = result;
  const skipped = new Set(moving && (answer as Schedule | undefined)?.skipped);
  const givenUp = moving?.scenario.targets.filter(
    ({ id, penalty }) => penalty === undefined && skipped.has(id),
  ).length;
  return {
    ...{ seed, status, cost, lowerBound },
    gap: gapOf(result),
    givenUp: givenUp || undefined,
    seconds: Number(statistics.elapsed.toFixed(3)),
    result: path,
    exitCode: exitCodeOf(result),
  };
}

function gapOf({ status, cost, lowerBound }: SolveResult<unknown>): number | undefined {
  if (cost === undefined || lowerBound === undefined) return undefined;
  const gap = status === "optimal" ? 0 : relativeGap(cost, lowerBound);
  return Number.isFinite(gap) ? gap : undefined;
}

export function failedRow(error: unknown, seed?: number): Row {
  const failed = (text: string, exitCode: number): Row => ({
    seed,
    status: "failed",
    error: text,
    exitCode,
  });
  if (error instanceof InputError) return failed(linesOf(error).join(" "), EXIT.badInput);
  if (error instanceof InvalidResultError) return failed(error.message, EXIT.invalidPlan);
  return failed(`mt failed: ${error instanceof Error ? error.message : String(error)}`, EXIT.fault);
}

export function unfinishedRow(seed?: number): Row {
  return { seed, status: "unfinished", exitCode: EXIT.interrupted };
}

const GRAVEST_FIRST = [
  EXIT.interrupted,
  EXIT.fault,
  EXIT.invalidPlan,
  EXIT.badInput,
  EXIT.nothingFound,
  EXIT.infeasible,
];

/** A seed that found nothing does not count if another one found a plan. */
export function batchExitCode(reports: readonly FileReport[]): number {
  const rows = reports.flatMap(({ best, jobs }) => [best, ...jobs.filter((job) => !job.result)]);
  const codes = new Set(rows.map(({ exitCode }) => exitCode));
  return GRAVEST_FIRST.find((code) => codes.has(code)) ?? EXIT.ok;
}
