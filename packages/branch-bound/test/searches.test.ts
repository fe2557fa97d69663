import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Tours } from "../src/heuristics/tours.js";
import { BRANCHING_RULES } from "../src/kubo/branching.js";
import { ArcSearch } from "../src/kubo/search.js";
import { eliminate, reduceCosts, shortestPaths } from "../src/noon-bean/elimination.js";
import { enumerate } from "../src/noon-bean/enumeration.js";
import { OpenList } from "../src/noon-bean/open-list.js";
import { DynamicProgram } from "../src/salman/dynamic-program.js";
import { History } from "../src/salman/history.js";
import { arborescenceBound, assignmentBound } from "../src/salman/set-bounds.js";
import { Tree } from "../src/salman/tree.js";
import { aggregate } from "../src/shared/problem.js";
import { allTours, finish, forSeeds, prepare, randomInstance, slackOf } from "./helpers.js";

// Heuristics find the optimum of small instances, which would hide a rule that prunes too much.
describe("from no tour or the second best, without heuristics", () => {
  function expectOptimum(numRuns, shape, search) {
    return forSeeds(numRuns, async (seed) => {
      const instance = randomInstance(seed, shape);
      const all = allTours(instance);
      const optimum = all[0]?.cost ?? Infinity;
      const second = all.find(({ cost }) => cost > optimum + slackOf(instance));
      const { problem, incumbent, run } = prepare(instance, seed % 2 ? second : undefined);
      fc.pre(problem !== undefined);
      const tours = new Tours(problem, incumbent);
      tours.polish = () => [];
      search({ problem, incumbent, tours, pick: (list) => list[(seed >> 1) % list.length] });
      expect(run.cost).toBeLessThanOrEqual(optimum + slackOf(instance));
      expect(run.lowerBound).toBeLessThanOrEqual(optimum + slackOf(instance));
    });
  }

  it("enumerates choices of vertices, with room for the list or none", () =>
    expectOptimum(60, { least: 2, precedences: false }, ({ problem, incumbent, tours, pick }) => {
      const base = finish(reduceCosts(problem));
      if (base === Infinity) return;
      const paths = finish(shortestPaths(problem));
      const left = finish(eliminate(problem, paths, incumbent.cutoff - base));
      const list = new OpenList(pick([1, 3, 1000]));
      finish(enumerate(problem, incumbent, tours, { base, paths, left }, list));
    }));

  it("prunes by history, with room for it or little", () =>
    expectOptimum(60, { least: 3 }, ({ problem, incumbent, tours, pick }) => {
      const bound = assignmentBound(problem, finish(aggregate(problem)));
      const history = new History(2, pick([600, 1e6]));
      finish(new Tree(problem, incumbent, tours, bound, history).search());
    }));

  it("widens the dynamic program until a pass is a proof", () =>
    expectOptimum(60, { least: 3 }, ({ problem, incumbent, pick }) => {
      const make = pick([assignmentBound, arborescenceBound]);
      const program = new DynamicProgram(
        problem,
        incumbent,
        make(problem, finish(aggregate(problem))),
      );
      const widths = pick([[1, 2, 3, Infinity], [Infinity], [2, Infinity]]);
      expect(widths.some((width) => finish(program.pass(width)))).toBe(true);
    }));

  it("branches on arcs and fixes variables", () =>
    expectOptimum(100, { least: 5, most: 7, extra: 0 }, ({ problem, incumbent, pick }) => {
      const { cost: matrix, form, precedences } = problem;
      const tsp = { matrix, base: 0, vertices: form.setStart, pairs: precedences.pairs };
      const search = new ArcSearch(problem, incumbent, tsp, pick(BRANCHING_RULES));
      finish(search.solve((bound) => incumbent.prove(bound)));
    }));
});
