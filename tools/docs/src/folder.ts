import { cpSync, mkdirSync, mkdtempSync, realpathSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { listPackages, ROOT } from "./pages.js";

/** A temporary folder with a copy of `examples/`, in which each built package can be imported. */
export function makeFolder(): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "mt-docs-")));
  cpSync(join(ROOT, "examples"), join(folder, "examples"), {
    recursive: true,
    filter: (path) => basename(path) !== "node_modules",
  });
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  mkdirSync(join(folder, "node_modules/@mt"), { recursive: true });
  for (const entry of listPackages()) {
    symlinkSync(join(ROOT, entry.folder), join(folder, "node_modules", entry.name), "junction");
  }
  return folder;
}
