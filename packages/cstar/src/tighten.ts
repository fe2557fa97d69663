import type { Scenario } from "@mt/model";
import { PrizeTuner } from "./completion.js";
import { type Clusters, RelaxedGraph } from "./graph.js";
import { firstIntervals, type Interval, split } from "./intervals.js";
import { type PlanSink, rebuild } from "./rebuild.js";
import type { Setting } from "./setting.js";
import { sweep } from "./sweep.js";
import { Travel } from "./travel.js";

/** The first graph has about this many intervals for each opening that a target has. */
const FIRST_INTERVALS = 120;
const MOST_FIRST_PARTS = 8;
const MOST_PASSES = 24;
const FIRST_WIDTH = 256;
const MOST_WIDTH = 2 ** 18;
/** The labels kept to trace a tour back, over all layers: 8 bytes each. */
const MOST_LABELS = 12_000_000;

/** What one search for bounds works on, and where it reports. */
export interface Relaxation extends PlanSink {
  /** The setting's scenario, or one with only some of its targets. */
  readonly scenario: Scenario;
  readonly lite: boolean;
  /** Only tours below this are of interest. It never rises. */
  readonly cutoff: number;
  /** No tour costs less; `Infinity` says that there is none. */
  onBound(bound: number): void;
  /** Whether to go on with another round. */
  onRound(): boolean;
}

/** Solves the relaxed GTSP, rebuilds its tour and splits that tour's intervals, round after round. */
export function* tighten(
  setting: Setting,
  task: Relaxation,
): Generator<undefined, void, undefined> {
  const { targets } = task.scenario;
  const { timed } = setting;
  const travel = new Travel(setting, task.lite);
  const tuner = new PrizeTuner();
  const numbers = new Map(targets.map(({ id }, i) => [id, i]));
  const predecessors = targets.map(({ after = [] }) =>
    after.flatMap((id) => numbers.get(id) ?? []),
  );
  const parts = Math.min(MOST_FIRST_PARTS, Math.ceil(FIRST_INTERVALS / targets.length));
  const first: Interval[][] = [];
  for (const target of targets) {
    first.push(firstIntervals(setting, target, parts));
    yield;
  }

  let clusters: Clusters = first;
  let graph: RelaxedGraph | undefined;
  let width = FIRST_WIDTH;
  let passes = 1;
  let proven = 0;
  const onBound = (bound: number) => {
    proven = Math.max(proven, bound);
    task.onBound(proven);
  };
  do {
    const { cutoff } = task;
    if (timed) clusters = clusters.map((all) => all.filter(({ from }) => from < cutoff));
    graph = yield* RelaxedGraph.build(setting, travel, clusters, graph);
    if (!graph) return;
    const { nodes, earliestWins } = graph;
    const completion = yield* tuner.complete(graph, cutoff, passes);
    onBound(Math.min(completion.bound, cutoff));
    if (proven >= cutoff) return;

    const result = yield* sweep({ graph, completion, predecessors, timed, width, cutoff, onBound });
    onBound(result.bound);
    const tour = result.tour?.map((node) => nodes[node]) ?? [];
    if (tour.length > 0) yield* rebuild(setting, task.scenario, tour, task);
    if (proven >= task.cutoff) return;

    // After a sweep that dropped labels, the bound rests on the best walk as much as on the tour.
    const walk = result.exact ? [] : (completion.walks?.best() ?? []);
    const coarse = new Set([...tour, ...walk.map((node) => nodes[node])]);
    const unused = new Set(nodes.filter((_, i) => result.reached?.[i] === 0 && !earliestWins[i]));
    const widens = !result.exact && width < MOST_WIDTH && 2 * width * targets.length <= MOST_LABELS;
    if (widens) width *= 2;
    // Better prizes pay only while the sweep is short of room.
    passes = result.exact ? 1 : Math.min(MOST_PASSES, 4 * passes);
    let refined = false;
    const finer: Interval[][] = [];
    for (const cluster of clusters) {
      const kept = cluster.filter((interval) => !unused.has(interval));
      const pieces = kept.flatMap((one) => (coarse.has(one) ? split(setting, one) : one));
      refined ||= pieces.length > kept.length;
      finer.push(pieces);
      yield;
    }
    clusters = finer;
    if (!refined && !widens && task.cutoff === cutoff) return;
  } while (task.onRound());
}
