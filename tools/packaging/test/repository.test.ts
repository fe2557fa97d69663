import { existsSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, test } from "vitest";
import { listPackages, ROOT } from "../src/workspace.js";
import { testCommand } from "./command.js";
import { copyRepository, install, run, scratch, writeFiles } from "./scratch.js";

// A download of the sources has no git to say which files belong to them.
describe.runIf(existsSync(join(ROOT, ".git")))("a copy of the repository", () => {
  const repository = scratch();
  beforeAll(() => copyRepository(repository));

  describe("installed by npm from its git URL", () => {
    const project = scratch();
    // The clone builds the same sources as the checkout has, so they share their results.
    const cache = { TURBO_CACHE_DIR: join(ROOT, ".turbo/cache") };
    beforeAll(() => install(project, [`git+${pathToFileURL(repository)}`], cache), 600_000);
    testCommand(project);
  });

  test("changeset version bumps a package without the others", async () => {
    symlinkSync(join(ROOT, "node_modules"), join(repository, "node_modules"), "junction");
    const version = async () => {
      await run(repository, process.execPath, ["node_modules/@changesets/cli/bin.js", "version"]);
      return listPackages(repository).map(({ name, version }) => `${name} ${version}`);
    };
    const change = (bump) => {
      writeFiles(repository, { ".changeset/one.md": `---\n"@mt/glns": ${bump}\n---\n\nA change.` });
    };
    change("minor");
    const before = await version();
    change("patch");
    const bumped = (await version()).filter((line) => !before.includes(line));
    expect(bumped).toEqual([expect.stringMatching(/^@mt\/glns \d+\.\d+\.1$/)]);
    rmSync(join(repository, "node_modules"));
  });
});
