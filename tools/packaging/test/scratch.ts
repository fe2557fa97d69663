import { execFile } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll } from "vitest";
import { ROOT } from "../src/workspace.js";

/** An empty folder outside the checkout, removed when the suite ends. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "mt-packaging-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    const text = typeof content === "string" ? content : JSON.stringify(content);
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
}

/** pnpm points NODE_PATH into the checkout, where `require` would find what a tarball lacks. */
export function userEnvironment() {
  const { NODE_PATH, NODE_ENV, ...rest } = process.env;
  return rest;
}

/** What a program prints. It rejects with all its output if it fails. */
export function run(cwd, program, args, env = {}) {
  return new Promise((resolve, reject) => {
    const options = { cwd, env: { ...userEnvironment(), ...env }, maxBuffer: 2 ** 26 };
    execFile(program, args, options, (error, stdout) =>
      error ? reject(new Error(`${error.message}\n${stdout}`)) : resolve(stdout),
    );
  });
}

/** Makes the folder a user's project that has installed these sources. */
export async function install(folder, sources, env = {}) {
  writeFiles(folder, { "package.json": { private: true, type: "module" } });
  const flags = ["--prefer-offline", "--no-audit", "--no-fund", "--no-update-notifier"];
  await run(folder, "npm", ["install", ...flags, ...sources], env);
}

/** Commits the working tree as it stands to a new repository in the folder. */
export async function copyRepository(folder) {
  const listed = await run(ROOT, "git", ["ls-files", "-z", "-co", "--exclude-standard"]);
  for (const name of listed.split("\0")) {
    if (name && existsSync(join(ROOT, name))) cpSync(join(ROOT, name), join(folder, name));
  }
  const settings = ["user.name=mt", "user.email=mt@localhost", "commit.gpgsign=false"];
  const git = (...args) => run(folder, "git", [...settings.flatMap((s) => ["-c", s]), ...args]);
  await git("init", "--initial-branch=main");
  await git("add", "--all");
  await git("commit", "--no-verify", "--message=Copy");
}
