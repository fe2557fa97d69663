/** Repairs a route in which some targets have moved, and keeps its legs wherever they still hold. */
import { graphAmong } from "@mt/geometry";
import { endOf, type Route, type Scenario, type Target, type Visit } from "@mt/model";
import { lastOf, pathUntil } from "./paths.js";
import { knotOf, Pilot, SAME_TIME } from "./pilot.js";

/** Mending cannot be interrupted, so more new legs than this are left to the search. */
const MOST_LEGS = 200;

/**
 * The route with the same order, in which the `stale` visits, and those that they put off or bring
 * forward, are made as early as can be. `undefined` if that fails, or needs more than a point agent
 * that touches a target on a straight track. The caller verifies the result.
 */
export function mend(
  scenario: Scenario,
  route: Route,
  stale: ReadonlySet<string>,
): Route | undefined {
  const agent = scenario.agents[route.agent];
  const { obstacles = [] } = scenario;
  if (agent.kind === "dubins" || agent.kind === "arm") return undefined;
  if (obstacles.length > 0 && agent.clearance) return undefined;
  const pilot = new Pilot(agent, obstacles.length > 0 ? graphAmong(obstacles) : undefined);
  const targets = new Map(scenario.targets.map((target) => [target.id, target]));
  const visits: Visit[] = [];
  const path = route.path.slice(0, 1);
  let isOnOldPath = true;
  /** When the old path leaves the latest visit. */
  let leaves = 0;
  let legs = 0;
  const follow = (until: number) => {
    const since = lastOf(path).t;
    for (const knot of pathUntil(route.path, until, false)) if (knot.t > since) path.push(knot);
  };

  for (const visit of route.visits) {
    const target = targets.get(visit.target) as Target;
    const holds = !stale.has(visit.target);
    if (!holds || !isOnOldPath) {
      if (++legs > MOST_LEGS) return undefined;
      if (isOnOldPath) follow(leaves);
      const here = knotOf(lastOf(path));
      const fresh = pilot.meet(here, target);
      const isSooner =
        fresh &&
        scenario.objective !== "distance" &&
        fresh[fresh.length - 1].t < visit.t - SAME_TIME;
      const kept = holds && !isSooner ? pilot.reach(here, visit.at, visit.t) : undefined;
      const leg = kept ?? fresh;
      if (!leg) return undefined;
      path.push(...leg);
      isOnOldPath = kept !== undefined;
    }
    visits.push(isOnOldPath ? visit : { ...visit, ...knotOf(lastOf(path)) });
    leaves = visit.t + (target.service ?? 0);
  }

  const end = endOf(agent);
  if (isOnOldPath) follow(Infinity);
  else if (end) {
    const leg = pilot.race(knotOf(lastOf(path)), end);
    if (!leg) return undefined;
    path.push(...leg);
  }
  return { ...route, visits, path };
}
