import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { ROOT } from "../src/workspace.js";
import { run, userEnvironment, writeFiles } from "./scratch.js";

const POINTS = Array.from({ length: 12 }, (_, point) => `${point + 1} ${10 * point} 0`);
const LINE = `TYPE: TSP
DIMENSION: 12
EDGE_WEIGHT_TYPE: EUC_2D
NODE_COORD_SECTION
${POINTS.join("\n")}
EOF`;

/** Tests the `mt` that a project has installed, on all that it loads by path. */
export function testCommand(project) {
  const bin = join(project, "node_modules/.bin/mt");
  const mt = (...args) => run(project, bin, args);
  const solve = async (...flags) =>
    JSON.parse(await mt("solve", "line.tsp", "--time-limit", "100", "--json", ...flags));
  beforeAll(() => writeFiles(project, { "line.tsp": LINE }));

  test("mt proves with HiGHS, and verifies", async () => {
    const answer = await solve("--solver", "branch-cut", "-o", "best.json");
    expect(answer).toMatchObject({ status: "optimal", cost: 220 });
    expect(await mt("verify", "line.tsp", "best.json")).toMatch(/^valid/i);
  });

  test("mt solves on threads that share WebAssembly memory", async () => {
    expect((await solve("--solver", "pglns", "--threads", "2")).cost).toBe(220);
  });

  test("mt batch solves a scenario on its pool", async () => {
    await mt("batch", join(ROOT, "examples/buoys.json"), "--seeds", "2", "-o", "results");
    const results = readdirSync(join(project, "results"), { recursive: true });
    expect(results.filter((name) => /seed-\d\.json$/.test(name))).toHaveLength(2);
  });

  test("mt demo serves the page and its script", async () => {
    const server = spawn(bin, ["demo", "--port", "0"], { cwd: project, env: userEnvironment() });
    onTestFinished(() => void server.kill());
    const [home] = String(await once(server.stdout, "data")).match(/http\S+/);
    const [, script] = (await (await fetch(home)).text()).match(/src="([^"]+\.js)"/);
    expect((await fetch(new URL(script, home))).status).toBe(200);
  });
}
