import { Random } from "@mt/core";
import { createInstance } from "@mt/gtsp-core";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { branchCut } from "../src/index.js";
import { completeWalk } from "../src/windows/heuristic.js";
import { solveByCuts } from "../src/windows/solve.js";
import { cheapestWalks, keepCheapWalks } from "../src/windows/walks/joining.js";
import { Labelling } from "../src/windows/walks/labelling.js";
import { Memory } from "../src/windows/walks/memory.js";
import { reduceByWalks } from "../src/windows/walks/reduction.js";
import { exactOptimum, validTours } from "./brute-force.js";
import { finish, seeds, squareOf } from "./helpers.js";
import { expectSoundStops } from "./stopping.js";
import { cycleOf, pairedInput, prepared, randomInput, scheduleOf } from "./windows-cases.js";

const cases = fc.sample(seeds, 60).flatMap((seed) => {
  const random = new Random(seed);
  const input = { ...randomInput(random, 4 + random.int(3), 7 + random.int(3)), fixedEdges: [] };
  const gainsTime = !input.travelTime && input.matrix.flat().some((time) => time < 0);
  if (!input.windows || gainsTime) return [];
  return [{ input, random, tours: validTours(input) }];
});
const solvable = cases.filter(({ tours }) => tours.length > 0);

function survives(network, tour) {
  const cycle = cycleOf(network, tour);
  const hasArc = (from, k) =>
    network.cost[from * network.size + cycle[(k + 1) % cycle.length]] < Infinity;
  return cycle.every(hasArc) && scheduleOf(network, cycle).onTime;
}

describe("walks", () => {
  it("bound every tour and keep the cheap ones, with any prizes and any memory", () => {
    let removed = 0;
    for (const { input, random, tours } of solvable) {
      const { network } = prepared(input);
      const prizes = Float64Array.from(network.sets, (_, set) => set && random.between(-2, 12));
      const total = prizes.reduce((sum, prize) => sum + prize) - 1e-9;
      const ceiling = tours[random.int(Math.min(5, tours.length))].cost;
      const memory = new Memory(network);
      const labelling = new Labelling(network, memory, Infinity);
      for (let stage = 0; stage < 3; stage++) {
        const [outward, homeward] = [false, true].map((way) =>
          finish(labelling.fronts(prizes, way)),
        );
        const walks = cheapestWalks(network, outward, 3);
        expect(walks[0].cost + total).toBeLessThanOrEqual(tours[0].cost);
        expect(walks.every(({ stops }) => memory.allows(stops))).toBe(true);
        finish(keepCheapWalks(network, outward, homeward, ceiling - total));
        for (const { stops } of walks)
          if (memory.learn(stops)) expect(memory.allows(stops)).toBe(false);
      }
      const lost = tours.filter(({ tour }) => !survives(network, tour));
      expect(lost.filter(({ cost }) => cost <= ceiling)).toEqual([]);
      removed += lost.length;
    }
    expect(removed).toBeGreaterThan(100);
  });

  it("prove only what brute force finds, with a ceiling at, below or far above the optimum", () => {
    let [tight, refuted] = [0, 0];
    for (const [k, { input, tours }] of cases.entries()) {
      const { network } = prepared(input);
      const optimum = tours[0]?.cost ?? Infinity;
      const ceiling = optimum + [0, -0.05, Infinity][k % 3];
      const bounds = [];
      const prove = (bound) => bounds.push(bound);
      finish(reduceByWalks(network, { ceiling: () => ceiling, offer() {}, prove }));
      const bound = Math.max(...bounds);
      if (bound === Infinity) refuted++;
      if (ceiling < optimum || tours.length === 0) continue;
      expect(bound).toBeLessThanOrEqual(optimum);
      expect(survives(network, tours[0].tour)).toBe(true);
      if (bound > optimum - 1) tight++;
    }
    expect(tight).toBeGreaterThan(5);
    expect(refuted).toBeGreaterThan(2);
  });

  it("are completed to tours that keep their order", () => {
    const matrix = squareOf(5, (a, b) => (b === a + 1 ? 1 : 5));
    const { network } = prepared({ matrix, windows: matrix.map(() => [0, 100]) });
    expect(finish(completeWalk(network, 0, [4, 1, 4, 3]))).toEqual([0, 4, 1, 2, 3]);
  });

  it("remember sets beyond the first 32", () => {
    const matrix = squareOf(36, () => 1);
    const windows = matrix.map((_, vertex) =>
      vertex === 0 ? [0, 999] : [10 * Math.min(vertex, 33), 10 * Math.min(vertex, 33) + 9],
    );
    const { network } = prepared({ matrix, windows });
    const labelling = new Labelling(network, new Memory(network), Infinity);
    const outward = finish(labelling.fronts(new Float64Array(36).fill(2, 1), false));
    const [{ stops }] = cheapestWalks(network, outward, 1);
    expect(stops.slice(-3).sort()).toEqual([33, 34, 35]);
    expect(stops).toHaveLength(35);
  });
});

describe("branch-cut with walks", () => {
  it("proves that eight vertices cannot share a window that holds seven", async () => {
    const instance = createInstance({
      vertexCount: 12,
      cost: (from, to) => (from === to ? 0 : 10 + ((7 * from + 13 * to) % 5)),
      windows: Array.from({ length: 12 }, (_, k) => (k > 0 && k <= 8 ? [50, 118] : [0, 1000])),
    });
    const options = { timeLimit: Infinity, iterations: 1, warmStart: false };
    expect((await branchCut.solve(instance, options)).status).toBe("infeasible");
  });

  it.each([
    [1, true],
    [0.1, true],
    [1, false],
  ])("has a valid bound at any stop, in units of %s (walks: %s)", async (unit, walkElimination) => {
    const times = { lastOpening: 50, width: 30, horizon: 120, unit };
    const instance = createInstance(pairedInput(new Random(2), 7, times));
    const stopped = await expectSoundStops(instance, exactOptimum(instance), 10, (run) =>
      solveByCuts(instance, run, { warmStart: false, walkElimination }),
    );
    expect(stopped.map(({ status }) => status)).toContain("feasible");
  });
});
