import { Random, SolveRun } from "@mt/core";
import { createInstance } from "@mt/gtsp-core";
import fc from "fast-check";
import { Incumbent } from "../src/shared/incumbent.js";
import { buildProblem } from "../src/shared/problem.js";

export const range = (length) => Array.from({ length }, (_, i) => i);

export const forSeeds = (numRuns, check) =>
  fc.assert(
    fc.asyncProperty(fc.noShrink(fc.noBias(fc.nat())), async (seed) => check(seed)),
    { numRuns },
  );

/** Runs a generator to its end. */
export function finish(steps) {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** A random instance of `least` to `most` sets, with up to `extra` vertices beyond one a set. */
export function randomInstance(seed, { least = 1, most = 6, extra = 4, precedences = true } = {}) {
  const random = new Random(seed);
  const chance = (share) => random.next() < share;
  const setCount = least + random.int(most - least + 1);
  const vertices = random.shuffle(range(setCount + random.int(extra + 1)));
  const sets = vertices.slice(0, setCount).map((vertex) => [vertex]);
  for (const vertex of vertices.slice(setCount)) sets[random.int(setCount)].push(vertex);

  const input = { sets };
  if (chance(0.3)) {
    input.coordinates = vertices.map(() => [random.int(50), random.int(50)]);
    input.metric = chance(0.5) ? "EUC_2D" : "EXACT_2D";
  } else {
    const spread = [1, 4, 100, 100, 100][random.int(5)];
    const lowest = chance(0.3) ? -spread / 2 : 0;
    const scale = [1, 1, 0.37, 1e-7, 1e9][random.int(5)];
    input.matrix = vertices.map(() => vertices.map(() => scale * (lowest + random.int(spread))));
  }
  const forbiddenShare = [0, 0, 0.2, 0.5][random.int(4)];
  input.forbidden = vertices
    .flatMap((from) => vertices.map((to) => [from, to]))
    .filter(([from, to]) => from !== to && chance(forbiddenShare));

  const order = random.shuffle(range(setCount));
  if (chance(0.3)) {
    input.open = true;
    if (chance(0.5)) input.start = sets[order[0]].at(-1);
    if (chance(0.5)) input.end = sets[order.at(-1)].at(-1);
  } else input.startSet = order[0];
  if (precedences) {
    const share = [0, 0.15, 0.25, 0.4][random.int(4)];
    input.precedences = order
      .flatMap((earlier, i) => order.slice(i + 1).map((later) => [earlier, later]))
      .filter(() => chance(share))
      .map((pair) => (chance(0.02) ? pair.reverse() : pair));
  }
  return createInstance(input);
}

/** Every valid tour with its cost, cheapest first. Closed tours begin in the start set. */
export function allTours({ sets, cost, open, start, end, startSet, precedences }) {
  const tours = [];
  const tour = [];
  const isVisited = sets.map(() => false);
  const required = sets.map((_, set) => precedences.filter(([, b]) => b === set).map(([a]) => a));
  const extend = (paid) => {
    const last = tour.at(-1);
    if (tour.length === sets.length) {
      const total = paid + (open ? 0 : cost(last, tour[0]));
      if (total < Infinity && last === (end ?? last)) tours.push({ tour: [...tour], cost: total });
    }
    for (let set = 0; set < sets.length && paid < Infinity; set++) {
      if (isVisited[set] || !required[set].every((earlier) => isVisited[earlier])) continue;
      for (const vertex of sets[set]) {
        const mayBegin = open ? vertex === (start ?? vertex) : set === startSet;
        if (last === undefined && !mayBegin) continue;
        isVisited[set] = true;
        tour.push(vertex);
        extend(paid + cost(last ?? vertex, vertex));
        tour.pop();
        isVisited[set] = false;
      }
    }
  };
  extend(0);
  return tours.sort((a, b) => a.cost - b.cost);
}

/** How far sums of the instance's costs may differ by rounding. */
export const slackOf = (instance) => 1e-9 * instance.maxCost;

/** The parts that a solver starts from; no problem if the precedences contradict each other. */
export function prepare(instance, initial = undefined) {
  const problem = finish(buildProblem(instance));
  const run = new SolveRun("test");
  if (initial) run.offer(initial.cost, () => initial.tour);
  return { problem, run, incumbent: problem && new Incumbent(problem, run, initial?.tour) };
}

/** The sum of a matrix's entries along a cycle. */
export const along = (matrix, size, cycle) =>
  cycle.reduce((sum, from, i) => sum + matrix[from * size + cycle[(i + 1) % cycle.length]], 0);

/** The example of Kubo and Kasugai (1991), §3.5, counted from 0. */
export function kuboExample() {
  const x = Infinity;
  return createInstance({
    matrix: [
      [0, 97, 83, 21, 63, x, x, x, 39, x],
      [x, 0, 80, 73, 12, 25, 73, 8, 67, 27],
      [x, 89, 0, 79, 47, 7, 59, 90, 78, 85],
      [x, 45, 13, 0, 78, 90, 87, 96, 30, x],
      [x, 22, 36, 53, 0, 60, 35, 39, 24, x],
      [x, 82, 97, 58, x, 0, 10, 15, 94, 74],
      [x, 72, 81, x, 44, 12, 0, 60, 13, 86],
      [x, 77, 59, x, 14, 75, 48, 0, 44, 65],
      [x, 72, 97, 24, 92, 26, 40, 84, 0, 96],
      [0, x, x, x, x, x, x, x, x, 0],
    ],
    precedences: [[4, 5], [3, 6], [3, 7], ...range(9).map((node) => [node, 9])],
  });
}

/** Costs from 1 to 100; each set of the first half precedes one of the second if `paired`. */
export function uniformInstance(seed, setCount, setSize, paired) {
  const random = new Random(seed);
  const vertices = range(setCount * setSize);
  const half = (setCount - 1) >> 1;
  return createInstance({
    matrix: vertices.map(() => vertices.map(() => 1 + random.int(100))),
    sets: range(setCount).map((set) => vertices.slice(set * setSize, (set + 1) * setSize)),
    precedences: paired ? range(half).map((set) => [set + 1, set + 1 + half]) : [],
  });
}

/** Points in the plane: a depot, then the pickups, then their deliveries. */
export function rides(seed, count) {
  const random = new Random(seed);
  return createInstance({
    coordinates: range(2 * count + 1).map(() => [random.int(100), random.int(100)]),
    precedences: range(count).map((ride) => [1 + ride, 1 + count + ride]),
  });
}
