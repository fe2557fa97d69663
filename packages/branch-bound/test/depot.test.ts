import { Random } from "@mt/core";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { salman } from "../src/index.js";
import { graphOf, reverse } from "../src/kubo/depot/graph.js";
import { PathHistory } from "../src/kubo/depot/history.js";
import { Multipliers } from "../src/kubo/depot/multipliers.js";
import { Path } from "../src/kubo/depot/path.js";
import { Prices } from "../src/kubo/depot/prices.js";
import { DepotSearch } from "../src/kubo/depot/search.js";
import { Separation } from "../src/kubo/depot/separation.js";
import { hasBit } from "../src/shared/arrays.js";
import {
  allTours,
  along,
  finish,
  forSeeds,
  kuboExample,
  prepare,
  randomInstance,
  range,
  rides,
  slackOf,
  uniformInstance,
} from "./helpers.js";

/** Checks small instances that have a tour, half of them reversed. `cycles` are all their tours. */
function forGraphs(numRuns, check) {
  return forSeeds(numRuns, (seed) => {
    const instance =
      seed % 5 ? randomInstance(seed, { least: 3, most: 7, extra: 0 }) : rides(seed, 3);
    const tours = allTours(instance);
    fc.pre(tours.length > 0);
    const parts = prepare(instance);
    const random = new Random(seed);
    const forward = graphOf(parts.problem);
    const graph = random.int(2) ? forward : finish(reverse(forward));
    const cycles = tours.map(({ tour }) => {
      const [, ...rest] = parts.problem.form.fromTour(tour);
      return [0, ...(graph.isReversed ? rest.reverse() : rest)];
    });
    check({ ...parts, graph, cycles, random, optimum: tours[0].cost, slack: slackOf(instance) });
  });
}

function pathOf(graph, nodes) {
  const path = new Path(graph);
  for (const node of nodes.slice(1)) path.push(node);
  return path;
}

/** Any set gives a valid cut with any leg that it parts, and any multiplier a valid bound. */
function addRandomCuts({ cuts }, { precedences: { size, pairs } }, random, mostWeight) {
  for (let i = 0; i < 60; i++) {
    const node = 1 + random.int(size - 1);
    const pair = 2 * random.int(Math.max(1, pairs.length / 2));
    const legs = [[node, 0], [0, node], pairs.slice(pair, pair + 2)];
    const [from, to] = legs[random.int(pairs.length > 0 ? 3 : 2)];
    const set = random.int(2 ** size);
    const parted = from && to ? (set | (1 << from)) & ~(1 << to) : set;
    cuts.add(from, to, Int32Array.of(parted), 0, mostWeight * random.next());
  }
}

/** The cuts that hold no arc between these nodes, taken in turn. */
const uncrossed = ({ count, byTail, byHead, stride }, nodes) =>
  range(count).filter(
    (cut) =>
      !nodes
        .slice(1)
        .some(
          (head, i) => hasBit(byTail, nodes[i] * stride, cut) && hasBit(byHead, head * stride, cut),
        ),
  );

describe("the cuts of kubo's search from the depot", () => {
  it("are crossed by the completions of their path, and again whenever they are due", async () => {
    let dueAgain = 0;
    await forGraphs(80, ({ graph, cycles, random }) => {
      const { size } = graph.precedences;
      const model = cycles[random.int(cycles.length)];
      const length = 1 + random.int(Math.min(3, size - 1));
      let prices = new Prices(graph);
      addRandomCuts(prices, graph, random, 1);
      if (length > 1) {
        const parent = prices;
        parent.dues.prepare();
        prices = new Prices(graph);
        prices.inherit(parent, pathOf(graph, model.slice(0, length)), () => true);
      }
      const { cuts, dues } = prices;
      dues.prepare();
      const missed = [];
      const completions = cycles.filter((it) =>
        it.every((node, i) => i >= length || node === model[i]),
      );
      for (const cycle of random.shuffle(completions).slice(0, 8)) {
        missed.push(...uncrossed(cuts, [0, ...cycle.slice(length), 0]));
        for (let next = length; next < size; next++) {
          dues.survey(pathOf(graph, cycle.slice(0, next)).key);
          const bits = dues.cutsAfter(cycle[next]);
          const due = range(cuts.count).filter((cut) => hasBit(bits, 0, cut));
          const sum = due.reduce((total, cut) => total + cuts.weight[cut], 0);
          if (Math.abs(dues.sumAfter(cycle[next]) - sum) > 1e-9) missed.push("sum");
          missed.push(
            ...uncrossed(cuts, [...cycle.slice(next), 0]).filter((cut) => due.includes(cut)),
          );
          const ahead = uncrossed(cuts, [0, ...cycle.slice(length, next + 1)]);
          dueAgain += due.filter((cut) => !ahead.includes(cut)).length;
        }
      }
      expect(missed).toEqual([]);
    });
    expect(dueAgain).toBeGreaterThan(100);
  });

  it("are found for just those assignments that are no valid tour", async () => {
    const found = [];
    await forGraphs(100, ({ graph, cycles, random }) => {
      const { size } = graph.precedences;
      const order = random.int(4) ? [0, ...random.shuffle(range(size).slice(1))] : cycles[0];
      const split = random.int(2) ? size : 1 + random.int(size - 1);
      const loops = [order.slice(0, split), order.slice(split)].filter(({ length }) => length > 0);
      fc.pre(loops.every((loop) => along(graph.cost, size, loop) < Infinity));
      const prices = new Prices(graph);
      const next = new Map(
        loops.flatMap((loop) => loop.map((node, i) => [node, loop[(i + 1) % loop.length]])),
      );
      prices.share.set(
        range(prices.arcCount).map((arc) => +(next.get(prices.tail[arc]) === prices.head[arc])),
      );
      new Separation(graph.precedences).addCuts(prices, new Path(graph).key);
      const { cuts } = prices;
      const isValid = split === size && cycles.some((cycle) => `${cycle}` === `${order}`);
      expect(cuts.count === 0).toBe(isValid);
      for (const loop of loops)
        expect(uncrossed(cuts, [...loop, loop[0]])).toHaveLength(cuts.count);
      expect(cycles.flatMap((cycle) => uncrossed(cuts, [...cycle, 0]))).toEqual([]);
      found.push(cuts.count);
    });
    expect(found.filter(Boolean).length).toBeGreaterThan(10);
  });

  it("beat the restricted multipliers on the example of §3.5", () => {
    const { problem, incumbent } = prepare(kuboExample());
    const bound = finish(new Multipliers(graphOf(problem), incumbent).fitRoot());
    expect(bound).toBeGreaterThan(214);
    expect(bound).toBeLessThanOrEqual(250 + 1e-9);
  });
});

describe("kubo's search from the depot", () => {
  it("calls a path improvable only if no tour through it is the cheapest with that remainder", async () => {
    let improvable = 0;
    await forGraphs(60, ({ graph, cycles, random }) => {
      const { size } = graph.precedences;
      for (let i = 0; i < 20; i++) {
        const model = cycles[random.int(cycles.length)];
        const length = 2 + random.int(size - 1);
        const path = pathOf(graph, model.slice(0, length));
        if (!path.isImprovable()) continue;
        improvable++;
        const rivals = cycles.filter((it) =>
          it.every((node, at) => at < length - 1 || node === model[at]),
        );
        expect(rivals.some((it) => pathOf(graph, it.slice(0, length)).cost < path.cost)).toBe(true);
      }
    });
    expect(improvable).toBeGreaterThan(50);
  });

  it("finds the optimum under the tightest ceiling, whatever its multipliers, history and patience", () =>
    forGraphs(120, ({ graph, incumbent, run, random, optimum, slack }) => {
      const multipliers = new Multipliers(graph, incumbent);
      const bounds = [];
      if (random.int(2)) finish(multipliers.fitRoot((bound) => bounds.push(bound)));
      addRandomCuts(multipliers.root, graph, random, [0, 0.01, 0.1][random.int(3)] * graph.maxCost);
      const history = new PathHistory(2, random.int(3) ? 1e6 : 0);
      const search = new DepotSearch(
        multipliers,
        incumbent,
        history,
        [1, 3, Infinity][random.int(3)],
      );
      finish(search.pass(optimum - graph.maxCost / 10));
      finish(search.pass(optimum + slack));
      expect(Math.max(run.cost, ...bounds)).toBeLessThanOrEqual(optimum + slack);
    }));

  it("agrees with salman where subtrees get multipliers of their own", () =>
    forSeeds(6, async (seed) => {
      const instance = seed % 2 ? rides(seed, 6) : uniformInstance(seed, 15, 1, true);
      const { cost } = await salman.solve(instance, { timeLimit: Infinity });
      const { problem, incumbent, run } = prepare(instance);
      const multipliers = new Multipliers(graphOf(problem), incumbent);
      finish(multipliers.fitRoot());
      finish(new DepotSearch(multipliers, incumbent, undefined, 4).pass(Infinity));
      expect(run.cost).toBeCloseTo(cost, 6);
    }));

  it("searches a path again only if it is cheaper, was broken off, or is as cheap in a later pass", () => {
    const history = new PathHistory(2);
    const claim = (last, cost, pass) => history.claim(Int32Array.of(15, last), cost, pass);
    expect([claim(3, 5, 1), claim(3, 5, 1), claim(2, 9, 1)]).toEqual([true, false, true]);
    expect([claim(3, 6, 2), claim(3, 5, 2), claim(3, 4, 2)]).toEqual([false, true, true]);
    history.release(Int32Array.of(15, 3));
    expect([claim(3, 5, 2), claim(3, 4, 2), claim(3, 4, 2)]).toEqual([false, true, false]);
  });
});
