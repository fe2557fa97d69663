import type { GraphInstance } from "@mt/gtsp-core";
import { loadSolver } from "./catalogue.js";
import { type Stages, takes } from "./stages.js";

/** Above these sizes, a trial of GLNS takes longer than `tour-search` takes to get up to speed. */
const MOST_SETS = 128;
const MOST_VERTICES = 1000;
/** About what a new process loses while the JavaScript of `tour-search` is being compiled. */
const MOST_SECONDS = 0.4;
/** Of the heuristic's time. */
const MOST_SHARE = 0.5;

/** Short trials with large removals reach the best tour sooner than the paper's presets do. */
const quickTrials = (sets: number) => ({
  trials: 3,
  warmRestarts: 0,
  maxRemovals: Math.ceil(sets / 2),
  coolingIterations: 15 * sets,
  lastImprovement: 10 * sets,
  initialAcceptance: 1.5,
  finalAcceptance: 0.1,
});

/** Begins a small GTSP with GLNS, whose WebAssembly is fast from its first iteration. */
export async function openWithGlns(
  instance: GraphInstance,
  stages: Stages,
  { seconds, toursOnly }: { readonly seconds: number; readonly toursOnly: boolean },
): Promise<void> {
  const { sets, vertexCount } = instance;
  if (sets.length > MOST_SETS || vertexCount > MOST_VERTICES) return;
  // On plain TSPs it loses time as often as it gains.
  if (sets.length === vertexCount || typeof WebAssembly === "undefined") return;
  const glns = await loadSolver("glns");
  if (!takes(glns, instance)) return;
  const timeLimit = Math.min(MOST_SECONDS, MOST_SHARE * seconds);
  try {
    await stages.run(glns, instance, { ...quickTrials(sets.length), timeLimit, toursOnly });
  } catch (error) {
    // The platform refused the code or its memory. The stages that follow do without.
    if (!(error instanceof WebAssembly.CompileError || error instanceof RangeError)) throw error;
  }
}
