import { gzipSync } from "node:zlib";
import { InputError } from "@mt/core";
import { LIMITS } from "@mt/formats/read";
import { parseScenario } from "@mt/model";
import fc from "fast-check";
import { expect, it } from "vitest";
import {
  AGENT,
  box,
  collection,
  feature,
  file,
  GPX,
  GRID,
  PGM,
  PLACES,
  read,
  refused,
  SURVEY,
  TIMES,
  YAML,
} from "./input-files.js";

const TSP = "DIMENSION: 2\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 4\n";
const SCENARIO = JSON.stringify(SURVEY, null, 1);
const PLAIN = { agents: [{ start: [0.5, 0.5], maxSpeed: 1 }], targets: [] };
const GEOJSON = JSON.stringify(
  collection(
    feature("LineString", PLACES, { coordTimes: TIMES }),
    feature("Point", PLACES[0], { id: 7, time: TIMES[0] }),
    feature("Polygon", [box(179, -18, 179.1, -17.9)], {}),
  ),
);

it.each([
  ["a byte-order mark", (text) => `\ufeff${text}`],
  ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
  ["UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
  ["gzip", (text) => gzipSync(text)],
  ["gzip round UTF-16", (text) => gzipSync(Buffer.from(text, "utf16le").swap16())],
])("reads a scenario and a benchmark file with %s", async (_, save) => {
  for (const text of [SCENARIO, TSP]) {
    expect(JSON.stringify(await read(save(text)))).toBe(JSON.stringify(await read(text)));
  }
});

it("refuses gzip that is cut short, or fails its checksum", async () => {
  const packed = gzipSync(SCENARIO);
  for (const cut of [2, 20, packed.length - 1]) {
    expect(await refused(read(packed.subarray(0, cut)))).toMatch(/cut short/);
  }
  packed[packed.length - 6] ^= 1;
  expect(await refused(read(packed))).toMatch(/damaged/);
});

it("stops at the limit of what gzip unpacks to, whatever size the file states", async () => {
  const zeros = Array(300).fill(gzipSync(Buffer.alloc(2 ** 20)));
  const loose = gzipSync(Buffer.alloc(2 ** 15), { level: 0 });
  // The first is refused by a count, and the second, on which that gives up, as it is inflated.
  for (const members of [zeros, [loose, ...zeros]]) {
    expect(await refused(read(Buffer.concat(members)))).toMatch(/unpacked: .*limit/);
  }
});

it("refuses too many targets or corners before the end of the file", async () => {
  const targets = `{"targets": [${"{},".repeat(LIMITS.targets + 1)}`;
  expect(await refused(read(targets))).toMatch(/limit of 100,000 targets/);
  const corners = `{"obstacles": [{"polygon": [${"[],".repeat(LIMITS.corners + 1)}`;
  expect(await refused(read(corners))).toMatch(/limit of 500,000 obstacle corners/);
});

it.each([
  [TSP, { obstacles: file("a.map", GRID) }, /--obstacles: /],
  [SCENARIO, { timeZone: "UTC" }, /--time-zone: /],
  [SCENARIO, { unknownCells: "free" }, /--unknown-cells: /],
  [GRID, {}, /after --obstacles/],
])("ignores no setting %#", async (content, settings, message) => {
  expect(await refused(read(content, settings))).toMatch(message);
});

const withMap = (obstacles) => read(PLAIN, { obstacles });
const PIECES = [
  "",
  "-",
  "0",
  "9999",
  "1e999",
  "null",
  "[]",
  "[",
  '"',
  "<",
  "&",
  "\n",
  "#",
  ":",
  "\xff",
];

it.each([
  ["GPX", GPX, (bytes) => read(bytes, AGENT)],
  ["GeoJSON", GEOJSON, (bytes) => read(bytes, AGENT)],
  ["a scenario in degrees", JSON.stringify(SURVEY), read],
  ["gzip", gzipSync(TSP), read],
  ["a Moving AI map", GRID, (bytes) => withMap(file("a.map", bytes))],
  ["ROS YAML", YAML, (bytes) => withMap(file("a.yaml", bytes, { "floor.pgm": PGM }))],
  ["PGM", PGM, (bytes) => withMap(file("a.yaml", YAML, { "floor.pgm": bytes }))],
])("gives a clear error or a valid problem for damaged %s", async (_, content, open) => {
  const whole = Buffer.from(content).toString("latin1");
  const tokens = whole.match(/"[^"]*"|[\w.-]+|./gs);
  const edit = fc.tuple(
    fc.nat(tokens.length - 1),
    fc.oneof(fc.constantFrom(...PIECES), fc.constantFrom(...tokens)),
  );
  await fc.assert(
    fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 2 }), async (edits) => {
      const damaged = edits.reduce((list, [at, piece]) => list.with(at, piece), tokens).join("");
      const result = await open(Buffer.from(damaged, "latin1")).catch((error) => {
        if (error instanceof InputError) return error;
        throw error;
      });
      if (result instanceof InputError) expect(result.problems[0].fix).not.toBe("");
      else if (result.kind === "graph") expect(result.instance.vertexCount).toBe(2);
      else expect(parseScenario(result.scenario)).toEqual(result.scenario);
    }),
    { numRuns: 150 },
  );
});
