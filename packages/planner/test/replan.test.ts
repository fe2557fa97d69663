import { readFileSync } from "node:fs";
import { toPlan, verifyPlan } from "@mt/model";
import { expect, test } from "vitest";
import { replan, solve } from "../src/index.js";

const boat = { start: [0, 0], maxSpeed: 1 };
const a = { id: "a", at: [10, 0] };
const b = { id: "b", at: [20, 0], after: ["a"] };
const LIMITS = { threads: 1, timeLimit: 10 };
const first = async (scenario, limits = LIMITS) => toPlan(await solve(scenario, limits));
const order = ({ visits }) => visits.map(({ target }) => target);
const example = (name) =>
  JSON.parse(readFileSync(new URL(`../../../examples/${name}.json`, import.meta.url), "utf8"));

async function again(scenario, previous, now, limits = LIMITS) {
  const plan = toPlan(await replan(scenario, previous, now, limits));
  expect(verifyPlan(scenario, plan).violations).toEqual([]);
  return plan;
}

test("an agent turns in mid-leg for a target that has moved", async () => {
  const previous = await first({ agents: [boat], targets: [a] });
  const plan = await again({ agents: [boat], targets: [{ ...a, at: [4, 3] }] }, previous, 4, {});
  expect(plan.replannedAt).toBe(4);
  expect(plan.cost).toBeCloseTo(4 + 3 + 5, 6);
});

test.each(["time", "distance"])(
  "an agent with nothing left still goes home (%s)",
  async (objective) => {
    const agents = [{ ...boat, count: 2 }];
    const plan = await again(
      { objective, agents, targets: [] },
      await first({ objective, agents, targets: [a] }),
      4,
    );
    expect(plan.status).toBe("optimal");
    expect(plan.cost).toBeCloseTo(8, 6);
  },
);

test("a service under way is finished, unless its target has moved", async () => {
  const served = { ...a, service: 5 };
  const previous = await first({ agents: [boat], targets: [served] });
  const urgent = { id: "c", at: [10, 1] };
  const plan = await again({ agents: [boat], targets: [served, urgent] }, previous, 12);
  expect(plan.routes[0].visits.map(({ t }) => Number(t.toFixed(6)))).toEqual([10, 16]);
  const anew = await again({ agents: [boat], targets: [{ ...served, at: [11, 0] }] }, previous, 12);
  expect(anew.cost).toBeCloseTo(12 + 1 + 5 + 11, 6);
});

test("a visit to a target that has since moved is history, and is not made again", async () => {
  const previous = await first({ agents: [boat], targets: [a, b] });
  const scenario = { agents: [boat], targets: [{ ...a, at: [0, 50] }, b] };
  const plan = await again(scenario, await again(scenario, previous, 12), 15);
  expect(plan.routes[0].history).toMatchObject([{ target: "a", t: 10 }]);
  expect(order(plan.routes[0])).toEqual(["b"]);
  expect(verifyPlan(scenario, plan)).toMatchObject({ cost: 40, trusted: ["a"] });

  const kinds = (forged) => verifyPlan(scenario, forged).violations.map(({ kind }) => kind);
  expect(kinds({ ...plan, replannedAt: undefined })).toEqual(["history"]);
  expect(kinds({ ...plan, replannedAt: 9 })).toEqual(["history"]);
  const history = [{ target: "a", t: 10, at: [0, 50] }];
  expect(kinds({ ...plan, routes: [{ ...plan.routes[0], history }] })).toContain("visit-position");
});

test("the load of a target that has gone still counts", async () => {
  const agents = [{ ...boat, capacity: 3, count: 2 }];
  const previous = await first({ objective: "distance", agents, targets: [{ ...a, demand: 2 }] });
  const targets = [{ id: "c", at: [9, 0], demand: 2 }];
  const plan = await again({ objective: "distance", agents, targets }, previous, 11);
  expect(plan.routes.map(order)).toEqual([[], ["c"]]);
  expect(plan.cost).toBeCloseTo(20 + 18, 4);
});

test("a target that follows a visited one stays with that agent, even beside a faster one", async () => {
  const previous = await first({ agents: [boat], targets: [a] });
  const plan = await again(
    { agents: [boat, { ...boat, maxSpeed: 50 }], targets: [a, b] },
    previous,
    25,
  );
  expect(plan.routes.map(order)).toEqual([["a", "b"]]);
  expect(plan.cost).toBeCloseTo(25 + 40, 6);
});

test("a window that has closed is a conflict, or a reason under best effort", async () => {
  const previous = await first({ agents: [boat], targets: [a] });
  const scenario = { agents: [boat], targets: [a, { id: "c", at: [1, 0], windows: [[0, 2]] }] };
  expect(await replan(scenario, previous, 5)).toMatchObject({
    status: "infeasible",
    conflict: ["c"],
  });
  const plan = await again(scenario, previous, 5, { bestEffort: true });
  expect(plan).toMatchObject({ status: "feasible", cost: 20, skipped: ["c"] });
  expect(plan.unmet[0].reason).toMatch(/no window left at t = 5/);
});

test("with no time to search, best effort still finishes the service and goes home", async () => {
  const served = { ...a, service: 5 };
  const previous = await first({ agents: [boat], targets: [served] });
  // With a radius, the new target takes a search.
  const scenario = { agents: [boat], targets: [served, { ...b, radius: 1 }] };
  const plan = await again(scenario, previous, 12, { bestEffort: true, timeLimit: 0 });
  expect(plan).toMatchObject({ cost: 25, skipped: ["b"] });
});

test("a past that cannot have been flown is refused", async () => {
  const scenario = { agents: [boat], targets: [a] };
  const previous = await first(scenario);
  const moved = { ...scenario, agents: [{ ...boat, start: [1, 1] }] };
  await expect(replan(moved, previous, 5)).rejects.toThrow(
    /previous plan: routes\[0\]\.path\[0\].*cannot change/,
  );
  await expect(replan(scenario, await again(scenario, previous, 5), 4)).rejects.toThrow(
    /now.*from 5 on/,
  );
});

const QUICK = { threads: 1, iterations: 5 };

test.each(["survey", "conveyor"])(
  "%s goes on from the middle of a move, or just goes home",
  async (name) => {
    const scenario = example(name);
    const previous = await first(scenario, QUICK);
    const now = previous.routes[0].visits[1].t + 0.1;
    const gone = previous.routes[0].visits[3].target;
    const targets = scenario.targets.filter(({ id }) => id !== gone);
    const plan = await again({ ...scenario, targets }, previous, now, QUICK);
    expect(plan.routes[0].visits.slice(0, 2)).toEqual(previous.routes[0].visits.slice(0, 2));
    const home = await again({ ...scenario, targets: [] }, previous, now, QUICK);
    expect(home.routes[0].history).toHaveLength(2);
  },
);

test("in a Dubins fleet, too, a follower stays with the vehicle that met its predecessor", async () => {
  const plane = { kind: "dubins", heading: 0, speeds: [1], maxTurnRate: 1 };
  const agents = [
    { ...plane, start: [0, 0] },
    { ...plane, start: [0, 40] },
  ];
  const targets = [a, { id: "c", at: [15, 40] }];
  const previous = await first({ agents, targets }, QUICK);
  const plan = await again(
    { agents, targets: [...targets, { ...b, at: [16, 38] }] },
    previous,
    12,
    QUICK,
  );
  expect(plan.routes.map(order).sort()).toEqual([["a", "b"], ["c"]]);
});
