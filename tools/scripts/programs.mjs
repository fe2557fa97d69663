import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { describe, expect, test } from "vitest";

export const CHROMIUM = ["chromium", "chromium-browser"];
export const CHROMIUM_FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--disable-background-networking",
];

/**
 * A suite whose body gets the path of the first of these programs on PATH. Without one it is
 * skipped with a notice, except in CI, where it fails.
 */
export function describeWith(names, title, body) {
  const path = (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => names.map((name) => join(folder, name)))
    .find(existsSync);
  const reason = `there is no ${names[0]} on PATH`;
  if (path) describe(title, () => body(path));
  else if (process.env.CI)
    test(title, () => expect.fail(`CI must run these tests, but ${reason}.`));
  else {
    process.stderr.write(`Skipped the tests of ${title}: ${reason}.\n`);
    test.skip(title, () => {});
  }
}
