/** Routes to start from: those of a plan, those of a hint, or one tour through everything. */
import { InputError, type Random } from "@mt/core";
import { InitialTourSearch } from "../initial-tour.js";
import type { Steps } from "../steps.js";
import { indicesById } from "../targets.js";
import { recoveredStates } from "../tour.js";
import { Draft } from "./draft.js";
import type { Fleet, Member } from "./fleet.js";
import type { FleetOptions } from "./index.js";
import { meetSoon } from "./meeting.js";
import { hasRoom, idleRoute, measured, type Route } from "./route.js";

/** The sets of samples in which a tour through everything is sought. */
const WHOLE_TOUR_ROUNDS = 2;

export function checkHint({ hint = [] }: FleetOptions): void {
  const isOrder = (entry: (typeof hint)[number]) =>
    typeof entry?.agent === "number" && Array.isArray(entry.targets);
  if (Array.isArray(hint) && hint.every(isOrder)) return;
  throw new InputError({
    place: "options.hint",
    message: "This is not a list of orders.",
    fix: 'Write it as [{ agent: 0, targets: ["a", "b"] }].',
  });
}

/** The routes of `initial`, or else of `hint`, as far as they can be flown. */
export function* givenRoutes(fleet: Fleet, options: FleetOptions, random: Random): Steps<Route[]> {
  const indexOf = indicesById(fleet.scenario.targets);
  const planned = options.initial?.routes;
  const orders =
    planned?.map(({ agent, visits }) => ({ agent, targets: visits.map(({ target }) => target) })) ??
    options.hint ??
    [];
  const routes: Route[] = [];
  const met = new Set<number>();
  for (const [index, { agent, targets }] of orders.entries()) {
    const member: Member | undefined = fleet.members[agent];
    if (!member || routes.filter((one) => one.member === member).length >= member.count) continue;
    const order = Int32Array.from(targets, (id) => indexOf.get(id) ?? -1).filter(
      (target) => target >= 0 && !met.has(target),
    );
    const isServed = order.every((target) => member.times[target].length > 0);
    const states = planned && isServed && recoveredStates(member.model, planned[index], order);
    const recovered = states ? yield* measured(member, { order, states }) : undefined;
    const route = recovered ?? (yield* following(member, order, random));
    if (!route || route.order.length === 0) continue;
    routes.push(route);
    for (const target of route.order) met.add(target);
  }
  return routes;
}

/** Meets the targets in turn, and passes over each that does not fit. */
function* following(member: Member, order: Int32Array, random: Random): Steps<Route | undefined> {
  const draft = new Draft(idleRoute(member), 0, order.length);
  const met = new Set<number>();
  let load = 0;
  for (const target of order) {
    if (met.has(target) || !hasRoom({ member, load }, target)) continue;
    if (!member.after[target].every((earlier) => met.has(earlier))) continue;
    const meeting = yield* meetSoon(
      member,
      member.hasty ?? member.model,
      draft.last,
      target,
      random,
    );
    if (!meeting) continue;
    draft.add(target, meeting);
    met.add(target);
    load += member.scenario.targets[target].demand ?? 0;
  }
  return draft.finish();
}

/** One agent's tour of every target, by the search of `irg-pglns`, which copes with tighter windows. */
export function* wholeTour({ scenario, members }: Fleet, random: Random): Steps<Route | undefined> {
  const demand = scenario.targets.reduce((sum, target) => sum + (target.demand ?? 0), 0);
  const member = members.find(
    ({ capacity, times }) => demand <= capacity && times.every(({ length }) => length > 0),
  );
  if (!member) return undefined;
  const search = new InitialTourSearch(member.scenario, member.model, random);
  for (const steps = search.steps(); search.failedRounds < WHOLE_TOUR_ROUNDS; yield) {
    const step = steps.next();
    if (step.done) return step.value && (yield* measured(member, step.value));
  }
  return undefined;
}
