// Baldacci, Mingozzi and Roberti (2012), §3: t-, ng- and ngL-paths, by recursions (6) and (11).
import { Arrivals } from "./arrivals.js";
import { BLOCKED, carried } from "./carry.js";
import { Clock, NEVER, strideOf } from "./clock.js";
import type { Pruning } from "./completions.js";
import { type Front, PredecessorFront, SubsetFront } from "./front.js";
import { type Inlets, inletsOf } from "./inlets.js";
import { Labels } from "./labels.js";
import { MOST_NEIGHBOURS, type Recall } from "./memory.js";
import type { Network } from "./network.js";
import { lastChance, reversed, type StageGraph } from "./stages.js";

/** At up to 48 bytes each. */
const MOST_LABELS = 2 ** 23;
const WORK_BETWEEN_YIELDS = 200_000;

/**
 * The cheapest relaxed paths from one end of a graph. Time advances in strides no longer than the
 * quickest arc, and in each a node draws in the labels that have become due over its arcs.
 */
export class Relaxation {
  /** As seen from the root: backward, its arcs are turned round and its times negated. */
  readonly graph: StageGraph;
  readonly labels: Labels[];
  readonly inlets: Inlets;
  /** The node at which paths begin, and that at which they end. */
  readonly root: number;
  readonly goal: number;
  /** Arcs looked at and labels extended, over all runs. */
  work = 0;

  readonly #fronts: Front[];
  readonly #stride: number;
  /** By node and neighbour, the last time from which the neighbour can still be reached. */
  readonly #forgetAfter: Int32Array[];
  /** By arc, the first label not yet drawn. */
  readonly #drawn: Int32Array;
  /** When that label arrives, by arc, and the soonest of these by node. */
  readonly #dueAt: Int32Array;
  readonly #wakeAt: Int32Array;
  readonly #arrivals: Arrivals;
  #soonestNews = NEVER;
  #labelCount = 0;

  private constructor(
    graph: StageGraph,
    inlets: Inlets,
    fronts: Front[],
    forgetAfter: Int32Array[],
    backward: boolean,
  ) {
    const last = graph.city.length - 1;
    this.root = backward ? last : 0;
    this.goal = last - this.root;
    this.inlets = inlets;
    this.labels = forgetAfter.map(() => new Labels());
    this.graph = graph;
    this.#forgetAfter = forgetAfter;
    this.#fronts = fronts;
    this.#drawn = new Int32Array(graph.arcs.length);
    this.#dueAt = new Int32Array(graph.arcs.length);
    this.#wakeAt = new Int32Array(last + 1);
    this.#stride = strideOf(graph, this.root, this.goal);
    this.#arrivals = new Arrivals(this.#stride);
  }

  /** It reads the arcs and the sets as they are now. */
  static *of(
    network: Network,
    graph: StageGraph,
    recall: Recall,
    backward: boolean,
  ): Generator<void, Relaxation, undefined> {
    const directed = backward ? reversed(graph) : graph;
    const cities = Array.from(graph.city);
    const fronts = cities.map((city) =>
      recall === "predecessor"
        ? new PredecessorFront(network.count)
        : new SubsetFront(recall[city].length),
    );
    const forgetAfter = cities.map((city) =>
      Int32Array.from(recall === "predecessor" ? [] : recall[city], (other) =>
        Math.max(-NEVER, lastChance(network, graph, city, other, backward)),
      ),
    );
    const inlets = yield* inletsOf(directed, recall);
    return new Relaxation(directed, inlets, fronts, forgetAfter, backward);
  }

  /**
   * Labels every node, with each visit earning its city's penalty; those of the source and the sink
   * must be 0. Returns whether it ended within its memory. With `slack`, a label must beat those
   * before it by that much, which is quicker and proves nothing.
   */
  *run(penalties: Float64Array, pruning?: Pruning, slack = 0): Generator<void, boolean, undefined> {
    const { opens } = this.graph;
    this.#arrivals.pruning = pruning;
    this.#arrivals.slack = slack;
    this.#labelCount = 0;
    this.#drawn.fill(0);
    this.#dueAt.fill(NEVER);
    this.#wakeAt.fill(NEVER);
    for (const front of this.#fronts) front.clear();
    for (const labels of this.labels) labels.size = 0;
    this.labels[this.root].push(opens[this.root], 0, 0, -1, -1);
    this.#announce(this.root, opens[this.root]);
    const clock = new Clock(this.graph, this.#stride);
    while (!this.#advance(clock, penalties)) {
      if (this.#labelCount > MOST_LABELS) return false;
      yield;
    }
    this.#finish();
    return true;
  }

  /** Does a bounded amount of work, and says whether time has run to its end. */
  #advance(clock: Clock, penalties: Float64Array): boolean {
    const { city } = this.graph;
    const { open } = clock;
    const wakeAt = this.#wakeAt;
    const pauseAt = this.work + WORK_BETWEEN_YIELDS;
    for (; clock.now < NEVER; clock.moveOn(wakeAt)) {
      const { now, until, openCount } = clock;
      // Over an instant arc, a label is due as soon as it is made.
      do {
        this.#soonestNews = NEVER;
        for (let i = 0; i < openCount; i++) {
          const node = open[i];
          if (wakeAt[node] > until) continue;
          this.#draw(node, now, until, penalties[city[node]]);
          if (this.work > pauseAt) return false;
        }
      } while (this.#soonestNews <= until);
    }
    return true;
  }

  /** Tells the node's idle arcs of a new label. */
  #announce(node: number, time: number): void {
    const { firstOut, outlets, ticks, to } = this.inlets;
    const dueAt = this.#dueAt;
    const wakeAt = this.#wakeAt;
    for (let i = firstOut[node], end = firstOut[node + 1]; i < end; i++) {
      const arc = outlets[i];
      if (dueAt[arc] !== NEVER) continue;
      const arrival = time + ticks[arc];
      dueAt[arc] = arrival;
      if (arrival < wakeAt[to[arc]]) wakeAt[to[arc]] = arrival;
      if (arrival < this.#soonestNews) this.#soonestNews = arrival;
    }
  }

  /** Extends to the node the labels that arrive by `until`. */
  #draw(node: number, now: number, until: number, penalty: number): void {
    const { first, from, ticks, cost, table, carry } = this.inlets;
    const drawn = this.#drawn;
    const { known } = this.#fronts[node];
    const { slack, due } = this.#arrivals;
    const opens = this.graph.opens[node];
    const last = Math.min(until, this.graph.closes[node]);
    const forgetAfter = this.#forgetAfter[node];
    let remembered = (1 << MOST_NEIGHBOURS) - 1;
    for (let bit = 0; bit < forgetAfter.length; bit++) {
      if (now > forgetAfter[bit]) remembered ^= 1 << bit;
    }
    const ceiling = known[0] - slack;
    const dueAt = this.#dueAt;
    let wake = NEVER;
    let work = 0;
    due.size = 0;
    for (let arc = first[node], end = first[node + 1]; arc < end; arc++) {
      if (dueAt[arc] > last) {
        if (dueAt[arc] < wake) wake = dueAt[arc];
        continue;
      }
      const { size, time: times, cost: costs, memory: memories } = this.labels[from[arc]];
      let label = drawn[arc];
      const leaveBy = last - ticks[arc];
      const price = cost[arc] - penalty;
      for (; label < size && times[label] <= leaveBy; label++) {
        const total = costs[label] + price;
        if (total >= ceiling) continue;
        const after = carried(carry, table[arc], memories[label]);
        const memory = after & remembered;
        if (after >= BLOCKED || total + slack >= known[memory]) continue;
        due.push(Math.max(opens, times[label] + ticks[arc]), total, memory, from[arc], label);
      }
      work += label - drawn[arc];
      drawn[arc] = label;
      dueAt[arc] = label < size ? times[label] + ticks[arc] : NEVER;
      if (dueAt[arc] < wake) wake = dueAt[arc];
    }
    this.#wakeAt[node] = wake > this.graph.closes[node] ? NEVER : wake;
    this.work += 4 + work + 4 * due.size;
    if (due.size === 0) return;
    const labels = this.labels[node];
    const before = labels.size;
    this.#arrivals.settle(node, this.#fronts[node], labels, now, penalty);
    this.#labelCount += labels.size - before;
    if (labels.size > before) this.#announce(node, labels.time[before]);
  }

  /** Gives the goal its cheapest label. Its opening stands for every time, as it has no other. */
  #finish(): void {
    const { first, from, ticks, cost } = this.inlets;
    const { opens, closes } = this.graph;
    const { goal } = this;
    const ends = this.labels[goal];
    for (let arc = first[goal]; arc < first[goal + 1]; arc++) {
      const source = this.labels[from[arc]];
      for (let label = 0; label < source.size; label++) {
        if (source.time[label] + ticks[arc] > closes[goal]) break;
        const total = source.cost[label] + cost[arc];
        if (ends.size > 0 && total >= ends.cost[0]) continue;
        ends.size = 0;
        ends.push(opens[goal], total, 0, from[arc], label);
      }
    }
  }

  /** The cheapest relaxed tour of the last run, if any, and its cost less penalties. */
  bestTour(): { cities: number[]; value: number } | undefined {
    const { size, cost } = this.labels[this.goal];
    if (size === 0) return undefined;
    const cities: number[] = [];
    for (let node = this.goal, label = 0; node >= 0; ) {
      const { fromNode, fromLabel } = this.labels[node];
      cities.push(this.graph.city[node]);
      node = fromNode[label];
      label = fromLabel[label];
    }
    return { cities: this.root === 0 ? cities.reverse() : cities, value: cost[0] };
  }
}
