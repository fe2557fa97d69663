import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { extname, join, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { InputError } from "@mt/core";

const TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

/** Files by the path of their address. */
export type Site = ReadonlyMap<string, { readonly type: string; readonly body: Buffer }>;

function siteFolder(): string {
  // The path holds from dist/, where the build puts the demo beside this code.
  const folder = fileURLToPath(new URL("demo", import.meta.url));
  if (existsSync(join(folder, "index.html"))) return folder;
  const fix = "In a checkout, run npm start; otherwise install mt again.";
  throw new InputError({ place: "mt demo", message: "The demo is not built.", fix });
}

/** The built demo, read once, so that no request ever reaches the file system. */
export function readSite(): Site {
  const folder = siteFolder();
  return new Map(
    readdirSync(folder, { recursive: true, encoding: "utf8" })
      .filter((name) => statSync(join(folder, name)).isFile())
      .map((name) => [
        `/${name.replaceAll(sep, "/")}`,
        {
          type: TYPES[extname(name)] ?? "application/octet-stream",
          body: readFileSync(join(folder, name)),
        },
      ]),
  );
}
