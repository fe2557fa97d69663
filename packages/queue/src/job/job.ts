import { createHash } from "node:crypto";
import { InputError, type SolveResult } from "@mt/core";
import { parseScenario } from "@mt/model";
import type { JobOptions, Problem } from "../pool.js";
import { VERSION } from "./fields.js";
import { type PackedOptions, packOptions } from "./options.js";
import { readOutcome } from "./outcome.js";
import { isScenario, packProblem } from "./problem.js";
import { InvalidResultError, verifyResult } from "./verify.js";

interface Packed {
  readonly data: object;
  readonly digest: string;
  readonly bytes: number;
}

const sha256 = (text: string): string => createHash("sha256").update(text).digest("hex");

/** The seeds of one problem pack it once. */
const packedProblems = new WeakMap<Problem, Packed>();

function pack(problem: Problem): Packed {
  let packed = packedProblems.get(problem);
  if (!packed) {
    const data = packProblem(problem);
    const text = JSON.stringify(data);
    packed = { data, digest: sha256(text), bytes: text.length };
    packedProblems.set(problem, packed);
  }
  return packed;
}

/** A scenario is a plain object, which its owner may go on to change. */
const snapshot = (problem: Problem): Problem =>
  isScenario(problem) ? parseScenario(problem) : problem;

/** A hash of all that a solver sees of a problem. */
export function fingerprint(problem: Problem): string {
  return pack(snapshot(problem)).digest;
}

/** The submitter's side of one job. Its promise settles once, whatever is tried after that. */
export class Job {
  readonly result: Promise<SolveResult<unknown>>;
  readonly fresh: boolean;
  fail: (error: unknown) => void = () => {};

  #resolve: (result: SolveResult<unknown>) => void = () => {};
  readonly #source: () => Problem | Promise<Problem>;
  readonly #options: PackedOptions;
  #digest: string | undefined;

  constructor(source: Problem | (() => Problem | Promise<Problem>), options: JobOptions = {}) {
    this.#options = packOptions(options);
    this.fresh = options.fresh ?? false;
    const kept = typeof source === "function" ? source : snapshot(source);
    this.#source = typeof kept === "function" ? kept : () => kept;
    this.result = new Promise((resolve, reject) => {
      this.#resolve = resolve;
      this.fail = reject;
    });
  }

  /** What a worker is sent, its size, and an id that only equal jobs share. */
  async describe(): Promise<{ id: string; data: object; bytes: number }> {
    const { data: problem, digest, bytes } = pack(await this.#load());
    const options = this.#options;
    const id = sha256(JSON.stringify([VERSION, digest, options]));
    return { id, data: { version: VERSION, problem, options }, bytes };
  }

  /** Settles with what a worker sent back, or throws why that is no result. */
  async receive(outcome: unknown): Promise<void> {
    const sent = readOutcome(outcome);
    const { result, givenUp } = verifyResult(await this.#load(), sent);
    if (givenUp.length > 0 && !this.#options.bestEffort) {
      throw new InvalidResultError(`It gives up ${givenUp[0]}, which was not allowed.`);
    }
    this.#resolve(result);
  }

  async #load(): Promise<Problem> {
    const problem = await this.#source();
    const { digest } = pack(problem);
    this.#digest ??= digest;
    if (digest === this.#digest) return problem;
    const message = "The problem changed while its job was under way.";
    throw new InputError({ place: "", message, fix: "Solve it again." });
  }
}

export const closedError = (): Error => new Error("The pool was closed before the job ended.");
