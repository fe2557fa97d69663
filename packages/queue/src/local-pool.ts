import { availableThreads, WorkerPool } from "@mt/workers";
import { checkConcurrency } from "./checks.js";
import { closedError, Job } from "./job/job.js";
import type { runJob } from "./job/run.js";
import type { Pool } from "./pool.js";
import { spawnThread } from "./spawn.js";

/** A pool of one, since a `WorkerPool` ends as a whole when any of its threads dies. */
type Thread = WorkerPool<{ runJob: typeof runJob }>;

/** A pool of this machine's threads. They start when needed; by default, up to one for each core. */
export function createLocalPool(options: { readonly concurrency?: number } = {}): Pool {
  const { concurrency = availableThreads() } = options;
  checkConcurrency(concurrency);
  const waiting: Job[] = [];
  const running = new Set<Job>();
  const threads = new Set<Thread>();
  const idle: Thread[] = [];
  let isClosed = false;

  async function runInThread(data: object): Promise<unknown> {
    if (isClosed) throw closedError();
    const thread: Thread = idle.pop() ?? new WorkerPool(1, spawnThread);
    threads.add(thread);
    try {
      const outcome = await thread.run(0, (remote) => remote.runJob(data));
      idle.push(thread);
      return outcome;
    } catch (error) {
      await thread.close();
      threads.delete(thread);
      throw error;
    }
  }

  async function work(): Promise<void> {
    while (running.size < concurrency) {
      const job = waiting.shift();
      if (!job) return;
      running.add(job);
      try {
        await job.receive(await runInThread((await job.describe()).data));
      } catch (error) {
        job.fail(error);
      }
      running.delete(job);
    }
  }

  return {
    async solve(problem, jobOptions) {
      if (isClosed) throw closedError();
      const job = new Job(problem, jobOptions);
      waiting.push(job);
      void work();
      return job.result as never;
    },
    async close() {
      isClosed = true;
      for (const job of [...running, ...waiting.splice(0)]) job.fail(closedError());
      await Promise.all([...threads].map((thread) => thread.close()));
    },
  };
}
