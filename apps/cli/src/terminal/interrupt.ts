/** npm and pnpm pass a signal on to their child, so one key press can arrive twice. */
const ECHO_MS = 250;

/** A signal that the first Ctrl-C aborts. A second one ends the process, as it does by default. */
export function abortOnInterrupt(names: readonly NodeJS.Signals[] = ["SIGINT"]): AbortSignal {
  const controller = new AbortController();
  const onInterrupt = (): void => {
    controller.abort();
    for (const name of names) setTimeout(() => process.off(name, onInterrupt), ECHO_MS).unref();
  };
  for (const name of names) process.on(name, onInterrupt);
  return controller.signal;
}
