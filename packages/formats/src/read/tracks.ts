import { InputError, type InputProblem } from "@mt/core";
import type { Obstacle } from "@mt/model";
import { parseJson } from "../json/parse.js";
import { parseSpeed } from "../speed.js";
import { onClockOf } from "../table/clock.js";
import { turnTableIntoScenario } from "../table/scenario.js";
import type { TrackTable } from "../table/types.js";
import type { Warn } from "./files.js";
import { addObstacleFile } from "./obstacles.js";
import type { ReadSettings, SavedPlan, ScenarioInput } from "./types.js";

const REQUIRED = [
  { flag: "start", lacks: "where the agent sets off", fix: "Add --start=X,Y (longitude first)." },
  { flag: "speed", lacks: "how fast the agent is", fix: "Add --speed V, in m/s, km/h or kn." },
] as const;

/** Uses up tracks to make a scenario. `polygons` are obstacles from the tracks' own file. */
export async function readTracks(
  parsed: TrackTable,
  settings: ReadSettings,
  warn: Warn,
  polygons: readonly Obstacle[] = [],
): Promise<ScenarioInput> {
  const table = withClock(parsed, settings.plan);
  const { source, tracks } = table;
  warn(table.warnings);
  const { start } = settings;
  if (start === undefined || settings.speed === undefined) {
    const problems = REQUIRED.filter(({ flag }) => settings[flag] === undefined).map(
      ({ lacks, fix }) => ({ place: "", message: `A track table does not say ${lacks}.`, fix }),
    );
    throw new InputError(problems, source);
  }
  const speed = parseSpeed(String(settings.speed), "--speed");
  const isGeographic = table.coordinates === "longitude-latitude";
  const added = await addObstacleFile(
    { obstacles: polygons, source },
    isGeographic,
    settings,
    warn,
  );
  const obstacles = added.obstacles.length > 0 ? { obstacles: added.obstacles } : undefined;

  // `locate` lives as long as the solve, and must not hold on to every fix.
  const firstRows = tracks.map(({ id, fixes }) => ({ id, line: fixes[0].line }));
  // The user never saw the scenario, so errors in it must point at the flags that made it.
  const rename = (problem: InputProblem): InputProblem => ({
    ...problem,
    place: problem.place
      .replace(/^(?:agents\[0\]\.)?(start|end)\b.*/, "--$1")
      .replace(/^agents\[0\]\.maxSpeed$/, "--speed")
      .replace(/^targets\[(\d+)\].*/, (_, index) => {
        const { id, line } = firstRows[Number(index)];
        return `${source}: target ${JSON.stringify(id)}, from line ${line}`;
      }),
  });
  const locate = (error: unknown): unknown =>
    error instanceof InputError && error.source === undefined
      ? new InputError(error.problems.map(rename).map(added.locate))
      : error;

  try {
    const { warnings, ...read } = turnTableIntoScenario(table, {
      ...settings,
      start,
      speed,
      obstacles,
    });
    warn(warnings);
    return { kind: "scenario", ...read, locate };
  } catch (error) {
    throw locate(error);
  }
}

function withClock(table: TrackTable, plan: SavedPlan | undefined): TrackTable {
  if (!plan) return table;
  const saved = parseJson(plan.file.text, plan.file.name);
  return plan.setsClock || Object.hasOwn(Object(saved), "replannedAt")
    ? onClockOf(table, saved)
    : table;
}
