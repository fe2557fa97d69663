import { setTimeout as sleep } from "node:timers/promises";
import { InputError } from "@mt/core";
import { Queue } from "bullmq";
import { closedError, Job } from "../job/job.js";
import { InvalidResultError } from "../job/verify.js";
import type { Pool } from "../pool.js";
import { Connection } from "./connection.js";
import { HEARTBEAT_KEY, QUEUE_NAME, RETENTION } from "./layout.js";
import type { RedisOptions } from "./options.js";
import type { Address } from "./url.js";

/** What one pool keeps in Redis at a time. */
const WINDOW = { jobs: 1000, bytes: 2 ** 27 };
const LARGEST_JOB_BYTES = 2 ** 28;
/** Submitting gives way to collecting after this long. */
const TURN_MS = 250;
/** A poll costs in proportion to the jobs under way, and may share its cores with the workers. */
const POLL_MS = { least: 50, perJob: 10, most: 500 };
const WITHDRAW_MS = 2000;
/** Tries of a job whose thread crashes. */
const ATTEMPTS = 3;

interface Sent {
  readonly id: string;
  readonly bytes: number;
}

/**
 * Submits jobs, and polls for their results. Unlike events, a poll misses nothing while the link is
 * down, and it shows the jobs that Redis has lost, which are then submitted again.
 */
export class RedisPool implements Pool {
  readonly #connection: Connection;
  readonly #queue: Queue;
  readonly #waiting: Job[] = [];
  readonly #sent = new Map<Job, Sent>();
  readonly #unsettled = new Set<Job>();
  #isPolling = false;
  #hadWorker = true;
  #closing: Promise<void> | undefined;

  static async open(address: Address, options: RedisOptions): Promise<RedisPool> {
    const connection = await Connection.open(address, options);
    const pool = new RedisPool(connection);
    try {
      for (const state of ["completed", "failed"] as const) {
        await pool.#queue.clean(1000 * RETENTION.age, 0, state);
      }
    } catch (error) {
      await pool.close();
      throw connection.explain(error);
    }
    return pool;
  }

  private constructor(connection: Connection) {
    this.#connection = connection;
    this.#queue = new Queue(QUEUE_NAME, {
      connection: connection.redis,
      // The check prints to the console.
      skipVersionCheck: true,
      defaultJobOptions: {
        attempts: ATTEMPTS,
        removeOnComplete: RETENTION,
        removeOnFail: RETENTION,
      },
    });
    this.#queue.on("error", (error) => connection.report(error));
  }

  readonly solve: Pool["solve"] = async (problem, options) => {
    if (this.#closing) throw closedError();
    const job = new Job(problem, options);
    this.#unsettled.add(job);
    this.#waiting.push(job);
    if (!this.#isPolling) void this.#poll();
    return job.result.finally(() => this.#unsettled.delete(job)) as never;
  };

  close(): Promise<void> {
    this.#closing ??= this.#close();
    return this.#closing;
  }

  async #close(): Promise<void> {
    for (const job of this.#unsettled) job.fail(closedError());
    if (this.#connection.isUp) {
      const leaving = this.#withdraw().then(() => this.#queue.close());
      await Promise.race([leaving.catch(() => {}), sleep(WITHDRAW_MS, 0, { ref: false })]);
    }
    this.#connection.close();
  }

  /** Removes the jobs that have not begun. Another pool that waits for one submits it again. */
  async #withdraw(): Promise<void> {
    const removals = [...this.#sent.values()].map(async ({ id }) => {
      if (!(await this.#progressOf(id)).hasBegun) await this.#queue.remove(id);
    });
    await Promise.all(removals);
  }

  async #poll(): Promise<void> {
    this.#isPolling = true;
    while (!this.#closing && this.#waiting.length + this.#sent.size > 0) {
      await this.#submitSome();
      try {
        await this.#collect();
        await this.#lookForWorkers();
      } catch (error) {
        this.#connection.report(error);
      }
      if (this.#sent.size > 0 && !this.#canSubmit()) {
        await sleep(Math.min(POLL_MS.least + POLL_MS.perJob * this.#sent.size, POLL_MS.most));
      }
    }
    this.#isPolling = false;
  }

  #canSubmit(): boolean {
    if (this.#closing || this.#waiting.length === 0 || this.#sent.size >= WINDOW.jobs) return false;
    let total = 0;
    for (const { bytes } of this.#sent.values()) total += bytes;
    return total < WINDOW.bytes;
  }

  async #submitSome(): Promise<void> {
    const until = performance.now() + TURN_MS;
    while (this.#canSubmit() && performance.now() < until) {
      const job = this.#waiting.shift() as Job;
      await this.#submit(job).catch((error) => {
        this.#sent.delete(job);
        job.fail(error);
      });
    }
  }

  async #submit(job: Job): Promise<void> {
    const { id, data, bytes } = await job.describe();
    if (bytes > LARGEST_JOB_BYTES) {
      const message = `The job takes ${Math.ceil(bytes / 2 ** 20)} MB, too much to send.`;
      throw new InputError({ place: "", message, fix: "Solve it without Redis." });
    }
    try {
      const { exists, isFinished } = await this.#progressOf(id);
      const earlier = isFinished ? await this.#queue.getJob(id) : undefined;
      const isStale = earlier !== undefined && (job.fresh || !earlier.returnvalue?.result);
      if (this.#closing) return;
      this.#sent.set(job, { id, bytes });
      if (isStale) await this.#queue.remove(id);
      // Redis ignores an id that it has, so a race with another pool adds nothing twice.
      if (isStale || !exists) await this.#queue.add("solve", data, { jobId: id });
    } catch (error) {
      throw this.#connection.explain(error);
    }
  }

  /** Reads three fields, where BullMQ's getters would fetch the whole problem. */
  async #progressOf(id: string) {
    const fields = ["timestamp", "processedOn", "finishedOn"];
    const values = await this.#connection.redis.hmget(this.#queue.toKey(id), ...fields);
    const [exists, hasBegun, isFinished] = values.map(Boolean);
    return { exists, hasBegun, isFinished };
  }

  async #collect(): Promise<void> {
    const sent = [...this.#sent];
    const progress = await Promise.all(sent.map(([, { id }]) => this.#progressOf(id)));
    const lost = sent.filter((_, index) => !progress[index].exists).map(([job]) => job);
    for (const job of lost) this.#sent.delete(job);
    this.#waiting.unshift(...lost);
    for (const [index, [job, { id }]] of sent.entries()) {
      if (progress[index].isFinished && !this.#closing) await this.#receive(job, id);
    }
  }

  async #receive(job: Job, id: string): Promise<void> {
    // BullMQ throws on a stored value that is not JSON.
    const stored = await this.#queue.getJob(id).catch((error) => {
      if (error instanceof SyntaxError) return null;
      throw error;
    });
    // Another pool may have removed it since the poll, to try it again.
    if (stored !== null && !stored?.finishedOn) return;
    this.#sent.delete(job);
    try {
      if (stored?.failedReason && !stored.returnvalue) {
        throw new Error(`The workers could not finish the job: ${stored.failedReason}.`);
      }
      await job.receive(stored?.returnvalue);
    } catch (error) {
      try {
        // Otherwise every later try would be given the same result.
        if (error instanceof InvalidResultError) await this.#queue.remove(id);
      } finally {
        job.fail(error);
      }
    }
  }

  async #lookForWorkers(): Promise<void> {
    if (this.#sent.size === 0) return;
    const hasWorker = (await this.#connection.redis.exists(HEARTBEAT_KEY)) > 0;
    if (this.#hadWorker && !hasWorker) {
      this.#connection.notice("Waiting for a worker. Start one with mt worker and the same URL.");
    }
    this.#hadWorker = hasWorker;
  }
}
