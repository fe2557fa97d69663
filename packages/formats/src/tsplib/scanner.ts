import { InputError } from "@mt/core";
import { normaliseText } from "../decode.js";
import { checkLimit } from "../input-limits.js";
import { parseDecimal, quote } from "../values.js";

/** A line of the form `KEY : value`. The colon and the value may be missing. */
export interface Entry {
  /** In capitals. */
  readonly key: string;
  readonly value: string;
  readonly line: number;
}

/** What PCGTSP files call the keywords of GTSPLIB. */
const SYNONYMS = new Map([
  ["GROUPS", "GTSP_SETS"],
  ["NODE_GROUP_SECTION", "GTSP_SET_SECTION"],
]);

export const isSection = (key: string): boolean =>
  key.endsWith("_SECTION") || key === "GTSP_SET_ORDERING";

/** Reads a benchmark file by lines or by numbers, and knows which line it is on. */
export class Scanner {
  /** The line last read from, counting from 1. */
  line = 1;
  readonly #text: string;
  readonly #source: string | undefined;
  /** Where the first line not yet taken begins in the text, and how many come before it. */
  #at = 0;
  #passed = 0;
  /** What is left of the current line, last word first. */
  #words: string[] = [];

  constructor(text: string, source: string | undefined) {
    this.#text = normaliseText(text);
    this.#source = source;
  }

  fail(message: string, fix: string, line = this.line): never {
    throw new InputError({ place: `line ${line}`, message, fix }, this.#source);
  }

  get atLineEnd(): boolean {
    return this.#words.length === 0;
  }

  /** Whether data comes next, and not a keyword or the end. */
  get atData(): boolean {
    return !this.atLineEnd || /^\s*(?:[^a-z\s]|inf\b|infinity|nan\b)/i.test(this.#peek() ?? "");
  }

  /** Whether the next line is one whole number. */
  get atLoneNumber(): boolean {
    return /^\s*\d+\s*$/.test(this.#peek() ?? "");
  }

  /** The next line as an entry; `undefined` at `EOF` or the end. */
  entry(): Entry | undefined {
    if (this.atData) {
      const message = `${quote(this.#word())} stands where a keyword should.`;
      this.fail(message, "Remove it, or correct the size in the header.");
    }
    const [, word, rest] = /^\s*(\w+)\s*:?(.*)/s.exec(this.#take() ?? "EOF") ?? [];
    const key = SYNONYMS.get(word.toUpperCase()) ?? word.toUpperCase();
    if (key === "EOF") return undefined;
    const value = rest.trim();
    if (isSection(key) && value) this.#words = value.split(/\s+/).reverse();
    return { key, value, line: this.line };
  }

  /** `expected` completes "The data ends before ...". */
  number(expected: () => string): number {
    if (!this.atData) {
      this.fail(`The data ends before ${expected()}.`, "Restore the rest, or correct the header.");
    }
    const word = this.#word();
    return (
      parseDecimal(word) ??
      this.fail(`${quote(word)} is not a number.`, "Write one such as 12.5, with spaces between.")
    );
  }

  /** As `number`, but `INF` may stand for no limit. */
  numberOrInfinity(expected: () => string): number {
    return this.skip("INF") || this.skip("INFINITY") ? Infinity : this.number(expected);
  }

  /** Passes over the next word of data if it is this one, given in capitals. */
  skip(word: string): boolean {
    if (!this.atData) return false;
    const next = this.#word();
    if (next.toUpperCase() === word) return true;
    this.#words.push(next);
    return false;
  }

  /** Only `EOF` and comments may follow `what` was read. */
  expectEnd(what: string): void {
    if (/^\s*EOF\s*$/i.test(this.#take() ?? "EOF")) return;
    this.fail(`The file goes on after ${what}.`, "Remove the rest, or correct the size.");
  }

  /** Turns a number that counts from 1 into one that counts from 0. */
  index(value: number, count: number, noun: string): number {
    if (Number.isInteger(value) && value >= 1 && value <= count) return value - 1;
    return this.fail(`There is no ${noun} ${value}.`, `Give a number from 1 to ${count}.`);
  }

  /** The value of an entry that gives a size. */
  size({ key, value, line }: Entry): number {
    const size = parseDecimal(value) ?? 0;
    checkLimit("vertices", size, this.#source, `line ${line}`);
    if (Number.isSafeInteger(size) && size > 0) return size;
    return this.fail(`${key} is ${quote(value)}.`, "Give a whole number above 0.", line);
  }

  #word(): string {
    if (this.atLineEnd) this.#words = (this.#take() ?? "").trim().split(/\s+/).reverse();
    return this.#words.pop() ?? "";
  }

  /** The next line that is neither blank nor a comment. */
  #peek(): string | undefined {
    const text = this.#text;
    for (; this.#at < text.length; this.#passed++) {
      const end = text.indexOf("\n", this.#at);
      const line = text.slice(this.#at, end < 0 ? undefined : end);
      if (line !== "" && !/^\s*(?:#|$)/.test(line)) return line;
      this.#at += line.length + 1;
    }
    return undefined;
  }

  #take(): string | undefined {
    const line = this.#peek();
    if (line === undefined) return undefined;
    this.#at += line.length + 1;
    this.line = ++this.#passed;
    return line;
  }
}
