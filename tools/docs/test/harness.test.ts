import { tmpdir } from "node:os";
import { expect, test } from "vitest";
import { commandFaults, commandsOf } from "../src/commands.js";
import { jsonFaults } from "../src/json.js";
import { brokenLinks } from "../src/links.js";
import { missingLines } from "../src/output.js";
import { parsePage } from "../src/pages.js";

const fenced = (kind, code) => `\`\`\`${kind}\n${code}\n\`\`\`\n\n`;
const pageOf = (...parts) => parsePage("docs/page.md", parts.join(""));

test("only a text block straight after another is its output", () => {
  const { blocks } = pageOf(
    fenced("sh", "a"),
    fenced("text", "b"),
    fenced("sh", "c"),
    "Words.\n\n",
    fenced("text", "d"),
  );
  const commands = blocks.filter(({ kind }) => kind === "sh");
  expect(commands.map(({ place, shownOutput }) => [place, shownOutput])).toEqual([
    ["docs/page.md:1", "b"],
    ["docs/page.md:9", undefined],
  ]);
});

test("links to a missing file or heading are broken", () => {
  const page = pageOf(
    "# How `auto` works\n\n[a](#how-auto-works) [b](#how) [c](cli.md#solve) [d](cli.md#sole)\n\n",
    '| x |\n| - |\n| [e](gone.md) |\n\n<img src="gone.png">\n\n[f](https://example.org/#x)',
  );
  expect(brokenLinks(page)).toEqual(["#how", "cli.md#sole", "gone.md", "gone.png"]);
});

test("servers and other programs are left out, and a command may span lines", () => {
  const code = [
    "npm test",
    "mt demo --port 1",
    "mt batch a.json --redis URL",
    "cat > a <<END\nmt inside\nEND",
    "mt solve a \\\n  --json  # exit 3",
  ].join("\n");
  expect(commandsOf({ code })).toEqual([
    { text: "cat > a <<END\nmt inside\nEND", exitCode: 0 },
    { text: "mt solve a \\\n  --json  # exit 3", exitCode: 3 },
  ]);
});

test("a wrong exit code or output is a fault", async () => {
  const { blocks } = pageOf(
    fenced("sh", "cat <<END\nright\nEND"),
    fenced("text", "wrong"),
    fenced("sh", "cat <<END\n# exit 3\nEND"),
  );
  expect(await commandFaults(blocks, tmpdir())).toEqual([
    expect.stringContaining("The page shows\nwrong"),
    expect.stringContaining("exits with 0, not 3"),
  ]);
});

test("shown lines must come in order, but may leave text and timings out", () => {
  const output = "cost  (12.5)\nmtvg finished after 0.21 s.\nfirst\nsecond";
  expect(missingLines("cost (12…)\nbprc finished after 3.00 s.\n…\nsecond", output)).toEqual([]);
  expect(missingLines("cost (12.)\nsecond\nfirst", output)).toEqual(["cost (12.)", "first"]);
});

test("bad JSON, a bad scenario and a plan that misses are faults", () => {
  const scenario = { agents: [{ start: [0, 0], maxSpeed: 1 }], targets: [{ id: "a", at: [1, 0] }] };
  const route = { agent: 0, visits: [], path: [{ t: 0, at: [0, 0] }] };
  const plan = { version: 1, status: "feasible", cost: 0, routes: [route] };
  const texts = ["{,}", ...[{ agents: [] }, scenario, plan].map((value) => JSON.stringify(value))];
  const faults = jsonFaults(
    texts.map((code, index) => ({ place: `${index}`, kind: "json", code })),
  );
  expect(faults.map((fault) => fault[0])).toEqual(["0", "1", "3"]);
});
