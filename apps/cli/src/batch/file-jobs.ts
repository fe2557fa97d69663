import type { SolveResult } from "@mt/core";
import { type AnswerTo, bestOf, type Pool, type Problem as Subject } from "@mt/queue";
import { writeOutput } from "../io/output.js";
import type { SolverFlags } from "../solver-flags.js";
import type { Folder } from "./folder.js";
import type { Input, Problems } from "./inputs.js";
import type { BatchProgress } from "./progress.js";
import { earlierResult, rejectResult, type Slot, saveResult } from "./records.js";
import { type FileReport, failedRow, type Row, resultRow, unfinishedRow } from "./report.js";

/** What the files of one batch share. */
export interface Batch {
  readonly seeds: readonly number[];
  readonly options: SolverFlags;
  readonly pool: Pool;
  readonly folder: Folder;
  readonly problems: Problems;
  readonly progress: BatchProgress;
  readonly signal: AbortSignal;
}

/** The jobs of one file, from reading it to saving its best result. */
export class FileJobs {
  readonly #batch: Batch;
  readonly #input: Input;
  readonly #rows = new Map<number, Row>();
  readonly #results = new Map<number, SolveResult<unknown>>();
  readonly #running: Promise<void>[] = [];
  #name = "";
  #best: Row | undefined;

  constructor(batch: Batch, input: Input) {
    this.#batch = batch;
    this.#input = input;
  }

  /** Reads the file, and hands the pool those of its jobs that have no result yet. */
  async start(): Promise<void> {
    const { seeds, folder, problems, progress } = this.#batch;
    const { path } = this.#input;
    try {
      const problem = await problems.get(this.#input);
      this.#name = folder.claim(this.#input);
      for (const seed of seeds) {
        const slot = this.#slot(seed);
        const earlier = earlierResult(slot, problem);
        if (typeof earlier === "object") {
          this.#rows.set(seed, resultRow(problem, earlier, seed, slot.resultPath));
          this.#results.set(seed, earlier);
        } else this.#running.push(this.#solve(seed, earlier === "rejected"));
      }
      progress.skipped(path, this.#results.size);
    } catch (error) {
      this.#best = failedRow(error);
      for (const seed of seeds) this.#rows.set(seed, { ...this.#best, seed });
      progress.failed(path, undefined, this.#best.error ?? "", seeds.length);
    }
  }

  /** Waits for the jobs, saves their best result, and lets go of all plans. */
  async finish(): Promise<void> {
    await Promise.all(this.#running.splice(0));
    try {
      if (this.#results.size > 0) await this.#combine();
    } catch (error) {
      this.#best = failedRow(error);
      this.#batch.progress.error(this.#input.path, this.#best.error ?? "");
    }
    this.#results.clear();
    this.#batch.problems.forget(this.#input);
  }

  report(): FileReport {
    const jobs = this.#batch.seeds.map((seed) => this.#rows.get(seed) ?? unfinishedRow(seed));
    return { file: this.#input.path, best: this.#best ?? { ...jobs[0], seed: undefined }, jobs };
  }

  #slot(seed: number): Slot {
    const { folder, problems, options } = this.#batch;
    return {
      resultPath: folder.resultPath(this.#name, seed),
      recordPath: folder.recordPath(this.#name, seed),
      key: JSON.stringify([problems.fingerprintOf(this.#input), { ...options, seed }]),
    };
  }

  async #solve(seed: number, fresh: boolean): Promise<void> {
    const { pool, options, problems, progress, signal } = this.#batch;
    const { path } = this.#input;
    const load = () => problems.get(this.#input);
    try {
      const result = await pool
        .solve(async () => (await load()).subject, { ...options, seed, fresh })
        .catch(async (error) => {
          throw signal.aborted ? error : ((await load()).locate?.(error) ?? error);
        });
      const problem = await load();
      const slot = this.#slot(seed);
      saveResult(slot, problem, result);
      this.#rows.set(seed, resultRow(problem, result, seed, slot.resultPath));
      this.#results.set(seed, result);
      progress.finished(path, seed, problem.present(result), problem.costUnit);
    } catch (error) {
      if (signal.aborted) return;
      const row = failedRow(error, seed);
      this.#rows.set(seed, row);
      progress.failed(path, seed, row.error ?? "");
    }
  }

  async #combine(): Promise<void> {
    const { folder, problems, progress } = this.#batch;
    const problem = await problems.get(this.#input);
    // In the order of the seeds, so that a tie does not depend on which job ended first.
    const seeds = [...this.#results.keys()].sort((a, b) => a - b);
    const results = seeds.map((seed) => this.#results.get(seed) as SolveResult<AnswerTo<Subject>>);
    const { result, index = 0, rejected } = bestOf(problem.subject, results);
    for (const { index, error } of rejected) {
      const seed = seeds[index];
      progress.error(`${this.#input.path}, seed ${seed}`, error.message);
      this.#rows.set(seed, failedRow(error, seed));
      rejectResult(this.#slot(seed));
    }
    if (!result) return;
    const path = folder.resultPath(this.#name, "best");
    writeOutput(path, problem.present(result).json());
    this.#best = resultRow(problem, result, seeds[index], path);
  }
}
