import { once } from "node:events";
import { createServer } from "node:net";
import { inspect } from "node:util";
import { InputError } from "@mt/core";
import { expect, onTestFinished, test } from "vitest";
import { connectPool, InvalidResultError, startWorker } from "../src/index.js";
import { BOX } from "./problems.js";
import { describeWithRedis, startRedis, until } from "./redis-server.js";

async function opened(opening) {
  const thing = await opening;
  onTestFinished(() => thing.close());
  return thing;
}

test("a server that never answers is an error", async () => {
  const server = createServer((socket) => socket.on("error", () => {})).listen(0, "127.0.0.1");
  onTestFinished(() => server.close());
  await once(server, "listening");
  const opening = connectPool(`redis://127.0.0.1:${server.address().port}`);
  await expect(opening).rejects.toThrow("there was no answer in time");
});

describeWithRedis("pools over Redis", () => {
  test("share a job, check what comes back, and try failures again", async () => {
    const redis = await startRedis();
    const notices = [];
    const first = await opened(connectPool(redis.url, { onNotice: (text) => notices.push(text) }));
    const second = await opened(connectPool(redis.url));
    const both = Promise.all([first.solve(BOX), second.solve(BOX)]);
    await until(() => expect(notices).toEqual([expect.stringContaining("Waiting for a worker")]));
    let starts = 0;
    const onJob = (_, event) => event === "started" && starts++;
    await opened(startWorker(redis.url, { concurrency: 1, onJob }));
    const [result, same] = await both;
    expect([result.cost, same, starts]).toEqual([14, result, 1]);

    const key = `bull:mt:${(await redis.completed())[0]}`;
    await until(async () => expect(await redis.client.hget(key, "data")).toBe("{}"));
    expect([await first.solve(BOX), starts]).toEqual([result, 1]);
    await first.solve(BOX, { fresh: true });
    expect(starts).toBe(2);

    const forged = JSON.stringify({ version: 1, result: { ...result, cost: 1, lowerBound: 1 } });
    await redis.client.hset(key, "returnvalue", forged);
    await expect(first.solve(BOX)).rejects.toBeInstanceOf(InvalidResultError);
    expect([(await first.solve(BOX)).cost, starts]).toEqual([14, 3]);

    for (const expected of [4, 5]) {
      await expect(first.solve(BOX, { bestEffort: true })).rejects.toBeInstanceOf(InputError);
      expect(starts).toBe(expected);
    }
  });

  test("submit again what Redis lost, and withdraw what waits when they close", async () => {
    const redis = await startRedis();
    const pool = await opened(connectPool(redis.url));
    const jobs = Promise.allSettled([1, 2].map((seed) => pool.solve(BOX, { seed })));
    await until(async () => expect(await redis.waiting()).toBe(2));
    await redis.kill();
    await redis.start();
    await until(async () => expect(await redis.waiting()).toBe(2));
    await pool.close();
    expect((await jobs).map(({ status }) => status)).toEqual(["rejected", "rejected"]);
    expect(await redis.waiting()).toBe(0);
  });

  test("warn of eviction, and keep a refused password out of the error", async () => {
    const flags = ["--maxmemory-policy", "allkeys-lru"];
    const redis = await startRedis({ password: "right/one", flags });
    const notices = [];
    await opened(connectPool(redis.url, { onNotice: (text) => notices.push(text) }));
    expect(notices).toEqual([expect.stringContaining("may evict jobs")]);
    const error = await startWorker(redis.url.replace("right", "hunter2")).catch((error) => error);
    expect(error.message).toContain("refused the user or password");
    expect(inspect(error, { depth: null })).not.toContain("hunter2");
  });
});
