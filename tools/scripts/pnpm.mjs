// Runs the pinned pnpm. It needs only Node and npm, so it works on a fresh machine.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";

export function pnpm(args, { cwd, quiet = false }) {
  const { packageManager } = JSON.parse(readFileSync(join(cwd, "package.json"), "utf8"));
  // Windows starts npx only through a shell, which would split a path at its spaces.
  const shell = process.platform === "win32";
  const words = ["--yes", packageManager, ...args].map((word) => (shell ? `"${word}"` : word));
  const { status, error, stdout } = spawnSync("npx", words, {
    cwd,
    shell,
    stdio: ["inherit", quiet ? "pipe" : "inherit", "inherit"],
    encoding: "utf8",
    maxBuffer: Number.POSITIVE_INFINITY,
  });
  if (error) throw new Error(`Could not run npx: ${error.message}. Install Node 20 with npm.`);
  if (status !== 0) throw new Error(`${stdout ?? ""}pnpm ${args.join(" ")} failed.`);
}
