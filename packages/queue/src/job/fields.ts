import * as z from "zod/mini";

/** Of jobs and outcomes. Raise it when an older mt would misread them. */
export const VERSION = 1;

/** JSON has no infinity, so it travels as text. */
export const real = z.union([
  z.number(),
  z.pipe(z.enum(["Infinity", "-Infinity"]), z.transform(Number)),
]);

export const packReal = (value: unknown): unknown =>
  value === Infinity || value === -Infinity ? String(value) : value;

/** Where a value first departs from its schema. */
export function placeOfIssue({ issues: [issue] }: z.core.$ZodError): string {
  const stray = issue.code === "unrecognized_keys" ? issue.keys.slice(0, 1) : [];
  return [...issue.path, ...stray].join(".");
}
