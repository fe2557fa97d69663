import { hideArguments, REDIS_URL } from "./secrets.js";
import { printable } from "./text.js";

/** Writes lines for people to standard output. */
export function print(lines: readonly string[]): void {
  process.stdout.write(lines.map((line) => `${printable(line)}\n`).join(""));
}

/** Writes a line to standard error. */
export function note(line: string): void {
  process.stderr.write(`${printable(hideArguments(line, REDIS_URL))}\n`);
}

export function warn(warnings: readonly string[]): void {
  for (const warning of warnings) note(`warning: ${warning}`);
}
