import { cpSync, readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { publint } from "publint";
import { formatMessage } from "publint/utils";
import ts from "typescript";
import { build, preview } from "vite";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { CHROMIUM, CHROMIUM_FLAGS, describeWith } from "../../scripts/programs.mjs";
import { pack, tarballOf } from "../src/pack.js";
import { entryPoints, listPublicPackages, withDependencies } from "../src/workspace.js";
import { testCommand } from "./command.js";
import { install, run, scratch, writeFiles } from "./scratch.js";

const TSC = createRequire(import.meta.url).resolve("typescript/bin/tsc");
const EXPECTED = { glns: [220, 220, []], mtvg: ["optimal", "20.000"], planner: ["optimal", 220] };

const packages = listPublicPackages();
const tarballs = scratch();
beforeAll(() => pack(packages, tarballs));

/** A project outside the checkout, with the tarballs that one package needs and no others. */
function projectWith(name) {
  const folder = scratch();
  const needed = withDependencies([name]).map((entry) => tarballOf(entry, tarballs));
  beforeAll(() => install(folder, needed));
  return folder;
}

function installed(project) {
  const { packages } = JSON.parse(readFileSync(join(project, "package-lock.json"), "utf8"));
  return Object.keys(packages).flatMap((path) => path.split("node_modules/").slice(1));
}

function testProgram(project, name) {
  const source = readFileSync(new URL(`consumer/${name}.ts`, import.meta.url), "utf8");
  test.for([
    ["import", "mjs", "ESNext"],
    ["require", "cjs", "CommonJS"],
  ])(`${name} solves by %s`, async ([, extension, module]) => {
    const file = `${name}.${extension}`;
    const code = ts.transpile(source, { module, target: "ES2023" });
    writeFiles(project, { [file]: `${code}\nmain().then((r) => console.log(JSON.stringify(r)));` });
    expect(JSON.parse(await run(project, process.execPath, [file]))).toEqual(EXPECTED[name]);
  });
}

test.for(packages)("$name passes publint", async (entry) => {
  const tarball = new Uint8Array(readFileSync(tarballOf(entry, tarballs))).buffer;
  const { messages, pkg } = await publint({ pack: { tarball }, strict: true });
  expect(messages.map((message) => formatMessage(message, pkg, { color: false }))).toEqual([]);
});

describe("@mt/glns alone", () => {
  const project = projectWith("@mt/glns");
  testProgram(project, "glns");
  test("brings no HiGHS, geometry or Redis", () => {
    const ours = ["@mt/core", "@mt/glns", "@mt/gtsp-core", "@mt/workers"];
    expect(installed(project)).toEqual([...ours, "comlink"]);
  });
});

describe("@mt/mtvg alone", () => {
  const project = projectWith("@mt/mtvg");
  testProgram(project, "mtvg");
  test("brings no other solver", () => {
    const ours = installed(project).filter((name) => name.startsWith("@mt/"));
    expect(ours).toEqual(["@mt/core", "@mt/geometry", "@mt/model", "@mt/mtvg"]);
  });
});

describe("@mt/cli, which needs every other package", () => {
  const project = projectWith("@mt/cli");
  const specifiers = packages.flatMap(entryPoints).map(({ specifier }) => specifier);
  beforeAll(() => cpSync(new URL("consumer", import.meta.url), project, { recursive: true }));
  testCommand(project);
  testProgram(project, "planner");

  test.for(packages)("$name carries its README and licence, and no sources", ({ name }) => {
    const files = readdirSync(join(project, "node_modules", name));
    expect(files).toEqual(expect.arrayContaining(["LICENSE", "README.md", "dist"]));
    expect(files).not.toContain("src");
  });

  test("every entry point gives require what it gives import", async () => {
    writeFiles(project, {
      "entries.cjs": `Promise.all(${JSON.stringify(specifiers)}.map((name) => [name, require(name)])
        .map(async ([name, required]) => (required === (await import(name)) ? name : "")))
        .then((names) => console.log(JSON.stringify(names)));`,
    });
    expect(JSON.parse(await run(project, process.execPath, ["entries.cjs"]))).toEqual(specifiers);
  });

  test.for([
    ["NodeNext", "NodeNext", ["all.mts", "all.cts"]],
    ["Bundler", "ESNext", ["all.mts"]],
  ])("the types hold under %s resolution", async ([moduleResolution, module, files]) => {
    const all = [
      ...specifiers.map((name, index) => `export * as entry${index} from "${name}";`),
      'import { mtvg } from "@mt/mtvg";',
      "// @ts-expect-error: it would pass if the types had not resolved",
      "mtvg.solve(1);",
    ].join("\n");
    const checks = { strict: true, noEmit: true, skipLibCheck: false, skipDefaultLibCheck: true };
    writeFiles(project, {
      ...Object.fromEntries(files.map((file) => [file, all])),
      "tsconfig.json": {
        compilerOptions: { ...checks, moduleResolution, module, target: "ES2022", types: [] },
        files: [...files, ...Object.keys(EXPECTED).map((name) => `${name}.ts`)],
      },
    });
    expect(await run(project, process.execPath, [TSC])).toBe("");
  });

  describeWith(CHROMIUM, "a Vite build", (executablePath) => {
    test("solves in Chromium with no build settings, workers and WebAssembly included", async () => {
      writeFiles(project, {
        "index.html": '<script type="module" src="page.ts"></script>',
        "page.ts": Object.keys(EXPECTED)
          .map((name) => `import * as ${name} from "./${name}.ts"; globalThis.${name} = ${name};`)
          .join("\n"),
      });
      const settings = { root: project, configFile: false, logLevel: "error" };
      await build(settings);
      const headers = {
        "Cross-Origin-Opener-Policy": "same-origin",
        "Cross-Origin-Embedder-Policy": "require-corp",
      };
      const server = await preview({
        ...settings,
        preview: { host: "127.0.0.1", port: 0, headers },
      });
      onTestFinished(() => server.close());
      const browser = await chromium.launch({ executablePath, args: CHROMIUM_FLAGS });
      onTestFinished(() => browser.close());
      const page = await browser.newPage();
      const requests = [];
      page.on("request", (request) => requests.push(request.url()));
      await page.goto(server.resolvedUrls.local[0]);
      for (const [name, expected] of Object.entries(EXPECTED)) {
        expect(await page.evaluate(`${name}.main()`), name).toEqual(expected);
      }
      expect(requests.join("\n")).toMatch(/\/worker-.*\.js/);
      expect(requests.join("\n")).toMatch(/\/highs-.*\.wasm/);
    });
  });
});
