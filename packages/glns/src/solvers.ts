import type { Feature, SolveOptions, SolveRun } from "@mt/core";
import {
  cycleForm,
  defineGraphSolver,
  type GraphInstance,
  isSmall,
  offerCycle,
  solveExactly,
  type Tour,
} from "@mt/gtsp-core";
import { addresses, type Capacity } from "./engine/arena.js";
import { Engine, NO_SHARED_MEMORY } from "./engine/engine.js";
import { STRETCH, searchStretches } from "./large/stretches.js";
import { ALGORITHM_5, checkedOptions, type GlnsOptions } from "./search/parameters.js";
import type { Task } from "./task.js";
import { searchWhole } from "./whole.js";

/** Up to here, 32-bit floats hold whole costs and the sums of an insertion exactly. */
const MOST_NARROW_COST = 2 ** 22;
/** An instance whose tables need more than this is searched in stretches. */
const MOST_TABLE_BYTES = 128 * 2 ** 20;
/** Precedences need whole tables, which take up to 500 MB at this size. */
const MOST_ORDERED_VERTICES = 4000;
/** More threads than this mostly overwrite each other's tours. */
const MOST_DEFAULT_THREADS = 8;

const SUPPORTED = ["asymmetric", "open-path", "forbidden-arcs", "precedence"] as const;

function declines(instance: GraphInstance): Feature[] {
  const { precedences, vertexCount } = instance;
  if (precedences.length === 0 || vertexCount <= MOST_ORDERED_VERTICES || isSmall(instance))
    return [];
  const description = `precedences among more than ${MOST_ORDERED_VERTICES} vertices`;
  return [{ name: "size", description, place: "precedences" }];
}

async function search(
  instance: GraphInstance,
  run: SolveRun<Tour>,
  { initial, iterations = Infinity, threads = 1, targetCost }: SolveOptions<Tour>,
  own: GlnsOptions,
): Promise<void> {
  if (isSmall(instance)) return run.drive(solveExactly(instance, run));
  const form = cycleForm(instance);
  const offer = (cycle: Int32Array) => offerCycle(run, instance, form, cycle);
  const ordered = instance.precedences.length > 0;
  const ordering = ordered
    ? (await import("./ordered/search.js")).prepareOrdering(instance, form)
    : undefined;
  // Any tour at all, in case the limit falls before the search begins.
  const offerAny = () => {
    if (!initial) offer(ordering?.cycle ?? form.setStart.slice(0, -1));
  };
  if (run.shouldStop()) return offerAny();

  const whole: Capacity = {
    vertices: form.vertexCount,
    sets: form.setCount,
    threads: 1,
    precision: form.integer && form.maxCost <= MOST_NARROW_COST ? "narrow" : "wide",
    symmetric: form.symmetric && !ordered,
    ordered,
  };
  const fits = ordered || addresses(whole).bytes <= MOST_TABLE_BYTES;
  const engine = await Engine.create({
    ...whole,
    threads,
    ...(!fits && { ...STRETCH, symmetric: false }),
  });
  try {
    // Not sooner: where the engine cannot be made, no progress may have promised a tour.
    offerAny();
    if (engine.capacity.threads < threads) run.warn(NO_SHARED_MEMORY);
    const start = initial && form.fromTour(initial);
    // The paper's persistent mode: a target is worth more trials, for as long as the clock allows.
    const persists = targetCost !== undefined && run.remaining < Infinity;
    const options = { ...(persists && { trials: Number.MAX_SAFE_INTEGER }), ...own };
    const task: Task = { form, engine, run, options, start, iterations, offer };
    await run.drive((ordering?.search ?? (fits ? searchWhole : searchStretches))(task));
    // A search that ends at the iteration limit is recorded as stopped by it.
    if (run.iterations >= iterations) run.shouldStop();
  } finally {
    await engine.close();
  }
}

export const glns = defineGraphSolver<GlnsOptions>({
  name: "glns",
  summary: "Adaptive large neighbourhood search (Smith and Imeson); proves only up to 8 sets",
  supports: SUPPORTED,
  declines,
  search: (instance, run, options) =>
    search(instance, run, { ...options, threads: 1 }, checkedOptions(options)),
});

export const pglns = defineGraphSolver<GlnsOptions>({
  name: "pglns",
  summary: "GLNS on threads that share one search (Bhat et al.); proves only up to 8 sets",
  supports: SUPPORTED,
  declines,
  async search(instance, run, options) {
    const own = { ...(options.preset === "fast" && ALGORITHM_5), ...checkedOptions(options) };
    const { availableThreads } = await import("@mt/workers");
    const threads = options.threads ?? Math.min(MOST_DEFAULT_THREADS, availableThreads());
    return search(instance, run, { ...options, threads }, own);
  },
});
