import type { SolveRun } from "@mt/core";
import type { Schedule } from "@mt/model";
import { Improver } from "../refine/improver.js";
import { Incumbent } from "../refine/incumbent.js";
import type { Steps } from "../steps.js";
import type { Member } from "./fleet.js";
import { measured, type Route } from "./route.js";

/** Runs `refine` on single routes, and remembers how far it has come with each. */
export class Refinery {
  readonly #run: SolveRun<Schedule>;
  readonly #improvers = new Map<Member, Improver>();
  /** By route, as it came in or as it went out: the search that goes on from it. */
  readonly #searches = new WeakMap<Route, { incumbent: Incumbent; best: Route }>();

  constructor(run: SolveRun<Schedule>) {
    this.#run = run;
  }

  /** Passes over the route once more, and tells `report` of each better one. Returns the best. */
  *sweep(route: Route, report: (better: Route) => void): Steps<Route> {
    const { member } = route;
    const improver = this.#improvers.get(member) ?? new Improver(member);
    this.#improvers.set(member, improver);
    const search = this.#searches.get(route) ?? {
      incumbent: new Incumbent(member, route, 1, this.#run.random),
      best: route,
    };
    this.#searches.set(route, search);
    const { incumbent } = search;
    if (search.best !== route) report(search.best);
    for (let isThrough = incumbent.hasConverged; !isThrough; yield) {
      const before = incumbent.tour;
      const assignment = incumbent.assign(0);
      yield* incumbent.accept(assignment, yield* improver.improve(assignment.job), improver);
      const found = incumbent.tour === before ? undefined : yield* measured(member, incumbent.tour);
      if (found && found.cost <= search.best.cost) {
        search.best = found;
        this.#searches.set(found, search);
        report(found);
      }
      this.#run.iterations++;
      isThrough = assignment.job.stretch.next === undefined;
    }
    return search.best;
  }
}
