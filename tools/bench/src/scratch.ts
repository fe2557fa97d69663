import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Row } from "./suite.js";

/** Lends the rows a folder for generated files, and removes it after them. */
export function* inScratchFolder(rows: (folder: string) => Iterable<Row>): Generator<Row> {
  const folder = mkdtempSync(join(tmpdir(), "mt-bench-"));
  try {
    yield* rows(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
