import { toPlan, verifyPlan } from "@mt/model";
import fc from "fast-check";
import { expect, test } from "vitest";
import { replan } from "../src/index.js";

const LIMITS = { threads: 1, timeLimit: Infinity, iterations: 200 };
const NOW = 12;
const server = { start: [0, 0], maxSpeed: 1 };
const dock = { id: "dock", at: [10, 0], service: 5 };
/** Agent 0 serves the dock from 10 to 15. */
const previous = {
  routes: [
    {
      agent: 0,
      visits: [{ target: "dock", t: 10, at: [10, 0] }],
      path: [
        { t: 0, at: [0, 0] },
        { t: 10, at: [10, 0] },
        { t: 15, at: [10, 0] },
        { t: 25, at: [0, 0] },
      ],
    },
  ],
  skipped: [],
};
const flare = { id: "flare", at: [10, 1], radius: 2, windows: [[11, NOW]] };
/** It is in range of the flare, and once in use it must go `trip` to its end. */
const idler = (trip, more) => ({ start: [10, 2], end: [10, 2 + trip], maxSpeed: 1, ...more });

async function withNews(idlers, news, options) {
  const scenario = {
    objective: "distance",
    agents: [server, ...idlers],
    targets: [dock, ...news],
  };
  const result = await replan(scenario, previous, NOW, { ...LIMITS, ...options });
  if (result.answer) expect(verifyPlan(scenario, toPlan(result)).violations).toEqual([]);
  return result;
}

test("a window that closes at the replanning goes to the free agent in range, not the busy one", async () => {
  const { status, cost, answer } = await withNews([idler(7)], [flare]);
  expect([status, cost]).toEqual(["optimal", 27]);
  expect(answer.routes[1]).toMatchObject({ agent: 1, visits: [{ target: "flare", t: NOW }] });
});

test("the free agent also meets what the target must follow, if it can", async () => {
  const news = (at) => [
    { ...flare, after: ["key"] },
    { id: "key", at },
  ];
  expect(await withNews([idler(7)], news([10, 2]))).toMatchObject({ status: "optimal", cost: 27 });
  expect((await withNews([idler(7)], news([10, 3]))).status).toBe("infeasible");
});

test("a free agent may begin a service at the replanning, beside a busy one", async () => {
  const tight = { ...flare, service: 2, windows: [[NOW, NOW + 2]] };
  expect(await withNews([idler(7)], [tight])).toMatchObject({ status: "optimal" });
});

test("best effort gives up only what the free agent has no room for", async () => {
  const news = ["a", "b"].map((id) => ({ ...flare, id, demand: 1 }));
  const result = await withNews([idler(7, { capacity: 1 })], news, { bestEffort: true });
  expect(result).toMatchObject({ status: "feasible", cost: 27, answer: { skipped: ["b"] } });
});

test("the answer is the best of all ways to share out such targets", () => {
  const idlers = fc.record({
    trip: fc.integer({ min: 1, max: 9 }),
    capacity: fc.integer({ min: 0, max: 3 }),
  });
  const flares = fc.record({
    demand: fc.integer({ min: 1, max: 2 }),
    penalty: fc.constantFrom(undefined, 2, 6),
    reopens: fc.boolean(),
  });
  const some = (item) => fc.array(item, { minLength: 1, maxLength: 2 });
  /** A flare that reopens costs the server nothing; any other is skipped or goes to an idler. */
  const least = (fleet, [one, ...others], loads) => {
    if (!one) return fleet.reduce((sum, { trip }, i) => sum + (loads[i] > 0 ? trip : 0), 20);
    const price = one.reopens ? 0 : (one.penalty ?? Infinity);
    const taken = fleet.map(({ capacity }, i) => {
      const load = loads[i] + one.demand;
      return load <= capacity ? least(fleet, others, loads.with(i, load)) : Infinity;
    });
    return Math.min(price + least(fleet, others, loads), ...taken);
  };
  const holds = async (fleet, drawn) => {
    const news = drawn.map(({ reopens, ...fields }, i) => ({
      ...flare,
      ...fields,
      id: `flare${i}`,
      windows: reopens ? [...flare.windows, [15, 16]] : flare.windows,
    }));
    const agents = fleet.map(({ trip, capacity }) => idler(trip, { capacity }));
    const { status, cost } = await withNews(agents, news);
    const optimum = least(fleet, drawn, [0, 0]);
    expect(status).toBe(optimum < Infinity ? "optimal" : "infeasible");
    expect(cost ?? Infinity).toBeCloseTo(optimum, 4);
  };
  return fc.assert(fc.asyncProperty(some(idlers), some(flares), holds), { numRuns: 25 });
});
