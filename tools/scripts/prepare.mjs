// npm runs this when it installs the repository from git. It leaves the command in bundle/, with
// every package that it needs, since no registry holds them.
import { existsSync } from "node:fs";
import { basename } from "node:path";

const has = (path) => existsSync(new URL(`../../${path}`, import.meta.url));

// pnpm runs it too, at the end of each install of the workspace, such as the one started here.
const byPnpm = basename(process.env.npm_execpath ?? "").startsWith("pnpm");
// So does `npx mt` in a checkout, which needs no bundle.
const byNpx = process.env.npm_command === "exec" && has("apps/cli/dist/index.js");
// npm runs it twice in its clone. Before `npm pack`, prepack removes a bundle that may be stale.
const isDone = has("bundle/bin/mt.js");

if (!byPnpm && !byNpx && !isDone && !process.env.MT_PREPARING) {
  process.env.MT_PREPARING = "1";
  // These are for the install of mt. Passed on, they would steer that of the build's tools too.
  for (const name of ["global", "location", "prefix", "omit", "production", "dry_run", "force"]) {
    delete process.env[`npm_config_${name}`];
  }
  process.argv.push("build:js", "bundle");
  await import("./with-pnpm.mjs");
}
