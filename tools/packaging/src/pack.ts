import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { pnpm } from "../../scripts/pnpm.mjs";
import { type Package, ROOT } from "./workspace.js";

export function tarballOf({ name, version }: Package, folder: string): string {
  return join(folder, `${name.slice(1).replace("/", "-")}-${version}.tgz`);
}

/** Packs built packages. pnpm turns their `workspace:` ranges into versions, which npm would not. */
export function pack(packages: readonly Package[], folder: string): void {
  mkdirSync(folder, { recursive: true });
  const filters = packages.flatMap(({ name }) => ["--filter", name]);
  pnpm([...filters, "pack", "--pack-destination", folder], { cwd: ROOT, quiet: true });
}
