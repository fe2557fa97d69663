import { Random } from "@mt/core";
import { createInstance } from "@mt/gtsp-core";

function setsOf(setStart) {
  return setStart
    .slice(1)
    .map((end, s) => Array.from({ length: end - setStart[s] }, (_, i) => setStart[s] + i));
}

/** Contiguous sets of 1 to `largest` vertices, and a matrix of `draw`'s values. */
export function randomGraph(seed, sets, largest, symmetric, draw = (random) => random.int(1000)) {
  const random = new Random(seed);
  const setStart = [0];
  while (setStart.length <= sets) setStart.push(setStart.at(-1) + 1 + random.int(largest));
  const count = setStart.at(-1);
  const matrix = new Float64Array(count * count);
  for (let i = 0; i < count; i++) {
    for (let j = 0; j < i; j++) {
      matrix[i * count + j] = draw(random);
      matrix[j * count + i] = symmetric ? matrix[i * count + j] : draw(random);
    }
  }
  const cost = (from, to) => matrix[from * count + to];
  const lengthOf = (tour) =>
    tour.reduce((sum, v, i) => sum + cost(v, tour[(i + 1) % tour.length]), 0);
  return { setStart, sets: setsOf(setStart), count, matrix, cost, lengthOf, symmetric };
}

/** Sets on spokes, in shuffled order. The best tour is the polygon of their innermost points. */
export function wheel(spokes, perSpoke) {
  const coordinates = [];
  const sets = new Random(spokes).shuffle([...Array(spokes).keys()]).map((spoke) =>
    Array.from({ length: perSpoke }, (_, i) => {
      const [radius, angle] = [1000 + perSpoke - 1 - i, (2 * Math.PI * spoke) / spokes];
      return coordinates.push([radius * Math.cos(angle), radius * Math.sin(angle)]) - 1;
    }),
  );
  return {
    instance: createInstance({ coordinates, sets }),
    optimum: 2000 * spokes * Math.sin(Math.PI / spokes),
  };
}
