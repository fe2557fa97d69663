import { dimensionOf } from "@mt/model";
import { formatCsvTable } from "./csv-table.js";
import { skippedOf, stopsOf } from "./schedule.js";
import type { Subject } from "./types.js";
import { clockOf, projectionOf } from "./user-terms.js";

/** A row for each visit, then one for each skipped target. */
export function formatCsv(subject: Subject): string {
  const { scenario, frame } = subject;
  const axes = projectionOf(frame)
    ? ["longitude", "latitude"]
    : ["x", "y", "z"].slice(0, dimensionOf(scenario));
  const times = clockOf(frame).timeAt ? ["t", "time"] : ["t"];
  const fields = ["route", "agent", "order", "target", "status", ...times, ...axes];
  fields.push("service", "reason");

  const records: Record<string, string | number | undefined>[] = [
    ...stopsOf(subject).map(({ at, ...stop }) => ({
      ...stop,
      ...Object.fromEntries(axes.map((axis, i) => [axis, at[i]])),
      status: "visited",
    })),
    ...skippedOf(subject).map(({ target, reason = "" }) => ({
      target,
      status: "skipped",
      reason,
    })),
  ];
  const rows = records.map((record) => fields.map((field) => record[field]));
  return formatCsvTable([fields, ...rows]);
}
