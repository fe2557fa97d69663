import { Random } from "@mt/core";
import { createInstance } from "@mt/gtsp-core";
import { buildGraph } from "../src/symmetric/graph.js";
import { allSequences } from "./brute-force.js";
import { finish, pointAt, randomSets, squareOf } from "./helpers.js";

/** Random sets and symmetric costs that need not keep the triangle inequality. */
export function randomInput(random, setCount, vertexCount, cost = () => random.int(30)) {
  const sets = randomSets(random, setCount, vertexCount);
  const matrix = squareOf(vertexCount, () => 0);
  for (let a = 0; a < vertexCount; a++) {
    for (let b = 0; b < a; b++) matrix[a][b] = matrix[b][a] = cost();
  }
  return { sets, matrix };
}

/** Tests draw the same seeds, and enumeration is most of their time. */
const enumerated = new Map();

/** A small graph, with its tours as points of the model. */
export function smallGraph(seed, visits, setCount, vertexCount, costCount = 30) {
  const random = new Random(seed);
  const input = {
    ...randomInput(random, setCount, vertexCount, () => random.int(costCount)),
    visits,
  };
  const key = JSON.stringify(input);
  if (!enumerated.has(key)) {
    const instance = createInstance(input);
    const graph = finish(buildGraph(instance));
    const tours = allSequences(input).filter((tour) => tour.length > 2 && tour[1] < tour.at(-1));
    const points = tours.map((tour) => pointOf(graph, [[1, tour]]));
    enumerated.set(key, { instance, graph, tours, points });
  }
  return { random, input, ...enumerated.get(key) };
}

/** The weighted sum of closed walks. */
export function pointOf(graph, walks) {
  const values = new Float64Array(graph.costs.length);
  for (const [weight, walk] of walks) {
    for (const [k, vertex] of walk.entries()) {
      values[vertex] += weight;
      values[graph.edgeAt[vertex * graph.vertexCount + walk[(k + 1) % walk.length]]] += weight;
    }
  }
  return pointAt(values);
}
