import { join } from "node:path";
import { expect, test } from "vitest";
import { describeSurfaces } from "../src/surface.js";
import { entryPoints, listPublicPackages } from "../src/workspace.js";
import { scratch, writeFiles } from "./scratch.js";

const libraries = listPublicPackages().filter((entry) => entryPoints(entry).length > 0);
const surfaces = describeSurfaces(libraries);

test.for(libraries)("$name has its recorded surface; pnpm api records a new one", async (entry) => {
  await expect(surfaces.get(entry.name)).toMatchFileSnapshot(join(entry.folder, "api.txt"));
});

const folder = scratch();

test("the record follows types that exports mention, and ignores comments and the rest", () => {
  const record = (options) => {
    writeFiles(folder, {
      "dist/index.d.ts": 'export { run } from "./run.js";',
      "dist/run.d.ts": `${options}\nexport declare function run(options: Options): void;`,
    });
    const entry = { name: "sample", folder, exports: { ".": { types: "dist/index.d.ts" } } };
    return describeSurfaces([entry]).get("sample");
  };
  const options = "export interface Options { seed?: number }";
  expect(record(`/** A remark. */ ${options}\nexport type Other = 1;`)).toBe(record(options));
  expect(record(options.replace("?", ""))).not.toBe(record(options));
});
