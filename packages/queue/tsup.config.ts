import { defineConfig } from "tsup";
import shared from "../../tsup.config.js";

export default defineConfig({
  ...shared,
  // Every thread would load all of zod, its locales included. Bundling keeps what is used.
  noExternal: ["zod"],
  banner: { js: "/*! May include parts of zod, (c) Colin McDonnell, under the MIT licence. */" },
});
