import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Redis } from "ioredis";
import { expect, onTestFinished, vi } from "vitest";
import { describeWith } from "../../../tools/scripts/programs.mjs";

export const until = (check) => vi.waitFor(check, { timeout: 60_000, interval: 25 });

export const describeWithRedis = (title, body) => describeWith(["redis-server"], title, body);

export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** A server of the test's own, on a loopback port. */
export async function startRedis({ password, persistent = false, flags = [] } = {}) {
  const dir = mkdtempSync(join(tmpdir(), "mt-redis-"));
  const port = await freePort();
  const args = ["--bind", "127.0.0.1", "--port", port, "--dir", dir, "--save", "", ...flags];
  if (password) args.push("--requirepass", password);
  if (persistent) args.push("--appendonly", "yes", "--appendfsync", "always");
  let server = null;
  const start = async () => {
    server = spawn("redis-server", args.map(String));
    let log = "";
    server.stdout.on("data", (text) => {
      log += text;
    });
    await until(() => expect(log).toContain("Ready to accept connections"));
  };
  const kill = async () => {
    if (server.kill("SIGKILL")) await once(server, "exit");
  };
  await start();
  const client = new Redis({ host: "127.0.0.1", port, password, maxRetriesPerRequest: null });
  client.on("error", () => {});
  onTestFinished(async () => {
    client.disconnect();
    await kill();
    rmSync(dir, { recursive: true });
  });
  const login = password ? `:${encodeURIComponent(password)}@` : "";
  return {
    url: `redis://${login}127.0.0.1:${port}`,
    client,
    start,
    kill,
    waiting: () => client.llen("bull:mt:wait"),
    completed: () => client.zrange("bull:mt:completed", 0, -1),
    /** The ids of jobs, once for each time that this event befell them. */
    events: async (name) =>
      (await client.xrange("bull:mt:events", "-", "+"))
        .filter(([, fields]) => fields[1] === name)
        .map(([, fields]) => fields[3]),
  };
}
