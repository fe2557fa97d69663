// RFC 7946 has no times. These are the conventions that converters and map libraries use for them.
import { isRecord } from "../values.js";

type Node = Record<string, unknown>;

/** Property names, the preferred first, in lower case and without punctuation. */
const TRACK_IDS = [
  "mmsi",
  "targetid",
  "trackid",
  "vesselid",
  "vehicleid",
  "deviceid",
  "icao24",
  "target",
  "id",
  "name",
  "title",
];
const POINT_TIMES = ["basedatetime", "datetime", "timestamp", "time", "t"];
const LINE_TIMES = ["coordtimes", "times", "timestamps", "time", "datetimes"];

/** A point's time, or a line's list of them; `undefined` if it has none. */
export function timesOf({ properties }: Node, isPoint: boolean): unknown {
  if (!isRecord(properties)) return undefined;
  if (isPoint) return pick(properties, POINT_TIMES, (value) => value !== null);
  return (
    pick(properties.coordinateProperties, LINE_TIMES, Array.isArray) ??
    pick(properties, LINE_TIMES, Array.isArray)
  );
}

export function nameOf({ properties, id }: Node): unknown {
  return pick(properties, TRACK_IDS, isName) ?? id;
}

/** The id of the target that the feature at `index` belongs to. */
export function idOf(name: unknown, index: number): string {
  return isName(name) ? String(name).trim().normalize() : `track ${index + 1}`;
}

export function isName(value: unknown): boolean {
  return typeof value === "number" || (typeof value === "string" && value.trim() !== "");
}

/** The value of the first of `names` that is present and fits. */
function pick(
  properties: unknown,
  names: readonly string[],
  fits: (value: unknown) => boolean,
): unknown {
  if (!isRecord(properties)) return undefined;
  let best = names.length;
  let found: unknown;
  for (const key of Object.keys(properties)) {
    if (!fits(properties[key])) continue;
    const rank = names.indexOf(key.toLowerCase().replace(/[\s_-]/g, ""));
    if (rank < 0 || rank >= best) continue;
    best = rank;
    found = properties[key];
  }
  return found;
}
