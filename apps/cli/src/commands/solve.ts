import type { Command } from "commander";
import { addGraphFlags } from "../graph-flags.js";
import { presetOption } from "../solver-flags.js";
import { addSearchFlags, runSearch, type SearchFlags } from "./search.js";

export function addSolve(program: Command): void {
  const command = program
    .command("solve")
    .description("find a verified plan, and prove it best if time allows")
    .argument("<file>", "a JSON scenario, a track table or a benchmark file; - is standard input")
    .addOption(presetOption())
    .option("--initial <plan>", "start from a saved plan or tour");
  addGraphFlags(addSearchFlags(command)).action((path: string, flags: SearchFlags) =>
    runSearch(path, flags),
  );
}
