// Installs the workspace with the pinned pnpm, then runs the named package scripts in order.
import { fileURLToPath } from "node:url";
import { pnpm } from "./pnpm.mjs";

const cwd = fileURLToPath(new URL("../../", import.meta.url));

try {
  // The build needs the development dependencies, even where NODE_ENV is production.
  const flags = ["--frozen-lockfile", "--prod=false", "--config.confirmModulesPurge=false"];
  pnpm(["install", ...flags], { cwd });
  for (const script of process.argv.slice(2)) pnpm(["run", script], { cwd });
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
