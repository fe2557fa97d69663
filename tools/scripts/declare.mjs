// Writes the declarations of all packages. One compiler does it several times sooner than one for
// each, as it reads the standard libraries once. With --if-missing it does so only if the package in
// the current folder has none, which keeps a tarball from going without.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

if (process.argv.includes("--if-missing") && existsSync("dist/index.d.ts")) process.exit();

const packages = fileURLToPath(new URL("../../packages", import.meta.url));
const ordered = new Set();

function addAfterDependencies(name) {
  const folder = join(packages, name);
  const manifest = join(folder, "package.json");
  if (ordered.has(folder) || !existsSync(manifest)) return;
  for (const used of Object.keys(JSON.parse(readFileSync(manifest, "utf8")).dependencies ?? {})) {
    if (used.startsWith("@mt/")) addAfterDependencies(used.slice("@mt/".length));
  }
  ordered.add(folder);
}

readdirSync(packages).forEach(addAfterDependencies);

const { default: ts } = await import("typescript");
const host = ts.createSolutionBuilderHost();
// Each run starts afresh, since an inferred type can change with another package.
host.writeFile = (file, text) => file.endsWith(".tsbuildinfo") || ts.sys.writeFile(file, text);
process.exitCode = ts.createSolutionBuilder(host, [...ordered], { force: true }).build();
