import { BLOCKED, carried } from "./carry.js";
import type { Pruning } from "./completions.js";
import { MOST_NEIGHBOURS } from "./memory.js";
import type { Relaxation } from "./relaxation.js";
import type { Arc, StageGraph } from "./stages.js";

/**
 * Takes out of the graph the arcs and times that no relaxed tour within the limit uses. The
 * relaxation must have just run with this pruning. Returns, for each arc left, the least cost less
 * penalties of a relaxed tour through it.
 */
export function* eliminate(
  graph: StageGraph,
  relaxation: Relaxation,
  pruning: Pruning,
): Generator<void, number[], undefined> {
  const { inlets, labels, root, goal } = relaxation;
  const forward = root === 0;
  const arcs: Arc[] = [];
  const merits: number[] = [];
  for (let node = 0; node < labels.length; node++) {
    if (labels[node].size === 0) continue;
    for (let arc = inlets.first[node]; arc < inlets.first[node + 1]; arc++) {
      const merit = leastThrough(relaxation, node, arc, pruning);
      if (merit === Infinity) continue;
      merits.push(merit);
      const [from, to] = forward ? [inlets.from[arc], node] : [node, inlets.from[arc]];
      arcs.push({ from, to, cost: inlets.cost[arc], ticks: inlets.ticks[arc] });
    }
    if (node !== goal && forward) graph.opens[node] = labels[node].time[0];
    else if (node !== goal) graph.closes[node] = -labels[node].time[0];
    yield;
  }
  graph.arcs = arcs;
  return merits;
}

/** `Infinity` if above the limit. */
function leastThrough(
  { inlets, labels, graph }: Relaxation,
  node: number,
  arc: number,
  { completions, limit }: Pruning,
): number {
  let best = Infinity;
  const { size, time, cost, memory } = labels[inlets.from[arc]];
  for (let label = 0; label < size; label++) {
    const arrival = Math.max(graph.opens[node], time[label] + inlets.ticks[arc]);
    if (arrival > graph.closes[node]) break;
    const after = carried(inlets.carry, inlets.table[arc], memory[label]);
    if (after >= BLOCKED) continue;
    const spent = cost[label] + inlets.cost[arc];
    const room = Math.min(limit, best) - spent;
    const rest = completions.least(node, arrival, after & ((1 << MOST_NEIGHBOURS) - 1), room);
    if (rest <= room) best = spent + rest;
  }
  return best;
}
