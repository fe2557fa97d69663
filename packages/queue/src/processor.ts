import { availableThreads } from "@mt/workers";
import type { Outcome } from "./job/outcome.js";
import { runJob } from "./job/run.js";

/** BullMQ runs this in a thread, so that a search cannot keep the job's lock from being renewed. */
export default async function processJob(
  job: { readonly data: unknown },
  _token?: string,
  signal?: AbortSignal,
): Promise<Outcome> {
  const outcome = await runJob(job.data, { mostThreads: availableThreads(), signal });
  if (signal?.aborted) throw new Error("The worker stopped before the job ended.");
  return outcome;
}
