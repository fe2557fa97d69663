import { join, normalize, sep } from "node:path";
import ts from "typescript";
import { entryPoints, type Package } from "./workspace.js";

const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });

function original(checker: ts.TypeChecker, symbol: ts.Symbol): ts.Symbol {
  return symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

/** A symbol's declarations at the top level of files in the folder. */
function declarationsIn(folder: string, symbol: ts.Symbol): ts.Node[] {
  return (symbol.declarations ?? [])
    .map((node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node))
    .filter((node) => node.parent && ts.isSourceFile(node.parent))
    .filter((node) => normalize(node.getSourceFile().fileName).startsWith(folder + sep));
}

/** Without comments, private members or the paths of files, none of which a caller can rely on. */
function print(node: ts.Node): string {
  return printer
    .printNode(ts.EmitHint.Unspecified, node, node.getSourceFile())
    .replace(/^(export )?(declare )?/, "")
    .replace(/^ +(#private|private (?!constructor)).*\n/gm, "")
    .replace(/import\("\.[^"]*"\)\./g, "");
}

function describePackage(program: ts.Program, entry: Package): string {
  const checker = program.getTypeChecker();
  const folder = join(entry.folder, "dist");
  const reached = new Set<ts.Symbol>();
  const sections = entryPoints(entry).map(({ specifier, types }) => {
    const file = program.getSourceFile(types);
    const module = file && checker.getSymbolAtLocation(file);
    if (!module) throw new Error(`${specifier} has no declarations. Run pnpm build.`);
    const names = checker.getExportsOfModule(module).map((symbol) => {
      const target = original(checker, symbol);
      reached.add(target);
      const typeOnly =
        !(target.flags & ts.SymbolFlags.Value) ||
        symbol.declarations?.some(ts.isTypeOnlyImportOrExportDeclaration);
      const from = target.name === symbol.name ? "" : ` = ${target.name}`;
      return `${typeOnly ? "type " : ""}${symbol.name}${from}`;
    });
    return `== Exports of ${specifier}\n\n${names.sort().join("\n")}\n`;
  });

  // A type that an export mentions is part of the surface, exported or not.
  const follow = (node: ts.Node): void => {
    const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
    if (symbol) reached.add(original(checker, symbol));
    ts.forEachChild(node, follow);
  };
  const declarations: string[] = [];
  for (const symbol of reached) {
    const nodes = declarationsIn(folder, symbol);
    nodes.forEach(follow);
    if (nodes.length > 0) declarations.push(nodes.map(print).join("\n"));
  }
  return [...sections, `== Declarations\n\n${declarations.sort().join("\n")}\n`].join("\n");
}

/** The public surface of each built package as text, by name. */
export function describeSurfaces(packages: readonly Package[]): Map<string, string> {
  const files = packages.flatMap(entryPoints).map(({ types }) => types);
  const program = ts.createProgram(files, {
    module: ts.ModuleKind.NodeNext,
    noLib: true,
    types: [],
  });
  return new Map(packages.map((entry) => [entry.name, describePackage(program, entry)]));
}
