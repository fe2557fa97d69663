import { existsSync } from "node:fs";
import { join, posix } from "node:path";
import { type Page, ROOT, readPage } from "./pages.js";

/** The page's relative links that lead to no file, or to no heading. */
export function brokenLinks(page: Page, known: readonly Page[] = []): string[] {
  return page.links.filter((link) => {
    if (/^[a-z]+:/.test(link)) return false;
    const [file, anchor] = link.split("#").map(decodeURIComponent);
    if (!file) return !page.anchors.includes(anchor);
    const path = posix.join(page.path, "..", file);
    if (!existsSync(join(ROOT, path))) return true;
    if (!anchor || !path.endsWith(".md")) return false;
    const target = known.find((other) => other.path === path) ?? readPage(path);
    return !target.anchors.includes(anchor);
  });
}
