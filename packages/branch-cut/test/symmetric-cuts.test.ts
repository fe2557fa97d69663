import { Random } from "@mt/core";
import { createInstance } from "@mt/gtsp-core";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { activity, FlowNetwork, violation } from "../src/engine/index.js";
import { separateCombs } from "../src/symmetric/combs.js";
import { Crossings } from "../src/symmetric/crossings.js";
import { eliminate, eliminateByTurns } from "../src/symmetric/elimination.js";
import { separateFans } from "../src/symmetric/fans.js";
import { buildGraph } from "../src/symmetric/graph.js";
import { lagrangianRoot } from "../src/symmetric/lagrangian.js";
import { cutSplits } from "../src/symmetric/splits.js";
import { SubtourCuts } from "../src/symmetric/subtours.js";
import { Support } from "../src/symmetric/support.js";
import { separateTurns } from "../src/symmetric/turn-cuts.js";
import { Turns } from "../src/symmetric/turns.js";
import { bruteForce } from "./brute-force.js";
import { finish, forSeeds, pick, shuffled } from "./helpers.js";
import { pointOf, randomInput, smallGraph } from "./symmetric-cases.js";

const worst = (cuts, points) =>
  Math.max(0, ...cuts.map((cut) => Math.max(...points.map((point) => violation(cut, point)))));

describe.each([
  ["exactly-one", 6, 9],
  ["at-least-one", 6, 7],
  ["at-least-one", 2, 6],
])("cuts for %s of %i sets", (visits, setCount, vertexCount) => {
  const setUp = (seed) => {
    const small = smallGraph(seed, visits, setCount, vertexCount);
    const { random, graph, instance, tours } = small;
    const someTour = (least = 4) =>
      pick(
        random,
        tours.filter((tour) => tour.length >= least),
      );
    /** A tour cut into two closed walks, the first of `length` vertices. */
    const parted = (weight, length = 2 + random.int(2)) => {
      const tour = shuffled(random, someTour(length + 2));
      return [
        [weight, tour.slice(0, length)],
        [weight, tour.slice(length)],
      ];
    };
    // Which columns are in the LP decides the form of a cut.
    const supportOf = (point) => {
      const active = point.active.filter(() => random.between(0, 1) < 0.3);
      return new Support(graph, { ...point, active }, instance.cost);
    };
    return { ...small, someTour, parted, supportOf };
  };

  test("a planted fan is found, and fans hold for all tours", () =>
    forSeeds(5, (seed) => {
      const { graph, points, someTour, parted, supportOf } = setUp(seed);
      const point = pointOf(graph, [...parted(0.7, 2), [0.3, someTour()]]);
      const cuts = separateFans(supportOf(point));
      expect(worst(cuts, [point])).toBeGreaterThan(0.39);
      expect(worst(cuts, points)).toBe(0);
    }));

  test.each(["bySpanningTree", "bySetFlows", "exactly"])("%s finds a planted subtour", (method) =>
    forSeeds(4, (seed) => {
      const { graph, points, parted, supportOf } = setUp(seed);
      const point = pointOf(graph, parted(1, 3));
      const found = new SubtourCuts(supportOf(point));
      for (const root of method === "bySetFlows" ? [0, 1] : [0]) finish(found[method](root));
      const cuts = found.select(99);
      // Flows between sets cannot see subtours that share every set.
      if (method !== "bySetFlows" || setCount > 2) expect(worst(cuts, [point])).toBe(1);
      expect(worst(cuts, points)).toBe(0);
    }),
  );

  test("exact separation finds a subtour constraint whenever one is violated", () =>
    forSeeds(8, (seed) => {
      const { graph, input, points, someTour, parted, supportOf } = setUp(seed);
      const point = pointOf(graph, [...parted(0.4), ...parted(0.35), [0.25, someTour()]]);
      const support = supportOf(point);
      let most = 0;
      for (let bits = 1; bits < 2 ** (vertexCount - 1); bits++) {
        const inside = Uint8Array.from({ length: vertexCount }, (_, v) => (bits >> v) & 1);
        const visited = (side) =>
          input.sets.some((set) => set.every((v) => inside[v] === side))
            ? 1
            : Math.max(...[...inside].map((s, v) => (s === side ? point.values[v] : 0)));
        most = Math.max(most, visited(0) + visited(1) - 1 - support.crossing(inside) / 2);
      }
      const found = new SubtourCuts(support);
      finish(found.exactly());
      expect(found.count > 0).toBe(most > 0.01);
      finish(found.bySpanningTree());
      expect(worst(found.select(99), points)).toBe(0);
    }));

  test("a planted comb is found, and combs hold for all tours", () =>
    forSeeds(6, (seed) => {
      const { random, graph, input, points, someTour, supportOf } = setUp(seed);
      // Two triangles at 1/2 that three whole edges join, once for each choice of vertices.
      const order = shuffled(random, input.sets);
      const prism = (weight) => {
        const [a, b, c, d, e, f] =
          setCount === 6 ? order.map((set) => pick(random, set)) : order.flat();
        return [
          [a, b, c],
          [d, e, f],
          [a, d],
          [b, e],
          [c, f],
        ].map((walk) => [weight / 2, walk]);
      };
      const point = pointOf(graph, [...prism(0.5), ...prism(0.45), [0.05, someTour()]]);
      const cuts = finish(separateCombs(supportOf(point)));
      expect(worst(cuts, [point])).toBeGreaterThan(0.2);
      expect(worst(cuts, points)).toBe(0);
    }));

  test("the short cuts for sums and pricing agree with the coefficients", () =>
    forSeeds(3, (seed) => {
      const { random, graph, points, supportOf } = setUp(seed);
      const subset = () => Uint8Array.from(graph.setOf, () => random.int(2));
      const cut = new Crossings(
        graph,
        supportOf(points[0]).active,
        [subset(), subset(), subset()],
        2,
        [0],
      );
      const { values, support } = points[0];
      const terms = [...support].map((column) => values[column] * cut.coefficient(column));
      expect(activity(cut, points[0])).toBe(terms.reduce((sum, term) => sum + term));
      for (const open of [points[0].active, points[0].active.slice(-3)]) {
        const target = new Float64Array(graph.costs.length);
        cut.addTo(target, 2, open);
        for (const column of open) expect(target[column]).toBeCloseTo(2 * cut.coefficient(column));
      }
    }));

  test("elimination keeps every tour within the slack", () =>
    forSeeds(4, (seed) => {
      const { random, graph, points } = setUp(seed);
      const reducedCosts = graph.costs.map(() => random.int(12) - 2);
      const charge = ({ support }) =>
        support.reduce((sum, c) => sum + Math.max(0, reducedCosts[c]), 0);
      const slack = Math.min(...points.map(charge));
      const excluded = new Set();
      const exclude = (column) => excluded.add(column);
      finish(eliminate(graph, { open: points[0].active, reducedCosts, slack, exclude }));
      const kept = points.filter((point) => charge(point) <= slack);
      expect(kept.some(({ support }) => support.some((c) => excluded.has(c)))).toBe(false);
    }));
});

describe("dominance", () => {
  /** Few distinct costs, so that many turns tie. */
  const setUp = (seed) => {
    const small = smallGraph(seed, "exactly-one", 4, 9, 4);
    const turns = new Turns(small.graph, small.instance);
    const isKept = (tour) =>
      tour.every((vertex, k) => turns.allows(tour.at(k - 1), vertex, tour[(k + 1) % tour.length]));
    const kept = small.points.filter((_, k) => isKept(small.tours[k]));
    return { ...small, turns, kept };
  };

  test("keeps an optimal tour, and elimination keeps it within the slack", () =>
    forSeeds(15, (seed) => {
      const { graph, input, turns, points, kept } = setUp(seed);
      const slack = bruteForce(input);
      const best = kept.filter(
        ({ support }) => support.reduce((sum, c) => sum + graph.costs[c], 0) === slack,
      );
      expect(best.length).toBeGreaterThan(0);
      const excluded = new Set();
      const exclude = (column) => excluded.add(column);
      finish(
        eliminateByTurns(turns, {
          open: points[0].active,
          reducedCosts: graph.costs,
          slack,
          exclude,
        }),
      );
      expect(best.some(({ support }) => support.some((c) => excluded.has(c)))).toBe(false);
    }));

  test("a planted turn is cut off, and the cuts hold for all kept tours", () =>
    forSeeds(10, (seed) => {
      const { random, graph, instance, tours, turns, points, kept } = setUp(seed);
      const cutsAt = (point) =>
        finish(separateTurns(new Support(graph, point, instance.cost), turns));
      const planted = shuffled(random, points).find((point) => !kept.includes(point));
      expect(worst(cutsAt(planted), [planted])).toBe(2);
      const mixed = pointOf(
        graph,
        shuffled(random, tours)
          .slice(0, 4)
          .map((tour) => [0.25, tour]),
      );
      expect(worst([...cutsAt(planted), ...cutsAt(mixed)], kept)).toBe(0);
    }));
});

test("a split on a cut excludes the point and no tour", async () => {
  let count = 0;
  await forSeeds(6, (seed) => {
    const { random, graph, instance, tours, points } = smallGraph(seed, "exactly-one", 6, 8);
    const point = pointOf(graph, [
      [0.5, pick(random, tours)],
      [0.5, pick(random, tours)],
    ]);
    for (const { terms, atMost, atLeast } of cutSplits(
      new Support(graph, point, instance.cost),
      pick(random, tours),
      5,
    )) {
      const isBetween = (at) => activity(terms, at) > atMost && activity(terms, at) < atLeast;
      expect(isBetween(point)).toBe(true);
      expect(points.some(isBetween)).toBe(false);
      count++;
    }
  });
  expect(count).toBeGreaterThan(0);
});

test("the Lagrangian bound is near the optimum, and never above it", () =>
  forSeeds(10, (seed) => {
    const random = new Random(seed);
    const input = randomInput(random, 3 + (seed % 3), 8, () => random.between(50, 100));
    const cost = bruteForce(input);
    const bounds = [];
    const listener = { onBound: (bound) => bounds.push(bound), *onTour() {} };
    finish(
      lagrangianRoot(finish(buildGraph(createInstance(input))), { cost: 1.1 * cost }, listener),
    );
    expect(Math.max(...bounds)).toBeLessThanOrEqual(cost);
    expect(Math.max(...bounds)).toBeGreaterThan(0.7 * cost);
  }));

test("a maximum flow equals the least cut, and both its sides are such cuts", () => {
  const node = fc.nat(6);
  const property = fc.property(
    fc.array(fc.tuple(node, node, fc.nat(8)), { minLength: 12, maxLength: 30 }),
    (arcs) => {
      const network = new FlowNetwork(7);
      for (const [from, to, capacity] of arcs) network.addArc(from, to, capacity / 4);
      const cut = (isInside) =>
        arcs
          .filter(([from, to]) => from !== 6 && to !== 6 && isInside(from) && !isInside(to))
          .reduce((sum, arc) => sum + arc[2] / 4, 0);
      const least = Math.min(
        ...Array.from({ length: 8 }, (_, k) => cut((v) => ((4 * k + 3) >> v) & 1)),
      );
      expect(network.maxFlow([0, 1], [5], Infinity, [6])).toBe(least);
      const [sourceSide, sinkSide] = [network.sourceSide(), network.sinkSide()];
      expect([cut((v) => sourceSide[v]), cut((v) => !sinkSide[v])]).toEqual([least, least]);
    },
  );
  fc.assert(property, { numRuns: 40 });
});
