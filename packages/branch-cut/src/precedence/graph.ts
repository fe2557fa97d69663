import { type CycleForm, cycleForm, type GraphInstance } from "@mt/gtsp-core";
import type { Steps } from "../engine/index.js";
import { closeOrder, mayFollow, type Order } from "./order.js";

/** The arcs that a tour may use, in the cycle form's numbering. They are the model's first columns. */
export interface Graph {
  readonly form: CycleForm;
  readonly order: Order;
  readonly arcCount: number;
  /** By arc, sorted by `from` and then by `to`. */
  readonly from: Uint16Array;
  readonly to: Uint16Array;
  readonly costs: Float64Array;
  /** The arcs from a vertex to a set begin at entry `vertex * setCount + set`, and end at the next. */
  readonly firstArc: Int32Array;
}

export function* buildGraph(instance: GraphInstance): Steps<Graph> {
  const form = cycleForm(instance);
  const order = yield* closeOrder(instance);
  const { vertexCount, setCount, setStart, setOf } = form;
  const from = new Uint16Array(vertexCount ** 2);
  const to = new Uint16Array(vertexCount ** 2);
  const costs = new Float64Array(vertexCount ** 2);
  const firstArc = new Int32Array(vertexCount * setCount + 1);
  let arcCount = 0;
  for (let tail = 0; tail < vertexCount; tail++) {
    for (let set = 0; set < setCount; set++) {
      if (mayFollow(order, setOf[tail], set)) {
        for (let head = setStart[set]; head < setStart[set + 1]; head++) {
          const cost = form.cost(tail, head);
          // The form prices forbidden arcs above all others.
          if (cost > instance.maxCost) continue;
          from[arcCount] = tail;
          to[arcCount] = head;
          costs[arcCount++] = cost;
        }
      }
      firstArc[tail * setCount + set + 1] = arcCount;
    }
    yield;
  }
  return {
    form,
    order,
    arcCount,
    from: from.slice(0, arcCount),
    to: to.slice(0, arcCount),
    costs: costs.slice(0, arcCount),
    firstArc,
  };
}

function range(first: number, end: number): Int32Array {
  const numbers = new Int32Array(end - first);
  for (let k = 0; k < numbers.length; k++) numbers[k] = first + k;
  return numbers;
}

/** The arcs out of the vertices from `first` up to `end`. Of one vertex, they add up to its z. */
export function arcsOutOf({ firstArc, form }: Graph, first: number, end = first + 1): Int32Array {
  return range(firstArc[first * form.setCount], firstArc[end * form.setCount]);
}

/** The arcs from one set to another, which add up to their u: equation (11). */
export function arcsBetween({ firstArc, form }: Graph, fromSet: number, toSet: number): number[] {
  const arcs: number[] = [];
  for (let vertex = form.setStart[fromSet]; vertex < form.setStart[fromSet + 1]; vertex++) {
    const entry = vertex * form.setCount + toSet;
    for (let arc = firstArc[entry]; arc < firstArc[entry + 1]; arc++) arcs.push(arc);
  }
  return arcs;
}

/** The arcs of a cycle that is a valid tour. */
export function arcsOfCycle(graph: Graph, cycle: ArrayLike<number>): number[] {
  return Array.from(cycle, (tail, place) => {
    const head = cycle[(place + 1) % cycle.length];
    return graph.to.indexOf(head, graph.firstArc[tail * graph.form.setCount]);
  });
}
