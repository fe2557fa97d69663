import type { Outcome } from "../problems/problem.js";
import { note, warn } from "../terminal/print.js";
import { summarise } from "../terminal/summary.js";
import { countOf } from "../terminal/text.js";

/** Tells of one batch's jobs as they end. What several seeds have in common is said once. */
export class BatchProgress {
  readonly #total: number;
  readonly #isQuiet: boolean;
  readonly #said = new Set<string>();
  #ended = 0;

  constructor(total: number, isQuiet = false) {
    this.#total = total;
    this.#isQuiet = isQuiet;
  }

  skipped(file: string, count: number): void {
    if (count > 0) this.#count(count, `${file}: skipped ${countOf(count, "finished job")}`);
  }

  finished(file: string, seed: number, { result, remark }: Outcome, unit?: string): void {
    warn(result.warnings.map((text) => `${file}: ${text}`).filter((line) => this.#isNew(line)));
    this.#count(1, `${file}, seed ${seed}: ${summarise(result, unit, remark)[0]}`);
  }

  /** Without a seed, the file could not be read, which ends `count` jobs. */
  failed(file: string, seed: number | undefined, message: string, count = 1): void {
    this.#count(count, `${file}${seed === undefined ? "" : `, seed ${seed}`}: failed`);
    this.error(file, message);
  }

  error(place: string, message: string): void {
    const line = message.startsWith(`${place}:`) ? message : `${place}: ${message}`;
    if (this.#isNew(line)) note(`error: ${line}`);
  }

  #count(jobs: number, line: string): void {
    this.#ended += jobs;
    if (!this.#isQuiet) note(`[${this.#ended}/${this.#total}] ${line}`);
  }

  #isNew(line: string): boolean {
    return this.#said.size < this.#said.add(line).size;
  }
}
