import { createInstance } from "@mt/gtsp-core";
import { expect, test } from "vitest";
import { detectKind } from "../src/text.js";
import {
  answerFromJson,
  answerToJson,
  formatInstance,
  formatTour,
  parseInstance,
  parseTour,
} from "../src/tsplib.js";

const GTSP = `NAME : box
TYPE : GTSP
DIMENSION : 4
GTSP_SETS : 3
EDGE_WEIGHT_TYPE : EUC_2D
NODE_COORD_SECTION
1 0 0
2 3 0
3 3 4
4 0 4
GTSP_SET_SECTION
1 1 -1
2 2 4 -1
3 3 -1
EOF
`;

function contents({ sets, cost, vertexCount, fixedEdges }) {
  const vertices = [...Array(vertexCount).keys()];
  return { sets, fixedEdges, costs: vertices.map((a) => vertices.map((b) => cost(a, b))) };
}

test.each([
  ["FULL_MATRIX", "9 1 2 3 1 9 4 5 2 4 9 6 3 5 6 9"],
  ["UPPER_ROW", "1 2 3 4 5 6"],
  ["LOWER_COL", "1 2 3 4 5 6"],
  ["LOWER_ROW", "1 2 4 3 5 6"],
  ["UPPER_COL", "1 2 4 3 5 6"],
  ["UPPER_DIAG_ROW", "0 1 2 3 0 4 5 0 6 0"],
  ["LOWER_DIAG_COL", "0 1 2 3 0 4 5 0 6 0"],
  ["LOWER_DIAG_ROW", "0 1 0 2 4 0 3 5 6 0"],
  ["UPPER_DIAG_COL", "0 1 0 2 4 0 3 5 6 0"],
])("%s is read", (format, weights) => {
  const text = `DIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: ${format}\nEDGE_WEIGHT_SECTION\n${weights}`;
  expect(contents(parseInstance(text)).costs.join(" ")).toBe("0,1,2,3 1,0,4,5 2,4,0,6 3,5,6,0");
});

test("loose spellings give the same instance", () => {
  const loose = GTSP.replace("NAME : box", "Name : C:\\box, again\nDIMENSION:4")
    .replace("TYPE : GTSP", "TYPE  GTSP (someone)")
    .replace("SET_SECTION", "SET_SECTION:")
    .replace("1 0 0\n2 3 0", "2\t3e0\t0.0\n\n 1 0 0")
    .replace("EOF", "  EOF\n1 Springfield")
    .replaceAll("\n", "\r\n");
  expect(detectKind(loose)).toBe("graph");
  expect(contents(parseInstance(loose))).toEqual(contents(parseInstance(GTSP)));
});

test.each([
  ["4 0 4\n", "", /line 9: The data ends before point 4 of 4/],
  ["4 0 4", "3 0 4", /line 10: Vertex 3 is also on line 9/],
  ["2 3 0", "2 3", /line 8: .*too few/],
  ["2 3 0", "2 3,5 0", /line 8: "3,5" is not a number/],
  ["DIMENSION : 4", "DIMENSION : 3", /line 10: "4" stands where a keyword should/],
  ["DIMENSION : 4", "DIMENSION : 1000000000", /line 3: .*limit of 1,000,000 vertices/],
  ["DIMENSION : 4", "DIMENSION : 1000000", /line 10: .*point 5 of 1000000/],
  ["GTSP_SETS : 3", "GTSP_SETS : 1000000", /line 14: .*set 4 of/],
  ["NAME : box", "DIMENSION : 5", /line 3: DIMENSION has another value on line 1/],
  ["2 2 4 -1", "2 2 -1", /line 14: Vertex 4 is in none/],
  ["2 2 4 -1", "2 2 4 1 -1", /line 13: Vertex 1 is already in set 1/],
  ["2 2 4 -1", "2 2 5 -1", /line 13: There is no vertex 5/],
  ["EUC_2D", "SPECIAL", /line 5: .*"SPECIAL"/],
  ["TYPE : GTSP", "TYPE : CVRP", /line 2: .*"CVRP"/],
  ["EOF", "DEMAND_SECTION", /line 15: .*DEMAND_SECTION/],
  [/GTSP_SET_SECTION.*/s, "", /line 10: .*no GTSP_SET_SECTION/],
  [
    /EUC_2D.*/s,
    "EXPLICIT\nEDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION\n1 2",
    /line 8: .*weight 3/,
  ],
])("changing %j to %j names the line", (from, to, message) => {
  expect(() => parseInstance(GTSP.replace(from, to), "box.gtsp")).toThrow(message);
});

test("more lines than an array can hold do not crash the reader", () => {
  const text = `DIMENSION: 1000000000${"\n".repeat(140e6)}`;
  expect(() => parseInstance(text)).toThrow(/^line 1: .*limit/);
});

test("every cut before the last set's end is refused", () => {
  for (let length = 0; length < GTSP.lastIndexOf("-1") + 2; length++) {
    expect(() => parseInstance(GTSP.slice(0, length))).toThrow(/^line \d+: /);
  }
});

test.each([
  ["EDGE_LIST", "1 2\n2 3\n-1"],
  ["ADJ_LIST", "2 1 3 -1\n-1"],
])("edges missing from an %s are forbidden", (format, edges) => {
  const { cost } = parseInstance(
    GTSP.replace("EOF", `EDGE_DATA_FORMAT: ${format}\nEDGE_DATA_SECTION\n${edges}`),
  );
  expect([cost(0, 1), cost(1, 0), cost(2, 1), cost(0, 2)]).toEqual([3, 3, 4, Infinity]);
});

test("written instances read back the same", () => {
  const fixed = parseInstance(GTSP.replace("EOF", "FIXED_EDGES_SECTION\n1 3\n-1"));
  const real = createInstance({
    name: "a\nEOF",
    matrix: [
      [0, 0.1],
      [1e-9, 0],
    ],
    sets: [[1], [0]],
  });
  expect(fixed.fixedEdges).toEqual([[0, 2]]);
  expect(formatInstance(parseInstance(GTSP))).toBe(GTSP);
  for (const [instance, options] of [
    [fixed, {}],
    [fixed, { explicit: true }],
    [real, {}],
    [real, { format: "simple" }],
  ]) {
    const text = formatInstance(instance, options);
    expect(detectKind(text)).toBe("graph");
    expect(contents(parseInstance(text))).toEqual(contents(instance));
  }
  expect(() => formatInstance(fixed, { format: "simple" })).toThrow(/fixed edges/);
  expect(() => formatInstance(createInstance({ matrix: [[0]], open: true }))).toThrow(/open-path/);
});

test("tours are read in every form, and a cut one is refused", () => {
  const text = formatTour([2, 0, 1], { name: "box", cost: 12 });
  expect(detectKind(text)).toBe("tour");
  for (const form of [
    text,
    "3 1\n2",
    "TOUR_SECTION\n3 1 2 -1\n-1",
    "Tour Cost : 12\nTour : [3, 1, 2]",
  ]) {
    expect(parseTour(form)).toEqual([2, 0, 1]);
  }
  expect(() => parseTour(text.replace(/2\n-1.*/s, ""))).toThrow(/line 7: The data ends/);
  expect(() => parseTour(GTSP)).toThrow(/line 6: This is an instance/);
});

test("JSON answers count from 1", () => {
  const answer = { status: "feasible", cost: 12, tour: [2, 0, 1] };
  expect(answerToJson(answer)).toMatchObject({ tour: [3, 1, 2] });
  expect(answerFromJson(answerToJson(answer))).toEqual(answer);
  expect(() => answerFromJson({ tour: [1, "2"] })).toThrow(/^tour\[1\]: /);
});
