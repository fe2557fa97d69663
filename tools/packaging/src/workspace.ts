import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

// The path holds from both src/ and dist/.
export const ROOT = fileURLToPath(new URL("../../../", import.meta.url));

export interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly private?: boolean;
  readonly packageManager?: string;
  readonly exports?: Record<string, string | { readonly types: string }>;
  readonly dependencies?: Record<string, string>;
  readonly devDependencies?: Record<string, string>;
}

export interface Package extends Manifest {
  readonly folder: string;
}

export function readPackage(folder: string): Package {
  return { ...JSON.parse(readFileSync(join(folder, "package.json"), "utf8")), folder };
}

/** The libraries and apps of a checkout. */
export function listPackages(root = ROOT): Package[] {
  return ["packages", "apps"]
    .flatMap((group) => readdirSync(join(root, group)).map((name) => join(root, group, name)))
    .filter((folder) => existsSync(join(folder, "package.json")))
    .map(readPackage);
}

export function listPublicPackages(): Package[] {
  return listPackages().filter((entry) => !entry.private);
}

/** The named packages, and those of the workspace that they need when installed. */
export function withDependencies(names: readonly string[]): Package[] {
  const packages = listPublicPackages();
  const needed = new Set(names);
  for (const name of needed) {
    const found = packages.find((entry) => entry.name === name);
    if (!found) {
      const choices = packages.map((entry) => entry.name).join(", ");
      throw new Error(`There is no package ${JSON.stringify(name)}. Choose from ${choices}.`);
    }
    for (const [dependency, range] of Object.entries(found.dependencies ?? {})) {
      if (range.startsWith("workspace:")) needed.add(dependency);
    }
  }
  return packages.filter(({ name }) => needed.has(name));
}

/** Each specifier that imports code from the package, with its declaration file. */
export function entryPoints({
  name,
  folder,
  exports = {},
}: Package): { specifier: string; types: string }[] {
  return Object.entries(exports).flatMap(([path, target]) =>
    typeof target === "string"
      ? []
      : [{ specifier: name + path.slice(1), types: join(folder, target.types) }],
  );
}
