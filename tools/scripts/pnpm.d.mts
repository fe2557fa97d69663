/** Runs pnpm in the workspace's root `cwd`, and throws if it fails. */
export function pnpm(args: readonly string[], options: { cwd: string; quiet?: boolean }): void;
