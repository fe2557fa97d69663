import { type Scenario, windowsOf } from "@mt/model";
import type { Course } from "./course.js";

const MOST_NAMES = 12;

/** Why a scenario has no plan, and which targets are to blame. */
export interface Explanation {
  readonly reason: string;
  readonly conflict: readonly string[];
}

function listOf(ids: readonly string[]): string {
  const names = ids.slice(0, MOST_NAMES).map((id) => JSON.stringify(id));
  if (ids.length > MOST_NAMES) names.push(`${ids.length - MOST_NAMES} more`);
  const last = names.pop();
  return names.length > 0 ? `${names.join(", ")} and ${last}` : `${last}`;
}

/** Puts into words that no tour meets all of `targets`. */
export function explainConflict(course: Course, targets: readonly number[]): Explanation {
  const conflict = targets.toSorted((a, b) => a - b).map((i) => course.scenario.targets[i].id);
  if (targets.length === 0) {
    return { reason: "Obstacles cut the agent's start off from its end.", conflict };
  }
  if (targets.length === 1) {
    return { reason: `Target ${listOf(conflict)} ${whyNotAlone(course, targets[0])}.`, conflict };
  }
  const among = new Set(targets);
  const ordered = targets.some((i) => course.predecessors[i].some((before) => among.has(before)));
  const order = ordered ? "no order that their `after` lists allow" : "no order";
  const reason = `Targets ${listOf(conflict)} conflict: ${order} meets them all in time.`;
  return { reason, conflict };
}

function whyNotAlone(course: Course, index: number): string {
  const target = course.scenario.targets[index];
  const windows = windowsOf(target);
  const { service = 0 } = target;
  if (windows.length === 0) return "has no window in which it exists, from time 0 on";
  if (course.nodesOf[index].length > 0) {
    return "cannot be reached in time, even as the only target";
  }
  if (windows.every(([from, to]) => to - from < service)) {
    return "has no window long enough for its service";
  }
  return service > 0
    ? "is never clear of the obstacles, within a window, for as long as its service takes"
    : "is never clear of the obstacles within a window";
}

/** The fewest targets whose demands exceed the lone agent's capacity, if any do. */
export function explainOverload({ agents, targets }: Scenario): Explanation | undefined {
  const { capacity = Infinity } = agents[0];
  const conflict: string[] = [];
  let load = 0;
  for (const { id, demand = 0 } of targets.toSorted((a, b) => (b.demand ?? 0) - (a.demand ?? 0))) {
    conflict.push(id);
    load += demand;
    if (load <= capacity * (1 + 1e-9)) continue;
    const reason = `The demand of ${listOf(conflict)} is ${load}, but the agent's capacity is ${capacity}.`;
    return { reason, conflict };
  }
  return undefined;
}
