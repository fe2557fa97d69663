import { checkLimit, LIMITS } from "../input-limits.js";
import { featureTexts } from "../json/features.js";
import { isRecord } from "../values.js";
import { idOf, nameOf, timesOf } from "./geojson-feature.js";

/** So many features may add no target before the count is given up. */
const GRACE = 1000;

/**
 * Refuses GeoJSON with too many targets, holding one feature at a time. Where targets come too
 * slowly to pass the limit, as in a log of points, the count is left to the reader.
 */
export function checkGeoJsonTargets(text: string, featureCount: number, source: string): void {
  const ids = new Set<string>();
  let index = 0;
  for (const part of featureTexts(text)) {
    const feature = parsed(part);
    if (!feature || (ids.size + GRACE) * featureCount < LIMITS.targets * index) return;
    if (hasFixes(feature)) ids.add(idOf(nameOf(feature), index));
    checkLimit("targets", ids.size, source);
    index++;
  }
}

/** `undefined` for a fault, which the reader of the whole text explains. */
function parsed(text: string): Record<string, unknown> | undefined {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function hasFixes(feature: Record<string, unknown>): boolean {
  const { type } = isRecord(feature.geometry) ? feature.geometry : { type: undefined };
  if (type === "Point") return timesOf(feature, true) !== undefined;
  if (type !== "LineString" && type !== "MultiLineString" && type !== "MultiPoint") return false;
  const times = timesOf(feature, false);
  return Array.isArray(times) && times.some((time) => !Array.isArray(time) || time.length > 0);
}
