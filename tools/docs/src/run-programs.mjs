// For each argument STEM, imports STEM.js and writes what it printed and threw to STEM.json.
import { Console } from "node:console";
import { writeFileSync } from "node:fs";
import { Writable } from "node:stream";
import { pathToFileURL } from "node:url";

for (const stem of process.argv.slice(2)) {
  const report = { output: "" };
  const stream = new Writable({
    write(chunk, _encoding, done) {
      report.output += chunk;
      done();
    },
  });
  globalThis.console = new Console(stream);
  try {
    await import(pathToFileURL(`${stem}.js`).href);
  } catch (error) {
    report.error = String(error);
  }
  writeFileSync(`${stem}.json`, JSON.stringify(report));
}
