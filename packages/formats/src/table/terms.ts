import type { TimeWindow } from "@mt/model";
import { quote } from "../values.js";
import type { CellReader } from "./cells.js";
import type { Columns } from "./columns.js";
import { CellFault } from "./fault.js";
import { AMOUNTS, type Amount } from "./options.js";
import { type Instant, secondsBetween } from "./time.js";
import type { Track } from "./types.js";

export function hasTerms(columns: Columns): boolean {
  return (["window-start", "window-end", ...AMOUNTS] as const).some((role) => role in columns);
}

/** What one target's rows say about meeting it. Any of its rows may say each thing. */
export class Terms {
  readonly #id: string;
  readonly #amounts = new Map<Amount, { value: number; line: number }>();
  readonly #windows = new Map<string, { from?: Instant; to?: Instant }>();

  constructor(id: string) {
    this.#id = id;
  }

  add(reader: CellReader, columns: Columns): void {
    const { cells, line } = reader.rows;
    for (const role of AMOUNTS) {
      const value = reader.amount(role);
      if (value === undefined) continue;
      const first = this.#amounts.get(role);
      if (!first) this.#amounts.set(role, { value, line });
      else if (first.value !== value) {
        const message = `${quote(this.#id)} has ${role} ${value} here, but ${first.value} on line ${first.line}.`;
        throw new CellFault(message, "Give a target one value; its other rows may leave it empty.");
      }
    }

    const { "window-start": start, "window-end": end, date } = columns;
    const written = [start, end, date].map((at) => (at === undefined ? "" : cells[at])).join("\n");
    if (this.#windows.has(written)) return;
    const [from, to] = [reader.optionalTime(start), reader.optionalTime(end)];
    if (from && to && secondsBetween(from, to) < 0) {
      throw new CellFault("The window closes before it opens.", "Swap or correct its two ends.");
    }
    if (from || to) this.#windows.set(written, { from, to });
  }

  /** The track's fields, with windows in order and counted from `zero`. */
  fields(zero: Instant): Omit<Track, "id" | "fixes"> {
    const distinct = new Map<string, TimeWindow>();
    for (const { from, to } of this.#windows.values()) {
      const opens = from ? secondsBetween(zero, from) : -Infinity;
      const closes = to ? secondsBetween(zero, to) : Infinity;
      distinct.set(`${opens} ${closes}`, [opens, closes]);
    }
    const windows = [...distinct.values()].sort((a, b) => a[0] - b[0] || a[1] - b[1]);
    return {
      ...(windows.length > 0 && { windows }),
      ...Object.fromEntries([...this.#amounts].map(([role, { value }]) => [role, value])),
    };
  }
}
