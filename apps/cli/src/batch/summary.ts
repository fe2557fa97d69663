import { formatJson } from "@mt/formats/text";
import { formatCsvTable } from "@mt/formats/write";
import { type Column, formatNumber, formatPercent, formatTable } from "../terminal/text.js";
import type { FileReport, Row } from "./report.js";

const FIELDS = [
  "seed",
  "status",
  "cost",
  "lowerBound",
  "gap",
  "givenUp",
  "seconds",
  "result",
  "error",
] as const satisfies (keyof Row)[];

export const CSV_HEADER = `file,${FIELDS.join(",")}`;

/** A row for each job, and after each file's jobs one for their best. */
export function summaryCsv(reports: readonly FileReport[]): string {
  const rows = reports.flatMap(({ file, best, jobs }) =>
    [...jobs, { ...best, seed: "best" }].map((row) => [file, ...FIELDS.map((field) => row[field])]),
  );
  return formatCsvTable([["file", ...FIELDS], ...rows]);
}

export function summaryJson(reports: readonly FileReport[]): string {
  const shown = (row: Row) => Object.fromEntries(FIELDS.map((field) => [field, row[field]]));
  const files = reports.map(({ file, best, jobs }) => ({
    file,
    best: shown(best),
    jobs: jobs.map(shown),
  }));
  return formatJson({ version: 1, files });
}

/** A row for each file. Columns that would be empty are left out. */
export function summaryTable(reports: readonly FileReport[]): string[] {
  const text = (title: string, cell: (report: FileReport) => string): Column => ({
    title,
    cells: reports.map(cell),
  });
  const figure = (title: string, field: keyof Row, format = formatNumber): Column => ({
    ...text(title, ({ best }) => (typeof best[field] === "number" ? format(best[field]) : "")),
    align: "right",
  });
  const columns = [
    text("file", ({ file }) => file),
    text("jobs", ({ jobs }) => `${jobs.filter(({ result }) => result).length}/${jobs.length}`),
    text("status", ({ best }) => best.status),
    figure("cost", "cost"),
    figure("bound", "lowerBound"),
    figure("gap", "gap", formatPercent),
    figure("given up", "givenUp"),
    figure("seed", "seed"),
    text("best result", ({ best }) => best.result ?? ""),
  ];
  return formatTable(columns.filter(({ cells }) => cells.some(Boolean)));
}
