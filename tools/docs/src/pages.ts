/** The Markdown pages of the repository, as code blocks, links and anchors. */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import Slugger from "github-slugger";
import { marked, type Token } from "marked";

export const ROOT = fileURLToPath(new URL("../../../", import.meta.url));

export interface Block {
  /** The page and the line of the opening fence. */
  readonly place: string;
  /** All that follows the opening fence, such as `ts` or `ts fragment`. */
  readonly kind: string;
  readonly code: string;
  /** The `text` block that comes straight after it. */
  readonly shownOutput?: string;
}

export interface Page {
  /** From the repository's root. */
  readonly path: string;
  readonly text: string;
  readonly blocks: readonly Block[];
  readonly links: readonly string[];
  readonly anchors: readonly string[];
}

export function parsePage(path: string, text: string): Page {
  const tokens: Token[] = [];
  marked.walkTokens(marked.lexer(text), (token) => {
    if (token.type !== "space") tokens.push(token);
  });
  const slugger = new Slugger();
  const blocks: Block[] = [];
  const links: string[] = [];
  const anchors: string[] = [];
  let offset = 0;
  for (const [index, token] of tokens.entries()) {
    if (token.type === "heading") anchors.push(slugger.slug(plainText(token)));
    else if (token.type === "link" || token.type === "image") links.push(token.href);
    else if (token.type === "html") {
      for (const [, link] of token.raw.matchAll(/(?:src|href)="([^"]*)"/g)) links.push(link);
    } else if (token.type === "code" && token.lang) {
      offset = text.indexOf(token.raw.trim().split("\n")[0], offset) + 1;
      const next = tokens[index + 1];
      blocks.push({
        place: `${path}:${text.slice(0, offset).split("\n").length}`,
        kind: token.lang,
        code: token.text,
        shownOutput: next?.type === "code" && next.lang === "text" ? next.text : undefined,
      });
    }
  }
  return { path, text, blocks, links, anchors };
}

function plainText(token: Token): string {
  if ("tokens" in token && token.tokens) return token.tokens.map(plainText).join("");
  return "text" in token ? token.text : "";
}

export function readPage(path: string): Page {
  return parsePage(path, readFileSync(join(ROOT, path), "utf8"));
}

export interface Package {
  readonly name: string;
  /** From the repository's root. */
  readonly folder: string;
  readonly private?: boolean;
  readonly bin?: unknown;
  readonly dependencies?: Record<string, string>;
}

export function listPackages(): Package[] {
  return ["packages", "apps"]
    .flatMap((group) => readdirSync(join(ROOT, group)).map((name) => `${group}/${name}`))
    .flatMap((folder) => {
      const manifest = join(ROOT, folder, "package.json");
      return existsSync(manifest) ? { ...JSON.parse(readFileSync(manifest, "utf8")), folder } : [];
    });
}

export function listPages(): Page[] {
  const manual = readdirSync(join(ROOT, "docs")).map((name) => `docs/${name}`);
  const readmes = listPackages().map(({ folder }) => `${folder}/README.md`);
  return ["README.md", ...manual, "examples/README.md", ...readmes]
    .filter((path) => path.endsWith(".md") && existsSync(join(ROOT, path)))
    .map(readPage);
}

export function blocksOf({ blocks }: Page, kind: string): Block[] {
  return blocks.filter((block) => block.kind === kind);
}
