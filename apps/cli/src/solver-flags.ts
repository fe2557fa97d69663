import { DEFAULT_SEED, DEFAULT_TIME_LIMIT } from "@mt/core";
import type { Preset } from "@mt/planner";
import { type Command, Option } from "commander";
import { anyNumber, nonNegative, wholeFrom, wholeNumber } from "./flags.js";

/** The flags that steer a search. */
export interface SolverFlags {
  readonly solver: string;
  readonly preset?: Preset;
  readonly timeLimit: number;
  readonly seed: number;
  readonly threads: number;
  readonly iterations?: number;
  readonly targetCost?: number;
  readonly gap?: number;
  readonly bestEffort?: boolean;
}

/** What differs between one search and a batch of them. */
interface Help {
  readonly timeLimit: string;
  readonly seed: string;
  readonly threads: readonly [help: string, byDefault: number];
}

export function presetOption(): Option {
  const presets: Preset[] = ["fast", "default", "slow"];
  return new Option("--preset <name>", "how long GLNS searches").choices(presets);
}

export function addSolverFlags(command: Command, { timeLimit, seed, threads }: Help): Command {
  return command
    .option("--solver <name>", "one of those that mt solvers lists", "auto")
    .option("--time-limit <seconds>", timeLimit, nonNegative, DEFAULT_TIME_LIMIT)
    .option("--seed <n>", seed, wholeNumber, DEFAULT_SEED)
    .option("--threads <n>", threads[0], wholeFrom(1), threads[1])
    .option("--iterations <n>", "most iterations", wholeFrom(0))
    .option("--target-cost <cost>", "stop at or below this cost", anyNumber)
    .option("--gap <fraction>", "stop this close to the lower bound, such as 0.01", nonNegative)
    .option("--best-effort", "if not all targets can be met, meet as many as possible");
}

/** These flags without a command's others. */
export function solverOptions(flags: SolverFlags): SolverFlags {
  const { solver, preset, timeLimit, seed, threads, iterations, targetCost, gap, bestEffort } =
    flags;
  return { solver, preset, timeLimit, seed, threads, iterations, targetCost, gap, bestEffort };
}
