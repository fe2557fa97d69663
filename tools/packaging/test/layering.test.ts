import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { importsOf, packageOf } from "../src/imports.js";
import { mayUse, readLayers } from "../src/layers.js";
import { listPackages, ROOT } from "../src/workspace.js";

const places = readLayers(readFileSync(join(ROOT, "docs/architecture.md"), "utf8"));
const packages = listPackages();

/** Where a library may import a module of Node. */
const NODE_ONLY = { "@mt/workers": /^src\/platform\/node\.ts$/, "@mt/queue": /./ };

test("the architecture page places every package, and no other", () => {
  const tools = ["@mt/bench", "@mt/docs", "@mt/packaging"];
  const named = [...packages.map(({ name }) => name), ...tools];
  expect([...places.keys()].sort()).toEqual(named.sort());
});

test("a layer may use those before it, and its own only where the page says so", () => {
  expect(mayUse(places, "@mt/planner", "@mt/core")).toBe(true);
  expect(mayUse(places, "@mt/core", "@mt/planner")).toBe(false);
  expect(mayUse(places, "@mt/ils", "@mt/cluster-opt")).toBe(true);
  expect(mayUse(places, "@mt/ils", "@mt/glns")).toBe(false);
});

describe.for(packages)("$name", (entry) => {
  const imports = importsOf(entry);
  const used = [...new Set(imports.flatMap(({ specifier }) => packageOf(specifier) ?? []))].sort();
  const isApp = entry.folder.startsWith(join(ROOT, "apps"));

  test("keeps to its layer", () => {
    const ours = used.filter((name) => name.startsWith("@mt/"));
    expect(ours.filter((name) => !mayUse(places, entry.name, name))).toEqual([]);
  });

  test("reaches no other package by a relative path", () => {
    const leaves = ({ file, specifier }) => join(file, "..", specifier).startsWith("..");
    const outside = imports.filter(leaves).map(({ specifier }) => specifier);
    expect(outside.filter((path) => !(entry.private && path.includes("/examples/")))).toEqual([]);
  });

  test("depends on just what it imports", () => {
    const declared = Object.keys(entry.dependencies ?? {}).sort();
    // An app's build takes in what it imports from its development dependencies.
    const bundled = isApp ? Object.keys(entry.devDependencies ?? {}) : [];
    expect(declared).toEqual(used.filter((name) => !bundled.includes(name)));
  });

  if (isApp) return;
  test("imports modules of Node only where it is for Node alone", () => {
    const ofNode = imports.filter(({ specifier }) => specifier.startsWith("node:"));
    expect(ofNode.filter(({ file }) => !NODE_ONLY[entry.name]?.test(file))).toEqual([]);
  });
});
