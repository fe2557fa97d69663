import { type Command, Option } from "commander";
import { addTableFlags, type TableFlags, wholeFrom } from "../flags.js";
import { addGraphFlags, type GraphFlags } from "../graph-flags.js";
import { addSolverFlags, presetOption, type SolverFlags } from "../solver-flags.js";

const MOST_SEEDS = 100_000;

export interface BatchFlags extends SolverFlags, TableFlags, GraphFlags {
  readonly output: string;
  readonly seeds: number;
  readonly concurrency?: number;
  readonly redis?: string | true;
  readonly json?: boolean;
  readonly quiet?: boolean;
}

export function addBatch(program: Command): void {
  const command = program
    .command("batch")
    .description("solve many files or seeds, here or on the machines that run mt worker")
    .argument("<files...>", "any that mt solve takes")
    .requiredOption("-o, --output <folder>", "for the results; a restart skips those it holds")
    .option("--seeds <n>", "jobs for each file", wholeFrom(1, MOST_SEEDS), 1)
    .addOption(
      new Option("--concurrency <n>", "jobs at once on this machine (default: cores / threads)")
        .argParser(wholeFrom(1))
        .conflicts("redis"),
    )
    .option("--redis [url]", "hand the jobs to workers; alone, it takes MT_REDIS_URL")
    .addOption(presetOption());
  addSolverFlags(command, {
    timeLimit: "for each job, from its start",
    seed: "the first seed",
    threads: ["most threads for each job", 1],
  })
    .option("--json", "print the summary as JSON")
    .option("-q, --quiet", "print only the summary, warnings and errors");
  addGraphFlags(addTableFlags(command)).action(async (paths: string[], flags: BatchFlags) => {
    const { runBatch } = await import("../batch/run.js");
    await runBatch(paths, flags);
  });
}
