import { Random, SolveRun } from "@mt/core";
import { createInstance, solveExactly } from "@mt/gtsp-core";
import { expect, onTestFinished, test, vi } from "vitest";
import { CATALOGUE } from "../src/graph/catalogue.js";
import { solve } from "../src/index.js";

/** Points on a circle, out of order; the best tour is the regular polygon. */
function polygon(count, rest = {}) {
  const angles = Array.from({ length: count }, (_, i) => (2 * Math.PI * 7 * i) / count);
  return createInstance({ coordinates: angles.map((a) => [Math.cos(a), Math.sin(a)]), ...rest });
}
const perimeter = (count) => 2 * count * Math.sin(Math.PI / count);

test.each([12, 30])("auto proves the best tour of %i sets", async (count) => {
  const result = await solve(polygon(count), { timeLimit: 100 });
  expect(result).toMatchObject({ status: "optimal", statistics: { solver: "auto" } });
  expect(result.cost).toBeCloseTo(perimeter(count), 9);
});

/** Just too large for `auto` to begin with the exact program. */
function randomInstance(size, setCount, rest) {
  const random = new Random(size);
  const row = () => Array.from({ length: size }, () => Math.ceil(random.between(0, 40)));
  const sets = Array.from({ length: setCount }, () => []);
  for (let vertex = 0; vertex < size; vertex++) sets[vertex % setCount].push(vertex);
  return createInstance({ matrix: Array.from({ length: size }, row), sets, ...rest });
}
const windows = (size) =>
  Array.from({ length: size }, (_, v) => (v === 0 ? [0, 900] : [12 * v, 12 * v + 90]));
const precedences = [
  [9, 2],
  [5, 3],
];

test.each([
  ["asymmetric costs", 21, 20, {}],
  ["precedences", 21, 20, { precedences }],
  ["windows", 12, 12, { windows: windows(12) }],
  ["windows and sets", 19, 10, { windows: windows(19) }],
  ["the makespan", 12, 12, { windows: windows(12), objective: "makespan" }],
  ["windows and precedences", 12, 12, { windows: windows(12), precedences: [[5, 3]] }],
  ["windows that no tour meets", 12, 12, { windows: windows(12).fill([50, 51], 4, 8) }],
])("auto agrees with the exact program on %s", async (_, size, setCount, rest) => {
  const instance = randomInstance(size, setCount, rest);
  const run = new SolveRun("exact", { timeLimit: Infinity });
  await run.drive(solveExactly(instance, run));
  const { status, cost } = await solve(instance, { timeLimit: 100 });
  expect({ status, cost }).toEqual({ status: run.result().status, cost: run.result().cost });
});

test.each(["auto", "balas-simonetti", "ng-dp", "branch-cut"])(
  "%s takes no arc of infinite time, even where no window closes",
  async (solver) => {
    const instance = polygon(9, {
      windows: Array.from({ length: 9 }, () => [0, Infinity]),
      travelTime: (from, to) => (to === (from + 1) % 9 ? 1 : Infinity),
    });
    const { answer } = await solve(instance, { solver, timeLimit: 100 });
    expect(answer).toEqual([0, 1, 2, 3, 4, 5, 6, 7, 8]);
  },
);

test("auto stops at a target, and repeats under an iteration limit", async () => {
  const instance = randomInstance(120, 40, {});
  const options = { iterations: 500, threads: 1, timeLimit: Infinity };
  const first = await solve(instance, options);
  expect((await solve(instance, options)).answer).toEqual(first.answer);
  const { cost, statistics } = await solve(instance, { targetCost: 2 * first.cost, timeLimit: 60 });
  expect(statistics.stoppedBy).toBe("target-cost");
  expect(cost).toBeLessThanOrEqual(2 * first.cost);
});

test("auto loads no other solver when its opening meets the target", async () => {
  const load = vi.spyOn(CATALOGUE, "tour-search");
  onTestFinished(() => load.mockRestore());
  const instance = randomInstance(60, 20, {});
  const { cost } = await solve(instance, { solver: "glns", iterations: 0 });
  const { statistics } = await solve(instance, { targetCost: cost, timeLimit: 60 });
  expect(statistics.stoppedBy).toBe("target-cost");
  expect(load).not.toHaveBeenCalled();
});

function NoMemory() {
  throw new RangeError("Out of memory");
}

test.each([
  ["is missing", undefined],
  ["gets no memory", Object.create(WebAssembly, { Memory: { value: NoMemory } })],
])("auto finds a tour where WebAssembly %s", async (_, stub) => {
  vi.stubGlobal("WebAssembly", stub);
  onTestFinished(() => vi.unstubAllGlobals());
  // In this order, the tour that every search offers first is the best.
  const coordinates = Array.from({ length: 60 }, (_, i) => [i >> 1, i & 1]);
  const sets = Array.from({ length: 30 }, (_, set) => [2 * set, 2 * set + 1]);
  const options = { targetCost: 58, timeLimit: 60 };
  expect((await solve(createInstance({ coordinates, sets }), options)).cost).toBe(58);
});

test("the catalogue knows each solver by its own name", async () => {
  for (const [name, load] of Object.entries(CATALOGUE)) expect((await load()).name).toBe(name);
});

test("restarts share the iteration limit, and repeat with the seed", async () => {
  const options = { iterations: 3000, targetCost: 0, preset: "fast", seed: 4 };
  const [first, second] = [await solve(polygon(30), options), await solve(polygon(30), options)];
  expect(first.statistics).toMatchObject({ iterations: 3000, stoppedBy: "iteration-limit" });
  expect(second.answer).toEqual(first.answer);
});

test("a solver of the wrong kind is refused, naming those that fit", async () => {
  const scenario = { agents: [{ start: [0, 0], maxSpeed: 1 }], targets: [] };
  await expect(solve(polygon(5), { solver: "mtvg" })).rejects.toThrow(
    /mtvg solves scenarios.*glns/,
  );
  await expect(solve(scenario, { solver: "glns" })).rejects.toThrow(/glns solves graph.*mtvg/);
  await expect(solve(scenario, { preset: "fast" })).rejects.toThrow(/^preset: /);
});

test("presets and features that do not apply are refused", async () => {
  await expect(solve(polygon(5), { solver: "local-search", preset: "fast" })).rejects.toThrow(
    /no presets.*glns/,
  );
  await expect(solve(polygon(5), { preset: "quick" })).rejects.toThrow(/"quick".*fast/);
  await expect(solve(polygon(30, { fixedEdges: [[0, 1]] }), { solver: "glns" })).rejects.toThrow(
    /fixed edges.*auto/s,
  );
  const refusal = await solve(randomInstance(20, 10, {}), { solver: "acs" }).catch(String);
  expect(refusal).toMatch(/several vertices.*salman/s);
  expect(refusal).not.toMatch(/kubo/);
});
