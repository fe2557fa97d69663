import { expect, test } from "vitest";
import {
  describeWithRedis,
  freePort,
  startRedis,
  until,
} from "../../../packages/queue/test/redis-server.js";
import { box, hooked, workspace } from "./run.js";

const WORKER = "worker --concurrency 1 --lease 1 --redis";
const recorded = ({ stderr }) =>
  [...stderr.matchAll(/seed (\d): optimal/g)].map((m) => m[1]).sort();

test("a Redis out of reach is a clear error, and no mistake shows the password", async () => {
  const { mt, list } = workspace({ "a.tsp": box() });
  const url = `redis://:hunter%402@127.0.0.1:${await freePort()}`;
  for (const [line, message] of [
    [`batch a.tsp -o out --redis ${url}`, "the connection was refused"],
    [`worker --reddis=${url}`, "unknown option"],
    [`batch a.tsp ${url} -o out`, "right after --redis"],
  ]) {
    const { code, stdout, stderr } = await mt(line, { env: { MT_DEBUG: "1" } });
    expect([code, stdout]).toEqual([2, ""]);
    expect(stderr).toContain(message);
    expect(stderr).not.toMatch(/hunter|\n +at /);
  }
  expect(list()).toEqual(["a.tsp"]);
});

describeWithRedis("mt worker", () => {
  test("jobs outlive a killed submitter, a stopped worker and two killed ones", async () => {
    const redis = await startRedis();
    const { mt, start, write } = workspace({ "a.tsp": box() });
    const line = `batch a.tsp --seeds 2 -o out --redis ${redis.url}`;
    const batch = start(line);
    await batch.says(/Waiting for a worker/);
    await until(async () => expect(await redis.waiting()).toBe(2));
    batch.kill("SIGKILL");

    // Told to stop, a worker finishes its job and takes no other.
    const hooks = hooked({ HOLD_SEED: "1", HOLD_UNTIL: "go" });
    const stopped = start(`worker --concurrency 1 --redis ${redis.url}`, hooks);
    await stopped.says(/started/);
    stopped.kill("SIGTERM");
    await stopped.says(/Stopping/);
    write("go", "");
    expect([(await stopped.ended).code, await redis.waiting()]).toEqual([0, 1]);

    for (let round = 0; round < 2; round++) {
      const doomed = start(`${WORKER} ${redis.url}`, hooked({ HOLD_SEED: "2" }));
      await doomed.says(/started/);
      doomed.kill("SIGKILL");
    }
    start(`${WORKER} ${redis.url}`);
    await until(async () => expect(await redis.completed()).toHaveLength(2));

    const rerun = await mt(line);
    expect([rerun.code, ...recorded(rerun)]).toEqual([0, "1", "2"]);
    expect(await redis.events("completed")).toHaveLength(2);
  });

  test("both sides outlive a restart of Redis, and a crashed thread fails its own job", async () => {
    const redis = await startRedis({ password: "hunter/2", persistent: true });
    const { start, write, read } = workspace({ "a.tsp": box() });
    const env = { MT_REDIS_URL: redis.url };
    const hooks = hooked({ ...env, HOLD_SEED: "2", HOLD_UNTIL: "go", CRASH_SEED: "4" });
    const worker = start(WORKER, hooks);
    const batch = start("batch a.tsp --seeds 4 -o out --redis", { env });
    await batch.says(/seed 1: optimal/);
    await worker.says(/started.*started/s);
    await redis.kill();
    await Promise.all([batch.says(/Lost Redis/), worker.says(/Lost Redis/)]);
    write("go", "");
    await redis.start();

    const ended = await batch.ended;
    expect([ended.code, ...recorded(ended)]).toEqual([1, "1", "2", "3"]);
    expect(ended.stderr).toContain("The workers could not finish the job");
    expect(await redis.events("completed")).toHaveLength(3);
    worker.kill("SIGINT");
    const stopped = await worker.ended;
    expect(stopped.code).toBe(0);
    expect(JSON.stringify([ended, stopped, read("out/summary.csv")])).not.toContain("hunter");
  });
});
