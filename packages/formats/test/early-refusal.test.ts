import { constants, gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { LIMITS } from "../src/input-limits.js";
import { featureTexts } from "../src/json/features.js";
import { plainlyUnpacksPast } from "../src/read/gzip-size.js";
import { checkGeoJsonTargets } from "../src/tracks/geojson-count.js";
import { checkGpxTargets } from "../src/tracks/gpx-count.js";
import { AGENT, read, refused } from "./input-files.js";

const members = fc.record({
  runs: fc.array(fc.tuple(fc.uint8Array({ maxLength: 20 }), fc.nat(40)), { maxLength: 6 }),
  level: fc.nat(9),
  strategy: fc.constantFrom(constants.Z_DEFAULT_STRATEGY, constants.Z_FIXED, constants.Z_RLE),
  memLevel: fc.constantFrom(1, 8),
  isLabelled: fc.boolean(),
});

function pack({ runs, isLabelled, ...options }) {
  const data = Buffer.concat(runs.flatMap(([run, times]) => Array(times).fill(run)));
  const bytes = [...gzipSync(data, options)];
  if (isLabelled) {
    // An extra field, a name, a comment and the header's checksum.
    bytes[3] = 30;
    bytes.splice(10, 0, 2, 0, 0, 7, 97, 0, 98, 0, 0, 0);
  }
  return { size: data.length, bytes };
}

test("the count of gzip is the size that went in, over every kind of block and member", () => {
  fc.assert(
    fc.property(fc.array(members, { minLength: 1, maxLength: 3 }), (list) => {
      const packed = list.map(pack);
      const size = packed.reduce((sum, member) => sum + member.size, 0);
      const bytes = Uint8Array.from(packed.flatMap((member) => member.bytes));
      expect([size - 1, size].map((most) => plainlyUnpacksPast(bytes, most))).toEqual([
        true,
        false,
      ]);
    }),
  );
});

test("the count of damaged gzip ends, within what deflate can hold", () => {
  fc.assert(
    fc.property(members, fc.nat(), fc.nat(255), (member, at, byte) => {
      const { bytes } = pack(member);
      bytes[at % bytes.length] = byte;
      expect(plainlyUnpacksPast(Uint8Array.from(bytes), 1032 * bytes.length + 2 ** 16)).toBe(false);
    }),
  );
});

test("features are found whatever their text holds", () => {
  const objects = fc.dictionary(fc.constantFrom("features", '"}', "\\", "{"), fc.jsonValue());
  fc.assert(
    fc.property(fc.array(objects), objects, (features, other) => {
      const text = JSON.stringify({ crs: other, name: "features", features, more: [other] });
      expect([...featureTexts(text)]).toEqual(features.map((one) => JSON.stringify(one)));
    }),
    { numRuns: 40 },
  );
});

const fullOf = (write) => Array.from({ length: LIMITS.targets }, (_, i) => write(i));

test("GPX is refused at its first target too many, before it is parsed", async () => {
  const track = (name) => `<trk><name>${name}</name><trkseg><trkpt lat="1"/></trkseg></trk>`;
  const noMore = [track(0), track("<![CDATA[ 1 ]]>"), track("&#50;"), `<!--${track("a")}-->`];
  const full = `<gpx>${fullOf(track).join("")}${noMore.join("")}<trk><name>b</name></trk>`;
  expect(() => checkGpxTargets(full, "in")).not.toThrow();
  expect(await refused(read(full + track("c"), AGENT))).toMatch(/limit of 100,000 targets/);
});

test("GeoJSON is refused at its first target too many, before its end is read", async () => {
  const point = (id, time = ',"t":0') =>
    `{"type":"Feature","properties":{"id":${id}${time}},"geometry":{"type":"Point"}}`;
  const full = `{"features":[${fullOf((id) => point(id))},${point('"0"')},${point(-1, "")},`;
  expect(() => checkGeoJsonTargets(full, LIMITS.targets + 2, "in")).not.toThrow();
  expect(await refused(read(full + point(-2), AGENT))).toMatch(/limit of 100,000 targets/);
});
