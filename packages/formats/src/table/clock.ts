import { InputError } from "@mt/core";
import { isRecord, quote } from "../values.js";
import { parseIsoTime, secondsBetween } from "./time.js";
import type { TrackTable } from "./types.js";

type TimeZero = TrackTable["timeZero"];

/** Seconds from one time to another; `undefined` unless both are dates or both are numbers. */
function delayBetween(from: unknown, to: unknown): number | undefined {
  if (typeof from === "number" && typeof to === "number") return to - from;
  if (typeof from !== "string" || typeof to !== "string") return undefined;
  const [a, b] = [parseIsoTime(from), parseIsoTime(to)];
  return a && b && secondsBetween(a, b);
}

/**
 * The table with its times counted from the time zero of a saved plan, which a newer export need not
 * begin at. A plan that records no clock of the table's kind leaves it as it is.
 */
export function onClockOf(table: TrackTable, savedPlan: unknown): TrackTable {
  const timeZero =
    isRecord(savedPlan) && isRecord(savedPlan.frame) ? savedPlan.frame.timeZero : undefined;
  const delay = delayBetween(timeZero, table.timeZero);
  if (!delay) return table;
  const tracks = table.tracks.map(({ fixes, windows, ...rest }) => ({
    ...rest,
    ...(windows && { windows: windows.map(([from, to]) => [from + delay, to + delay] as const) }),
    fixes: fixes.map((fix) => ({ ...fix, t: fix.t + delay })),
  }));
  return { ...table, timeZero: timeZero as TimeZero, tracks };
}

/** The plan's `t` at a date and time, on a clock that has dates. */
export function timeAtDate(text: string, timeZero: TimeZero | undefined, place: string): number {
  const seconds = delayBetween(timeZero, text);
  if (seconds !== undefined) return seconds;
  const dates = typeof timeZero === "string" ? `, or a date and time such as ${timeZero}` : "";
  const fix = `Give a number, counted as the plan's t is${dates}.`;
  throw new InputError({
    place,
    message: `${quote(text)} is not a time on the plan's clock.`,
    fix,
  });
}
