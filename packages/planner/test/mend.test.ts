import { toPlan, verifyPlan } from "@mt/model";
import { expect, test } from "vitest";
import { replan, solve } from "../src/index.js";

const wall = (top) => ({
  polygon: [
    [14, -9],
    [16, -9],
    [16, top],
    [14, top],
  ],
});
const world = (b, cOpens, top = 3) => ({
  agents: [{ start: [0, 0], maxSpeed: 1 }],
  targets: [
    { id: "a", at: [10, 0], windows: [[0, 13]], service: 2 },
    { id: "b", windows: [[0, 35]], ...b },
    { id: "c", at: [30, 0], windows: [[cOpens, 60]], after: ["b"] },
  ],
  obstacles: [wall(top)],
});
// With no time to search, only a mended plan can be the answer.
const AT_ONCE = { threads: 1, timeLimit: 0 };
const first = async (scenario) => toPlan(await solve(scenario, { threads: 1 }));

test.each([
  ["later, with time to catch up", { at: [22, -2], velocity: [0.05, 0] }, 50],
  ["later, which puts off the rest", { at: [22, -2], velocity: [0.05, 0] }, 0],
  ["sooner, which brings the rest forward", { at: [20, 2] }, 0],
])("a target behind a wall that is now met %s needs no search", async (_, moved, cOpens) => {
  const previous = await first(world({ at: [20, -1] }, cOpens));
  const changed = world(moved, cOpens);
  const plan = toPlan(await replan(changed, previous, 4, AT_ONCE));
  expect(verifyPlan(changed, plan).violations).toEqual([]);
  expect(plan.cost).toBeCloseTo((await first(changed)).cost, 6);
});

test("an obstacle that is changed in place between calls is taken as it now is", async () => {
  const scenario = world({ at: [20, -1] }, 0);
  const previous = await first(scenario);
  expect((await replan(scenario, previous, 4, AT_ONCE)).cost).toBeCloseTo(previous.cost, 6);
  for (const corner of scenario.obstacles[0].polygon.slice(2)) corner[1] = 5;
  expect(verifyPlan(scenario, previous).violations[0].kind).toBe("obstacle");
  const { cost } = await replan(scenario, previous, 4, { threads: 1, timeLimit: 2 });
  expect(cost).toBeGreaterThan(previous.cost + 1);
  scenario.obstacles[0].polygon[0][1] = 9;
  await expect(replan(scenario, previous, 4)).rejects.toThrow(/crosses/);
});

test.each([
  ["on the way out", { at: [7, 0] }, "time"],
  ["behind the wall", { at: [25, 4], velocity: [0, -0.05] }, "time"],
  ["that opens after all others", { at: [5, 9], windows: [[70, 90]] }, "time"],
  ["under the distance objective", { at: [25, -3] }, "distance"],
])("a new target %s needs no search", async (_, added, objective) => {
  const scenario = { ...world({ at: [20, -1] }, 0), objective };
  const previous = await first(scenario);
  const changed = { ...scenario, targets: [...scenario.targets, { id: "new", ...added }] };
  const plan = toPlan(await replan(changed, previous, 4, AT_ONCE));
  expect(verifyPlan(changed, plan).violations).toEqual([]);
  expect(plan.cost).toBeLessThan(1.02 * (await first(changed)).cost);
});

test("a new target that its route has no room for is left to the search", async () => {
  const agents = [{ start: [0, 0], maxSpeed: 1, capacity: 1, count: 2 }];
  const targets = ["a", "b"].map((id, i) => ({ id, at: [10, i], demand: 1 }));
  const previous = await first({ agents, targets: targets.slice(0, 1) });
  const { answer } = await replan({ agents, targets }, previous, 4, { threads: 1 });
  expect(answer.routes.map(({ visits }) => visits.length)).toEqual([1, 1]);
});
