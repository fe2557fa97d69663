export { type Best, bestOf } from "./best-of.js";
export { fingerprint } from "./job/job.js";
export { InvalidResultError } from "./job/verify.js";
export { createLocalPool } from "./local-pool.js";
export type { AnswerTo, JobOptions, Pool, Problem } from "./pool.js";
export { connectPool, startWorker } from "./redis/index.js";
export type { QueueWorker, RedisOptions, WorkerOptions } from "./redis/options.js";
