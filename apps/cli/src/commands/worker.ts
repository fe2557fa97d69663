import { availableParallelism } from "node:os";
import type { Command } from "commander";
import { anyNumber, wholeFrom } from "../flags.js";
import { redisUrl } from "../redis-url.js";
import { abortOnInterrupt } from "../terminal/interrupt.js";
import { note } from "../terminal/print.js";

interface WorkerFlags {
  readonly redis?: string | true;
  readonly concurrency: number;
  readonly lease?: number;
  readonly quiet?: boolean;
}

export function addWorker(program: Command): void {
  program
    .command("worker")
    .description("solve the jobs that mt batch --redis hands out")
    .option("--redis [url]", "where the jobs are (default: MT_REDIS_URL)")
    .option("--concurrency <n>", "jobs at once", wholeFrom(1), availableParallelism())
    .option("--lease <seconds>", "of silence, before others take over (default: 10)", anyNumber)
    .option("-q, --quiet", "print only warnings and errors")
    .action(work);
}

async function work({ redis, concurrency, lease, quiet }: WorkerFlags): Promise<void> {
  const tell = quiet ? () => {} : note;
  const { startWorker } = await import("@mt/queue");
  const worker = await startWorker(redisUrl(redis), {
    concurrency,
    lease,
    onNotice: note,
    onJob: (id, event) => tell(`Job ${id.slice(0, 8)} ${event}.`),
  });
  const signal = abortOnInterrupt(["SIGINT", "SIGTERM"]);
  tell(`Waiting for jobs, ${concurrency} at a time. Press Ctrl-C to stop.`);
  await new Promise((resolve) => signal.addEventListener("abort", resolve));
  tell("Stopping once the jobs under way end. Press Ctrl-C again to quit at once.");
  await worker.close();
  // If Redis is out of reach, BullMQ may still be waiting for it.
  process.exit();
}
