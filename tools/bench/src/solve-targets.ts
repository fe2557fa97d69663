// Run as a process of its own: aims at the middle of each window of a TSPTW file, for some seconds.
import { readFileSync } from "node:fs";
import { parseInstance } from "@mt/formats/tsplib";
import { solveTargetTimes } from "@mt/tsptw";

const [file, seconds] = process.argv.slice(2);
const { windows, ...instance } = parseInstance(readFileSync(file, "utf8"), file);
if (!windows) throw new Error(`${file} has no windows.`);
const targets = windows.map(([opens, closes], i) => (i > 0 ? (opens + closes) / 2 : opens));
const result = await solveTargetTimes(instance, targets, { timeLimit: Number(seconds) });
console.log(JSON.stringify(result));
