import { InputError } from "@mt/core";
import { type InputFile, type ReadSettings, readProblem, type SavedPlan } from "@mt/formats/read";
import type { TableFlags } from "../flags.js";
import type { GraphFlags } from "../graph-flags.js";
import { readBytes } from "../io/input.js";
import { warn } from "../terminal/print.js";
import type { Problem } from "./problem.js";

/** Reads a file of any kind that mt solves. */
export async function openProblem(
  path: string,
  flags: TableFlags & GraphFlags,
  plan?: SavedPlan,
): Promise<Problem> {
  const file = await readBytes(path);
  const obstacles = await readObstacles(flags);
  return parseProblem(file, flags, { obstacles, plan, onWarnings: warn });
}

export async function readObstacles({ obstacles }: TableFlags): Promise<InputFile | undefined> {
  return obstacles === undefined ? undefined : readBytes(obstacles);
}

/** Loads the code for the file's kind alone. */
export async function parseProblem(
  file: InputFile,
  flags: TableFlags & GraphFlags,
  { obstacles, plan, onWarnings }: Pick<ReadSettings, "obstacles" | "plan" | "onWarnings">,
): Promise<Problem> {
  const columns = flags.column;
  const input = await readProblem(file, { ...flags, columns, obstacles, plan, onWarnings });
  if (input.kind === "graph") {
    return (await import("./graph.js")).graphProblem(file.name, input.instance, flags);
  }
  for (const flag of ["objective", "visits"] as const) {
    if (flags[flag] === undefined) continue;
    const message =
      input.kind === "clustered"
        ? `This flag is for single tours, but ${file.name} has a fleet.`
        : `This flag is for benchmark files, but ${file.name} is not one.`;
    throw new InputError({ place: `--${flag}`, message, fix: "Drop the flag." });
  }
  if (input.kind === "clustered") {
    return (await import("./clustered.js")).clusteredProblem(file.name, input.instance);
  }
  return (await import("./scenario.js")).scenarioProblem(file.name, input);
}
