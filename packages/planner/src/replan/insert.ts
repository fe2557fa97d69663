/** Fits a new target into routes that hold, without loading or setting up a search. */
import { endOf, type Route, type Scenario, type Target, windowsOf } from "@mt/model";
import { mend } from "./mend.js";
import { distance, lastOf, lengthOf } from "./paths.js";
import { knotOf, Pilot, SAME_TIME } from "./pilot.js";

/** How many of the likeliest slots are flown out. */
const MOST_TRIED = 4;

/** A place in the order of a route, before the visit `index`. */
interface Slot {
  readonly route: number;
  readonly index: number;
  /** What meeting the target there adds to that leg alone, obstacles aside. */
  readonly estimate: number;
}

/**
 * The routes with the target in the best of a few slots; `undefined` if `mend` manages none. Loads
 * and precedences are not looked at: the caller verifies the result.
 */
export function insert(
  scenario: Scenario,
  routes: readonly Route[],
  target: Target,
): readonly Route[] | undefined {
  const costOf = (plan: readonly Route[]) =>
    scenario.objective === "distance"
      ? plan.reduce((sum, { path }) => sum + lengthOf(path, false), 0)
      : plan.reduce((last, { path }) => Math.max(last, lastOf(path).t), 0);
  const before = costOf(routes);
  const slots = slotsFor(scenario, routes, target).sort((a, b) => a.estimate - b.estimate);
  let best: readonly Route[] | undefined;
  for (const { route, index } of slots.slice(0, MOST_TRIED)) {
    // `mend` gives a stale visit its time and place.
    const visits = routes[route].visits.toSpliced(index, 0, { target: target.id, t: 0, at: [] });
    const mended = mend(scenario, { ...routes[route], visits }, new Set([target.id]));
    const plan = mended && routes.with(route, mended);
    if (!plan || (best && costOf(best) <= costOf(plan))) continue;
    best = plan;
    if (costOf(best) <= before + SAME_TIME) break;
  }
  return best;
}

function slotsFor(scenario: Scenario, routes: readonly Route[], target: Target): Slot[] {
  const windows = windowsOf(target);
  const services = new Map(scenario.targets.map(({ id, service }) => [id, service]));
  const slots: Slot[] = [];
  for (const [route, { agent: kind, visits, path }] of routes.entries()) {
    const agent = scenario.agents[kind];
    if (agent.kind === "dubins" || agent.kind === "arm") continue;
    const pilot = new Pilot(agent, undefined);
    for (let index = 0; index <= visits.length; index++) {
      const last = visits[index - 1];
      const leaves = last ? last.t + (services.get(last.target) ?? 0) : 0;
      const due = visits[index]?.t ?? Infinity;
      if (!windows.some(([opens, closes]) => opens <= due && closes >= leaves)) continue;
      const from = { t: leaves, at: last?.at ?? agent.start };
      const meeting = pilot.meet(from, target)?.at(-1);
      if (!meeting) continue;
      const next = visits[index] ?? knotOf(lastOf(path));
      const onward = index < visits.length || endOf(agent) ? distance(meeting.at, next.at) : 0;
      const estimate =
        scenario.objective === "distance"
          ? distance(from.at, meeting.at) + onward - distance(from.at, next.at)
          : meeting.t + onward / agent.maxSpeed - next.t;
      slots.push({ route, index, estimate });
    }
  }
  return slots;
}
