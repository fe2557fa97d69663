// npm runs this when it installs the repository from git. It leaves the command in bundle/, with
// every package that it needs, since no registry holds them.
import { existsSync, rmSync } from "node:fs";
import { basename } from "node:path";

// pnpm runs it too, at the end of each install of the workspace, such as the one started here.
const byPnpm = basename(process.env.npm_execpath ?? "").startsWith("pnpm");
// So does `npx mt` in a checkout, which needs no bundle.
const built = existsSync(new URL("../../apps/cli/dist/index.js", import.meta.url));
const byNpx = process.env.npm_command === "exec" && built;

if (!byPnpm && !byNpx && !process.env.MT_PREPARING) {
  process.env.MT_PREPARING = "1";
  // These are for the install of mt. Passed on, they would steer that of the build's tools too.
  for (const name of ["global", "location", "prefix", "omit", "production", "dry_run", "force"]) {
    delete process.env[`npm_config_${name}`];
  }
  rmSync(new URL("../../bundle", import.meta.url), { recursive: true, force: true });
  process.argv.push("build:js", "bundle");
  await import("./with-pnpm.mjs");
}
