// GPX 1.0 and 1.1: positions are WGS 84 degrees, and times are UTC.
import { InputError } from "@mt/core";
import type { XmlElement } from "@rgrove/parse-xml";
import { checkLimit } from "../input-limits.js";
import type { TableOptions } from "../table/options.js";
import type { TrackTable } from "../table/types.js";
import { listSome, parseDecimal, quote } from "../values.js";
import { type Sighting, TrackCollector } from "./collect.js";
import { checkGpxTargets } from "./gpx-count.js";
import { childrenOf, lineCounter, parseRoot } from "./xml.js";

const NEEDS_TIMES = "Export recorded tracks, with a <time> in each <trkpt>.";

/** Each `<trk>` is a target. Whatever is left out is named in a warning. */
export function parseGpx(text: string, source: string, options: TableOptions): TrackTable {
  checkLimit("gpxCharacters", text.length, source);
  if (options.targetId === undefined) checkGpxTargets(text, source);
  const root = parseRoot(text, source);
  const lineOf = lineCounter(text);
  const collector = new TrackCollector(source, options);
  const untimed: number[] = [];
  const joined = new Set<string>();
  const empty: string[] = [];

  for (const [index, track] of childrenOf(root, "trk").entries()) {
    const id = options.targetId ?? (textOf(track, "name")?.normalize() || `track ${index + 1}`);
    const place = `line ${lineOf(track)}`;
    const segments = childrenOf(track, "trkseg")
      .map((segment) => childrenOf(segment, "trkpt"))
      .filter((points) => points.length > 0);
    if (segments.length > 1 || collector.has(id)) joined.add(quote(id));
    for (const point of segments.flat()) {
      const sighting = readPoint(point, lineOf(point), source);
      if (sighting) collector.add(id, sighting);
      else untimed.push(lineOf(point));
    }
    if (segments.length === 0) empty.push(quote(id));
    else if (!collector.has(id)) {
      const message = `The track ${quote(id)} has no times.`;
      throw new InputError({ place, message, fix: NEEDS_TIMES }, source);
    }
  }

  const others = childrenOf(root, "wpt").length + childrenOf(root, "rte").length;
  const notes = [
    others > 0 && `Only tracks are targets; left out waypoints and routes (${others}).`,
    empty.length > 0 && `Left out tracks with no points: ${listSome(empty)}.`,
    untimed.length > 0 && `Left out points with no time, at line ${listSome(untimed)}.`,
    joined.size > 0 &&
      `Joined the segments, and tracks of the same name, by straight lines: ${listSome([...joined])}.`,
  ].filter((note) => note !== false);
  const table = collector.table(notes);
  if (table) return table;
  throw new InputError(
    { place: "", message: "There is no track in it.", fix: NEEDS_TIMES },
    source,
  );
}

function textOf(parent: XmlElement, name: string): string | undefined {
  return childrenOf(parent, name)[0]?.text.trim();
}

function readPoint(point: XmlElement, line: number, source: string): Sighting | undefined {
  const fail = (message: string, fix: string): never => {
    throw new InputError({ place: `line ${line}`, message, fix }, source);
  };
  const at = ["lon", "lat"].map((name) => {
    const value = point.attributes[name] ?? fail(`This point has no ${name}.`, "Add it.");
    const fix = "Give decimal degrees, such as -74.02.";
    return parseDecimal(value.trim()) ?? fail(`${name} ${quote(value)} is not a number.`, fix);
  });
  const time = textOf(point, "time");
  return time ? { time, at, line } : undefined;
}
