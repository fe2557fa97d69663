import type { Random } from "@mt/core";
import { type Position, positionAt, type Target, windowsOf } from "@mt/model";
import type { Steps } from "../steps.js";
import { without } from "./edits.js";
import type { Fleet } from "./fleet.js";
import { apart, outlineOf } from "./gaps.js";
import { type Route, timeOf } from "./route.js";
import type { Solution } from "./solution.js";

const LONGEST_STRING = 8;
const MOST_STRINGS = 3;
/** The shares of ruins that take the nearest visits in place of strings, and whole families. */
const SCATTER_SHARE = 0.3;
const FAMILY_SHARE = 0.5;
/** Where time is cost, the share of ruins after which the remaining visits move up; else the rest. */
const HURRY_SHARE = 0.8;

/** Where and when a ruin strikes. */
interface Centre {
  readonly at: Position;
  readonly t: number;
}

function centreOn({ scenario }: Fleet, target: number, horizon: number, random: Random): Centre {
  const goal = scenario.targets[target];
  const windows = windowsOf(goal);
  const [opens, closes] = windows[random.int(windows.length)];
  const t = random.between(opens, Math.min(closes, opens + horizon));
  return { at: positionAt(goal, t), t };
}

function anyCentre(fleet: Fleet, { routes, travel }: Solution, random: Random): Centre {
  const longest =
    fleet.isTimed && random.next() < 0.5 && routes.find(({ cost }) => cost === travel);
  const route = longest || routes[random.int(routes.length)];
  const visit = random.int(route.order.length);
  return { at: outlineOf(route).places[visit + 1], t: timeOf(route, visit) };
}

function targetsNear({ at, t }: Centre, routes: readonly Route[], random: Random): number[] {
  // Time matters where windows are narrow and not where they are wide, so each ruin weighs it anew.
  const weight = random.next() ** 3;
  const visits = routes.flatMap((route) => {
    const { places } = outlineOf(route);
    return Array.from(route.order, (target, visit) => {
      const away = route.member.pace * apart(at, places[visit + 1]);
      return { route, visit, target, away: away + weight * Math.abs(timeOf(route, visit) - t) };
    });
  });
  visits.sort((a, b) => a.away - b.away);
  if (random.next() < SCATTER_SHARE) {
    return visits.slice(0, 1 + random.int(LONGEST_STRING)).map(({ target }) => target);
  }
  const strings = new Map<Route, number[]>();
  const wanted = 1 + random.int(MOST_STRINGS);
  for (const { route, visit } of visits) {
    if (strings.has(route)) continue;
    const { order } = route;
    const length = 1 + random.int(Math.min(LONGEST_STRING, order.length));
    const first = Math.max(0, Math.min(visit - random.int(length), order.length - length));
    strings.set(route, [...order.subarray(first, first + length)]);
    if (strings.size === wanted) break;
  }
  return [...strings.values()].flat();
}

/** The targets, first those that can be met nearest to a ruin in place and time. */
export function byNearness(
  { scenario, members }: Fleet,
  targets: readonly number[],
  centre: Centre,
) {
  const awayOf = (goal: Target) =>
    windowsOf(goal).reduce((least, [opens, closes]) => {
      const t = Math.min(closes, Math.max(opens, centre.t));
      const travel = members[0].pace * apart(centre.at, positionAt(goal, t));
      return Math.min(least, travel + Math.abs(t - centre.t));
    }, Number.MAX_VALUE);
  return targets
    .map((target) => ({ target, away: awayOf(scenario.targets[target]) }))
    .sort((a, b) => a.away - b.away)
    .map(({ target }) => target);
}

/** Takes out visits that lie close together, with their successors: round `wanted`, if it is given. */
export function* ruin(
  fleet: Fleet,
  solution: Solution,
  wanted: number | undefined,
  random: Random,
): Steps<{ routes: Route[]; removed: number[]; centre?: Centre }> {
  if (solution.routes.length === 0) return { routes: [], removed: [] };
  const { ties, isTimed } = fleet;
  const horizon = solution.routes.reduce(
    (last, route) => Math.max(last, timeOf(route, route.order.length - 1)),
    0,
  );
  const centre =
    wanted === undefined
      ? anyCentre(fleet, solution, random)
      : centreOn(fleet, wanted, horizon, random);
  const near = targetsNear(centre, solution.routes, random);
  if (random.next() < FAMILY_SHARE) near.push(...ties.family[wanted ?? near[0]]);
  const gone = ties.withSuccessors(near);

  const routes: Route[] = [];
  const removed: number[] = [];
  for (const route of solution.routes) {
    const struck = route.order.filter((target) => gone.has(target));
    const timeIsCost = isTimed || route.member.model.leastSpeed !== undefined;
    const hurries = random.next() < HURRY_SHARE === timeIsCost;
    const rest = struck.length > 0 ? yield* without(route, gone, hurries, random) : undefined;
    routes.push(rest ?? route);
    if (rest) removed.push(...struck);
  }
  return { routes, removed, centre };
}
