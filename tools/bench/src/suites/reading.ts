import { appendFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { runScript } from "../measure.js";
import { fixed, medianSeconds, peakMegabytes } from "../numbers.js";
import { inScratchFolder } from "../scratch.js";
import type { Suite } from "../suite.js";

const READ_TABLE = fileURLToPath(new URL("./read-table.js", import.meta.url));
const SHIPS = 1000;
const ROUNDS = 1000;
const BEGINS = Date.UTC(2024, 4, 1);

interface Layout {
  readonly header: string;
  readonly start: string;
  /** `x` and `y` are within about 1 of the start. */
  row(ship: number, second: number, x: number, y: number): string;
}

const LAYOUTS: Record<string, Layout> = {
  "ais-million": {
    header: "MMSI,BaseDateTime,LAT,LON,SOG,COG",
    start: "-74,40.6",
    row(ship, second, x, y) {
      const time = new Date(BEGINS + 1000 * second).toISOString().slice(0, 19);
      const [latitude, longitude] = [40.6 + y / 5, -74 + x / 5].map((value) => value.toFixed(5));
      return `${367_000_000 + ship},${time},${latitude},${longitude},4.3,127.5`;
    },
  },
  "plane-million": {
    header: "id,t,x,y",
    start: "0,0",
    row: (ship, second, x, y) =>
      `s${ship},${second},${(1e4 * x).toFixed(2)},${(1e4 * y).toFixed(2)}`,
  },
};

/** Ships on circles that report in turn, so that rows are in time order, as in a receiver's log. */
function writeTable(file: string, { header, row }: Layout): void {
  writeFileSync(file, `${header}\n`);
  for (let round = 0; round < ROUNDS; round++) {
    const rows = Array.from({ length: SHIPS }, (_, ship) => {
      const radius = (ship + 1) / SHIPS;
      const angle = ship + round / ROUNDS;
      const second = 10 * round + Math.floor((10 * ship) / SHIPS);
      return `${row(ship, second, radius * Math.cos(angle), radius * Math.sin(angle))}\n`;
    });
    appendFileSync(file, rows.join(""));
  }
}

export const reading: Suite = {
  name: "reading",
  seeds: 3,
  *rows({ seeds, includes }) {
    yield* inScratchFolder(function* (folder) {
      for (const [name, layout] of Object.entries(LAYOUTS)) {
        if (!includes(name)) continue;
        const file = join(folder, `${name}.csv`);
        writeTable(file, layout);
        const runs = seeds.map(() => runScript(READ_TABLE, [file, layout.start]));
        yield {
          Table: name,
          "File (MB)": fixed(statSync(file).size / 2 ** 20, 0),
          "Fixes read": runs[0].stdout.trim(),
          Seconds: medianSeconds(runs),
          MB: peakMegabytes(runs),
        };
      }
    });
  },
};
