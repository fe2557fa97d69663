import { InputError } from "@mt/core";
import fc from "fast-check";
import { expect } from "vitest";

/** The message of the InputError that `read` must throw. */
export function refusal(read) {
  try {
    read();
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
    return error.message;
  }
  return expect.unreachable("The input was accepted.");
}

/** Runs a reader on damaged input, which may be accepted or refused but must not crash it. */
export function survives(read) {
  try {
    expect(read()).not.toBeUndefined();
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
  }
}

/** Copies of a benchmark file with a word or two replaced. */
export function damaged(text) {
  const tokens = text.match(/\S+|\s/g);
  const pieces = fc.constantFrom("", "-1", "0", "0.5", "99", "1e999", "INF", "\n", "#", ...tokens);
  return fc
    .array(fc.tuple(fc.nat(tokens.length - 1), pieces), { minLength: 1, maxLength: 2 })
    .map((edits) => edits.reduce((list, [at, piece]) => list.with(at, piece), tokens).join(""));
}
