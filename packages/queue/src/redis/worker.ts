import type { EventEmitter } from "node:events";
import { InputError } from "@mt/core";
import { availableThreads } from "@mt/workers";
import { Worker } from "bullmq";
import { checkConcurrency } from "../checks.js";
import type { Outcome } from "../job/outcome.js";
import { processorFile } from "../spawn.js";
import { Connection } from "./connection.js";
import { HEARTBEAT_KEY, QUEUE_NAME } from "./layout.js";
import type { QueueWorker, WorkerOptions } from "./options.js";
import type { Address } from "./url.js";

const LEASE_SECONDS = { least: 1, default: 10, most: 86_400 };
/** How many workers one job may lose. Past that, the job is probably what kills them. */
const MOST_TAKEOVERS = 10;
const RETRY_MS = 1000;
const HEARTBEAT_MS = { every: 1000, lasts: 5000 };
/** How long a closing worker waits for Redis to return. */
const PATIENCE_MS = 3000;

/** One script, so that it cannot strip a job that has been submitted again meanwhile. */
const DROP_PROBLEM = `if redis.call("HEXISTS", KEYS[1], "finishedOn") == 1 then
  redis.call("HSET", KEYS[1], "data", "{}")
end`;

export async function openWorker(address: Address, options: WorkerOptions): Promise<QueueWorker> {
  const { concurrency = availableThreads(), lease = LEASE_SECONDS.default, onJob } = options;
  checkConcurrency(concurrency);
  if (!(lease >= LEASE_SECONDS.least && lease <= LEASE_SECONDS.most)) {
    const fix = `Give from ${LEASE_SECONDS.least} to ${LEASE_SECONDS.most} seconds.`;
    throw new InputError({ place: "lease", message: `${lease} is not allowed here.`, fix });
  }
  const connection = await Connection.open(address, options);
  const { redis } = connection;
  const report = (error: unknown) => connection.report(error);
  const beat = () => redis.set(HEARTBEAT_KEY, 1, "PX", HEARTBEAT_MS.lasts);
  // The first beat also shows whether this user may write.
  await beat().catch((error) => {
    connection.close();
    throw connection.explain(error);
  });

  const worker = new Worker<unknown, Outcome>(QUEUE_NAME, processorFile(), {
    connection: redis,
    concurrency,
    useWorkerThreads: true,
    // Flags of the parent such as --input-type stop a thread from loading a file.
    workerThreadsOptions: { execArgv: [], stdin: false, stdout: false, stderr: false },
    lockDuration: Math.round(1000 * lease),
    stalledInterval: Math.round(250 * lease),
    maxStalledCount: MOST_TAKEOVERS,
    runRetryDelay: RETRY_MS,
    // The check prints to the console.
    skipVersionCheck: true,
  });
  surviveThreadErrors(worker);
  const onEnd = (id: string, event: "finished" | "failed"): void => {
    redis.eval(DROP_PROBLEM, 1, worker.toKey(id)).catch(report);
    onJob?.(id, event);
  };
  worker.on("active", ({ id = "" }) => onJob?.(id, "started"));
  worker.on("completed", ({ id = "" }, { result }) => onEnd(id, result ? "finished" : "failed"));
  worker.on("failed", (job) => onEnd(job?.id ?? "", "failed"));
  worker.on("error", (error) => {
    const [, id] =
      /(?:renew lock|Missing lock|Lock mismatch) for job (\w+)/.exec(error.message) ?? [];
    if (id) connection.notice(`The lease on job ${id.slice(0, 8)} ran out, so it will run again.`);
    else report(error);
  });
  // The search would be wasted: its result can no longer be recorded.
  worker.on("lockRenewalFailed", (ids) => {
    for (const id of ids) worker.cancelJob(id);
  });
  const heartbeat = setInterval(() => connection.isUp && beat().catch(report), HEARTBEAT_MS.every);

  let closing: Promise<void> | undefined;
  const close = async (): Promise<void> => {
    clearInterval(heartbeat);
    await unlessLost(connection, worker.pause());
    worker.cancelAllJobs();
    await unlessLost(connection, worker.close(true));
    connection.close();
  };
  return { close: () => (closing ??= close()) };
}

/** Waits for the work, or until Redis has been out of reach for a while. */
async function unlessLost(connection: Connection, work: Promise<unknown>): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  let upAt = performance.now();
  const lost = new Promise<void>((resolve) => {
    timer = setInterval(() => {
      if (connection.isUp) upAt = performance.now();
      else if (performance.now() - upAt > PATIENCE_MS) resolve();
    }, 100);
  });
  await Promise.race([work.catch((error) => connection.report(error)), lost]);
  clearInterval(timer);
}

/**
 * BullMQ passes on a thread's `error` event, as when it runs out of memory, but never listens to it,
 * which would end the process. The `exit` that follows fails the job.
 */
function surviveThreadErrors(worker: Worker): void {
  type Threads = { retain(file: string): Promise<EventEmitter> };
  const threads = (worker as unknown as { childPool?: Threads }).childPool;
  if (!threads) return;
  const retain = threads.retain.bind(threads);
  threads.retain = async (file) => {
    const thread = await retain(file);
    if (thread.listenerCount("error") === 0) thread.on("error", () => {});
    return thread;
  };
}
