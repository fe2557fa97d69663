export interface RedisOptions {
  /** Hears of a lost connection and its return, a lack of workers, and risky settings of Redis. */
  readonly onNotice?: (message: string) => void;
}

export interface WorkerOptions extends RedisOptions {
  /** Jobs at once. Default: one for each core. */
  readonly concurrency?: number;
  /** Seconds that this worker may be silent before others take over its jobs. Default 10. */
  readonly lease?: number;
  /** Hears of each job as it starts, and as it ends with a result or without one. */
  readonly onJob?: (id: string, event: "started" | "finished" | "failed") => void;
}

export interface QueueWorker {
  /** Takes no more jobs, and finishes those under way unless Redis is out of reach. */
  close(): Promise<void>;
}
