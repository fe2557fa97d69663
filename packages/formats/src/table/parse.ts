import { InputError } from "@mt/core";
import type { Position } from "@mt/model";
import { normaliseText } from "../decode.js";
import { lonLatProblem } from "../geo/lon-lat.js";
import { LIMITS, overLimit } from "../input-limits.js";
import { listSome, quote, warning } from "../values.js";
import { isAis, positionIsUnavailable, UnavailableValues } from "./ais.js";
import { CellReader } from "./cells.js";
import { doubtsAbout } from "./doubts.js";
import { FixSorter } from "./fixes.js";
import { findHeader } from "./header.js";
import { jumpsIn } from "./jumps.js";
import type { TableOptions } from "./options.js";
import { RowStore } from "./row-store.js";
import { rowsAt } from "./tally.js";
import { hasTerms, Terms } from "./terms.js";
import { type Instant, secondsBetween } from "./time.js";
import type { Track, TrackTable } from "./types.js";

const MOST_LINES = 3_000_000;
const CUT_DOWN = "Keep only the area and the period that you plan for.";
const DATE_UNUSED =
  "The date column has no effect, as the times are numbers. Write times of day like 08:00:00.";

/** Reads a table of id, time and position. Each row is used, named in a warning, or an error. */
export function parseTrackTable(
  input: string,
  source?: string,
  options: TableOptions = {},
): TrackTable {
  const refuse = (place: string, message: string, fix: string) =>
    new InputError({ place, message, fix }, source);
  const text = normaliseText(input);
  const lineCount = countLines(text);
  if (lineCount > MOST_LINES)
    throw refuse("", `This is over mt's limit of ${MOST_LINES / 1e6} million lines.`, CUT_DOWN);
  const header = findHeader(text, options, source);
  const { columns } = header;
  const reader = new CellReader(text, header, options, source);
  const { coordinates } = reader;
  const geographic = coordinates === "longitude-latitude";
  if (options.swapLonLat && !geographic) {
    throw refuse("--swap-lon-lat", "The table is in x and y.", "Use --column x=NAME and y=NAME.");
  }

  const store = new RowStore(lineCount, reader.dimension);
  const unavailable = new UnavailableValues(header);
  const targets = new Map<string, number>();
  const terms: Terms[] | undefined = hasTerms(columns) ? [] : undefined;
  const targetOf = (written: string, line: number): number => {
    const known = targets.get(written);
    if (known !== undefined) return known;
    const id = written.normalize();
    if (id !== written) return targetOf(id, line);
    if (targets.size === LIMITS.targets) {
      const fix = `Check that the id column names targets, not rows (--column id=NAME). ${CUT_DOWN}`;
      throw refuse(`line ${line}`, overLimit("targets").message, fix);
    }
    terms?.push(new Terms(id));
    targets.set(id, targets.size);
    return targets.size - 1;
  };
  const unplaced: number[] = [];
  let earliest: Instant | undefined;

  reader.forEachRow((line) => {
    const target = targetOf(options.targetId ?? reader.text(columns.id ?? 0), line);
    const time = reader.time();
    const at = reader.position();
    terms?.[target].add(reader, columns);
    if (!earliest || secondsBetween(earliest, time) < 0) earliest = time;
    if (!at || (geographic && positionIsUnavailable(at))) {
      unplaced.push(line);
      return;
    }
    if (geographic) checkDegrees(at, line, options, source);
    unavailable.add(reader.rows.cells);
    store.set(line, target, time, at);
  });

  const zero = earliest;
  const fixesOf = zero ? store.fixesByTarget(targets.size, zero) : [];
  const all = [...targets].sort((a, b) => (a[0] < b[0] ? -1 : 1));
  const placed = all.filter(([, target]) => fixesOf[target].length > 0);
  if (!zero || placed.length === 0) {
    throw refuse(`line ${header.line}`, "No row with a position follows the header.", "Add some.");
  }
  const doubt = reader.numbers.doubt();
  if (doubt) throw refuse("", doubt.message, doubt.fix);
  const sorter = new FixSorter(options, source);
  const tracks = placed.map(
    ([id, target]): Track => ({
      id,
      fixes: sorter.finish(id, fixesOf[target]),
      ...terms?.[target].fields(zero),
    }),
  );

  const lost = all.filter(([, target]) => fixesOf[target].length === 0).map(([id]) => quote(id));
  const table = { coordinates, timeZero: reader.times.timeZero(zero), tracks };
  const notes = [
    ...header.notes,
    ...reader.times.notes(),
    ...(columns.date !== undefined && typeof table.timeZero === "number" ? [DATE_UNUSED] : []),
    ...doubtsAbout(table, options),
    ...unplacedNotes(unplaced, lost),
    ...unavailable.notes(),
    ...sorter.notes(),
    ...jumpsIn(tracks, coordinates, isAis(header)),
  ];
  return { ...table, warnings: notes.map((note) => warning(source, note)), source };
}

/** Stops counting once past the limit. */
function countLines(text: string): number {
  let count = 0;
  for (let at = 0; at < text.length && count <= MOST_LINES; count++) {
    at = text.indexOf("\n", at) + 1 || text.length;
  }
  return count;
}

function checkDegrees(at: Position, line: number, options: TableOptions, source?: string): void {
  const problem = lonLatProblem(at, "");
  if (!problem) return;
  const fix = lonLatProblem(at.toReversed(), "")
    ? "Give degrees. For metres, name the columns with --column x=NAME and y=NAME."
    : `If longitude and latitude are swapped, ${options.swapLonLat ? "drop" : "add"} --swap-lon-lat.`;
  throw new InputError({ ...problem, place: `line ${line}`, fix }, source);
}

function unplacedNotes(lines: readonly number[], lost: readonly string[]): string[] {
  if (lines.length === 0) return [];
  const targets = lost.length > 0 ? ` That leaves nothing of ${listSome(lost)}.` : "";
  return [
    `Left out what has no position, or AIS's "not available" (181 or 91): ${rowsAt(lines)}.${targets}`,
  ];
}
