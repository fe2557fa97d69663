import { InputError } from "@mt/core";
import type { Verdict } from "./problem.js";

/** Refuses a saved answer that must be valid to be of use, and is not. */
export function requireValid({ violations }: Verdict, source: string, fix: string): void {
  if (violations.length === 0) return;
  const problems = violations.map(({ place, message }) => ({ place, message, fix }));
  throw new InputError(problems, source);
}
