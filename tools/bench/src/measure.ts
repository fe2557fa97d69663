import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const MT = fileURLToPath(new URL("../../../apps/cli/bin/mt.js", import.meta.url));
const REPORT_USAGE = new URL("./report-usage.js", import.meta.url).href;

/** Exit codes of `mt solve` that come with an answer. */
const ANSWERED = [0, 3, 4];

/** The cost of one whole process, from launch to exit. */
export interface Usage {
  readonly seconds: number;
  readonly megabytes: number;
}

export interface Solved extends Usage {
  readonly status: string;
  readonly cost?: number;
  readonly lowerBound?: number;
  readonly iterations: number;
  /** Seconds from launch and cost, at each improvement. */
  readonly trace: readonly (readonly [number, number])[];
}

function launch(program: string, args: readonly string[], allowed: readonly number[]) {
  const began = performance.now();
  const { status, error, output } = spawnSync(program, args, {
    encoding: "utf8",
    // Node parses extra certificates at every launch, which has nothing to do with mt.
    env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined },
    maxBuffer: 2 ** 30,
    stdio: ["ignore", "pipe", "pipe", "pipe"],
  });
  const seconds = (performance.now() - began) / 1000;
  if (status === null || !allowed.includes(status)) {
    throw new Error(`${program} ${args.join(" ")} failed: ${error?.message ?? output[2]}`);
  }
  const [, stdout, stderr, kilobytes] = output.map((text) => text ?? "");
  return { stdout, stderr, seconds, megabytes: Number(kilobytes) / 1024 };
}

function lastLine(text: string): string {
  return text.trim().split("\n").at(-1) ?? "";
}

export function runScript(script: string, args: readonly string[], allowed = [0]) {
  return launch(process.execPath, ["--import", REPORT_USAGE, script, ...args], allowed);
}

/** By name, without dashes; `true` for a flag that takes no value. */
type Flags = Record<string, string | number | true>;

function argumentsOf(flags: Flags): string[] {
  return Object.entries(flags).map(
    ([name, value]) => `--${name}${value === true ? "" : `=${value}`}`,
  );
}

/** `family` is the name of one, with any arguments of its own; without it, `mt`'s default. */
export function generate(file: string, flags: Flags, family: readonly string[] = []): void {
  runScript(MT, ["generate", ...family, "-o", file, ...argumentsOf(flags)]);
}

export function solve(file: string, flags: Flags): Solved {
  const args = argumentsOf(flags);
  const run = runScript(MT, ["solve", file, "--json", "--statistics", ...args], ANSWERED);
  const { status, cost, lowerBound } = JSON.parse(run.stdout);
  const { iterations, trace } = JSON.parse(lastLine(run.stderr));
  const { seconds, megabytes } = run;
  return { status, cost, lowerBound, iterations, trace, seconds, megabytes };
}

/** Runs a peer as `PROGRAM FILE TARGET SEED`; its last line of output is the cost it reached. */
export function runPeer(program: string, file: string, target: number, seed: number) {
  const { stdout, seconds } = launch(program, [file, String(target), String(seed)], [0]);
  return { cost: Number.parseFloat(lastLine(stdout)), seconds };
}
