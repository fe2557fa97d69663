import { rmSync } from "node:fs";
import { beforeAll, expect, test } from "vitest";
import { commandsOf } from "../src/commands.js";
import { makeFolder } from "../src/folder.js";
import { outputFaults } from "../src/output.js";
import { blocksOf, listPackages, listPages } from "../src/pages.js";
import { importsOf, tryPrograms } from "../src/programs.js";

const pages = listPages();
const blocks = pages.flatMap((page) => blocksOf(page, "ts"));
const packages = listPackages().filter((entry) => !entry.private);

const faulty = {
  place: "",
  kind: "ts",
  code: 'import { Random } from "@mt/core"; console.log("before"); new Random(1).nothing();',
};

let outcomes = new Map();
beforeAll(async () => {
  const folder = makeFolder();
  outcomes = await tryPrograms([faulty, ...blocks], folder);
  return () => rmSync(folder, { recursive: true });
});

test("a faulty program is caught by the compiler and when it runs", () => {
  expect(outcomes.get(faulty)).toEqual({
    typeErrors: [expect.stringContaining("'nothing' does not exist on type 'Random'")],
    error: expect.stringContaining("is not a function"),
    output: "before\n",
  });
});

test.for(blocks)("$place has sound types, runs, and prints what the page shows", (block) => {
  const { typeErrors, error, output } = outcomes.get(block);
  const faults = [...typeErrors, ...(error ? [error] : outputFaults(block.shownOutput, output))];
  expect(faults.join("\n")).toBe("");
});

/** The package, and all that comes with it. */
function installedWith(name) {
  const names = new Set([name]);
  for (const found of names) {
    const { dependencies = {} } = packages.find((entry) => entry.name === found) ?? {};
    for (const dependency of Object.keys(dependencies)) names.add(dependency);
  }
  return names;
}

test.for(packages)("the README of $name has an example that needs only it", (entry) => {
  const page = pages.find(({ path }) => path === `${entry.folder}/README.md`);
  expect(page).toBeDefined();
  if (entry.bin) return expect(blocksOf(page, "sh").flatMap(commandsOf)).not.toEqual([]);
  const [first] = blocksOf(page, "ts");
  expect(first).toBeDefined();
  const imported = importsOf(first).flatMap((specifier) => specifier.match(/^@mt\/[^/]+/) ?? []);
  expect(imported).toContain(entry.name);
  expect(imported.filter((name) => !installedWith(entry.name).has(name))).toEqual([]);
  expect(outcomes.get(first).output).not.toBe("");
});
