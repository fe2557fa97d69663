import fs from "node:fs";
import { basename, dirname, join, parse, relative } from "node:path";
import { InputError } from "@mt/core";
import { fileError } from "../io/file-error.js";
import { checkOutputs } from "../io/output.js";
import type { Input } from "./inputs.js";
import { CSV_HEADER } from "./summary.js";

const RECORDS = ".mt-batch";
const RESULT_NAME = /^(.*)\.(?:seed--?\d+|best)\.json$/;
const SUMMARY_NAME = /^summary(?:-\d+)?\.csv$/;
const CLAIM_NAME = /^(.*)\.input$/;
/** How every saved answer begins, white space aside. */
const ANSWER_HEAD = '{"version":1,"status":';
/** Leaves room for the endings within 255 bytes, at four bytes a character. */
const LONGEST_NAME = 50;

/** Names the files of a batch's folder, so that none overwrites what is not its own earlier version. */
export class Folder {
  readonly #path: string;
  readonly #real: string;
  /** The name that each input has claimed, by its path from the folder. */
  readonly #claims = new Map<string, string>();
  /** In lower case, since some disks ignore case. */
  readonly #claimed = new Set<string>();
  /** Names under which the folder holds files that are not a batch's. */
  readonly #blocked = new Set<string>();
  readonly #inputs = new Set<string>();

  constructor(path: string) {
    if (path === "" || path === "-") {
      throw new InputError({
        place: `-o ${path}`,
        message: "This is no folder.",
        fix: "Name one.",
      });
    }
    this.#path = path;
    const records = join(path, RECORDS);
    try {
      fs.mkdirSync(records, { recursive: true });
      this.#real = fs.realpathSync(path);
      for (const file of fs.readdirSync(records)) {
        const [, name] = CLAIM_NAME.exec(file) ?? [];
        if (name === undefined) continue;
        this.#claims.set(fs.readFileSync(join(records, file), "utf8"), name);
        this.#claimed.add(name.toLowerCase());
      }
      for (const file of fs.readdirSync(path)) {
        const name = resultName(file);
        if (name !== undefined && !this.#claimed.has(name)) this.#blocked.add(name);
      }
    } catch (error) {
      throw fileError("write", path, error);
    }
    checkOutputs([{ flag: "-o", path: this.summaryPath(), format: "csv" }], []);
  }

  /** Whether a batch wrote this file, which a wildcard can then match on a restart. */
  isOutput({ real }: Input): boolean {
    if (dirname(real) !== this.#real) return false;
    if (SUMMARY_NAME.test(basename(real))) return isSummary(real);
    const name = resultName(basename(real));
    if (name === undefined || !this.#claimed.has(name)) return false;
    const head = headOf(real).replace(/\s/g, "");
    return ANSWER_HEAD.startsWith(head.slice(0, ANSWER_HEAD.length));
  }

  /** Keeps every output off this file. */
  protect({ real }: Input): void {
    this.#inputs.add(real);
    const name = dirname(real) === this.#real ? resultName(basename(real)) : undefined;
    if (name !== undefined) this.#blocked.add(name);
  }

  /** The name of an input's results: the one it had before, or the first that is free. */
  claim({ path, real }: Input): string {
    const owner = path === "-" ? path : relative(this.#real, real);
    const before = this.#claims.get(owner);
    if (before !== undefined && !this.#blocked.has(before.toLowerCase())) return before;
    const stem = stemOf(path);
    for (let count = 1; ; count++) {
      const name = count === 1 ? stem : `${stem}-${count}`;
      const folded = name.toLowerCase();
      if (this.#claimed.has(folded) || this.#blocked.has(folded)) continue;
      this.#claimed.add(folded);
      if (this.#writeClaim(name, owner)) return name;
    }
  }

  resultPath(name: string, seed: number | "best"): string {
    return join(this.#path, seed === "best" ? `${name}.best.json` : `${name}.seed-${seed}.json`);
  }

  recordPath(name: string, seed: number): string {
    return join(this.#path, RECORDS, `${name}.seed-${seed}.record`);
  }

  summaryPath(): string {
    for (let count = 1; ; count++) {
      const path = join(this.#path, count === 1 ? "summary.csv" : `summary-${count}.csv`);
      if (!fs.existsSync(path)) return path;
      if (isSummary(path) && !this.#inputs.has(fs.realpathSync(path))) return path;
    }
  }

  /** False if another batch in the same folder has just claimed the name for another input. */
  #writeClaim(name: string, owner: string): boolean {
    const path = join(this.#path, RECORDS, `${name}.input`);
    try {
      fs.writeFileSync(path, owner, { flag: "wx" });
      return true;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw fileError("write", path, error);
      return fs.readFileSync(path, "utf8") === owner;
    }
  }
}

const resultName = (file: string): string | undefined => RESULT_NAME.exec(file.toLowerCase())?.[1];

const isSummary = (path: string): boolean =>
  headOf(path)
    .replace(/^\uFEFF/, "")
    .startsWith(CSV_HEADER);

function stemOf(path: string): string {
  if (path === "-") return "stdin";
  const { name } = parse(path.replace(/\.gz$/i, ""));
  const safe = name.replace(/[\p{C}\p{Zl}\p{Zp}\\:*?"<>|]|^[.-]/gu, "_");
  return [...safe].slice(0, LONGEST_NAME).join("") || "_";
}

/** The start of a file; for one that cannot be read, text that no output begins with. */
function headOf(path: string): string {
  try {
    const descriptor = fs.openSync(path, "r");
    try {
      const head = Buffer.alloc(200);
      return head.toString("utf8", 0, fs.readSync(descriptor, head));
    } finally {
      fs.closeSync(descriptor);
    }
  } catch {
    return "?";
  }
}
