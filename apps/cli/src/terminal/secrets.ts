import { printable } from "./text.js";

export const REDIS_URL = /rediss?:|:\/\/.*@/is;

/** Wider, to take in the pieces of a URL that is mistyped or was split by the shell. */
export const MAY_HOLD_PASSWORD = /rediss?:|:\/\/|@/i;

/** The text without those of the command's own arguments that match, since errors quote them. */
export function hideArguments(text: string, pattern: RegExp): string {
  return process.argv
    .slice(2)
    .map((argument) => argument.replace(/^--[\w-]+=|^-\w/, ""))
    .filter((value) => pattern.test(value))
    .flatMap((value) => [value, printable(value)])
    .sort((a, b) => b.length - a.length)
    .reduce((shown, value) => shown.replaceAll(value, "<hidden>"), text);
}
