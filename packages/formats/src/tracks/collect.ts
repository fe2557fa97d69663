import { InputError } from "@mt/core";
import type { Position } from "@mt/model";
import { lonLatProblem } from "../geo/lon-lat.js";
import { checkLimit } from "../input-limits.js";
import { doubtsAbout } from "../table/doubts.js";
import { CellFault } from "../table/fault.js";
import { FixSorter } from "../table/fixes.js";
import { jumpsIn } from "../table/jumps.js";
import { NumberReader } from "../table/numbers.js";
import type { TableOptions } from "../table/options.js";
import { type Instant, secondsBetween } from "../table/time.js";
import { TimeReader } from "../table/times.js";
import type { TrackTable } from "../table/types.js";
import { warning } from "../values.js";

export interface Sighting {
  /** As it is written. */
  readonly time: string;
  readonly at: Position;
  readonly line: number;
}

/** Gathers timed points in degrees, in any order, and reads them as a table's rows are read. */
export class TrackCollector {
  readonly #sightings = new Map<string, Sighting[]>();
  readonly #source: string;
  readonly #options: TableOptions;

  constructor(source: string, options: TableOptions) {
    this.#source = source;
    this.#options = options;
  }

  has(id: string): boolean {
    return this.#sightings.has(id);
  }

  add(id: string, { time, at: written, line }: Sighting): void {
    const [longitude, latitude] = this.#options.swapLonLat ? written.toReversed() : written;
    // A line cut at the antimeridian ends at 180 and goes on from -180: one place.
    const at = [longitude === -180 ? 180 : longitude, latitude];
    const problem = lonLatProblem(at, `line ${line}`);
    if (problem) throw new InputError(problem, this.#source);
    const track = this.#sightings.get(id) ?? [];
    if (track.length === 0) this.#sightings.set(id, track);
    track.push({ time, at, line });
    checkLimit("targets", this.#sightings.size, this.#source);
  }

  /** `undefined` if there are no points. `notes` are warnings about the file. */
  table(notes: readonly string[]): TrackTable | undefined {
    if (this.#sightings.size === 0) return undefined;
    const [source, options] = [this.#source, this.#options];
    const ids = [...this.#sightings.keys()].sort();
    const sightings = ids.map((id) => this.#sightings.get(id) ?? []);
    const reader = new TimeReader(options, new NumberReader({ decimal: "point" }), () =>
      sightings.flat().map(({ time }) => time),
    );
    const instants = sightings.map((track) =>
      track.map((sighting) => this.#read(reader, sighting)),
    );
    const zero = instants.flat().reduce((a, b) => (secondsBetween(a, b) < 0 ? b : a));

    const sorter = new FixSorter(options, source);
    const tracks = ids.map((id, index) => {
      const drafts = sightings[index].map(({ at, line }, i) => ({
        t: secondsBetween(zero, instants[index][i]),
        at,
        line,
      }));
      // Points can share a line, and among those the sorter keeps the first.
      if (options.sameTime === "last") drafts.reverse();
      return { id, fixes: sorter.finish(id, drafts) };
    });
    const table = {
      coordinates: "longitude-latitude",
      timeZero: reader.timeZero(zero),
      tracks,
    } as const;
    const warnings = [
      ...notes,
      ...reader.notes(),
      ...doubtsAbout(table, options),
      ...sorter.notes(),
      ...jumpsIn(tracks, table.coordinates, false),
    ];
    return { ...table, warnings: warnings.map((note) => warning(source, note)), source };
  }

  #read(reader: TimeReader, { time, line }: Sighting): Instant {
    try {
      return reader.read(time);
    } catch (error) {
      if (!(error instanceof CellFault)) throw error;
      throw new InputError(
        { place: `line ${line}`, message: error.message, fix: error.fix },
        this.#source,
      );
    }
  }
}
