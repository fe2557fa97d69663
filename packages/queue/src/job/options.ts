import { DEFAULT_SEED, DEFAULT_TIME_LIMIT, InputError } from "@mt/core";
import * as z from "zod/mini";
import type { JobOptions } from "../pool.js";
import { packReal, placeOfIssue, real } from "./fields.js";

/** Only the types: the solver judges the values, as it does anywhere else. */
export const optionsSchema = z.strictObject({
  solver: z.string(),
  preset: z.optional(z.enum(["fast", "default", "slow"])),
  seed: z.number(),
  threads: z.number(),
  timeLimit: real,
  iterations: z.optional(real),
  targetCost: z.optional(real),
  gap: z.optional(real),
  bestEffort: z.boolean(),
});

export type PackedOptions = z.input<typeof optionsSchema>;

const DEFAULTS = {
  solver: "auto",
  seed: DEFAULT_SEED,
  threads: 1,
  timeLimit: DEFAULT_TIME_LIMIT,
  bestEffort: false,
};

/** With defaults filled in and keys in order, so that equal options have equal text. */
export function packOptions({ fresh: _, ...options }: JobOptions): PackedOptions {
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  const packed = Object.fromEntries(
    Object.entries({ ...DEFAULTS, ...Object.fromEntries(given) })
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([name, value]) => [name, packReal(value)]),
  );
  const { error } = optionsSchema.safeParse(packed);
  if (!error) return packed as PackedOptions;
  const name = placeOfIssue(error);
  const [message, fix] = Object.hasOwn(optionsSchema.shape, name)
    ? [`${String(packed[name])} is not allowed here.`, "Give what solve of @mt/planner takes."]
    : ["A job has no such option.", `Use ${Object.keys(optionsSchema.shape).join(", ")}.`];
  throw new InputError({ place: `options.${name}`, message, fix });
}
