import { quote } from "../values.js";
import { Calendar } from "./calendar.js";
import { CellFault } from "./fault.js";
import type { NumberReader } from "./numbers.js";
import type { TableOptions, TimeUnit } from "./options.js";
import { splitTime } from "./spellings.js";
import { formatIsoTime, type Instant } from "./time.js";
import { parseOffset, type Zone, zoneNamed } from "./zone.js";

const TIME_FIX = "Write it like 2020-06-30T14:05:00Z, or as a number of seconds.";
/** Counts of seconds from here on are Unix time: September 2001 and later. */
const FIRST_UNIX = 1e9;
/** Over 3,000 years. */
const LARGEST_SECONDS = 1e11;
const DECIMALS = { s: 0, ms: 3, us: 6, ns: 9 };
/** The day number that spreadsheets give to 1 January 1970. */
const SPREADSHEET_1970 = 25_569;
const NUMBER_LIKE = /^[+\u2212-]?[\d.,'’\s]+(?:e[+-]?\d+)?$/i;
const PACKED_DATE = /^(?:19|20)\d{10}(?:\d\d)?$/;

const KINDS = {
  dates: "dates",
  daytimes: "times of day",
  s: "seconds",
  ms: "milliseconds",
  us: "microseconds",
  ns: "nanoseconds",
};
type Kind = keyof typeof KINDS;

/** Reads a table's times, and holds them to one clock. */
export class TimeReader {
  readonly #options: TableOptions;
  readonly #numbers: NumberReader;
  readonly #calendar: Calendar;
  readonly #zone: Zone | undefined;
  readonly #offsets = new Map<string, number | undefined>();
  #kind: Kind | undefined;
  /** The date last read: the next row most often has it too. */
  #date = "";
  #midnight: number | undefined;
  /** In a log of many targets, a run of rows has one time. */
  #lastText = "";
  #last: Instant | undefined;
  #sawLocal = false;
  #sawOffset = false;

  constructor(options: TableOptions, numbers: NumberReader, allTimes: () => Iterable<string>) {
    this.#options = options;
    this.#numbers = numbers;
    this.#zone = options.timeZone === undefined ? undefined : zoneNamed(options.timeZone);
    this.#calendar = new Calendar(options.dateOrder, function* () {
      for (const text of allTimes()) yield splitTime(text)?.date ?? "";
    });
  }

  read(text: string): Instant {
    if (this.#last && text === this.#lastText) return this.#last;
    this.#last = this.#parse(text);
    this.#lastText = text;
    return this.#last;
  }

  #parse(text: string): Instant {
    const isNumber =
      !text.includes(":") &&
      NUMBER_LIKE.test(text) &&
      (this.#options.timeUnit || !PACKED_DATE.test(text));
    const digits = isNumber ? this.#numbers.plain(text) : undefined;
    const instant = digits === undefined ? this.#fromSpelling(text) : this.#fromNumber(digits);
    if (instant) return instant;
    throw new CellFault(`${quote(text)} is not a time that mt reads.`, TIME_FIX);
  }

  /** The earliest time as a table states it: ISO 8601 if it is a date, or else seconds. */
  timeZero(earliest: Instant): string | number {
    const isDate = this.#kind === "dates" || earliest.whole >= FIRST_UNIX;
    return isDate ? formatIsoTime(earliest, 9) : earliest.whole + earliest.fraction;
  }

  /** Once all is read: what was assumed. */
  notes(): string[] {
    const notes = [...this.#calendar.notes];
    if (this.#kind === "daytimes") notes.push("The times have no date, so all count as one day's.");
    if (this.#zone && !this.#sawLocal) {
      notes.push("--time-zone has no effect: the table has no date and time without a zone.");
    }
    return notes;
  }

  #fromNumber(digits: string): Instant {
    const value = Number(digits);
    const unit = this.#options.timeUnit ?? unitBySize(value);
    if (
      !unit ||
      Math.abs(value) >= LARGEST_SECONDS * (unit === "days" ? 1e-5 : 10 ** DECIMALS[unit])
    ) {
      const message = `${quote(digits)} is too large for ${unit === "days" ? unit : KINDS[unit ?? "s"]}.`;
      throw new CellFault(message, "Say what it counts with --time-unit s, ms, us or ns.");
    }
    if (unit === "days") {
      this.#hold("dates", digits);
      const milliseconds = Math.round((value - SPREADSHEET_1970) * 86_400_000);
      const wall = Math.floor(milliseconds / 1000);
      return { whole: this.#local(wall, digits), fraction: (milliseconds - 1000 * wall) / 1000 };
    }
    this.#hold(unit, digits);
    const seconds = value / 10 ** DECIMALS[unit];
    if (seconds < FIRST_UNIX) return { whole: seconds, fraction: 0 };
    // Cutting the digits keeps the fraction that the same time has as a date.
    const [whole, decimals = ""] = (/e/i.test(digits) ? value.toFixed(6) : digits).split(".");
    const cut = whole.length - DECIMALS[unit];
    return { whole: +whole.slice(0, cut), fraction: Number(`0.${whole.slice(cut)}${decimals}`) };
  }

  #fromSpelling(text: string): Instant | undefined {
    const spelling = splitTime(text);
    if (!spelling) return undefined;
    const { date, seconds, fraction, zone } = spelling;
    if (date === "") {
      if (zone !== "" && parseOffset(zone) !== 0) return undefined;
      this.#hold("daytimes", text);
      return { whole: seconds, fraction };
    }
    if (date !== this.#date) {
      this.#midnight = this.#calendar.midnight(date);
      this.#date = date;
    }
    const midnight = this.#midnight;
    if (midnight === undefined) return undefined;
    this.#hold("dates", text);
    const wall = midnight + seconds;
    if (zone === "") return { whole: this.#local(wall, text), fraction };

    if (!this.#offsets.has(zone)) this.#offsets.set(zone, parseOffset(zone));
    const offset = this.#offsets.get(zone);
    if (offset !== undefined) {
      this.#sawOffset ||= offset !== 0;
      this.#refuseMixedZones(text);
      return { whole: wall - offset, fraction };
    }
    if (!/^[A-Z]{3,5}$/.test(zone)) return undefined;
    if (this.#zone) return { whole: this.#local(wall, text), fraction };
    const message = `${quote(zone)} is not a zone with one meaning that mt knows.`;
    throw new CellFault(message, "Name the zone, as in --time-zone Europe/London.");
  }

  /** The time since 1970 at which the table's clocks show `wall`. */
  #local(wall: number, text: string): number {
    this.#sawLocal = true;
    this.#refuseMixedZones(text);
    if (!this.#zone) return wall;
    const { timeZone, ambiguousTime } = this.#options;
    const times = this.#zone(wall);
    if (times.length === 1) return times[0];
    if (times.length === 0) {
      const message = `${quote(text)} does not exist in ${timeZone}: the clocks skip it.`;
      const fix = "If the logger kept one offset all year, give that, as in --time-zone=+01:00.";
      throw new CellFault(message, fix);
    }
    if (ambiguousTime) return times[ambiguousTime === "earlier" ? 0 : 1];
    const message = `${quote(text)} comes twice in ${timeZone}: the clocks go back.`;
    const fix = "Add --ambiguous-time earlier or later; if the table has both, write the offsets.";
    throw new CellFault(message, fix);
  }

  #refuseMixedZones(text: string): void {
    if (this.#zone || !this.#sawLocal || !this.#sawOffset) return;
    const message = `With ${quote(text)}, some times state an offset from UTC and others no zone.`;
    throw new CellFault(message, "Give the zone of the others with --time-zone, which may be UTC.");
  }

  #hold(kind: Kind, text: string): void {
    this.#kind ??= kind;
    if (kind === this.#kind) return;
    const message = `${quote(text)} is unlike the times before it, which are ${KINDS[this.#kind]}.`;
    throw new CellFault(message, "Write all times and windows in one way.");
  }
}

/** Unix times of the years 2001 to 2286 tell their unit by their number of digits. */
function unitBySize(value: number): TimeUnit | undefined {
  if (Math.abs(value) < LARGEST_SECONDS) return "s";
  return (["ms", "us", "ns"] as const).find((unit) => {
    const seconds = value / 10 ** DECIMALS[unit];
    return seconds >= FIRST_UNIX && seconds < 10 * FIRST_UNIX;
  });
}
