/** Type-checks `ts` blocks in one compiler program, and runs them in one process. */
import { execFile } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type TypeScript from "typescript";
import { type Block, listPackages, ROOT } from "./pages.js";

// An import would have Node scan the whole compiler for its exports.
const ts: typeof TypeScript = createRequire(import.meta.url)("typescript");

const RUNNER = fileURLToPath(new URL("run-programs.mjs", import.meta.url));

export interface Outcome {
  readonly typeErrors: readonly string[];
  /** What it threw, if anything. */
  readonly error?: string;
  readonly output: string;
}

export function importsOf({ code }: Block): string[] {
  return ts.preProcessFile(code).importedFiles.map(({ fileName }) => fileName);
}

/** Types come from the build's declarations. Sources are slower, and stand in where it has none. */
function sourcePaths(): Record<string, string[]> {
  const entries = listPackages()
    .filter(({ folder }) => !existsSync(join(ROOT, folder, "dist/index.d.ts")))
    .flatMap(({ name, folder }) => [
      [name, [join(ROOT, folder, "src/index.ts")]],
      [`${name}/*`, [join(ROOT, folder, "src/*.ts")]],
    ]);
  return Object.fromEntries(entries);
}

function compilerOptions(): TypeScript.CompilerOptions {
  const { config } = ts.readConfigFile(join(ROOT, "tsconfig.json"), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent({ ...config, include: [] }, ts.sys, ROOT);
  return {
    ...options,
    paths: sourcePaths(),
    typeRoots: [join(ROOT, "node_modules/@types")],
    moduleDetection: ts.ModuleDetectionKind.Force,
    noUnusedLocals: false,
    noUnusedParameters: false,
    noEmit: false,
  };
}

/** Writes each block as JavaScript, and gives its type errors. */
function compile(blocks: readonly Block[], stems: readonly string[]): string[][] {
  const files = stems.map((stem) => `${stem}.ts`);
  for (const [index, { code }] of blocks.entries()) writeFileSync(files[index], code);
  const options = compilerOptions();
  const host = ts.createCompilerHost(options);
  host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeErrors;
  const program = ts.createProgram(files, options, host);
  return files.map((name) => {
    const file = program.getSourceFile(name) as TypeScript.SourceFile;
    const errors = [
      ...program.getSyntacticDiagnostics(file),
      ...program.getSemanticDiagnostics(file),
    ];
    program.emit(file);
    return errors.map(({ start = 0, messageText }) => {
      const { line } = file.getLineAndCharacterOfPosition(start);
      return `line ${line + 1} of the block: ${ts.flattenDiagnosticMessageText(messageText, "\n")}`;
    });
  });
}

export async function tryPrograms(
  blocks: readonly Block[],
  folder: string,
): Promise<Map<Block, Outcome>> {
  const stems = blocks.map((_, index) => join(folder, `block-${index}`));
  const typeErrors = compile(blocks, stems);
  const stderr = await new Promise<string>((resolve) => {
    const options = { cwd: folder, timeout: 90_000 };
    execFile(process.execPath, [RUNNER, ...stems], options, (_error, _out, text) => resolve(text));
  });
  const unfinished = { output: "", error: `It, or a block before it, did not end.\n${stderr}` };
  return new Map(
    blocks.map((block, index) => {
      const report = `${stems[index]}.json`;
      const run = existsSync(report) ? JSON.parse(readFileSync(report, "utf8")) : unfinished;
      return [block, { typeErrors: typeErrors[index], ...run }];
    }),
  );
}
