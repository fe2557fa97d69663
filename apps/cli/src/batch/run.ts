import { existsSync } from "node:fs";
import { availableParallelism } from "node:os";
import { InputError } from "@mt/core";
import { connectPool, createLocalPool } from "@mt/queue";
import type { BatchFlags } from "../commands/batch.js";
import { writeOutput } from "../io/output.js";
import { readObstacles } from "../problems/open.js";
import { redisUrl } from "../redis-url.js";
import { solverOptions } from "../solver-flags.js";
import { abortOnInterrupt } from "../terminal/interrupt.js";
import { note, print, warn } from "../terminal/print.js";
import { REDIS_URL } from "../terminal/secrets.js";
import { countOf } from "../terminal/text.js";
import { type Batch, FileJobs } from "./file-jobs.js";
import { Folder } from "./folder.js";
import { type Input, inputAt, Problems } from "./inputs.js";
import { BatchProgress } from "./progress.js";
import { batchExitCode, type FileReport } from "./report.js";
import { summaryCsv, summaryJson, summaryTable } from "./summary.js";

/** Workers may be many, so many files are under way. Only a few of them are kept parsed. */
const OVER_REDIS = { underWay: 1000, parsed: 8 };

export async function runBatch(paths: readonly string[], flags: BatchFlags): Promise<void> {
  refuseStrayUrl(paths, flags);
  await checkSolver(flags.solver);
  const { concurrency = Math.max(1, Math.floor(availableParallelism() / flags.threads)) } = flags;
  const isLocal = flags.redis === undefined;
  // One file more than there are threads, so that the next is read while the others are solved.
  const files = isLocal ? { underWay: concurrency + 1, parsed: concurrency + 1 } : OVER_REDIS;
  const pool = isLocal
    ? createLocalPool({ concurrency })
    : await connectPool(redisUrl(flags.redis), { onNotice: note });
  try {
    const problems = new Problems(flags, await readObstacles(flags), files.parsed);
    const folder = new Folder(flags.output);
    const inputs = chooseInputs(paths, folder, flags);
    const seeds = Array.from({ length: flags.seeds }, (_, index) => flags.seed + index);
    const total = inputs.length * seeds.length;
    const signal = abortOnInterrupt(["SIGINT", "SIGTERM"]);
    signal.addEventListener("abort", () => void pool.close());
    if (!flags.quiet) {
      const where = isLocal ? `${Math.min(concurrency, total)} at a time` : "over Redis";
      note(`${countOf(total, "job")}, ${where}.`);
    }
    const progress = new BatchProgress(total, flags.quiet);
    const options = solverOptions(flags);
    const batch = { seeds, options, pool, folder, problems, progress, signal };
    conclude(await solveFiles(batch, inputs, files.underWay), folder, flags);
  } finally {
    await pool.close();
  }
}

/** Taken for a file or a name, a URL would reach the summary with its password. */
function refuseStrayUrl(paths: readonly string[], flags: BatchFlags): void {
  const names = [flags.output, flags.solver, flags.obstacles, flags.targetId, flags.speed];
  const isStray =
    names.some((name) => REDIS_URL.test(name ?? "")) ||
    paths.some((path) => (REDIS_URL.test(path) || /:[^\\]*@/.test(path)) && !existsSync(path));
  if (!isStray) return;
  const message = "A URL stands where a file or a name should.";
  throw new InputError({ place: "", message, fix: "Put it right after --redis." });
}

/** Every job would fail on a mistyped name. */
async function checkSolver(name: string): Promise<void> {
  if (name === "auto") return;
  const { listSolvers } = await import("@mt/planner");
  if ((await listSolvers()).some((solver) => solver.name === name)) return;
  const message = `There is no solver named ${JSON.stringify(name)}.`;
  throw new InputError({ place: "--solver", message, fix: "Choose one that mt solvers lists." });
}

/** Each file once, and none that a batch wrote. */
function chooseInputs(paths: readonly string[], folder: Folder, flags: BatchFlags): Input[] {
  const chosen = new Map<string, Input>();
  let outputs = 0;
  for (const input of paths.map(inputAt)) {
    if (folder.isOutput(input)) outputs++;
    else if (chosen.has(input.real)) warn([`${input.path} is given twice, and solved once.`]);
    else chosen.set(input.real, input);
  }
  if (chosen.size === 0) {
    const message = "These files are all results of a batch.";
    throw new InputError({ place: "", message, fix: "Name the problems to solve." });
  }
  if (outputs > 0 && !flags.quiet) note(`Passing over ${countOf(outputs, "file")} of results.`);
  for (const input of chosen.values()) folder.protect(input);
  if (flags.obstacles) folder.protect(inputAt(flags.obstacles));
  return [...chosen.values()];
}

async function solveFiles(batch: Batch, inputs: readonly Input[], mostUnderWay: number) {
  const files = inputs.map((input) => new FileJobs(batch, input));
  const underWay = new Set<Promise<unknown>>();
  for (const file of files) {
    if (underWay.size >= mostUnderWay) await Promise.race(underWay);
    if (batch.signal.aborted) break;
    await file.start();
    const ending: Promise<unknown> = file.finish().then(() => underWay.delete(ending));
    underWay.add(ending);
  }
  await Promise.all(underWay);
  return files.map((file) => file.report());
}

function conclude(reports: readonly FileReport[], folder: Folder, flags: BatchFlags): void {
  process.exitCode = batchExitCode(reports);
  if (flags.json) writeOutput("-", summaryJson(reports));
  else print(summaryTable(reports));
  const path = folder.summaryPath();
  writeOutput(path, summaryCsv(reports));
  if (!flags.quiet && !flags.json) note(`Wrote ${path}`);

  const jobs = reports.flatMap((report) => report.jobs);
  const count = (status: string) => jobs.filter((job) => job.status === status).length;
  const [failed, unfinished] = [count("failed"), count("unfinished")];
  if (failed > 0) note(`${failed} of ${countOf(jobs.length, "job")} failed.`);
  if (unfinished > 0) {
    note(
      `Interrupted with ${countOf(unfinished, "job")} to go. The same command goes on from here.`,
    );
  }
}
