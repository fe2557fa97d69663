import { createInstance } from "@mt/gtsp-core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { bestOf } from "../src/index.js";
import { BOX, resultWith } from "./problems.js";

const orders = (items) =>
  items.length === 0
    ? [[]]
    : items.flatMap((a) => orders(items.filter((b) => b !== a)).map((rest) => [a, ...rest]));
const TOURS = orders([1, 2, 3]).map((rest) => [0, ...rest]);

test("true results combine into claims that brute force confirms", () => {
  const four = (item) => fc.array(item, { minLength: 4, maxLength: 4 });
  const run = fc.record({ tour: fc.nat(5), slack: fc.nat(2) }, { requiredKeys: [] });
  const runs = fc.array(run, { minLength: 1, maxLength: 4 });
  fc.assert(
    fc.property(four(four(fc.integer({ min: 1, max: 4 }))), runs, (matrix, seeds) => {
      const costs = TOURS.map((t) => t.reduce((sum, v, i) => sum + matrix[v][t[(i + 1) % 4]], 0));
      const optimum = Math.min(...costs);
      const results = seeds.map(({ tour, slack }) =>
        resultWith({
          ...(tour === undefined
            ? { status: "unknown" }
            : { answer: TOURS[tour], cost: costs[tour] }),
          ...(slack !== undefined && { lowerBound: optimum - slack }),
        }),
      );
      const { result, index, rejected } = bestOf(createInstance({ matrix }), results);
      const cost = Math.min(...results.map((one) => one.cost ?? Infinity));
      const bound = Math.max(...results.map((one) => one.lowerBound ?? -Infinity));
      expect(rejected).toEqual([]);
      expect([result.cost ?? Infinity, result.lowerBound ?? -Infinity]).toEqual([cost, bound]);
      expect(result.answer).toEqual(results[index].answer);
      expect(result.status === "optimal").toBe(cost === optimum && bound === optimum);
    }),
    { numRuns: 300 },
  );
});

test("a proof that a verified tour contradicts is rejected, and proves nothing", () => {
  const { result, index, rejected } = bestOf(BOX, [
    resultWith({ status: "optimal", answer: [0, 1, 3, 2], cost: 16, lowerBound: 16 }),
    resultWith({ status: "infeasible", reason: "None." }),
    resultWith({ answer: [0, 1, 2, 3], cost: 14, lowerBound: 10 }),
    resultWith({ answer: [0, 1, 2, 3], cost: 1 }),
  ]);
  expect([result.status, result.cost, result.lowerBound, index]).toEqual(["feasible", 14, 10, 2]);
  expect(rejected.map((one) => one.index)).toEqual([0, 1, 3]);
  expect(rejected[0].error.message).toContain("bound is 16, but a verified plan costs 14");
  expect(bestOf(BOX, [])).toEqual({ rejected: [] });
});

test("best effort meets the most targets, and shares bounds only for the same ones", () => {
  const places = { near: 1, far: 5 };
  const scenario = {
    agents: [{ start: [0, 0], maxSpeed: 1, end: "anywhere" }],
    targets: Object.entries(places).map(([id, x]) => ({ id, at: [x, 0] })),
  };
  const meeting = (target, t, lowerBound) => {
    const at = [places[target], 0];
    const path = [
      { t: 0, at: [0, 0] },
      { t, at },
    ];
    const routes = target ? [{ agent: 0, visits: [{ target, t, at }], path }] : [];
    const skipped = Object.keys(places).filter((id) => id !== target);
    const unmet = skipped.map((id) => ({ target: id, reason: "No time." }));
    return resultWith({ answer: { routes, skipped, unmet }, cost: t, lowerBound });
  };
  const others = [meeting(undefined, 0, 0), meeting("far", 5, 5), meeting("near", 3, 1)];
  expect(bestOf(scenario, [...others, meeting("near", 2, 0.5)])).toMatchObject({
    result: { status: "feasible", cost: 2, lowerBound: 1 },
    rejected: [],
  });
  expect(bestOf(scenario, [...others, meeting("near", 1, 0)]).result.status).toBe("feasible");
});
