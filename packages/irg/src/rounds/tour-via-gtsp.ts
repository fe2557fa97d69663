/** TourViaGTSP with a seed tour: Bhat et al., §IV-B. */
import type { Random } from "@mt/core";
import type { TourImprover } from "@mt/glns";
import type { Steps } from "../steps.js";
import { type Tour, tourCost } from "../tour.js";
import type { Crew } from "./crew.js";
import { drawGraph } from "./graph.js";
import { LazyArcs } from "./lazy-arcs.js";
import { keepsPrecedences, type Round } from "./round.js";
import type { SampleGraph } from "./tasks.js";

/** GLNS runs on a graph whose arcs are checked lazily, each knowing more of the true costs. */
const LAZY_SEARCHES = 3;
const COSTS_PER_YIELD = 2 ** 20;
const REPORT_EVERY_MS = 100;

/** Plays rounds on one GLNS engine. */
export class RoundPlayer {
  readonly #crew: Crew;
  readonly #improver: TourImprover;
  readonly #report: (tour: Tour) => void;
  /** The costs that outlast a search, which overwrites its own matrix. */
  #lazyCosts = new Float32Array(0) as Float32Array;

  /** `report` is told of tours within a round, so that stopping loses none. */
  constructor(crew: Crew, improver: TourImprover, report: (tour: Tour) => void = () => {}) {
    this.#crew = crew;
    this.#improver = improver;
    this.#report = report;
  }

  /** Returns a tour that costs no more than the round's. */
  *play(round: Round, random: Random): Steps<Tour> {
    const { model } = this.#crew.sampler;
    const graph = yield* drawGraph(this.#crew, round, random);
    let best = round.tour;
    const tourOf = (cycle: Int32Array) => this.#tourOf(round, graph, cycle);
    const consider = (cycle: Int32Array) => {
      const tour = tourOf(cycle);
      if (tour.cost > best.cost) return;
      best = tour;
      this.#report(tour);
    };
    const cycle = graph.setStart.slice(0, -1);
    const options = () => ({
      coolingIterations: round.cooling * cycle.length,
      seed: random.nextSeed(),
    });

    if (model.checkedMoveLength || model.checkedFinishCost) {
      yield* this.#searchLazily(graph, cycle, options, consider);
    } else {
      yield* this.#crew.share({
        kind: "cost",
        graph,
        costs: this.#improver.layOut(graph.setStart),
      });
      let reportedAt = performance.now();
      try {
        for (const _ of this.#improver.improve(cycle, options())) {
          yield;
          if (graph.timeWeight > 0 || performance.now() - reportedAt < REPORT_EVERY_MS) continue;
          this.#report(tourOf(cycle));
          reportedAt = performance.now();
        }
      } finally {
        consider(cycle);
      }
    }
    consider(randomCycle(graph, model.stride, random));
    return best;
  }

  *#searchLazily(
    graph: SampleGraph,
    seed: Int32Array,
    options: () => { coolingIterations: number; seed: number },
    consider: (cycle: Int32Array) => void,
  ): Steps {
    const size = graph.setOf.length ** 2;
    if (this.#lazyCosts.length < size) {
      this.#lazyCosts = new Float32Array(this.#crew.allocate(4 * size));
    }
    const costs = this.#lazyCosts.subarray(0, size);
    yield* this.#crew.share({ kind: "cost", graph, costs });
    const arcs = new LazyArcs(this.#crew.sampler.model, graph, costs);
    let best = { cycle: seed, cost: yield* arcs.check(seed) };
    for (let searches = 0, hoped = seed; ; searches++) {
      const better = yield* arcs.cheapestLike(hoped, best.cost);
      if (better) consider(better.cycle);
      best = better ?? best;
      if (searches === LAZY_SEARCHES) return;
      const matrix = this.#improver.layOut(graph.setStart);
      for (let at = 0; at < size; at += COSTS_PER_YIELD) {
        matrix.set(costs.subarray(at, at + COSTS_PER_YIELD), at);
        yield;
      }
      hoped = best.cycle.slice();
      yield* this.#improver.improve(hoped, options());
      if (hoped.every((node, i) => node === best.cycle[i])) return;
    }
  }

  /** The incumbent with the cycle in place of the round's stretch, measured anew. */
  #tourOf({ tour, first }: Round, graph: SampleGraph, cycle: Int32Array): Tour {
    const { sampler } = this.#crew;
    const { stride } = sampler.model;
    const order = tour.order.slice();
    const states = tour.states.slice();
    for (let i = 1; i < cycle.length; i++) {
      const at = cycle[i] * stride;
      order[first + i - 1] = tour.order[first + graph.setOf[cycle[i]] - 1];
      states.set(graph.states.subarray(at, at + stride), (first + i) * stride);
    }
    const inOrder = keepsPrecedences(sampler, order);
    const cost = inOrder ? tourCost(sampler.scenario, sampler.model, states) : Infinity;
    return { order, states, cost };
  }
}

/** A random node of each set, in the only order that could be flown. It gives every tour a chance. */
function randomCycle({ setStart, states }: SampleGraph, stride: number, random: Random) {
  return setStart
    .slice(0, -1)
    .map((first, set) => first + random.int(setStart[set + 1] - first))
    .sort((a, b) => states[a * stride] - states[b * stride] || a - b);
}
