import type { Random, SolveRun } from "@mt/core";
import type { Scenario, Schedule } from "@mt/model";
import { searchByRefinement } from "../refine/search.js";
import type { Steps } from "../steps.js";
import { nameOf } from "../targets.js";
import { type Fleet, fleetOf } from "./fleet.js";
import { hopelessAmong, overloadOf } from "./hopeless.js";
import type { FleetOptions } from "./index.js";
import { Recreation, type Temper } from "./recreate.js";
import { Refinery } from "./refinery.js";
import type { Route } from "./route.js";
import { byNearness, ruin } from "./ruin.js";
import { excess, fleetScheduleOf, type Solution, solutionOf } from "./solution.js";
import { checkHint, givenRoutes, wholeTour } from "./start.js";

const FIRST_TEMPER: Temper = { isBold: true, keepsFamilies: true, noise: 0, opensRoute: false };
/** Ruins in one walk: some, and more for each target, up to a limit. */
const WALK = { least: 12, perTarget: 2, most: 60 };
/** In travel for each visit: the usual loss that a walk accepts as it sets out. */
const HEAT = 0.3;
/** While targets are missing, cost says little, and this share of sideways steps is taken anyway. */
const DRIFT_SHARE = 0.3;
/** The most targets left out earlier that one step tries again. */
const MOST_RETRIED = 6;
/** A relative gain below this does not count as progress. */
const LEAST_GAIN = 1e-4;
/** The search ends after this many rounds without progress and one for each target; more with no plan. */
const PATIENCE = 8;
const PATIENCE_WITHOUT_PLAN = 10;

/** Plans for a valid scenario; with no plan, returns the reason. */
export async function searchFleet(
  scenario: Scenario,
  run: SolveRun<Schedule>,
  options: FleetOptions,
): Promise<string | undefined> {
  checkHint(options);
  const [{ count = 1, end }, ...others] = scenario.agents;
  if (scenario.targets.length === 0 && count + others.length === 1 && typeof end === "object") {
    return searchByRefinement(scenario, run, options);
  }
  const fleet = await run.drive(fleetOf(scenario));
  if (!fleet) return undefined;
  const search = new FleetSearch(fleet, run);
  return overloadOf(fleet) ?? (await run.drive(search.steps(options))) ?? search.reason;
}

class FleetSearch {
  readonly #fleet: Fleet;
  readonly #run: SolveRun<Schedule>;
  readonly #random: Random;
  readonly #refinery: Refinery;
  #best: Solution;
  /** Optional targets that are not worth another try. */
  #abandoned = new Set<number>();

  constructor(fleet: Fleet, run: SolveRun<Schedule>) {
    this.#fleet = fleet;
    this.#run = run;
    this.#random = run.random;
    this.#refinery = new Refinery(run);
    this.#best = solutionOf(fleet, []);
  }

  get reason(): string | undefined {
    const { left, missing } = this.#best;
    const first = left.find((target) => this.#fleet.ties.isRequired(target));
    if (first === undefined) return undefined;
    const name = nameOf(this.#fleet.scenario.targets[first]);
    const more = missing > 1 ? ` and ${missing - 1} more` : "";
    return `No plan was found. The best routes had no place for ${name}${more}.`;
  }

  /**
   * Refined meetings beat the rough ones of any insertion, so a walk from the best solution seldom
   * gets far. A second walk therefore stays among rough routes, and only copies of it are refined.
   */
  *steps(options: FleetOptions): Steps<string | undefined> {
    const fleet = this.#fleet;
    let rough = yield* this.#build(yield* givenRoutes(fleet, options, this.#random));
    const hopeless = yield* hopelessAmong(fleet, rough.left, this.#random);
    for (const [target, reason] of hopeless) {
      if (fleet.ties.isRequired(target)) return reason;
    }
    this.#abandoned = fleet.ties.withSuccessors(hopeless.keys());
    // Windows make insertion call on more agents than it needs, and each adds its own distance.
    const isWasteful =
      !fleet.isTimed && rough.routes.length > 1 && fleet.ties.deadline.some(Number.isFinite);
    if ((rough.left.length > 0 || isWasteful) && hopeless.size === 0) {
      const whole = yield* wholeTour(fleet, this.#random);
      const rival = whole && this.#consider([whole]);
      if (rival && excess(rival, rough, "guide") < 0) rough = rival;
    }

    if (rough.missing === 0) yield* this.#refine(rough);

    const patience = PATIENCE + fleet.scenario.targets.length;
    for (let idle = 0, mark = this.#best; idle < patience; ) {
      rough = yield* this.#walk(rough, HEAT);
      if (rough.missing === 0) yield* this.#refine(yield* this.#refine(rough));
      yield* this.#refine(yield* this.#walk(this.#best, 0));
      if (rough.missing > this.#best.missing) rough = this.#best;
      idle += this.#best.missing > 0 ? 1 / PATIENCE_WITHOUT_PLAN : 1;
      const gain = excess(mark, this.#best, "travel");
      if (gain > (mark.missing > 0 ? Number.MAX_VALUE : LEAST_GAIN * mark.travel)) {
        [idle, mark] = [0, this.#best];
      }
    }
    return undefined;
  }

  /** Adds every target that fits, the required ones first and each kind by deadline. */
  *#build(given: readonly Route[]): Steps<Solution> {
    const { ties, scenario } = this.#fleet;
    const urgent = this.#random
      .shuffle([...scenario.targets.keys()])
      .sort((a, b) => ties.deadline[a] - ties.deadline[b] || 0);
    const work = new Recreation(this.#fleet, given, FIRST_TEMPER, this.#random);
    try {
      yield* work.insertAll(urgent.filter((target) => ties.isRequired(target)));
      const required = [...work.routes];
      yield* work.insertAll(urgent.filter((target) => !ties.isRequired(target)));
      this.#consider(work.routes);
      this.#consider(required);
    } finally {
      // Stopped among the optional targets, the routes so far are a plan.
      this.#consider(work.routes);
    }
    return solutionOf(this.#fleet, work.routes);
  }

  /** Ruins and recreates again and again, ever less willing to take a loss. */
  *#walk(start: Solution, heat: number): Steps<Solution> {
    const random = this.#random;
    const { length } = this.#fleet.scenario.targets;
    const steps = Math.min(WALK.most, WALK.least + WALK.perTarget * length);
    let current = start;
    for (let step = 0; step < steps; step++) {
      const next = yield* this.#neighbour(current);
      const unit = current.guide / Math.max(1, length - current.left.length);
      const allowed = -heat * unit * (1 - step / steps) * Math.log(1 - random.next());
      const drifts = current.missing > 0 && next.missing === current.missing;
      if (excess(next, current, "guide") <= allowed || (drifts && random.next() < DRIFT_SHARE)) {
        current = next;
      }
      this.#run.iterations++;
      yield;
    }
    return current;
  }

  *#neighbour(current: Solution): Steps<Solution> {
    const fleet = this.#fleet;
    const random = this.#random;
    const { ties } = fleet;
    const hopeful = current.left.filter(
      (target) =>
        !this.#abandoned.has(target) && (current.missing === 0 || ties.isRequired(target)),
    );
    const wanted = random.next() < 0.5 ? random.shuffle(hopeful).at(0) : undefined;
    const member = fleet.members[random.int(fleet.members.length)];
    if (wanted !== undefined && member.times[wanted].length > 0) {
      yield* member.reserve.stock(wanted, random);
    }
    const { routes, removed, centre } = yield* ruin(fleet, current, wanted, random);
    const ranked = centre && wanted === undefined ? byNearness(fleet, hopeful, centre) : hopeful;
    const retried = ranked.slice(0, 1 + random.int(MOST_RETRIED));

    // Now and then an optional target sits out, so that others can have its time or its room.
    const absence = random.next() < 0.25 ? random.next() : 0;
    const tried = [...retried, ...random.shuffle(removed)];
    const absent = ties.withSuccessors(
      tried.filter((target) => !ties.isRequired(target) && random.next() < absence),
    );
    const queue = tried.filter((target) => !absent.has(target));
    const sorting = random.int(4);
    if (sorting === 0) random.shuffle(queue);
    if (sorting === 1) queue.sort((a, b) => ties.deadline[a] - ties.deadline[b] || 0);
    if (sorting === 2) queue.sort((a, b) => ties.worth[b] - ties.worth[a] || 0);
    queue.sort((a, b) => Number(ties.isRequired(b)) - Number(ties.isRequired(a)));
    const work = new Recreation(fleet, routes, anyTemper(random), random);
    yield* work.insertAll(queue);
    return this.#consider(work.routes);
  }

  /** One sweep of `refine` over each route, the dearest first. */
  *#refine(solution: Solution): Steps<Solution> {
    const routes = solution.routes.toSorted((a, b) => b.cost - a.cost);
    for (const [index, route] of routes.entries()) {
      routes[index] = yield* this.#refinery.sweep(route, (better) => {
        this.#consider(routes.with(index, better));
      });
    }
    return this.#consider(routes);
  }

  #consider(routes: readonly Route[]): Solution {
    const found = solutionOf(this.#fleet, routes);
    const loss = excess(found, this.#best, "travel") || excess(found, this.#best, "guide");
    if (loss < 0) this.#best = found;
    const { missing, travel, penalties } = this.#best;
    // The plan is built from the latest best: beside a huge penalty, a gain may not show in the sum.
    if (missing === 0) {
      this.#run.offer(travel + penalties, () => fleetScheduleOf(this.#fleet, this.#best));
    }
    return found;
  }
}

function anyTemper(random: Random): Temper {
  return {
    isBold: random.next() < 0.5,
    keepsFamilies: random.next() < 0.75,
    noise: random.next() < 0.5 ? 0 : 4 * random.next() ** 3,
    opensRoute: random.next() < 0.15,
  };
}
