import { readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";
import ts from "typescript";
import type { Package } from "./workspace.js";

export interface Import {
  /** From the package's folder, with forward slashes. */
  readonly file: string;
  readonly specifier: string;
}

/** Every import in a package's sources: static, dynamic and of types. */
export function importsOf({ folder }: Package): Import[] {
  return readdirSync(join(folder, "src"), { recursive: true, encoding: "utf8" })
    .filter((name) => /\.tsx?$/.test(name))
    .flatMap((name) => {
      const { importedFiles } = ts.preProcessFile(readFileSync(join(folder, "src", name), "utf8"));
      const file = `src/${name.replaceAll(sep, "/")}`;
      return importedFiles.map(({ fileName }) => ({ file, specifier: fileName }));
    });
}

/** The package that a specifier names, unless it names a file or a module of Node. */
export function packageOf(specifier: string): string | undefined {
  return /^(?![.#]|node:)(@[^/]+\/)?[^/]+/.exec(specifier)?.[0];
}
