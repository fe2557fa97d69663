import { realpathSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { InputError } from "@mt/core";
import type { InputFile } from "@mt/formats/read";
import { fingerprint } from "@mt/queue";
import type { BatchFlags } from "../commands/batch.js";
import { readBytes } from "../io/input.js";
import { STAT } from "../io/output.js";
import { parseProblem } from "../problems/open.js";
import type { Problem } from "../problems/problem.js";
import { warn } from "../terminal/print.js";

export interface Input {
  /** As the user gave it. */
  readonly path: string;
  /** The same for every spelling of the path. */
  readonly real: string;
  /** Whether it can be read again, unlike a pipe. */
  readonly isFile: boolean;
}

export function inputAt(path: string): Input {
  try {
    if (path !== "-" && statSync(path, STAT)?.isFile()) {
      return { path, real: realpathSync(path), isFile: true };
    }
  } catch {
    // Reading it will say what is wrong.
  }
  return { path, real: path === "-" ? path : resolve(path), isFile: false };
}

/** Keeps the problems used last, and reads any other again when it is asked for. */
export class Problems {
  readonly #kept = new Map<Input, Promise<Problem>>();
  readonly #seen = new Map<Input, { readonly fingerprint: string; readonly piped?: InputFile }>();
  readonly #warned = new Set<string>();
  readonly #flags: BatchFlags;
  readonly #obstacles: InputFile | undefined;
  readonly #capacity: number;

  constructor(flags: BatchFlags, obstacles: InputFile | undefined, capacity: number) {
    this.#flags = flags;
    this.#obstacles = obstacles;
    this.#capacity = capacity;
  }

  get(input: Input): Promise<Problem> {
    const problem = this.#kept.get(input) ?? this.#read(input);
    this.#kept.delete(input);
    this.#kept.set(input, problem);
    const [oldest] = this.#kept.keys();
    if (this.#kept.size > this.#capacity) this.#kept.delete(oldest);
    return problem;
  }

  /** Of an input that has been read. */
  fingerprintOf(input: Input): string | undefined {
    return this.#seen.get(input)?.fingerprint;
  }

  forget(input: Input): void {
    this.#kept.delete(input);
    this.#seen.delete(input);
  }

  async #read(input: Input): Promise<Problem> {
    const seen = this.#seen.get(input);
    const file = seen?.piped ?? (await readBytes(input.path));
    const problem = await parseProblem(file, this.#flags, {
      obstacles: this.#obstacles,
      onWarnings: (warnings) => this.#warn(file.name, warnings),
    });
    const now = fingerprint(problem.subject);
    if (seen && seen.fingerprint !== now) {
      const message = "The file changed while its jobs were under way.";
      throw new InputError({ place: file.name, message, fix: "Run the batch again." });
    }
    this.#seen.set(input, { fingerprint: now, piped: input.isFile ? undefined : file });
    return problem;
  }

  #warn(name: string, warnings: readonly string[]): void {
    const lines = warnings.map((text) => (text.startsWith(name) ? text : `${name}: ${text}`));
    warn(lines.filter((line) => !this.#warned.has(line)));
    for (const line of lines) this.#warned.add(line);
  }
}
