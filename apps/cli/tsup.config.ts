import { defineConfig, type Options } from "tsup";
import shared from "../../tsup.config.js";

type Plugin = NonNullable<Options["esbuildPlugins"]>[number];

/**
 * In a bundle of one file, every plain import of a package or a built-in would move to the top and
 * load at each start. This makes each load when the module that imports it first runs.
 */
const importsOnDemand: Plugin = {
  name: "imports-on-demand",
  setup(build) {
    build.onResolve({ filter: /^(@mt\/|node:)/ }, ({ path, kind }) =>
      kind === "import-statement" ? { path, namespace: "on-demand" } : { path, external: true },
    );
    build.onLoad({ filter: /./, namespace: "on-demand" }, async ({ path }) => {
      if (path.startsWith("node:")) return { contents: `module.exports = require("${path}");` };
      const names = Object.keys(await import(path)).join(", ");
      return { contents: `export const { ${names} } = await import("${path}");` };
    });
  },
};

export default defineConfig({
  ...shared,
  // Node takes about 2 ms to find and load a module, so each entry is one file, commander included.
  splitting: false,
  // The packages are named only so that they reach the plugin, which keeps them outside.
  noExternal: ["commander", /^@mt\//],
  esbuildPlugins: [importsOnDemand],
  banner: {
    js: `/*! May include commander, (c) TJ Holowaychuk, under the MIT licence. */
import { createRequire as requireFrom } from "node:module";
const require = requireFrom(import.meta.url);`,
  },
});
