import { InputError } from "@mt/core";
import { createInstance, GRAPH_FEATURES, graphFeatures, verifyTour } from "@mt/gtsp-core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { allTours, randomInstance } from "../../gtsp-core/test/helpers.js";
import { detectKind } from "../src/text.js";
import {
  answerFromJson,
  answerToJson,
  formatInstance,
  formatTour,
  parseInstance,
  parseTour,
} from "../src/tsplib.js";
import { damaged, survives } from "./helpers.js";

const MATRIX = "DIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\n";
const SOP = `TYPE: SOP\n${MATRIX}EDGE_WEIGHT_SECTION\n4\n0 1 2 9\n-1 0 -1 3\n-1 4 0 5\n-1 -1 -1 0\n`;
const PCGTSP = `TYPE: PCGTSP
GROUPS: 3
${MATRIX}NODE_WEIGHT_SECTION
10 20 30 40
EDGE_WEIGHT_SECTION
0 0 -1 1.5
0 0 -1 2
3 4 0 5
6 7 8 0
NODE_GROUP_SECTION
1 1 2 -1
2 3 -1
3 4 -1
START_GROUP_SECTION
3
EOF
`;
const TSPTW = "3\n0 0.1 5\n4 9 0.2\n2 1 9\n0 2.3\n0 9\n0 0.3\n# Sum of service times: 9\n";
const GTSPTW = `TYPE: GTSPTW
DIMENSION: 3
GTSP_SETS: 2
EDGE_WEIGHT_TYPE: EUC_2D
NODE_COORD_SECTION
1 0 0
2 3 4
3 0 1
GTSP_SET_SECTION
1 1 -1
2 2 3 -1
SERVICE_TIME_SECTION
1 0
2 2
3 20
TIME_WINDOW_SECTION
1 0 12
3 0 inf
2 0 5
`;
const FILES = { SOP, PCGTSP, TSPTW, GTSPTW };

const kinds = (instance, tour) => verifyTour(instance, tour).violations.map(({ kind }) => kind);

test("an SOP file is a path with precedences, with or without its second dimension", () => {
  for (const text of [SOP, SOP.replace("\n4\n", "\n")]) {
    const instance = parseInstance(text);
    expect(instance).toMatchObject({
      start: 0,
      end: 3,
      integer: true,
      negative: false,
      maxCost: 9,
    });
    expect(graphFeatures(instance).map(({ name }) => name)).toEqual([
      "asymmetric",
      "open-path",
      "precedence",
    ]);
    expect(verifyTour(instance, [0, 2, 1, 3])).toMatchObject({ valid: true, cost: 9 });
    expect(kinds(instance, [0, 1, 2, 3])).toEqual(["precedence"]);
  }
});

test("a PCGTSP tour begins in the start group, returns, and pays for its vertices", () => {
  const instance = parseInstance(PCGTSP);
  expect(instance.precedences).toEqual([[1, 0]]);
  expect(verifyTour(instance, [3, 2, 0])).toMatchObject({ valid: true, cost: 80 + 8 + 3 + 1.5 });
  expect(kinds(instance, [2, 0, 3])).toEqual(["start"]);
});

test("an SOP written as PCGLNS returns for free, and listed precedences join the marked", () => {
  const sets = "GTSP_SETS: 4\nGTSP_SET_SECTION\n1 1 -1\n2 2 -1\n3 3 -1\n4 4 -1\n";
  const order = "GTSP_SET_ORDERING\n3 2 4 -1\nSTART_GROUP_SECTION\n1\n";
  const text = SOP.replace("SOP", "PCGLNS").replace("\n4\n", "\n").replace("0 -1 3", "0 7 3");
  const instance = parseInstance(text + sets + order);
  expect(instance.precedences.length).toBe(6);
  expect(verifyTour(instance, [0, 2, 1, 3])).toMatchObject({ valid: true, cost: 9 });
  expect(kinds(instance, [0, 1, 2, 3])).toEqual(["precedence"]);
});

test("a TSPTW file counts from 0, and the return must meet the depot's window", () => {
  const instance = parseInstance(TSPTW, "data/three.1.txt");
  expect(instance).toMatchObject({ name: "three.1", firstNumber: 0 });
  expect(kinds(instance, [0, 1, 2])).toEqual([]);
  expect(kinds(parseInstance(TSPTW.replace("2.3", "2.2")), [0, 1, 2])).toEqual(["window"]);
  const answer = { tour: [0, 2, 1] };
  expect(answerToJson(answer, instance)).toMatchObject(answer);
  expect(answerFromJson(answer, "", instance)).toEqual(answer);
  const text = formatTour(answer.tour, instance);
  expect(text).toContain("TOUR_SECTION\n0\n2\n1\n-1");
  expect(parseTour(text, "", instance)).toEqual(answer.tour);
});

test("service takes time and costs nothing", () => {
  const instance = parseInstance(GTSPTW);
  expect(verifyTour(instance, [0, 1])).toMatchObject({ valid: true, cost: 10 });
  expect(kinds(instance, [0, 2])).toEqual(["window"]);
  expect(formatInstance(instance)).toContain("SERVICE_TIME_SECTION\n1 0\n2 2\n3 20\n");
});

test.each([
  ["SOP", "-1 -1 -1 0\n", "", /line 9: The data ends before weight 13/],
  ["SOP", /$/, "START_GROUP_SECTION\n2", /line 11: .*no place in an SOP/],
  ["PCGTSP", "SECTION\n3\n", "SECTION\n4\n", /line 18: There is no set 4/],
  ["PCGTSP", "SECTION\n3\n", "SECTION\n3 1\n", /line 18: .*one set only/],
  ["PCGTSP", "EOF", "GTSP_SET_ORDERING\n2 2 -1", /line 20: Set 2 cannot follow itself/],
  ["PCGTSP", "EOF", "DEPOT_SECTION\n1\n-1", /line 19: .*shares its set/],
  ["TSPTW", "4 9 0.2", "4 9", /line 4: The 3 travel times from vertex 1/],
  ["TSPTW", "0 9\n", "10 9\n", /line 6: Vertex 1 opens at 10/],
  ["TSPTW", "0 9\n", "", /line 6: The data ends before the window of vertex 2/],
  ["TSPTW", "# Sum", "0 1\n#", /line 8: The file goes on after the 3 windows/],
  ["TSPTW", "0 9\n", "0 9 1\n", /line 6: .*too many numbers for the window of vertex 1/],
  ["GTSPTW", /TIME_WINDOW.*/s, "", /line 15: .*no TIME_WINDOW_SECTION/],
  ["GTSPTW", /GTSPTW(.*)TIME_WINDOW.*/s, "GTSP$1", /line 12: .*means nothing/],
  ["GTSPTW", "3 0 inf", "1 0 4", /line 18: Vertex 1 is also on line 17/],
  ["GTSPTW", "3 20", "3 -20", /line 15: -20 is not a service time/],
])("in %s, changing %j to %j names the line", (file, from, to, message) => {
  const text = FILES[file].replace(from, to);
  expect(detectKind(text)).toBe("graph");
  expect(() => parseInstance(text)).toThrow(message);
});

test.each(Object.entries(FILES))(
  "a damaged %s file gives a clear error or an instance",
  (_, text) => {
    fc.assert(
      fc.property(damaged(text), (changed) => survives(() => parseInstance(changed))),
      { numRuns: 200 },
    );
  },
);

test("a written instance judges every tour as before, or the format is refused", () => {
  const written = new Set();
  const judge = (instance, tour) => {
    const { valid, cost } = verifyTour(instance, tour);
    return valid && cost;
  };
  const features = GRAPH_FEATURES.filter((name) => name !== "forbidden-arcs");
  const formats = fc.constantFrom({}, { explicit: true }, { format: "tsptw" });
  const property = fc.property(fc.nat(), formats, fc.boolean(), (seed, options, isPlain) => {
    const drawn = randomInstance(seed, features, 4);
    const { cost, vertexCount, windows, precedences } = drawn;
    const ends = drawn.open && { start: 0, end: vertexCount - 1 };
    const instance =
      isPlain && vertexCount < 6
        ? createInstance({ cost, vertexCount, windows, precedences, ...ends })
        : drawn;
    let text = "";
    try {
      text = formatInstance(instance, options);
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
      return;
    }
    written.add(/TYPE : (\w+)/.exec(text)?.[1] ?? "headerless");
    const read = parseInstance(text);
    const tours = allTours(instance.sets);
    expect(read.sets).toEqual(instance.sets);
    expect(tours.map((tour) => judge(read, tour))).toEqual(
      tours.map((tour) => judge(instance, tour)),
    );
  });
  fc.assert(property, { numRuns: 800 });
  expect([...written]).toEqual(
    expect.arrayContaining(["SOP", "PCGTSP", "PCGLNS", "TSPTW", "GTSPTW", "headerless"]),
  );
});
