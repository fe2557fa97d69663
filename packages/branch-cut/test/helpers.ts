import fc from "fast-check";

export function finish(steps) {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

export const seeds = fc.noShrink(fc.noBias(fc.nat()));

export const forSeeds = (numRuns, check) =>
  fc.assert(
    fc.asyncProperty(seeds, async (seed) => void (await check(seed))),
    { numRuns },
  );

export const upTo = (count) => [...Array(count).keys()];
export const pick = (random, items) => items[random.int(items.length)];
export const shuffled = (random, items) => random.shuffle([...items]);

export const squareOf = (size, entry) =>
  upTo(size).map((from) => upTo(size).map((to) => entry(from, to)));

/** Deals the vertices into sets, none empty. */
export function randomSets(random, setCount, vertexCount) {
  const sets = upTo(setCount).map(() => []);
  for (const [k, vertex] of random.shuffle(upTo(vertexCount)).entries()) {
    sets[k < setCount ? k : random.int(setCount)].push(vertex);
  }
  return sets;
}

/** A point of an LP that holds every column. */
export function pointAt(values) {
  const active = Int32Array.from(values.keys());
  return { values, active, support: active.filter((column) => values[column] !== 0) };
}
