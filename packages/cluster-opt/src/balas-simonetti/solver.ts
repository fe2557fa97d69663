// Balas and Simonetti (2001), §6: the best of many 3-opt tours, then their algorithm DPC.
import type { SolveOptions, SolveRun } from "@mt/core";
import {
  type CycleForm,
  cycleForm,
  defineGraphSolver,
  type GraphInstance,
  type GraphSolver,
  isSmall,
  offerCycle,
  solveExactly,
  type Tour,
} from "@mt/gtsp-core";
import { Costs } from "../costs.js";
import { combine, type Improver } from "../improver.js";
import { fixedCount, randomCycle, withMatrix } from "../start.js";
import { checkK } from "./auxiliary-structure.js";
import { BestNeighbour } from "./best-neighbour.js";
import { contractionRound } from "./contraction.js";
import { type Interchange, interchange } from "./interchange.js";
import { descent } from "./neighbourhood.js";

export interface BalasSimonettiOptions {
  /** A set stays ahead of those `k` or more places after it: 1 to 17. Default 8; less for large sets. */
  readonly k?: number;
}

const USUAL_K = 8;
/** The default k keeps one run of the program to about this many arcs, if k = 2 does. */
const MOST_ARCS_BY_DEFAULT = 2e8;
const MOST_STARTS = 1000;
/** The share of the iterations, or else of the time, that starting tours may take. */
const STARTS_SHARE = 0.5;
const MOST_ROUNDS_WITHOUT_GAIN = 2000;

/** An iteration is one starting tour, the alternation of the two descents, or one contraction. */
export const balasSimonetti: GraphSolver<BalasSimonettiOptions> =
  defineGraphSolver<BalasSimonettiOptions>({
    name: "balas-simonetti",
    summary: "Balas and Simonetti's dynamic program, iterated with arc contraction.",
    supports: ["asymmetric", "open-path", "forbidden-arcs"],
    async search(instance, run, options) {
      if (options.k !== undefined) checkK(options.k);
      if (isSmall(instance)) return run.drive(solveExactly(instance, run));
      const search = new Search(instance, run, options);
      search.offer();
      await run.drive(search.steps());
      search.offer();
      return "Every tour that the search met used a forbidden arc. A tour may still exist.";
    },
  });

function defaultK({ setCount, setStart }: CycleForm): number {
  let pairs = 0;
  for (let set = 0; set < setCount; set++) pairs += (setStart[set + 1] - setStart[set]) ** 2;
  let k = USUAL_K;
  while (k > 2 && pairs * k * k * 2 ** (k - 2) > MOST_ARCS_BY_DEFAULT) k--;
  return k;
}

class Search {
  readonly #instance: GraphInstance;
  readonly #run: SolveRun<Tour>;
  readonly #options: SolveOptions<Tour> & BalasSimonettiOptions;
  readonly #form: CycleForm;
  readonly #cycle: Int32Array;

  constructor(
    instance: GraphInstance,
    run: SolveRun<Tour>,
    options: SolveOptions<Tour> & BalasSimonettiOptions,
  ) {
    this.#instance = instance;
    this.#run = run;
    this.#options = options;
    this.#form = cycleForm(instance);
    this.#cycle = options.initial
      ? this.#form.fromTour(options.initial)
      : randomCycle(instance, this.#form, run.random);
  }

  offer(): void {
    offerCycle(this.#run, this.#instance, this.#form, this.#cycle);
  }

  *steps(): Generator<void, void, undefined> {
    const run = this.#run;
    const cycle = this.#cycle;
    const k = this.#options.k ?? defaultK(this.#form);
    const costs = new Costs(yield* withMatrix(this.#form));
    const neighbour = new BestNeighbour(costs, k);
    const program = descent(costs, neighbour);
    if (k >= cycle.length - 1) return yield* this.#exhaust(costs, program);
    const heuristic = interchange(costs, run.random);
    if (!this.#options.initial) yield* this.#bestStart(costs, heuristic);
    yield* combine(program, heuristic).steps(cycle);
    this.offer();
    run.iterations++;
    yield;
    const round = contractionRound(costs, neighbour, k, run.random);
    for (let idle = 0; idle < MOST_ROUNDS_WITHOUT_GAIN; idle++) {
      if (yield* round(cycle)) {
        idle = -1;
        this.offer();
      }
      run.iterations++;
      yield;
    }
  }

  /** Where every order is in the neighbourhood, the program ends on the cheapest of all cycles. */
  *#exhaust(costs: Costs, program: Improver): Generator<void, void, undefined> {
    const run = this.#run;
    const cycle = this.#cycle;
    yield* program.steps(cycle);
    this.offer();
    const dearestTour = cycle.length * this.#instance.maxCost;
    if (run.cost < Infinity) run.proveBound(run.cost);
    // With huge costs, rounding could hide what a tour gains over a cycle that pays a penalty.
    else if (costs.improves(dearestTour, costs.total(cycle))) {
      run.proveInfeasible("Every order and choice of vertices uses a forbidden arc.");
    }
  }

  *#bestStart(costs: Costs, heuristic: Interchange): Generator<void, void, undefined> {
    const run = this.#run;
    const cycle = this.#cycle;
    const { iterations } = this.#options;
    // With an iteration limit the clock has no say, so that the run can be repeated.
    const deadline = iterations === undefined ? STARTS_SHARE * run.remaining : Infinity;
    const starts = Math.min(MOST_STARTS, STARTS_SHARE * (iterations ?? Infinity));
    const best = cycle.slice();
    do {
      cycle.set(randomCycle(this.#instance, this.#form, run.random));
      yield* heuristic.construct(cycle, fixedCount(this.#instance));
      yield* heuristic.steps(cycle);
      if (costs.total(cycle) < costs.total(best)) {
        best.set(cycle);
        this.offer();
      }
      run.iterations++;
      yield;
    } while (run.iterations < starts && run.elapsed < deadline);
    cycle.set(best);
  }
}
