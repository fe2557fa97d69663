import { type Route, type Schedule, verifyPlan } from "@mt/model";
import type { HintedOptions } from "../options.js";
import { spotOf } from "./anchors.js";
import type { Flight } from "./flown.js";
import { insert } from "./insert.js";
import { mend } from "./mend.js";
import { delayed, lastOf } from "./paths.js";
import type { Remainder } from "./remainder.js";

/** More new targets than this are left to the search. */
const MOST_INSERTED = 3;

export interface WarmStart extends Pick<HintedOptions, "hint" | "initial"> {
  /** The cost of `initial`, which is verified. */
  readonly initialCost?: number;
}

/** The old orders as a hint and, where the rest of the old plan holds or can be mended, that as the first plan. */
export function warmStart(
  { scenario, crew, anchors }: Remainder,
  flights: readonly Flight[],
  now: number,
): WarmStart {
  const ids = new Set(scenario.targets.map(({ id }) => id));
  const routes = flights.flatMap((flight): Route[] => {
    const { flown, planned, ahead, isUntouched } = flight;
    const agent = crew.findIndex((hand) =>
      isUntouched ? !hand.flight && hand.index === flown.agent : hand.flight === flight,
    );
    if (agent < 0) return [];
    const anchor = anchors.get(crew[agent]);
    const visits = delayed(ahead, -now).filter(({ target }) => ids.has(target));
    if (anchor) visits.unshift({ target: anchor.id, t: 0, at: spotOf(crew[agent].agent) });
    const here = lastOf(flown.path);
    const rest = [...(here.t > now ? [here] : []), ...planned.path.filter(({ t }) => t > here.t)];
    return visits.length > 0
      ? [{ agent, visits, path: [{ ...here, t: 0 }, ...delayed(rest, -now)] }]
      : [];
  });
  const hint = routes.map(({ agent, visits }) => ({
    agent,
    targets: visits.map(({ target }) => target),
  }));
  const planned = new Set(hint.flatMap(({ targets }) => targets));
  const left = scenario.targets.filter(({ id }) => !planned.has(id));
  const added = left.filter(({ penalty }) => penalty === undefined);
  if (added.length > MOST_INSERTED) return { hint };

  const stale = new Set(flights.flatMap(({ stale }) => [...stale]));
  const mended = routes.map((route) =>
    route.visits.some(({ target }) => stale.has(target)) ? mend(scenario, route, stale) : route,
  );
  if (!mended.every((route) => route !== undefined)) return { hint };
  let whole: readonly Route[] | undefined = mended;
  for (const target of added) whole &&= insert(scenario, whole, target);
  if (!whole) return { hint };
  const skipped = left.filter(({ penalty }) => penalty !== undefined).map(({ id }) => id);
  const initial: Schedule = { routes: whole, skipped };
  const { valid, cost } = verifyPlan(scenario, initial);
  return valid ? { hint, initial, initialCost: cost } : { hint };
}
