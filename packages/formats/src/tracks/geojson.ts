import { InputError } from "@mt/core";
import type { Obstacle, Position } from "@mt/model";
import { isProjected, parseObstacles } from "../obstacles.js";
import type { TableOptions } from "../table/options.js";
import type { TrackTable } from "../table/types.js";
import { isRecord, listSome, quote } from "../values.js";
import { TrackCollector } from "./collect.js";
import { idOf, isName, nameOf, timesOf } from "./geojson-feature.js";

type Node = Record<string, unknown>;

const NEEDS_TIMES = 'Give each line a list "coordTimes", or each point a "time" and an "id".';

/** Timed lines and points are targets, and polygons are obstacles. `lines` has each feature's. */
export function parseGeoJsonTracks(
  root: Node,
  lines: readonly number[],
  source: string,
  options: TableOptions,
): { table: TrackTable; obstacles: readonly Obstacle[] } {
  const reader = new FeatureReader(source, options);
  if (isProjected(root))
    reader.fail("The crs is not longitude and latitude.", "Export it in WGS 84.");
  const isCollection = root.type === "FeatureCollection" && Array.isArray(root.features);
  const features = isCollection ? (root.features as unknown[]) : [root];
  // Tracks leave empty features behind, so that the places in messages stay those of the file.
  const rest = features.map((feature, index) =>
    reader.read(feature, index, lines[index] ?? 1) ? { type: "Feature", geometry: null } : feature,
  );
  const table = reader.finish();
  const { obstacles } = parseObstacles({ type: "FeatureCollection", features: rest }, source);
  return { table, obstacles };
}

class FeatureReader {
  readonly #source: string;
  readonly #collector: TrackCollector;
  readonly #skipped: string[] = [];
  readonly #joined = new Set<string>();
  readonly #targetId: string | undefined;
  #place = "";

  constructor(source: string, options: TableOptions) {
    this.#targetId = options.targetId;
    this.#source = source;
    this.#collector = new TrackCollector(source, options);
  }

  fail(message: string, fix: string): never {
    throw new InputError({ place: this.#place, message, fix }, this.#source);
  }

  /** Whether the feature is dealt with; otherwise it should be an obstacle. */
  read(feature: unknown, index: number, line: number): boolean {
    if (!isRecord(feature) || feature.type !== "Feature") return false;
    this.#place = `line ${line}, features[${index}]`;
    const { type, coordinates } = isRecord(feature.geometry) ? feature.geometry : ({} as Node);
    const isPoint = type === "Point";
    const isLine = type === "LineString" || type === "MultiLineString";
    if (!isPoint && !isLine && type !== "MultiPoint" && feature.geometry !== null) return false;

    const times = timesOf(feature, isPoint);
    if (times === undefined || !type) {
      if (isLine) this.fail("This line has no times.", `${NEEDS_TIMES} An obstacle is a Polygon.`);
      this.#skipped.push(`features[${index}]`);
      return true;
    }
    const name = this.#targetId ?? nameOf(feature);
    if (isPoint && !isName(name))
      this.fail(
        "This point has a time but no id.",
        'Add the property "id", or --target-id NAME if all are one target.',
      );
    const id = idOf(name, index);
    if (!isPoint && this.#collector.has(id)) this.#joined.add(quote(id));

    const listed = (value: unknown): unknown[] => {
      if (isPoint) return [value];
      if (!Array.isArray(value))
        this.fail("The coordinates are not a list.", "Write [[x, y], ...].");
      return type === "MultiLineString" ? value.flat() : value;
    };
    const [points, moments] = [listed(coordinates), listed(times)];
    if (points.length !== moments.length) {
      this.fail(
        `There are ${points.length} positions but ${moments.length} times.`,
        "Give one time for each.",
      );
    }
    if (points.length === 0) this.#skipped.push(`features[${index}]`);
    for (const [i, point] of points.entries()) {
      const moment = moments[i];
      const time = typeof moment === "string" ? moment.trim() : JSON.stringify(moment);
      this.#collector.add(id, { time, at: this.#position(point), line });
    }
    return true;
  }

  finish(): TrackTable {
    this.#place = "";
    const notes = [
      this.#skipped.length > 0 &&
        `Left out features with no time or no position: ${listSome(this.#skipped)}.`,
      this.#joined.size > 0 &&
        `Joined tracks of the same id by straight lines: ${listSome([...this.#joined])}.`,
    ].filter((note) => note !== false);
    return (
      this.#collector.table(notes) ??
      this.fail(
        "There is no timed track in it.",
        `${NEEDS_TIMES} Polygons alone go after --obstacles.`,
      )
    );
  }

  #position(point: unknown): Position {
    if (Array.isArray(point) && point.length >= 2 && point.slice(0, 2).every(Number.isFinite)) {
      return point.slice(0, 2);
    }
    return this.fail(
      `${quote(JSON.stringify(point ?? null))} is not a position.`,
      "Write [longitude, latitude].",
    );
  }
}
