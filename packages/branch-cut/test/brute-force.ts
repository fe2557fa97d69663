import { SolveRun } from "@mt/core";
import { solveExactly, TIME_TOLERANCE } from "@mt/gtsp-core";
import { expect } from "vitest";
import { finish } from "./helpers.js";

/**
 * Every sequence that visits each set as often as allowed, in keeping with the precedences. A cycle
 * begins at the least vertex that it has of the start set.
 */
export function allSequences({ sets, visits, open, startSet = 0, precedences = [] }) {
  const found = [];
  const extend = (tour, done) => {
    if (done.size === sets.length) found.push(tour);
    for (const [set, vertices] of sets.entries()) {
      if (done.has(set) && visits !== "at-least-one") continue;
      if (precedences.some(([earlier, later]) => later === set && !done.has(earlier))) continue;
      if (!open && tour.length === 0 && set !== startSet) continue;
      for (const vertex of vertices) {
        if (tour.includes(vertex) || (!open && set === startSet && vertex < tour[0])) continue;
        extend([...tour, vertex], new Set(done).add(set));
      }
    }
  };
  extend([], new Set());
  return found;
}

/** `Infinity` for a sequence that misses a fixed end, a fixed edge or a window. */
function costOf(input, tour) {
  const { matrix, windows, open, start, end, fixedEdges = [] } = input;
  const { travelTime = (from, to) => matrix[from][to] } = input;
  if ((start ?? tour[0]) !== tour[0] || (end ?? tour.at(-1)) !== tour.at(-1)) return Infinity;
  const walk = open || tour.length === 1 ? tour : [...tour, tour[0]];
  const takes = (from, to) => walk.some((vertex, k) => vertex === from && walk[k + 1] === to);
  const isSymmetric = () => matrix.every((row, a) => row.every((cost, b) => cost === matrix[b][a]));
  if (!fixedEdges.every(([a, b]) => takes(a, b) || (takes(b, a) && isSymmetric()))) return Infinity;
  let cost = 0;
  for (let k = 1, time = windows?.[walk[0]][0]; k < walk.length; k++) {
    cost += matrix[walk[k - 1]][walk[k]];
    if (!windows) continue;
    const [opens, closes] = windows[walk[k]];
    time = Math.max(opens, time + travelTime(walk[k - 1], walk[k]));
    if (time > closes + TIME_TOLERANCE) return Infinity;
  }
  return cost;
}

/** Every valid tour with its cost, the cheapest first. */
export const validTours = (input) =>
  allSequences(input)
    .map((tour) => ({ tour, cost: costOf(input, tour) }))
    .filter(({ cost }) => cost < Infinity)
    .sort((a, b) => a.cost - b.cost);

export const bruteForce = (input) => validTours(input)[0]?.cost ?? Infinity;

/** For an instance too large to enumerate. */
export function exactOptimum(instance) {
  const run = new SolveRun("exact");
  finish(solveExactly(instance, run));
  return run.cost;
}

export function expectOptimum({ status, cost, lowerBound, warnings }, optimum) {
  expect(status).toBe(optimum < Infinity ? "optimal" : "infeasible");
  expect(warnings).toEqual([]);
  if (optimum === Infinity) return;
  expect(cost).toBeCloseTo(optimum, 6);
  expect(lowerBound).toBeLessThanOrEqual(optimum + 1e-12);
}
