import type { Spawn } from "@mt/workers";

// Both paths hold from src/ and from dist/.
export const spawnThread: Spawn = (Worker) =>
  new Worker(new URL("../dist/thread.js", import.meta.url), { type: "module" });

export const processorFile = (): URL => new URL("../dist/processor.js", import.meta.url);
