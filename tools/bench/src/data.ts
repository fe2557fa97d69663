import { readFileSync } from "node:fs";
import { join } from "node:path";
import Papa from "papaparse";

export function readCsv(...path: string[]): Record<string, string>[] {
  const text = readFileSync(join(...path), "utf8");
  return Papa.parse<Record<string, string>>(text, { header: true, skipEmptyLines: true }).data;
}

export interface Expectation {
  readonly kind: "optimum" | "infeasible" | "upper-bound" | "feasible";
  readonly value?: number;
}

export interface ScenarioCase extends Expectation {
  readonly name: string;
  readonly file: string;
}

/** The scenarios of a folder, with their reference values. */
export function scenarioCases(data: string, folder = "scenarios"): ScenarioCase[] {
  const text = readFileSync(join(data, folder, "expected.json"), "utf8");
  return Object.entries<Expectation>(JSON.parse(text)).map(([name, expectation]) => ({
    name,
    file: join(data, folder, `${name}.json`),
    ...expectation,
  }));
}

export interface Case {
  readonly name: string;
  readonly file: string;
  readonly bestKnown: number;
}

export interface GtspCase extends Case {
  readonly sets: number;
}

export function gtspCases(data: string): GtspCase[] {
  return readCsv(data, "gtsp", "best-known.csv").map(({ name, sets, best_known }) => ({
    name,
    file: join(data, "gtsp", `${name}.gtsp`),
    sets: Number(sets),
    bestKnown: Number(best_known),
  }));
}

/** One solver's published mean gaps in percent from one table, by instance name in lower case. */
export function publishedGaps(data: string, source: string, solver: string): Map<string, number> {
  return new Map(
    readCsv(data, "published", "gtsp-published-results.csv")
      .filter((row) => row.source.includes(source) && row.solver.startsWith(solver))
      .map((row) => [row.instance.toLowerCase(), Number(row.mean_gap_percent)]),
  );
}
