import { Random } from "@mt/core";
import type { Steps } from "../steps.js";
import { Beam, type BeamShape } from "./beam.js";
import { type Effort, effortFor } from "./effort.js";
import { Labels } from "./labels.js";
import { polish } from "./polish.js";
import { reorder } from "./reorder.js";
import { Samples } from "./samples.js";
import { cheaper, type Setting, type Stretch } from "./stretch.js";

/** Samples of each target round its meeting: in a near round, and in a wide one. */
const NEAR = 10;
const NEAR_IN_WIDE = 3;
const SPREAD_IN_WIDE = 0.3;
/** The share of jobs that only look near the path. */
const NEAR_SHARE = 0.25;
/** The closest spread is one over the square of the sweep, up to this sweep. */
const CLOSEST_SWEEP = 100;
/** A path that falls below this share of its cost in the first sweep is too raw to settle. */
const RAW_SHARE = 0.9;
/** The spreads by which a new path settles before it is judged. */
const SETTLING = [0.6, 0.2, 0.06];
const MERGING: BeamShape = { width: 32, margin: 6, flatDebt: 0.3 };

/** One attempt on one stretch; plain data, so that another thread can take it. */
export interface Job {
  readonly stretch: Stretch;
  /** How often the search has passed over the tour. Later sweeps sample more, and closer. */
  readonly sweep: number;
  readonly seed: number;
}

/** Improves stretches, one at a time. */
export class Improver {
  readonly #setting: Setting;
  readonly #effort: Effort;
  readonly #labels = new Labels();

  constructor(setting: Setting) {
    this.#setting = setting;
    this.#effort = effortFor(setting);
  }

  /** A stretch between the same ends that costs no more. */
  *improve({ stretch, sweep, seed }: Job): Steps<Stretch> {
    const random = new Random(seed);
    let best = stretch;
    if (this.#setting.isTimed) best = yield* reorder(this.#setting, best, random);
    if (sweep > 1 && random.next() < NEAR_SHARE) {
      const spread = Math.min(sweep, CLOSEST_SWEEP) ** -(2 * random.next());
      best = yield* this.#near(best, spread, random);
      best = yield* this.#near(best, spread / 4, random);
      return yield* polish(this.#setting, best, "fine");
    }
    const { firstWide, wideGrowth, mostWide, freshShare } = this.#effort;
    // A settled path beats any coarse rival, so many rounds leave it out and compare afterwards.
    const isFresh = sweep > 1 && random.next() < freshShare;
    const count = Math.min(mostWide, firstWide + wideGrowth * sweep);
    const found = yield* this.#wide(best, count, isFresh, random);
    if (sweep === 0 && found && found.cost < RAW_SHARE * best.cost) return found;
    const settled = yield* this.#settle(found ?? best, random);
    const merged = cheaper(settled, yield* this.merge(best, settled));
    if (merged.cost >= best.cost) return best;
    if (merged === settled) return settled;
    return yield* polish(this.#setting, merged, "rough");
  }

  /** The best path found through the meetings of both, between the ends of the first. */
  *merge(stretch: Stretch, other: Stretch): Steps<Stretch> {
    const samples = new Samples(this.#setting, stretch, 2);
    samples.include(stretch);
    samples.include(other);
    return cheaper(stretch, yield* this.#beam(stretch, samples, MERGING));
  }

  *#settle(stretch: Stretch, random: Random): Steps<Stretch> {
    let best = stretch;
    const { straight, checkedMoveLength } = this.#setting.model;
    if (!straight || checkedMoveLength) {
      for (const spread of SETTLING) best = yield* this.#near(best, spread, random);
      return best;
    }
    best = yield* polish(this.#setting, best, "quick");
    best = yield* this.#near(best, SETTLING[0], random);
    return yield* polish(this.#setting, best, "rough");
  }

  *#wide(stretch: Stretch, count: number, isFresh: boolean, random: Random) {
    const samples = new Samples(this.#setting, stretch, 1 + count + NEAR_IN_WIDE);
    if (!isFresh) samples.include(stretch);
    for (let visit = 0; visit < stretch.order.length; visit++) {
      samples.drawWide(visit, count, this.#effort.alongShare, random);
      samples.drawNear(visit, NEAR_IN_WIDE, SPREAD_IN_WIDE, random);
      yield;
    }
    return yield* this.#beam(stretch, samples, shapeOf(this.#setting, random));
  }

  *#near(stretch: Stretch, spread: number, random: Random): Steps<Stretch> {
    const { alongInNear, leastAlongSpread } = this.#effort;
    const wide = this.#setting.model.sampleAlong && spread >= leastAlongSpread ? alongInNear : 0;
    const samples = new Samples(this.#setting, stretch, 1 + NEAR + wide);
    samples.include(stretch);
    for (let visit = 0; visit < stretch.order.length; visit++) {
      samples.drawNear(visit, NEAR, spread, random);
      samples.drawWide(visit, wide, 1, random);
      yield;
    }
    return cheaper(stretch, yield* this.#beam(stretch, samples, shapeOf(this.#setting, random)));
  }

  #beam(stretch: Stretch, samples: Samples, shape: BeamShape): Steps<Stretch | undefined> {
    return new Beam(this.#setting, stretch, samples, shape, this.#labels).search();
  }
}

/** The debts are guesses, so each round guesses differently. */
function shapeOf({ model }: Setting, random: Random): BeamShape {
  // Each path kept may cost a check against the obstacles.
  const width = model.checkedMoveLength ? 4 : 16;
  return { width, margin: 4, flatDebt: random.between(0.3, 1.5) };
}
