import { availableParallelism } from "node:os";
import { InputError } from "@mt/core";
import type { Command } from "commander";
import { exitCodeOf } from "../exit-codes.js";
import { addTableFlags, type TableFlags } from "../flags.js";
import type { GraphFlags } from "../graph-flags.js";
import {
  ANSWER_FORMATS,
  addFormatFlags,
  checkFormatFlags,
  type FormatFlags,
  formatNamedBy,
} from "../io/formats.js";
import { checkOutputs, writeOutput } from "../io/output.js";
import { checkAnimation, isPlanFormat, prepareExport } from "../problems/exporter.js";
import type { Outcome, Problem, SolveRequest } from "../problems/problem.js";
import { addSolverFlags, type SolverFlags, solverOptions } from "../solver-flags.js";
import { abortOnInterrupt } from "../terminal/interrupt.js";
import { note, print, warn } from "../terminal/print.js";
import { progressLine } from "../terminal/progress.js";
import { summarise } from "../terminal/summary.js";
import { Trace } from "../trace.js";

export interface SearchFlags extends SolverFlags, TableFlags, FormatFlags, GraphFlags {
  readonly initial?: string;
  readonly json?: boolean;
  readonly output?: string;
  readonly plot?: string;
  readonly quiet?: boolean;
  readonly statistics?: boolean;
}

/** The flags that `solve` and `replan` share. */
export function addSearchFlags(command: Command): Command {
  addSolverFlags(command, {
    timeLimit: "wall clock, from launch",
    seed: "seed of the random numbers",
    threads: ["most threads to use", availableParallelism()],
  })
    .option("--json", "print the answer alone, as JSON")
    .option("-o, --output <file>", `save the answer, by extension: ${ANSWER_FORMATS.join(", ")}`)
    .option("--plot <file.svg>", "save a picture")
    .option("--statistics", "end standard error with the search's statistics, as a line of JSON")
    .option("-q, --quiet", "print only the status line, warnings and errors");
  return addTableFlags(addFormatFlags(command));
}

/** Searches, prints the answer and saves it. With `flown`, it replans that plan. */
export async function runSearch(
  path: string,
  flags: SearchFlags,
  flown?: { readonly path: string; readonly now: string },
): Promise<void> {
  const { plot, quiet } = flags;
  const json = flags.json || flags.output === "-";
  const output = flags.output === "-" ? undefined : flags.output;
  if (plot === "-") {
    const message = "Standard output carries the answer.";
    throw new InputError({ place: "--plot -", message, fix: "Name a file, or use mt plot." });
  }
  const format = formatNamedBy(output) ?? "json";
  checkFormatFlags(flags, plot ? [format, "svg"] : [format]);
  const inputs = [path, flags.obstacles, flags.initial, flown?.path];
  checkOutputs(
    [
      { flag: "-o", path: output, format, choices: ANSWER_FORMATS },
      { flag: "--plot", path: plot, format: "svg" },
    ],
    inputs,
  );

  const { openProblem } = await import("../problems/open.js");
  const { readText } = await import("../io/input.js");
  const previous = flown && { plan: await readText(flown.path), now: flown.now };
  const problem = await openProblem(
    path,
    flags,
    previous && { file: previous.plan, setsClock: true },
  );
  if (format === "tour" && !problem.hasTours) {
    const message = "Only the answer to a benchmark file without a fleet is a tour.";
    throw new InputError({ place: `-o ${output}`, message, fix: "End the name in .json." });
  }
  checkAnimation(problem, flags);
  const exporter =
    output && isPlanFormat(format)
      ? await prepareExport(problem, { format, path: output, altitude: flags.altitude, inputs })
      : undefined;
  const trace = new Trace();
  const outcome = await search(problem, flags, trace, previous);
  warn(outcome.result.warnings);
  process.exitCode = exitCodeOf(outcome.result);

  // The answer is printed first, so that a file that fails to save does not lose it.
  const summary = summarise(outcome.result, problem.costUnit, outcome.remark);
  if (json) writeOutput("-", outcome.json());
  else print(quiet ? summary.slice(0, 1) : [...summary, ...outcome.details()]);

  const save = (file: string, text: string): void => {
    writeOutput(file, text);
    if (!quiet && !json) note(`Wrote ${file}`);
  };
  if (output) {
    const { plan, tourFile } = outcome;
    if (format === "json") save(output, outcome.json());
    else if (format === "svg") save(output, await outcome.plot(flags));
    else if (format === "tour" && tourFile) save(output, tourFile());
    else if (exporter && plan) for (const file of exporter(plan)) save(file.path, file.text);
    else warn([`There is no ${exporter ? "plan" : "tour"}, so ${output} was not written.`]);
  }
  if (plot) save(plot, await outcome.plot(flags));
  if (flags.statistics) note(JSON.stringify({ ...outcome.result.statistics, trace: trace.points }));
}

async function search(
  problem: Problem,
  flags: SearchFlags,
  trace: Trace,
  previous: SolveRequest["previous"],
): Promise<Outcome> {
  const { timeLimit, ...options } = solverOptions(flags);
  const { readText } = await import("../io/input.js");
  const initial = flags.initial === undefined ? undefined : await readText(flags.initial);
  const signal = abortOnInterrupt();
  const progress = flags.quiet ? undefined : progressLine(timeLimit);
  try {
    return await problem.solve({
      ...options,
      initial,
      previous,
      signal,
      onProgress(update) {
        trace.record(update.cost);
        progress?.update(update);
      },
      // performance.now() counts from the start of the process.
      remaining: () => Math.max(0, timeLimit - performance.now() / 1000),
    });
  } finally {
    progress?.clear();
  }
}
