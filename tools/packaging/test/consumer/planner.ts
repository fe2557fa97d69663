import { createInstance } from "@mt/gtsp-core";
import { solve } from "@mt/planner";

/** Has HiGHS prove the best tour of twelve points along a line, which costs 220. */
export async function main() {
  const coordinates = Array.from({ length: 12 }, (_, point) => [10 * point, 0]);
  const instance = createInstance({ coordinates, sets: coordinates.map((_, point) => [point]) });
  const { status, cost } = await solve(instance, { solver: "branch-cut", timeLimit: 100 });
  return [status, cost];
}
