// The command carries the built demo, so that its tarball needs no other app.
import { cpSync } from "node:fs";

cpSync("node_modules/@mt/demo/dist", "dist/demo", { recursive: true });
