import { rmSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { commandFaults, commandsOf, runShell } from "../src/commands.js";
import { makeFolder } from "../src/folder.js";
import { blocksOf, listPages, ROOT, readPage } from "../src/pages.js";

const pages = listPages().filter((page) => blocksOf(page, "sh").flatMap(commandsOf).length > 0);

test.for(pages)("the commands of $path do as it says", async (page) => {
  const folder = makeFolder();
  onTestFinished(() => rmSync(folder, { recursive: true }));
  expect((await commandFaults(blocksOf(page, "sh"), folder)).join("\n\n")).toBe("");
});

const mt = async (args) => (await runShell(`mt ${args}`, ROOT)).output;

test("the manual names every command and flag of --help", async () => {
  const manual = readPage("docs/cli.md").text + readPage("docs/batches.md").text;
  const help = await mt("--help");
  const commands = help
    .split("Commands:")[1]
    .split("\n\n")[0]
    .match(/(?<=^ {2})[a-z]+/gm);
  expect(commands).toContain("solve");
  const helps = [help];
  const missing = [];
  for (const command of commands.filter((name) => name !== "help")) {
    helps.push(await mt(`${command} --help`));
    if (!manual.includes(`\`mt ${command}`)) missing.push(command);
  }
  const flags = new Set(helps.join("\n").match(/(?<=^ {2}(-\w, )?)--[\w-]+/gm));
  expect(flags).toContain("--time-limit");
  const named = new Set(manual.match(/--[\w-]+/g));
  expect([...missing, ...[...flags].filter((flag) => !named.has(flag))]).toEqual([]);
});

test("the page on solvers has a row for every solver", async () => {
  const names = JSON.parse(await mt("solvers --json")).map(({ name }) => name);
  expect(names).toContain("mtvg");
  const firstCells = readPage("docs/solvers.md")
    .text.match(/^\|[^|]*/gm)
    .join();
  expect(names.filter((name) => !firstCells.includes(`\`${name}\``))).toEqual([]);
});
