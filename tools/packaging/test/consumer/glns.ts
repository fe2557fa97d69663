import { glns, pglns } from "@mt/glns";
import { createInstance } from "@mt/gtsp-core";

/** Twelve sets along a line, each with a useless vertex far from it. The best tour costs 220. */
export async function main() {
  const sets = Array.from({ length: 12 }, (_, set) => [2 * set, 2 * set + 1]);
  const coordinates = sets.flatMap((_, set) => [
    [10 * set, 0],
    [10 * set, 500 + 100 * set],
  ]);
  const instance = createInstance({ coordinates, sets });
  const alone = await glns.solve(instance, { timeLimit: 100 });
  const shared = await pglns.solve(instance, { timeLimit: 100, threads: 2 });
  return [alone.cost, shared.cost, shared.warnings];
}
