import type { SolveRun } from "@mt/core";
import type { Scenario, Schedule, Target } from "@mt/model";
import { firstIntervals } from "./intervals.js";
import { rebuild } from "./rebuild.js";
import { Setting } from "./setting.js";
import { tighten } from "./tighten.js";
import { CLOSED_GAP } from "./tolerances.js";
import { Travel } from "./travel.js";

const FIRST_SUBSET = 4;
const SUBSET_GROWTH = 1.5;
const ROUNDS_PER_SUBSET = 24;
/** The whole scenario takes this many steps for each that the subsets take. */
const WHOLE_SHARE = 3;

type Steps<Value = void> = Generator<undefined, Value, undefined>;

export interface SearchOptions {
  readonly lite: boolean;
  /** The relative gap at which to stop. */
  readonly gap: number;
}

/** Bounds the whole scenario and, side by side, growing subsets of its targets. */
export class BoundSearch {
  readonly #setting: Setting;
  readonly #run: SolveRun<Schedule>;
  readonly #lite: boolean;
  /** Tours that cost more than this share of the incumbent are not worth finding. */
  readonly #share: number;
  #refuted = false;

  constructor(scenario: Scenario, run: SolveRun<Schedule>, { lite, gap }: SearchOptions) {
    this.#setting = new Setting(scenario);
    this.#run = run;
    this.#lite = lite;
    this.#share = 1 - Math.max(CLOSED_GAP, Math.min(1, gap) * (1 - CLOSED_GAP));
  }

  *steps(): Steps {
    const run = this.#run;
    const { scenario } = this.#setting;
    if (scenario.targets.length === 0) {
      yield* rebuild(this.#setting, scenario, [], run);
      return this.#prove(run.cost, []);
    }
    const ranked = yield* this.#hardestFirst();
    const searches = [this.#boundWhole(), this.#boundSubsets(ranked)];
    const live = [true, true];
    for (let turn = 1; live.includes(true) && !this.#isSettled(); turn++) {
      const which = live[0] && (!live[1] || turn % (WHOLE_SHARE + 1) > 0) ? 0 : 1;
      live[which] = !searches[which].next().done;
      yield;
    }
  }

  #isSettled(): boolean {
    return this.#refuted || this.#run.lowerBound >= this.#share * this.#run.cost;
  }

  /** Takes a bound on the tours of some targets. A tour of all of them is one of those. */
  #prove(bound: number, targets: readonly Target[]): void {
    if (bound < Infinity || this.#run.cost < Infinity) {
      this.#run.proveBound(bound);
      return;
    }
    this.#refuted = true;
    const conflict = targets.map(({ id }) => id);
    this.#run.proveInfeasible(whyInfeasible(conflict), conflict);
  }

  /** The targets, by the bound on a tour of each alone. */
  *#hardestFirst(): Steps<Target[]> {
    const setting = this.#setting;
    const outward = new Travel(setting, this.#lite);
    const homeward = new Travel(setting, this.#lite);
    yield* outward.leave(outward.start);
    const ranked: { target: Target; bound: number }[] = [];
    for (const target of setting.scenario.targets) {
      let bound = Infinity;
      for (const interval of firstIntervals(setting, target, 1)) {
        yield* homeward.leave(interval);
        bound = Math.min(bound, outward.costTo(interval) + homeward.costToEnd());
        yield;
      }
      this.#prove(bound, [target]);
      if (this.#refuted) return [];
      ranked.push({ target, bound });
    }
    return ranked.sort((a, b) => b.bound - a.bound).map(({ target }) => target);
  }

  *#boundWhole(): Steps {
    const run = this.#run;
    const share = this.#share;
    const { scenario } = this.#setting;
    yield* tighten(this.#setting, {
      scenario,
      lite: this.#lite,
      get cost() {
        return run.cost;
      },
      get cutoff() {
        return share * run.cost;
      },
      offer: (cost, build) => run.offer(cost, build),
      onBound: (bound) => this.#prove(bound, scenario.targets),
      onRound() {
        run.iterations++;
        return true;
      },
    });
  }

  *#boundSubsets(ranked: readonly Target[]): Steps {
    const run = this.#run;
    const share = this.#share;
    for (let size = FIRST_SUBSET; size * SUBSET_GROWTH < ranked.length; size *= SUBSET_GROWTH) {
      const chosen = ranked.slice(0, size);
      const ids = new Set(chosen.map(({ id }) => id));
      const among = ({ after = [] }: Target) => after.filter((id) => ids.has(id));
      const targets = chosen.map((one) => (one.after ? { ...one, after: among(one) } : one));
      let best = Infinity;
      let rounds = 0;
      yield* tighten(this.#setting, {
        scenario: { ...this.#setting.scenario, targets },
        lite: this.#lite,
        get cost() {
          return best;
        },
        // Just short of the subset's own best, so that its bound can still close the whole gap.
        get cutoff() {
          return Math.min(share * run.cost, (1 - CLOSED_GAP / 2) * best);
        },
        offer: (cost) => {
          best = Math.min(best, cost);
        },
        onBound: (bound) => this.#prove(bound, targets),
        onRound: () => ++rounds < ROUNDS_PER_SUBSET && run.lowerBound < (1 - CLOSED_GAP) * best,
      });
    }
  }
}

function whyInfeasible(ids: readonly string[]): string {
  if (ids.length === 0) return "Obstacles cut the agent's start off from its end.";
  if (ids.length > 1) return `No order meets all ${ids.length} targets of the conflict in time.`;
  return `Target ${JSON.stringify(ids[0])} cannot be met, even as the only target.`;
}
