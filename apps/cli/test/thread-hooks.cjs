// Loaded into the command, this makes the thread that is handed a given seed wait or crash.
const { existsSync } = require("node:fs");
const { parentPort } = require("node:worker_threads");

const { HOLD_SEED, HOLD_UNTIL = "", CRASH_SEED, FORBID_REDIS } = process.env;

function interfere(message) {
  const [, seed = "none"] = /seed\\?":(\d+)/.exec(JSON.stringify(message)) ?? [];
  if (seed === CRASH_SEED) process.exit(1);
  while (seed === HOLD_SEED && !existsSync(HOLD_UNTIL)) {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
  }
}

if (parentPort) {
  const on = parentPort.on.bind(parentPort);
  parentPort.on = (name, listener) =>
    on(name, (message) => {
      interfere(message);
      listener(message);
    });
} else if (FORBID_REDIS) {
  process.on("exit", () => {
    if (Object.keys(require.cache).some((path) => /bullmq|ioredis/.test(path)))
      process.exitCode = 99;
  });
}
