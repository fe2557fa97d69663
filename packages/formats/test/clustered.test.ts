import fc from "fast-check";
import { expect, test } from "vitest";
import { readProblem } from "../src/read.js";
import { parseClusteredInstance, routesFromJson, routesToJson } from "../src/tsplib.js";
import { damaged, survives } from "./helpers.js";

const FILE = `NAME : vans
TYPE : CluVRP
DIMENSION : 4
VEHICLES : 2
GVRP_SETS : 2
CAPACITY : 7.5
EDGE_WEIGHT_TYPE : EUC_2D
NODE_COORD_SECTION
1 0 0
2 3 0
3 3 4
4 1 1
GVRP_SET_SECTION
2 4 -1
1 3 2 -1
DEMAND_SECTION
2 1.5
1 7
EOF
`;
const read = (text) => readProblem({ name: "vans.cluvrp", bytes: new TextEncoder().encode(text) });
const FLEET = { depot: 0, clusters: [[2, 1], [3]], demands: [7, 1.5], vehicles: 2, capacity: 7.5 };

test("reads a fleet, and warns of clusters that it does not serve as the header says", async () => {
  expect(await read(FILE)).toMatchObject({ kind: "clustered", instance: FLEET, warnings: [] });
  expect((await read(FILE.replace("CluVRP", "SoftCluVRP"))).warnings).toEqual([
    expect.stringMatching(/soft/),
  ]);
  expect((await read(FILE.replace("CluVRP", "GVRP"))).warnings).toEqual([
    expect.stringMatching(/every vertex/),
  ]);
});

test("a file with no type or metric has rounded distances, and its path lengths are skipped", () => {
  const text = FILE.replace(/.*TYPE.*\n/g, "").replace("EOF", "INTRA_CLUSTER_DISTANCE\n9 9\n9 9");
  const { instance, warnings } = parseClusteredInstance(text);
  expect([instance.graph.cost(0, 3), warnings]).toEqual([1, []]);
});

test("reads a matrix and another depot", () => {
  const text = FILE.replace(
    /EUC_2D.*4 1 1/s,
    "EXPLICIT\nEDGE_WEIGHT_FORMAT : UPPER_ROW\nEDGE_WEIGHT_SECTION\n1 2 3 4 5 6",
  )
    .replace("2 4 -1", "2 1 -1")
    .replace("EOF", "DEPOT_SECTION\n4\n-1");
  const { graph, depot } = parseClusteredInstance(text).instance;
  expect([graph.cost(3, 1), depot]).toEqual([5, 3]);
});

test.each([
  ["CluVRP", "CVRP", /line 2: .*"CVRP"/],
  ["VEHICLES : 2", "", /No VEHICLES/],
  ["VEHICLES : 2", "VEHICLES : 2\nVEHICLES : 3", /line 5: VEHICLES is also on line 4/],
  ["VEHICLES : 2", "DISTANCE : 50", /line 4: .*"DISTANCE"/],
  ["7.5", "7,5", /line 6: CAPACITY is "7,5"/],
  ["2 4 -1", "2 4 1 -1", /line 13: The depot, vertex 1, is in set 2/],
  ["1 3 2 -1", "1 3 -1", /line 13: Vertex 2 is in no set/],
  ["1 7\n", "", /ends before demand 2 of 2/],
  ["1 7\n", "2 7\n", /line 18: Set 2 has a demand already/],
  ["1 7\n", "1 -7\n", /line 18: The demand is -7/],
  ["1 7\n", "1 7\n3 1\n", /for each set, not each vertex/],
])("refuses %j changed to %j", (from, to, message) => {
  expect(() => parseClusteredInstance(FILE.replace(from, to))).toThrow(message);
});

test("a damaged file gives a clear error or an instance", () => {
  fc.assert(
    fc.property(damaged(FILE), (changed) => survives(() => parseClusteredInstance(changed))),
    { numRuns: 200 },
  );
});

test("saved routes count from 1, and read back", () => {
  const answer = {
    status: "feasible",
    cost: 14,
    routes: [
      [0, 1, 2],
      [0, 3],
    ],
  } as const;
  const saved = JSON.parse(JSON.stringify(routesToJson(answer)));
  expect(saved).toEqual({
    ...answer,
    version: 1,
    routes: [
      [1, 2, 3],
      [1, 4],
    ],
  });
  expect(routesFromJson(saved)).toEqual(answer);
  expect(() => routesFromJson({ tour: [1, 2] })).toThrow(/no list of routes/);
  expect(() => routesFromJson([[1, "2"]])).toThrow(/routes\[0\]\[1\]/);
});
