/** What the tables say of several runs. A run with no answer counts as infinitely dear. */
import type { Solved } from "./measure.js";
import { fixed, gapPercent, mean, median } from "./numbers.js";

export function meanCost(runs: readonly Solved[]): number {
  return mean(runs.map(({ cost = Infinity }) => cost));
}

/** In percent above the reference. */
export function meanGap(runs: readonly Solved[], reference: number): number {
  return mean(runs.map(({ cost }) => gapPercent(cost, reference)));
}

export function isProven({ status }: Pick<Solved, "status">): boolean {
  return status === "optimal";
}

export function provenShare(runs: readonly Solved[]): string {
  return `${runs.filter(isProven).length} of ${runs.length}`;
}

export function statuses(runs: readonly Solved[]): string {
  return [...new Set(runs.map(({ status }) => status))].join(", ");
}

/** The median. */
export function secondsToFirstPlan(runs: readonly Solved[]): string {
  return fixed(median(runs.map(({ trace }) => trace[0]?.[0] ?? Infinity)), 2);
}
