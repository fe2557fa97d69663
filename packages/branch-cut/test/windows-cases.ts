import { createInstance } from "@mt/gtsp-core";
import { numberColumns } from "../src/windows/columns.js";
import { buildNetwork, tourToCycle } from "../src/windows/network.js";
import { preprocess } from "../src/windows/preprocessing.js";
import { finish, randomSets, squareOf, upTo } from "./helpers.js";

/** Asymmetric costs and times with no triangle inequality, and every feature now and then. */
export function randomInput(random, setCount, vertexCount) {
  const sometimes = (share) => random.next() < share;
  const table = (entry) => squareOf(vertexCount, entry);
  const sets = randomSets(random, setCount, vertexCount);
  const unit = sometimes(0.3) ? 0.1 : 1;
  const least = sometimes(0.15) ? -3 : 0;
  const forbidden = sometimes(0.2) ? 0.2 : 0;
  const matrix = table(() => (sometimes(forbidden) ? Infinity : unit * (least + random.int(20))));
  const input = { sets, matrix };
  if (sometimes(0.85)) {
    const origin = sometimes(0.2) ? -50 : 0;
    const horizon = (4 + random.int(10)) * setCount;
    const crowded = sometimes(0.5);
    input.windows = matrix.map((_, vertex) => {
      const isSpare = sets.some((set) => set[0] === vertex);
      const [early, width] = crowded ? [3, isSpare ? 3 * horizon : 4] : [horizon, horizon];
      const opens = origin + (crowded ? 15 : 0) + random.int(early);
      return [unit * opens, sometimes(0.1) ? Infinity : unit * (opens + random.int(width))];
    });
    if (sometimes(0.5)) {
      const times = table(() => (sometimes(0.3) ? 0 : unit * random.int(20)));
      input.travelTime = (from, to) => times[from][to];
    }
    input.startSet = random.int(setCount);
    for (const vertex of sets[input.startSet]) {
      input.windows[vertex] = [
        unit * (origin + random.int(15)),
        unit * (origin + horizon + 15 + random.int(30)),
      ];
    }
  }
  if (sometimes(0.3)) {
    const start = sometimes(0.5) ? sets[input.startSet ?? 0][0] : undefined;
    const end = sometimes(0.3) ? sets[((input.startSet ?? 0) + 1) % setCount][0] : undefined;
    Object.assign(input, { open: true, start, end, startSet: undefined });
  }
  if (sometimes(0.1)) input.fixedEdges = [[sets[1][0], sets[2][0]]];
  return input;
}

/** Sets of two vertices, `set` and `set + setCount`, with windows of one `width` and a depot in set 0. */
export function pairedInput(random, setCount, { lastOpening, width, horizon, unit = 1 }) {
  const matrix = squareOf(2 * setCount, () => unit * (1 + random.int(30)));
  const windows = matrix.map((_, vertex) => {
    const opens = unit * random.int(lastOpening);
    return vertex % setCount === 0 ? [0, unit * horizon] : [opens, opens + unit * width];
  });
  return { matrix, sets: upTo(setCount).map((set) => [set, set + setCount]), windows };
}

export function prepared(input) {
  const network = finish(buildNetwork(createInstance(input)));
  finish(preprocess(network));
  return finish(numberColumns(network));
}

/** The earliest times of a cycle from the depot, by vertex, and whether they meet the windows. */
export function scheduleOf({ opens, closes, time, size, slack }, cycle) {
  const begins = new Map([[cycle[0], opens[cycle[0]]]]);
  for (const [k, from] of cycle.entries()) {
    const to = cycle[(k + 1) % cycle.length];
    begins.set(to, Math.max(opens[to], begins.get(from) + time[from * size + to]));
  }
  return { begins, onTime: cycle.every((vertex) => begins.get(vertex) <= closes[vertex] + slack) };
}

export function cycleOf(network, tour) {
  const cycle = tourToCycle(network, tour);
  const first = cycle.findIndex((vertex) => network.setOf[vertex] === 0);
  return [...cycle.slice(first), ...cycle.slice(0, first)];
}
