import fs from "node:fs";
import { basename, dirname, extname, join } from "node:path";
import { InputError } from "@mt/core";
import { fileError } from "./file-error.js";
import type { AnswerFormat } from "./formats.js";

type Format = AnswerFormat | "tsp";

/** Extensions that promise a format. Any other name gets what the flag writes. */
const KNOWN_EXTENSIONS = /^(?:json|svg|csv|tsv|geojson|gpx|kml|plan|tour|png|jpe?g|gif|pdf|html)$/;

/**
 * `bigint` keeps inode numbers exact. It also avoids a fault in Node 20: after a plain stat of a
 * pipe, `realpathSync` stops following links, and later imports fail to resolve.
 */
export const STAT = { bigint: true, throwIfNoEntry: false } as const;

interface Output {
  readonly flag: string;
  /** `-` is standard output. */
  readonly path: string | undefined;
  readonly format: Format;
  /** Every format that the name could have chosen, if there are several. */
  readonly choices?: readonly Format[];
}

export const extensionOf = (path: string): string => extname(path).slice(1).toLowerCase();

/** Refuses, before any work is done, outputs that would fail or would overwrite another file in use. */
export function checkOutputs(
  outputs: readonly Output[],
  inputs: readonly (string | undefined)[],
): void {
  const taken = new Map<string | undefined, string>();
  for (const path of inputs) if (path) taken.set(inputIdentity(path), "an input");

  for (const { flag, path, format, choices } of outputs) {
    if (path === undefined) continue;
    const refuse = (message: string, fix: string) =>
      new InputError({ place: `${flag} ${path}`, message, fix });
    if (path === "" || path.endsWith("/")) throw refuse("This names no file.", "Name one.");
    const extension = extensionOf(path);
    if (extension !== format && KNOWN_EXTENSIONS.test(extension)) {
      if (choices) {
        throw refuse(`mt does not write .${extension} files.`, `Use .${choices.join(", .")}.`);
      }
      throw refuse(`This writes ${format.toUpperCase()}.`, `End the name in .${format}.`);
    }
    const identity = path === "-" ? path : probe(path);
    if (identity === undefined) continue;
    const owner = taken.get(identity);
    if (owner) throw refuse(`This would overwrite ${owner}.`, "Choose another name.");
    taken.set(identity, `the output of ${flag}`);
  }
}

/** Writes a file whole or not at all, by renaming a finished copy into place. */
export function writeOutput(path: string, text: string): void {
  if (path === "-") {
    process.stdout.write(text);
    return;
  }
  try {
    const existing = fs.statSync(path, STAT);
    if (existing && !existing.isFile()) {
      // Renaming would replace the device or pipe itself.
      fs.writeFileSync(path, text);
      return;
    }
    const target = destination(path);
    withDraft(target, text, (draft) => {
      if (existing) fs.chmodSync(draft, Number(existing.mode));
      fs.renameSync(draft, target);
    });
  } catch (error) {
    throw fileError("write", path, error);
  }
}

/** Tests that the path can be written. Returns what identifies the file; nothing for a device. */
function probe(path: string): string | undefined {
  try {
    const existing = fs.statSync(path, STAT);
    if (existing?.isDirectory()) throw Object.assign(new Error(), { code: "EISDIR" });
    if (existing) fs.accessSync(path, fs.constants.W_OK);
    if (existing && !existing.isFile()) return undefined;
    const target = destination(path);
    withDraft(target, "", () => {});
    return existing ? identityOf(existing) : target;
  } catch (error) {
    throw fileError("write", path, error);
  }
}

function inputIdentity(path: string): string | undefined {
  try {
    const stats = path === "-" ? fs.fstatSync(0, STAT) : fs.statSync(path, STAT);
    return stats && identityOf(stats);
  } catch {
    // Reading it will say what is wrong.
    return undefined;
  }
}

/** The same for every name of a file, links included. */
function identityOf({ dev, ino }: fs.BigIntStats): string {
  return `${dev}:${ino}`;
}

function destination(path: string): string {
  if (fs.existsSync(path)) return fs.realpathSync(path);
  return join(fs.realpathSync(dirname(path)), basename(path));
}

function withDraft(target: string, text: string, use: (draft: string) => void): void {
  const draft = join(dirname(target), `.mt-${process.pid}-${Date.now()}.tmp`);
  const descriptor = fs.openSync(draft, "wx");
  try {
    try {
      fs.writeFileSync(descriptor, text);
    } finally {
      fs.closeSync(descriptor);
    }
    use(draft);
  } finally {
    fs.rmSync(draft, { force: true });
  }
}
