import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { formatJson } from "@mt/formats/text";
import { expect, test } from "vitest";
import { box, hooked, SIMPLE, workspace } from "./run.js";

const ONE = "--concurrency 1";
const solved = ({ stderr }) =>
  [...stderr.matchAll(/\] (\S+), seed (\d+)/g)].map((m) => m[1] + m[2]);

test("saves what solve saves, and a bad file fails alone", async () => {
  const { mt, read, list } = workspace({
    "boats.csv": "id,time,lon,lat\na,2026-01-01T00:00Z,10.01,59\na,2026-01-01T01:00Z,10.02,59\n",
    "=bad\u001b.csv": "id,time\n",
  });
  const flags = "--start=10,59 --speed 20 --iterations 20 --threads 1 --seed 5";
  const line = `batch =bad\u001b.csv boats.csv ${flags} --seeds 2 ${ONE} -o out`;
  const { code, stdout, stderr } = await mt(line, hooked({ FORBID_REDIS: "1" }));
  expect(code).toBe(2);
  expect(stdout).toMatch(/\\u001b\.csv +0\/2 +failed\nboats.csv +2\/2 +optimal/);
  expect(stderr.match(/^error: /gm)).toHaveLength(1);
  expect(list("out").join(" ")).toBe(
    ".mt-batch boats.best.json boats.seed-5.json boats.seed-6.json summary.csv",
  );
  expect(read("out/boats.seed-5.json")).toBe((await mt(`solve boats.csv ${flags} --json`)).stdout);
  expect(read("out/boats.best.json")).toBe(read("out/boats.seed-5.json"));
  const rows = read("out/summary.csv").split("\r\n");
  expect(rows[1]).toMatch(/^'=bad\\u001b\.csv,5,failed,/);
  expect(rows[6]).toMatch(/^boats\.csv,best,optimal,/);
});

test("a restart runs only what is missing, damaged, changed or failed", async () => {
  const { mt, read, write } = workspace({ "a.tsp": box(), "b.tsp": box() });
  const line = `batch a.tsp b.tsp ${ONE} -o out --seeds`;
  const crashed = await mt(`${line} 3`, hooked({ CRASH_SEED: "3" }));
  expect([crashed.code, crashed.stdout.match(/2\/3 +optimal/g).length]).toEqual([1, 2]);

  write("out/a.seed-2.json", read("out/a.seed-2.json").slice(0, 30));
  write("b.tsp", box(2));
  const again = solved(await mt(`${line} 4`));
  expect(again.join(" ")).toBe("a.tsp2 a.tsp3 a.tsp4 b.tsp1 b.tsp2 b.tsp3 b.tsp4");
  expect(JSON.parse(read("out/b.best.json")).cost).toBe(28);
  expect(solved(await mt(`${line} 1 --gap 0.5`))).toEqual(["a.tsp1", "b.tsp1"]);
});

test("names that clash lose nothing, even in the folder of the inputs", async () => {
  const mine = { "x.tsp": box(), "x.best.json": "my notes", "summary.csv": "my,table\n" };
  const { mt, read, write, list, folder } = workspace(mine);
  mkdirSync(join(folder, "sub"));
  write("sub/x.tsp", box(2));
  const costs = ({ stdout }) =>
    JSON.parse(stdout).files.map(({ best }) => `${best.result} ${best.cost}`);
  const first = await mt(`batch x.tsp sub/../x.tsp - -o . --json ${ONE}`, { input: box(3) });
  expect(costs(first)).toEqual(["x-2.best.json 14", "stdin.best.json 42"]);

  const again = await mt(`batch sub/x.tsp x.tsp x-2.seed-1.json summary-2.csv -o . --json ${ONE}`);
  expect([again.code, ...costs(again)]).toEqual([0, "x-3.best.json 28", "x-2.best.json 14"]);
  expect(solved(again)).toEqual(["sub/x.tsp1"]);
  for (const [name, text] of Object.entries(mine)) expect(read(name)).toBe(text);
  expect(list()).not.toContain("summary-3.csv");
});

test("Ctrl-C keeps the finished jobs and records no other", async () => {
  const { start, list, read } = workspace({ "a.tsp": box() });
  const batch = start(`batch a.tsp --seeds 3 ${ONE} -o out`, hooked({ HOLD_SEED: "2" }));
  await batch.says(/seed 1: optimal/);
  batch.kill("SIGINT");
  expect((await batch.ended).code).toBe(130);
  expect(list("out")).toEqual([".mt-batch", "a.best.json", "a.seed-1.json", "summary.csv"]);
  expect(read("out/summary.csv")).toContain("a.tsp,2,unfinished");
});

test("a proof that another seed contradicts is rejected", async () => {
  const late = { ...SIMPLE, targets: [{ ...SIMPLE.targets[0], windows: [[0, 1]] }] };
  const { mt, read, write, list } = workspace({ "a.tsp": box(), "late.json": late });
  const line = `batch a.tsp late.json --seeds 2 ${ONE} -o out`;
  expect((await mt(line)).code).toBe(3);
  const record = JSON.parse(read("out/.mt-batch/a.seed-2.record"));
  const { warnings, statistics } = record.result;
  const result = { status: "infeasible", warnings, statistics };
  write("out/.mt-batch/a.seed-2.record", { ...record, result });
  write("out/a.seed-2.json", formatJson({ version: 1, status: "infeasible" }));

  const { code, stderr } = await mt(line);
  expect(code).toBe(5);
  expect(stderr).toContain("a.tsp, seed 2: The result was rejected. It claims infeasibility");
  expect(list("out")).not.toContain("a.seed-2.json");
  expect(JSON.parse(read("out/.mt-batch/a.seed-2.record")).rejected).toBe(true);
});

test("knows its own summary again when a name needs a byte-order mark", async () => {
  const { mt, list, read } = workspace({ "=øy.tsp": box() });
  for (const _run of [1, 2]) await mt(`batch =øy.tsp -o out ${ONE}`);
  expect(read("out/summary.csv")).toMatch(/^\uFEFFfile,.*\r\n'=øy\.tsp,1,/);
  expect(list("out")).not.toContain("summary-2.csv");
});
