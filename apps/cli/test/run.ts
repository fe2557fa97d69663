import { spawn } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, vi } from "vitest";

const BIN = fileURLToPath(new URL("../bin/mt.js", import.meta.url));

/** A fresh folder with the given files, and the built command to run in it. */
export function workspace(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "mt-cli-"));
  onTestFinished(() => rmSync(folder, { recursive: true, maxRetries: 3 }));
  const write = (name, content) =>
    writeFileSync(
      join(folder, name),
      typeof content === "string" ? content : JSON.stringify(content),
    );
  for (const [name, content] of Object.entries(files)) write(name, content);

  const mt = (line, { input = "", env = {}, onSpawn } = {}) =>
    new Promise((resolve, reject) => {
      const options = { cwd: folder, env: { ...process.env, ...env } };
      const args = Array.isArray(line) ? line : line.split(" ");
      const child = spawn(process.execPath, [BIN, ...args], options);
      onTestFinished(() => child.kill("SIGKILL"));
      const output = { stdout: "", stderr: "" };
      for (const stream of ["stdout", "stderr"]) {
        child[stream].setEncoding("utf8").on("data", (text) => {
          output[stream] += text;
        });
      }
      child.on("error", reject).on("close", (code) => resolve({ code, ...output }));
      child.stdin.on("error", () => {}).end(input);
      onSpawn?.(child, output);
    });

  /** Like `mt`, for a command that the test watches while it runs. */
  const start = (line, options) => {
    const running = {};
    const onSpawn = (child, output) => Object.assign(running, { child, output });
    const ended = mt(line, { ...options, onSpawn });
    const says = (pattern) =>
      vi.waitFor(() => expect(running.output.stderr).toMatch(pattern), { timeout: 60_000 });
    return { ended, says, kill: (signal) => running.child.kill(signal) };
  };

  return {
    folder,
    mt,
    start,
    write,
    read: (name) => readFileSync(join(folder, name), "utf8"),
    list: (name = "") => readdirSync(join(folder, name)).sort(),
  };
}

/** Five units out and five back, at speed 1. */
export const SIMPLE = {
  agents: [{ start: [0, 0], maxSpeed: 1 }],
  targets: [{ id: "buoy", at: [3, 4] }],
};

/** Options for `mt` that load thread-hooks.cjs with these settings. */
export function hooked(settings) {
  const hooks = JSON.stringify(fileURLToPath(new URL("./thread-hooks.cjs", import.meta.url)));
  return { env: { NODE_OPTIONS: `--require ${hooks}`, ...settings } };
}

/** A TSP whose best tour costs 14 times the scale. */
export const box = (scale = 1) =>
  `TYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 ${3 * scale} 0\n3 ${3 * scale} ${4 * scale}\n4 0 ${4 * scale}\nEOF\n`;
