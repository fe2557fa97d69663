import {
  DEFAULT_TIME_LIMIT,
  missingFeatures,
  type SolveOptions,
  type SolveRun,
  UnsupportedError,
} from "@mt/core";
import {
  defineGraphSolver,
  exactWork,
  GRAPH_FEATURES,
  type GraphInstance,
  type GraphSolver,
  graphFeatures,
  isSmall,
  solveExactly,
  type Tour,
  withFields,
} from "@mt/gtsp-core";
import type { Preset } from "../presets.js";
import { loadSolver } from "./catalogue.js";
import { type Lineup, lineupFor } from "./lineup.js";
import { openWithGlns } from "./opening.js";
import { restartGlns } from "./restarts.js";
import { Stages, takes } from "./stages.js";

/** Arcs that the exact program may try: a few tenths of a second. */
const MOST_EXACT_WORK = 5e7;
/** A few seconds: up to here it also gets a turn after the other exact methods. */
const MOST_WORK_AS_PROVER = 5e8;

type Options = SolveOptions<Tour> & { readonly preset?: Preset };

export const auto: GraphSolver<Options> = defineGraphSolver<Options>({
  name: "auto",
  summary: "The best heuristic for the instance, then the exact methods for a proof or a bound",
  supports: GRAPH_FEATURES,
  async search(instance, run, options) {
    // Windows add labels to each state, so there the exact program waits for the other methods.
    if (isSmall(instance) || (!instance.windows && exactWork(instance) <= MOST_EXACT_WORK)) {
      return run.drive(solveExactly(instance, run));
    }
    const stages = new Stages(run, options);
    const { preset } = options;
    if (preset !== undefined) {
      if (await restartGlns(instance, run, stages, { ...options, preset })) return undefined;
      run.warn("GLNS cannot take this instance, so the preset has no effect.");
    }
    return searchAndProve(instance, run, stages, options);
  },
});

async function searchAndProve(
  instance: GraphInstance,
  run: SolveRun<Tour>,
  stages: Stages,
  { initial, iterations, targetCost }: Options,
): Promise<void> {
  const lineup = lineupFor(instance);
  // A tour with one vertex of each set also has at least one, but may not be the best such.
  const toursOnly = instance.visits === "at-least-one";
  const searched = toursOnly ? withFields(instance, { visits: undefined }) : instance;
  // Under an iteration limit the answer must repeat, so no stage may depend on the clock.
  const isTimed = iterations === undefined;
  if (lineup.heuristic === "tour-search" && isTimed && !initial) {
    await openWithGlns(searched, stages, { seconds: lineup.share * run.remaining, toursOnly });
    if (run.cost < Infinity && stages.isOver) return;
  }

  const heuristic = await loadSolver(lineup.heuristic);
  if (!takes(heuristic, searched)) {
    if (await prove(instance, run, stages, lineup, Infinity)) return;
    const missing = missingFeatures(heuristic, graphFeatures(searched));
    throw new UnsupportedError("auto", [...missing, ...(heuristic.declines?.(searched) ?? [])]);
  }
  const { isCutShort } = await stages.run(heuristic, searched, {
    // Not the opening's tour: a search that is given one skips its hottest phase, and ends worse.
    initial,
    toursOnly,
    timeLimit: isTimed ? lineup.share * run.remaining : Infinity,
  });
  if (!stages.isOver && (isTimed || run.cost === Infinity)) {
    const seconds = run.remaining < Infinity ? Infinity : DEFAULT_TIME_LIMIT;
    await prove(instance, run, stages, lineup, seconds);
  }
  const wantsMore = isCutShort || targetCost !== undefined;
  if (!stages.isOver && wantsMore) {
    await stages.run(heuristic, searched, { toursOnly, targetCost, seed: run.random.nextSeed() });
  }
}

/** Gives the exact methods their turns. False if none takes the instance. */
async function prove(
  instance: GraphInstance,
  run: SolveRun<Tour>,
  stages: Stages,
  lineup: Lineup,
  seconds: number,
): Promise<boolean> {
  const candidates = await Promise.all(lineup.provers.map(loadSolver));
  const provers = candidates.filter((solver) => takes(solver, instance));
  const work = exactWork(instance);
  if (work <= MOST_WORK_AS_PROVER || (provers.length === 0 && work < Infinity)) {
    provers.push(exactProgram);
  }
  const end = run.elapsed + seconds;
  for (const [index, prover] of provers.entries()) {
    if (stages.isOver) break;
    const left = Math.max(0, Math.min(run.remaining, end - run.elapsed));
    await stages.run(prover, instance, { timeLimit: left / (provers.length - index) });
  }
  return provers.length > 0;
}

const exactProgram = defineGraphSolver({
  name: "exact",
  summary: "The dynamic program over subsets of sets",
  supports: GRAPH_FEATURES,
  search: (instance, run) => run.drive(solveExactly(instance, run)),
});
