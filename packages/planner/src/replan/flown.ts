import { InputError } from "@mt/core";
import {
  type Plan,
  type Route,
  type Scenario,
  type Target,
  type Violation,
  type Visit,
  verifyPlan,
} from "@mt/model";
import { lastOf, lengthOf, pathUntil } from "./paths.js";

const SOURCE = "the previous plan";

/** What a plan that is only partly flown may lack. */
const STILL_TO_COME = ["missing", "end"];

/** One route of the previous plan, split at the time of the replanning. */
export interface Flight {
  /** What stays fixed. Its path ends at that time, with a service then under way, or at rest. */
  readonly flown: Route & { readonly history: readonly Visit[] };
  readonly length: number;
  /** The whole route as it was planned. */
  readonly planned: Route;
  /** Its visits that were still to come. */
  readonly ahead: readonly Visit[];
  /** The targets of those that the scenario no longer bears out. */
  readonly stale: ReadonlySet<string>;
  /** Whether the agent has neither moved nor made a visit. */
  readonly isUntouched: boolean;
  /** Whether its path had come to its end. */
  readonly hasFinished: boolean;
}

/** Splits each route at `now`, and refuses a past that the scenario's agents cannot have flown. */
export function flightsOf(scenario: Scenario, previous: Plan, now: number): Flight[] {
  const { routes, replannedAt } = previous;
  if (previous.status === "infeasible" || previous.status === "unknown") {
    const message = `It is "${previous.status}", so nothing has been flown.`;
    throw new InputError({ place: "status", message, fix: "Solve the scenario afresh." }, SOURCE);
  }
  // Only the visits are judged here, and obstacles have no say in those.
  const { violations } = verifyPlan(
    { ...scenario, obstacles: [] },
    { routes, skipped: [], replannedAt },
  );
  const faulty = new Set(violations.map(({ place }) => place));
  const targets = new Map(scenario.targets.map((target) => [target.id, target]));
  const flights = routes.map((route, index) => {
    const holds = (visit: number) => !faulty.has(`routes[${index}].visits[${visit}]`);
    return split(route, now, scenario.agents[route.agent]?.kind === "dubins", targets, holds);
  });

  const problems = faultsOf(scenario, flights, now).map(({ place, message }) => ({
    place,
    message,
    fix: "What has been flown cannot change: keep the agents, and the obstacles on its way, as they were.",
  }));
  if (problems.length > 0) throw new InputError(problems, SOURCE);
  return flights.filter(({ flown }) => flown.path.length > 0);
}

/** What is wrong with the flown parts of the routes. */
export function faultsOf(scenario: Scenario, flights: readonly Flight[], now: number): Violation[] {
  const past = { routes: flights.map(({ flown }) => flown), skipped: [], replannedAt: now };
  return verifyPlan(scenario, past).violations.filter(({ kind }) => !STILL_TO_COME.includes(kind));
}

function split(
  planned: Route,
  now: number,
  turns: boolean,
  targets: ReadonlyMap<string, Target>,
  holds: (visit: number) => boolean,
): Flight {
  const visits: Visit[] = [];
  const history = [...(planned.history ?? [])];
  const ahead: Visit[] = [];
  const stale = new Set<string>();
  let until = now;
  const latest = planned.visits.findLastIndex(({ t }) => t <= now);
  for (const [index, visit] of planned.visits.entries()) {
    const { service = 0, demand = 0 } = targets.get(visit.target) ?? {};
    const isUnderWay = index === latest && visit.t + service > now;
    const isUnchanged = holds(index) && (visit.demand ?? demand) === demand;
    // A service that can no longer end as planned is broken off, and is due again in full.
    if (index > latest || (isUnderWay && !isUnchanged)) {
      ahead.push(visit);
      if (!holds(index)) stale.add(visit.target);
    } else if (!isUnchanged) history.push(visit);
    else {
      visits.push(visit);
      if (isUnderWay) until = visit.t + service;
    }
  }
  const path = planned.path.length > 0 ? pathUntil(planned.path, until, turns) : [];
  const length = lengthOf(path, turns);
  return {
    flown: { agent: planned.agent, visits, history: history.sort((a, b) => a.t - b.t), path },
    length,
    planned,
    ahead,
    stale,
    isUntouched: length === 0 && visits.length + history.length === 0,
    hasFinished: path.length > 0 && lastOf(planned.path).t <= now,
  };
}
