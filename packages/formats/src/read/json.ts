import { InputError } from "@mt/core";
import { scenarioFromJson } from "../geo/scenario.js";
import { checkLimit, LIMITS } from "../input-limits.js";
import { parseJsonWithLines } from "../json/parse.js";
import { countOf, isRecord } from "../values.js";
import type { TextFile, Warn } from "./files.js";
import { refuseSettings } from "./settings.js";
import type { ReadSettings, ScenarioInput } from "./types.js";

const GEOJSON_TYPE =
  /^(?:Feature|(?:Feature|Geometry)Collection|(?:Multi)?(?:Point|LineString|Polygon))$/;

/** A JSON file: a scenario, or GeoJSON tracks. */
export async function readJson(
  { name, text }: TextFile,
  settings: ReadSettings,
  warn: Warn,
): Promise<ScenarioInput> {
  checkLimit("jsonCharacters", text.length, name);
  const featureCount = countOf('"Feature"', text);
  if (featureCount > LIMITS.targets && settings.targetId === undefined) {
    (await import("../tracks/geojson-count.js")).checkGeoJsonTargets(text, featureCount, name);
  }
  const { value, featureLines } = parseJsonWithLines(text, name);
  if (isRecord(value) && typeof value.type === "string" && GEOJSON_TYPE.test(value.type)) {
    refuseSettings(settings, "tracks", name);
    const { parseGeoJsonTracks } = await import("../tracks/geojson.js");
    const { readTracks } = await import("./tracks.js");
    const { table, obstacles } = parseGeoJsonTracks(value, featureLines, name, settings);
    return readTracks(table, settings, warn, obstacles);
  }

  refuseSettings(settings, "scenario", name);
  if (!settings.obstacles) {
    const { warnings, ...read } = scenarioFromJson(value, name);
    warn(warnings);
    return { kind: "scenario", ...read, locate: (error) => error };
  }
  const { addObstacleFile } = await import("./obstacles.js");
  const root = isRecord(value) ? value : {};
  const own = root.obstacles ?? [];
  // A misshapen scenario is reported as it stands.
  if (root !== value || !Array.isArray(own)) scenarioFromJson(value, name);
  const isGeographic = root.coordinates === "longitude-latitude";
  const added = await addObstacleFile(
    { obstacles: own as [], source: name },
    isGeographic,
    settings,
    warn,
  );
  const locate = (error: unknown): unknown =>
    error instanceof InputError && error.source === name
      ? new InputError(
          error.problems.map(added.locate).map((problem, index) => {
            const { place } = error.problems[index];
            return problem.place === place
              ? { ...problem, place: [name, place].filter(Boolean).join(": ") }
              : problem;
          }),
        )
      : error;
  try {
    const { warnings, ...read } = scenarioFromJson({ ...root, obstacles: added.obstacles }, name);
    warn(warnings);
    return { kind: "scenario", ...read, locate };
  } catch (error) {
    throw locate(error);
  }
}
