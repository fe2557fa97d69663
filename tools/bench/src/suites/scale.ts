import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { generate, runScript } from "../measure.js";
import { fixed, median } from "../numbers.js";
import { inScratchFolder } from "../scratch.js";
import type { Suite } from "../suite.js";
import { trialRow } from "./trials.js";

const TIME_REPLANS = fileURLToPath(new URL("./time-replans.js", import.meta.url));
const DEFAULTS = { solver: "auto", "time-limit": 10 };

export const scale: Suite = {
  name: "scale",
  seeds: 1,
  *rows(settings) {
    yield* inScratchFolder(function* (folder) {
      for (const targets of [1000, 10_000]) {
        for (const [terrain, density] of Object.entries({ open: 0, obstacles: 0.2 })) {
          const name = `generated-${terrain}-${targets}`;
          const file = join(folder, `${name}.json`);
          if (!settings.includes(name)) continue;
          generate(file, { targets, density });
          yield trialRow({ name, file }, DEFAULTS, settings);
        }
      }
    });
    if (!settings.includes("harbour-all")) return;
    const file = join(settings.data, "tracks", "harbour-all.csv");
    const flags = { ...DEFAULTS, start: "-74.02,40.69", speed: 25, "best-effort": true } as const;
    yield trialRow({ name: "harbour-all", file }, flags, settings);
  },
};

export const replanning: Suite = {
  name: "replanning",
  seeds: 1,
  *rows({ data, includes }) {
    for (const name of ["open-100", "open-100-wide", "obstacles-100"].filter(includes)) {
      const { stdout } = runScript(TIME_REPLANS, [join(data, "scenarios", `${name}.json`)]);
      const replans: { milliseconds: number; planned: boolean }[] = JSON.parse(stdout);
      const times = replans.map(({ milliseconds }) => milliseconds);
      yield {
        Scenario: name,
        Plans: `${replans.filter(({ planned }) => planned).length} of ${replans.length}`,
        "First call (ms)": fixed(times[0], 0),
        "Median (ms)": fixed(median(times), 0),
        "Slowest later call (ms)": fixed(Math.max(...times.slice(1)), 0),
      };
    }
  },
};
