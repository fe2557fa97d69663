import type { Position } from "@mt/model";
import type { Frame } from "../frame.js";
import { type LocalProjection, localProjection } from "../geo/projection.js";
import { formatIsoTime, parseIsoTime } from "../table/time.js";
import { unicodeEscape } from "../values.js";

/** Controls, what XML forbids, and marks that reorder the text around them. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\uFFFE\uFFFF\u2028-\u202E\u2066-\u2069]/gu;

export interface Clock {
  /** ISO 8601 in UTC, to the millisecond; present when the input has dates. */
  readonly dateAt?: (t: number) => string;
  /** The date, or else the input's own count of seconds; present when the input has either. */
  readonly timeAt?: (t: number) => string | number;
}

export function clockOf(frame: Frame | undefined): Clock {
  const timeZero = frame?.timeZero;
  if (typeof timeZero === "number") return { timeAt: (t) => timeZero + t };
  const zero = timeZero === undefined ? undefined : parseIsoTime(timeZero);
  if (!zero) return {};
  // A valid plan may begin a rounding error before 0.
  const dateAt = (t: number) =>
    formatIsoTime({ ...zero, fraction: zero.fraction + Math.max(0, t) }, 3);
  return { dateAt, timeAt: dateAt };
}

export function projectionOf(frame: Frame | undefined): LocalProjection | undefined {
  return frame?.coordinates === "longitude-latitude" ? localProjection(frame.origin) : undefined;
}

/** From the scenario's coordinates to the user's. */
export function placeIn(frame: Frame | undefined): (at: Position) => Position {
  return projectionOf(frame)?.toLonLat ?? ((at) => at);
}

/** Spells unprintable characters as `\uXXXX`, so that ids stay distinct and on one line. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, unicodeEscape);
}
