import { InputError } from "@mt/core";
import type { Position } from "@mt/model";
import { quote } from "../values.js";
import { unitOf } from "./columns.js";
import { CellFault } from "./fault.js";
import type { Header } from "./header.js";
import { NumberReader } from "./numbers.js";
import type { Amount, TableOptions } from "./options.js";
import { RowScanner } from "./rows.js";
import type { Instant } from "./time.js";
import { TimeReader } from "./times.js";
import type { Coordinates } from "./types.js";

const NO_VALUE = /^(?:|-|#?n\/?a|nan|null|none)$/i;
const TIME_OF_DAY = /^\d\d?(?::|\.\d\d\.\d\d| ?[ap]\.?m)/i;

/** Steps through a table's rows, and reads their cells by role. */
export class CellReader {
  readonly coordinates: Coordinates;
  readonly dimension: number;
  readonly rows: RowScanner;
  readonly times: TimeReader;
  readonly numbers: NumberReader;

  readonly #header: Header;
  readonly #source: string | undefined;
  readonly #axes: readonly number[];
  readonly #timeColumn: number;
  readonly #leastWidth: number;
  /** The column last read, where a `CellFault` is. */
  #column = 0;

  constructor(text: string, header: Header, options: TableOptions, source?: string) {
    const { id = 0, time = 0, date = 0, longitude, latitude, x, y, z } = header.columns;
    this.#header = header;
    this.#source = source;
    this.coordinates = longitude === undefined ? "cartesian" : "longitude-latitude";
    const degrees = options.swapLonLat ? [latitude, longitude] : [longitude, latitude];
    this.#axes = [...degrees, x, y, z].filter((column) => column !== undefined);
    this.dimension = this.#axes.length;
    this.#timeColumn = time;
    this.#leastWidth = Math.max(id, time, date, ...this.#axes) + 1;
    this.rows = new RowScanner(text, header, source);
    this.numbers = new NumberReader(options);

    const timeUnit = options.timeUnit ?? (unitOf(header.names[time]) === "ms" ? "ms" : undefined);
    const dated = (["time", "date", "window-start", "window-end"] as const).flatMap(
      (role) => header.columns[role] ?? [],
    );
    this.times = new TimeReader({ ...options, timeUnit }, this.numbers, function* () {
      for (const rows = new RowScanner(text, header, source); rows.next(); ) {
        for (const column of dated) if (rows.cells[column]) yield rows.cells[column];
      }
    });
  }

  /** Calls `read` at each row, and gives the faults of its cells their place. */
  forEachRow(read: (line: number) => void): void {
    const { rows } = this;
    const { names } = this.#header;
    // Files joined end to end repeat their header.
    const isHeaderCell = (name: string, column: number) => name === rows.cells[column];
    try {
      while (rows.next()) {
        if (names.every(isHeaderCell)) continue;
        this.#checkWidth();
        read(rows.line);
      }
    } catch (error) {
      if (!(error instanceof CellFault)) throw error;
      const place = `line ${rows.line}, column ${quote(names[this.#column])}`;
      throw new InputError({ place, message: error.message, fix: error.fix }, this.#source);
    }
  }

  text(column: number): string {
    this.#column = column;
    const cell = this.rows.cells[column];
    if (cell) return cell;
    throw new CellFault("The cell is empty.", "Fill it in, or remove the row.");
  }

  time(column = this.#timeColumn): Instant {
    const { date } = this.#header.columns;
    const text = this.text(column);
    if (date === undefined || !TIME_OF_DAY.test(text)) return this.times.read(text);
    // Spreadsheets may save a date with its midnight.
    const day = this.text(date).replace(/[T ]00?:00(?::00)?$/, "");
    this.#column = column;
    return this.times.read(`${day} ${text}`);
  }

  optionalTime(column: number | undefined): Instant | undefined {
    return column === undefined || this.#isEmpty(column) ? undefined : this.time(column);
  }

  /** `undefined` when the row has no coordinate at all, as a logger writes without a fix. */
  position(): Position | undefined {
    const axes = this.#axes;
    if (this.#isEmpty(axes[0]) && axes.every((column) => this.#isEmpty(column))) return undefined;
    const { numbers } = this;
    if (this.coordinates === "longitude-latitude") {
      return [numbers.degrees(this.text(axes[0]), "EW"), numbers.degrees(this.text(axes[1]), "NS")];
    }
    const x = numbers.number(this.text(axes[0]));
    const y = numbers.number(this.text(axes[1]));
    return axes.length === 2 ? [x, y] : [x, y, numbers.number(this.text(axes[2]))];
  }

  amount(role: Amount): number | undefined {
    const column = this.#header.columns[role];
    if (column === undefined || this.#isEmpty(column)) return undefined;
    const text = this.text(column);
    const value = Number(this.numbers.plain(text));
    if (value >= 0) return value;
    const fix = `Give a number, 0 or more. If the column means something else, add --column ${role}= to leave it unread.`;
    throw new CellFault(`${quote(text)} is not a ${role}.`, fix);
  }

  #isEmpty(column: number): boolean {
    const cell = this.rows.cells[column] ?? "";
    return cell.length <= 4 && NO_VALUE.test(cell);
  }

  /** Extra cells mean that the row's values may have slid into the wrong columns. */
  #checkWidth(): void {
    const { cells, line } = this.rows;
    const { names, delimiter } = this.#header;
    if (cells.length === names.length) return;
    const filled = cells.findLastIndex((cell) => cell !== "") + 1;
    if (cells.length >= this.#leastWidth && filled <= names.length) return;
    const message = `The row has ${cells.length} cells, but the header has ${names.length}.`;
    const fix =
      cells.length < names.length
        ? "Complete the row, or remove it."
        : `Put cells that contain ${quote(delimiter)} in double quotes.`;
    throw new InputError({ place: `line ${line}`, message, fix }, this.#source);
  }
}
