/** Work that yields often, so that whoever runs it can stop between two steps. */
export type Steps<Value = void> = Generator<void, Value, undefined>;

/** Runs the steps to their end, in a worker that is stopped by ending its thread. */
export function finish<Value>(steps: Generator<unknown, Value>): Value {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}
