import { InputError } from "@mt/core";

export function checkConcurrency(concurrency: number): void {
  if (Number.isInteger(concurrency) && concurrency >= 1) return;
  const message = `${concurrency} jobs cannot run at once.`;
  throw new InputError({ place: "concurrency", message, fix: "Give a whole number, 1 or more." });
}

export const messageOf = (error: unknown): string =>
  error instanceof Error ? error.message : String(error);
