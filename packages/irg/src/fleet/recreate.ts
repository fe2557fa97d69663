import type { Random } from "@mt/core";
import type { Steps } from "../steps.js";
import { type Insertion, inserted } from "./edits.js";
import type { Fleet, Member } from "./fleet.js";
import { guess } from "./gaps.js";
import { hasRoom, idleRoute, type Route } from "./route.js";
import { Tally } from "./solution.js";

/** Gaps are flown, the most promising first, until this many have worked or have been tried. */
const ENOUGH_FLOWN = 3;
const MOST_TRIED = 10;
/** Of those, the gaps that look too late for some window. */
const MOST_LATE = 2;
/** The guess breaks ties between gaps whose true price is the same, as it is within a wait. */
const GUESS_WEIGHT = 0.05;

/** How one pass of insertions behaves. */
export interface Temper {
  /** Takes optional targets at any price, as several may pay together where none does alone. */
  readonly isBold: boolean;
  /** Puts a whole family on one route, which a target with two predecessors needs. */
  readonly keepsFamilies: boolean;
  /** Prices are blurred by up to this share. */
  readonly noise: number;
  /** Gives the first target to an unused agent, drawn at random. */
  readonly opensRoute: boolean;
}

type Gap = Insertion & { readonly price: number; readonly lateness: number };

/** Puts targets into routes one at a time, each where it costs least. */
export class Recreation {
  /** The routes so far; valid at every yield. */
  readonly routes: Route[];
  readonly #fleet: Fleet;
  readonly #temper: Temper;
  readonly #random: Random;
  /** By target: the index of its route, or -1. */
  readonly #homes: Int32Array;

  constructor(fleet: Fleet, routes: readonly Route[], temper: Temper, random: Random) {
    this.routes = routes.filter(({ order }) => order.length > 0);
    this.#fleet = fleet;
    this.#temper = temper;
    this.#random = random;
    this.#homes = new Int32Array(fleet.scenario.targets.length).fill(-1);
    for (const [index, { order }] of this.routes.entries()) {
      for (const target of order) this.#homes[target] = index;
    }
  }

  /** Tries the targets in turn, and before each its predecessors. */
  *insertAll(targets: readonly number[]): Steps {
    let opens = this.#temper.opensRoute;
    for (const target of this.#fleet.ties.withAncestorsFirst(targets)) {
      if (this.#homes[target] >= 0) continue;
      const hosts = this.#hostsOf(target);
      const idle = opens ? hosts.filter(({ order }) => order.length === 0) : [];
      yield* this.#insert(target, idle.length > 0 ? [idle[this.#random.int(idle.length)]] : hosts);
      opens = false;
      yield;
    }
  }

  *#insert(target: number, hosts: readonly Route[]): Steps {
    const { isBold, noise } = this.#temper;
    const tally = new Tally(this.#fleet, this.routes);
    const worth = isBold ? Infinity : this.#fleet.ties.worth[target];
    let best: { old: Route; route: Route; price: number } | undefined;
    let [flown, late] = [0, 0];
    for (const gap of this.#gapsFor(target, hosts, tally)) {
      if (gap.lateness > 0 && (best || ++late > MOST_LATE)) break;
      const route = yield* inserted(gap, this.#random);
      if (!route) continue;
      const before = gap.route.cost;
      const exact = tally.guideGrowth(before, route.cost) + GUESS_WEIGHT * gap.price;
      const price = exact * (1 + noise * this.#random.next());
      const pays = tally.travelGrowth(before, route.cost) <= worth;
      if (pays && (!best || price < best.price)) best = { old: gap.route, route, price };
      if (++flown === ENOUGH_FLOWN) break;
    }
    if (!best) return;
    const index = best.old.order.length > 0 ? this.routes.indexOf(best.old) : this.routes.length;
    this.routes[index] = best.route;
    this.#homes[target] = index;
  }

  /** The routes that may take a target, with an idle one for each agent that has a copy to spare. */
  #hostsOf(target: number): Route[] {
    const { ties, members } = this.#fleet;
    const homes = this.#homes;
    const earlier = ties.predecessors[target];
    if (earlier.some((other) => homes[other] < 0 || homes[other] !== homes[earlier[0]])) return [];
    const relatives =
      earlier.length === 0 && this.#temper.keepsFamilies ? ties.family[target] : earlier;
    const host = relatives.find((other) => homes[other] >= 0);
    if (host !== undefined) return [this.routes[homes[host]]].filter((one) => hasRoom(one, target));
    const used = new Map<Member, number>();
    for (const { member } of this.routes) used.set(member, (used.get(member) ?? 0) + 1);
    const spare = members.filter((member) => (used.get(member) ?? 0) < member.count);
    return [...this.routes, ...spare.map(idleRoute)].filter((route) => hasRoom(route, target));
  }

  /** The gaps worth flying. The best idle agent is among them, as it fits where nothing else does. */
  #gapsFor(target: number, hosts: readonly Route[], tally: Tally): Gap[] {
    const { predecessors, deadline } = this.#fleet.ties;
    const gaps: Gap[] = [];
    for (const route of hosts) {
      const first = route.order.findLastIndex((other) => predecessors[target].includes(other)) + 1;
      for (let place = first; place <= route.order.length; place++) {
        const guessed = guess({ route, place, target }, deadline[target]);
        if (!guessed) continue;
        const blur = 1 + this.#temper.noise * this.#random.next();
        const price = blur * tally.guideGrowth(route.cost, route.cost + guessed.growth);
        gaps.push({ route, place, target, price, lateness: blur * guessed.lateness });
      }
    }
    gaps.sort((a, b) => a.lateness - b.lateness || a.price - b.price);
    const idle = gaps.find(({ route }, rank) => rank >= MOST_TRIED && route.order.length === 0);
    return [...gaps.slice(0, MOST_TRIED), ...(idle ? [idle] : [])];
  }
}
