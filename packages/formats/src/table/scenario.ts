import { InputError } from "@mt/core";
import { type Position, parseScenario, type Scenario, type Target } from "@mt/model";
import type { Frame } from "../frame.js";
import { Area } from "../geo/area.js";
import { projectObstacles } from "../geo/edges.js";
import type { ObstacleFile } from "../obstacles.js";
import { listSome, quote, warning } from "../values.js";
import { targetOf } from "./target.js";
import type { TrackTable } from "./types.js";

/** A year, in seconds. */
const LONGEST_EXTRAPOLATION = 31_536_000;

/** What a table does not say. Positions are in the table's coordinates. */
export interface TableSettings {
  readonly start: Position;
  /** Metres per second. */
  readonly speed: number;
  readonly end?: "start" | "anywhere" | Position;
  readonly obstacles?: Pick<ObstacleFile, "obstacles" | "source">;
  /** Seconds for which each target keeps its last velocity after its last fix. Default 0. */
  readonly extrapolate?: number;
}

export interface TableScenario {
  /** Valid, in metres and in seconds since the earliest row. */
  readonly scenario: Scenario;
  /** Leads from the scenario back to the table's coordinates and clock. */
  readonly frame: Frame;
  readonly warnings: readonly string[];
}

/** The scenario in which one point agent meets every track of the table. */
export function scenarioFromTable(table: TrackTable, settings: TableSettings): TableScenario {
  return buildScenario(table, settings, (_, metres) => metres);
}

/** The same, but it overwrites the table's positions, which spares a large table their copies. */
export function turnTableIntoScenario(table: TrackTable, settings: TableSettings): TableScenario {
  return buildScenario(table, settings, (own, metres) => {
    const at = own as number[];
    for (let axis = 0; axis < at.length; axis++) at[axis] = metres[axis];
    return at;
  });
}

/** `keep` gives a knot's position from its fix's own and from that in metres. */
function buildScenario(
  table: TrackTable,
  settings: TableSettings,
  keep: (own: Position, metres: Position) => Position,
): TableScenario {
  const { coordinates, timeZero, tracks, source } = table;
  const { start, speed, end = "start", obstacles, extrapolate = 0 } = settings;
  if (!(extrapolate >= 0 && extrapolate <= LONGEST_EXTRAPOLATION)) {
    const message = `A track cannot be carried on for ${extrapolate} seconds.`;
    const fix = `Give 0 to ${LONGEST_EXTRAPOLATION}.`;
    throw new InputError({ place: "--extrapolate", message, fix });
  }
  const sample = tracks[0].fixes[0].at;
  const area = coordinates === "longitude-latitude" ? new Area(start, sample) : undefined;

  const convert = (at: Position, place: string, file?: string): Position => {
    if (area) return area.project(at, place, file);
    if (at.length === sample.length) return at;
    const message = `There are ${at.length} coordinates, but the table has ${sample.length}.`;
    const fix = sample.length === 2 ? "Give x,y." : "Give x,y,z; obstacles need a table without z.";
    throw new InputError({ place, message, fix }, file);
  };

  // A million rows are spared the spelling of their places: only a faulty one is converted twice.
  const convertFix = (at: Position, line: number): Position => {
    try {
      return convert(at, "");
    } catch {
      return convert(at, `line ${line}`, source);
    }
  };

  const agent = {
    start: convert(start, "start"),
    end: typeof end === "string" ? end : convert(end, "end"),
    maxSpeed: speed,
  };
  const targets = tracks.map((track): Target => {
    const knots = track.fixes.map(({ t, at, line }) => ({ t, at: keep(at, convertFix(at, line)) }));
    return targetOf(track, knots, extrapolate);
  });
  const polygons =
    area && obstacles
      ? projectObstacles(obstacles.obstacles, (at, index) =>
          convert(at, `obstacles[${index}]`, obstacles.source),
        )
      : obstacles?.obstacles.map(({ polygon, holes }, index) => {
          const ring = (corners: readonly Position[]) =>
            corners.map((corner) => convert(corner, `obstacles[${index}]`, obstacles.source));
          return { polygon: ring(polygon), ...(holes && { holes: holes.map(ring) }) };
        });

  const warnings = area?.warnings() ?? [];
  const single = tracks.filter(({ fixes }) => fixes.length === 1).map(({ id }) => quote(id));
  if (single.length > 0) {
    const note =
      extrapolate > 0
        ? `A target with one row has no velocity, so it is taken to stay: ${listSome(single)}.`
        : `A target with one row can be met at that instant only: ${listSome(single)}.`;
    warnings.push(warning(source, note));
  }
  return {
    scenario: parseScenario({ agents: [agent], targets, ...(polygons && { obstacles: polygons }) }),
    frame:
      coordinates === "longitude-latitude"
        ? { coordinates, timeZero, projection: "local-stereographic", origin: start }
        : { coordinates, timeZero },
    warnings,
  };
}
