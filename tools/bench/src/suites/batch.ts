import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import { closeSync, openSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { runScript } from "../measure.js";
import { fixed } from "../numbers.js";
import { inScratchFolder } from "../scratch.js";
import type { Suite } from "../suite.js";

const MT = fileURLToPath(new URL("../../../apps/cli/bin/mt.js", import.meta.url));
const FREE_PORT = `const server = require("node:net").createServer().listen(0, "127.0.0.1", () => {
  process.stdout.write(String(server.address().port));
  server.close();
});`;
/** The same work for every run, on one thread, and never ended by the clock. */
const JOB = ["--solver=glns", "--preset=slow", "--iterations=3000", "--time-limit=600"];
const START_MS = 30_000;

/** Runs `mt batch` with more flags, and gives its seconds from launch to exit. */
type Batch = (flags: readonly string[]) => number;

/** A TSP of points that are spread without a pattern. */
function scatter(count: number): string {
  const points = Array.from(
    { length: count },
    (_, i) => `${i + 1} ${(7919 * i * i) % 10_007} ${(104_729 * i * i * i) % 10_009}`,
  );
  const head = ["TYPE: TSP", `DIMENSION: ${count}`, "EDGE_WEIGHT_TYPE: EUC_2D"];
  return [...head, "NODE_COORD_SECTION", ...points, "EOF"].join("\n");
}

/** Starts a program, and blocks until it has written `ready`. */
function launch(program: string, args: readonly string[], log: string, ready: string) {
  const output = openSync(log, "w");
  const child = spawn(program, args, { stdio: ["ignore", output, output] });
  closeSync(output);
  if (child.pid === undefined) throw new Error(`${program} did not start. Is it installed?`);
  const deadline = performance.now() + START_MS;
  while (!readFileSync(log, "utf8").includes(ready)) {
    if (performance.now() > deadline) {
      child.kill("SIGKILL");
      throw new Error(`${program} did not get ready: ${readFileSync(log, "utf8")}`);
    }
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50);
  }
  return child;
}

/** With a Redis of its own, so that no result is left from another run. */
function overRedis(batch: Batch, workers: number, folder: string): number {
  const port = spawnSync(process.execPath, ["-e", FREE_PORT], { encoding: "utf8" }).stdout;
  const url = `redis://127.0.0.1:${port}`;
  const children: ChildProcess[] = [];
  try {
    const settings = ["--bind", "127.0.0.1", "--port", port, "--dir", folder, "--save", ""];
    children.push(launch("redis-server", settings, join(folder, "redis.log"), "Ready to accept"));
    for (let index = 0; index < workers; index++) {
      const args = [MT, "worker", "--concurrency=1", `--redis=${url}`];
      children.push(launch(process.execPath, args, join(folder, `${index}.log`), "Waiting for"));
    }
    return batch([`--redis=${url}`]);
  } finally {
    for (const child of children) child.kill("SIGKILL");
  }
}

const POOLS: Record<string, typeof overRedis> = {
  redis: overRedis,
  local: (batch, workers) => batch([`--concurrency=${workers}`]),
};

/** Jobs a second from the second result to the last, when every thread has started. */
function paceOf(output: string): number {
  const times = readdirSync(output)
    .filter((name) => name.includes(".seed-"))
    .map((name) => statSync(join(output, name)).mtimeMs / 1000)
    .sort((a, b) => a - b);
  return (times.length - 2) / (times[times.length - 1] - times[1]);
}

/** Throughput of one worker and of two. Each seed is a job. */
export const batch: Suite = {
  name: "batch",
  seeds: 64,
  *rows({ seeds, includes }) {
    yield* inScratchFolder(function* (folder) {
      const file = join(folder, "scatter.tsp");
      writeFileSync(file, scatter(200));
      for (const [name, run] of Object.entries(POOLS)) {
        if (!includes(name)) continue;
        const [one, two] = [1, 2].map((workers) => {
          const output = join(folder, `${name}-${workers}`);
          const args = ["batch", file, ...JOB, `--seeds=${seeds.length}`, "-q", "-o", output];
          const seconds = run(
            (flags) => runScript(MT, [...args, ...flags]).seconds,
            workers,
            folder,
          );
          return { seconds, pace: paceOf(output) };
        });
        yield {
          Pool: name,
          Jobs: seeds.length,
          "One worker (s)": fixed(one.seconds, 1),
          "Two workers (s)": fixed(two.seconds, 1),
          "Speed-up": fixed(one.seconds / two.seconds, 2),
          "Speed-up without start-up": fixed(two.pace / one.pace, 2),
        };
      }
    });
  },
};
