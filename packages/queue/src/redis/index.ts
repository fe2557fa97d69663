// BullMQ and ioredis load on first use, so that a local pool never pays for them.
import type { Pool } from "../pool.js";
import type { QueueWorker, RedisOptions, WorkerOptions } from "./options.js";
import { parseRedisUrl } from "./url.js";

/** A pool whose jobs the workers at this URL solve. Throws an `InputError` if Redis is out of reach. */
export async function connectPool(url: string, options: RedisOptions = {}): Promise<Pool> {
  const address = parseRedisUrl(url);
  return (await import("./redis-pool.js")).RedisPool.open(address, options);
}

/** Solves the jobs at this URL until it is closed. Throws an `InputError` if Redis is out of reach. */
export async function startWorker(url: string, options: WorkerOptions = {}): Promise<QueueWorker> {
  const address = parseRedisUrl(url);
  return (await import("./worker.js")).openWorker(address, options);
}
