import type { Target } from "@mt/model";

export function indicesById(targets: readonly Target[]): Map<string, number> {
  return new Map(targets.map(({ id }, index) => [id, index]));
}

/** By target: the indices of those that must come before it. */
export function predecessorsOf(targets: readonly Target[]): number[][] {
  const indexOf = indicesById(targets);
  return targets.map(({ after = [] }) => after.map((id) => indexOf.get(id) ?? -1));
}

/** The target as a message names it. */
export function nameOf({ id }: Target): string {
  return `target ${JSON.stringify(id)}`;
}
