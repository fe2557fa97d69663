#!/usr/bin/env node
// The repository's `mt`: a checkout has the app itself, and an install from git has its bundle.
import { existsSync } from "node:fs";

const app = new URL("../../apps/cli/bin/mt.js", import.meta.url);
await import(existsSync(app) ? app.href : "../../bundle/bin/mt.js");
