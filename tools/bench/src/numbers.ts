export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export function mean(values: readonly number[]): number {
  return sum(values) / values.length;
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** How far a cost lies above a reference, in percent; a run with no answer is infinitely far. */
export function gapPercent(cost: number | undefined, reference: number): number {
  return (100 * ((cost ?? Infinity) - reference)) / reference;
}

/** A number for a table, or a dash where there is none. */
export function fixed(value: number | undefined, digits: number): string {
  if (value === undefined || !Number.isFinite(value)) return "–";
  return value.toFixed(digits).replace(/^-(?=[0.]+$)/, "");
}

export function peakMegabytes(runs: readonly { megabytes: number }[]): string {
  return fixed(Math.max(...runs.map(({ megabytes }) => megabytes)), 0);
}

export function medianSeconds(runs: readonly { seconds: number }[]): string {
  return fixed(median(runs.map(({ seconds }) => seconds)), 2);
}
