import { resolve } from "node:path";
import { pack, tarballOf } from "./pack.js";
import { listPublicPackages, withDependencies } from "./workspace.js";

function main([destination, ...names]: string[]): void {
  if (!destination || /^[-@]/.test(destination)) {
    throw new Error("Name a folder first. Usage: npm run tarballs -- FOLDER [PACKAGE...]");
  }
  const packages =
    names.length === 0
      ? listPublicPackages()
      : withDependencies(names.map((name) => (name.startsWith("@") ? name : `@mt/${name}`)));
  // npm runs scripts in the root, and keeps the user's folder here.
  const folder = resolve(process.env.INIT_CWD ?? ".", destination);
  pack(packages, folder);
  for (const entry of packages) console.log(tarballOf(entry, folder));
}

try {
  main(process.argv.slice(2));
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
