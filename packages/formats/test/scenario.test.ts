import {
  formatJson,
  parseJson,
  parseObstacles,
  parseTrackTable,
  planFromFrame,
  planToFrame,
  scenarioFromTable,
} from "@mt/formats";
import { verifyPlan } from "@mt/model";
import { describe, expect, test } from "vitest";
import { refusal } from "./helpers.js";

const table = parseTrackTable(`id,time,lon,lat
a,2020-06-30T00:00:00Z,-74.01,40.7
a,2020-06-30T01:00:00Z,-74.01,40.7
`);
const settings = { start: [-74.02, 40.69], speed: 25 };

describe("scenarioFromTable", () => {
  test("a single fix exists for one instant, with a warning", () => {
    const once = parseTrackTable("id,t,x,y\na,5,1,2\nb,8,3,4");
    const { scenario, warnings } = scenarioFromTable(once, { start: [0, 0], speed: 1 });
    expect(scenario.targets[1]).toMatchObject({ id: "b", at: [3, 4], windows: [[3, 3]] });
    expect(warnings).toEqual([expect.stringMatching(/instant only: "a", "b"/)]);
  });

  test("warns of a large area, and only then", () => {
    expect(scenarioFromTable(table, settings).warnings).toEqual([]);
    const { warnings } = scenarioFromTable(table, { ...settings, start: [-64, 32] });
    expect(warnings).toEqual([expect.stringMatching(/up to 1\.\d%/)]);
  });

  test("leaves the table as it is", () => {
    const before = structuredClone(table);
    scenarioFromTable(table, settings);
    expect(table).toEqual(before);
  });

  test("sees a start given latitude first", () => {
    const swapped = { ...settings, start: [40.69, -74.02] };
    expect(refusal(() => scenarioFromTable(table, swapped))).toMatch(/-74.02,40.69 is near/);
  });
});

describe("saved plans", () => {
  const { scenario, frame } = scenarioFromTable(table, settings);
  // The saved form of version 1, which every later release must open.
  const saved = {
    version: 1,
    status: "feasible",
    cost: 200.5,
    frame: {
      coordinates: "longitude-latitude",
      timeZero: "2020-06-30T00:00:00Z",
      projection: "local-stereographic",
      origin: [-74.02, 40.69],
    },
    routes: [
      {
        agent: 0,
        visits: [{ target: "a", t: 100.25, at: [-74.01, 40.7], time: "2020-06-30T00:01:40.25Z" }],
        path: [
          { t: 0, at: [-74.02, 40.69] },
          { t: 100.25, at: [-74.01, 40.7] },
          { t: 200.5, at: [-74.02, 40.69] },
        ],
      },
    ],
    skipped: [],
  };

  test("open in metres and go back to the table's coordinates and clock", () => {
    const plan = planFromFrame(saved, frame);
    expect(verifyPlan(scenario, plan).violations).toEqual([]);
    const again = parseJson(formatJson(planToFrame(plan, frame)));
    const rounded = JSON.stringify(again, (_, x) => (typeof x === "number" ? +x.toFixed(11) : x));
    expect(JSON.parse(rounded)).toEqual(saved);
  });

  test("are refused for another clock or other coordinates", () => {
    const later = { ...frame, timeZero: "2020-07-01T00:00:00Z" };
    expect(refusal(() => planFromFrame(saved, later))).toMatch(/frame.timeZero/);
    expect(refusal(() => planFromFrame(saved, undefined))).toMatch(/frame.coordinates/);
  });
});

describe("parseObstacles", () => {
  const square = (low, high) => [
    [low, low],
    [high, low],
    [high, high],
    [low, high],
  ];
  const obstacle = { polygon: square(0, 9), holes: [square(2, 3)] };
  const rings = [obstacle.polygon.map((at) => [...at, 12]), ...obstacle.holes];
  const feature = (type, coordinates) => ({ type: "Feature", geometry: { type, coordinates } });

  test.each([
    [[obstacle]],
    [{ obstacles: [obstacle] }],
    [{ type: "Polygon", coordinates: rings }],
    [{ type: "FeatureCollection", features: [feature("MultiPolygon", [rings])] }],
  ])("reads form %#", (value) => {
    expect(parseObstacles(value)).toMatchObject({ obstacles: [obstacle], warnings: [] });
  });

  test("names the points that it skips", () => {
    const features = [feature("Polygon", rings), feature("Point", [1, 2])];
    const { warnings } = parseObstacles({ type: "FeatureCollection", features });
    expect(warnings).toEqual([expect.stringContaining("features[1]")]);
  });

  test.each([
    [feature("LineString", square(0, 1)), /geometry: A line/],
    [[{ polygon: square(0, 1), hole: [] }], /\[0\]: "hole" is no field/],
    [{ obstacles: [{ polygon: [[0, "1"]] }] }, /obstacles\[0\].polygon\[0\]/],
    [null, /neither/],
  ])("refuses form %#", (value, message) => {
    expect(refusal(() => parseObstacles(value))).toMatch(message);
  });
});
