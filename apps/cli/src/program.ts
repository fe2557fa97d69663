import { Command } from "commander";
import { version } from "../package.json";
import { addBatch } from "./commands/batch.js";
import { addConvert } from "./commands/convert.js";
import { addDemo } from "./commands/demo.js";
import { addExport } from "./commands/export.js";
import { addGenerate } from "./commands/generate.js";
import { addPlot } from "./commands/plot.js";
import { addReplan } from "./commands/replan.js";
import { addSolve } from "./commands/solve.js";
import { addSolvers } from "./commands/solvers.js";
import { addVerify } from "./commands/verify.js";
import { addWorker } from "./commands/worker.js";
import { hideArguments, MAY_HOLD_PASSWORD } from "./terminal/secrets.js";
import { printable } from "./terminal/text.js";

const EPILOGUE = `
Examples:
  mt solve scenario.json -o plan.json --plot plan.svg
  mt solve ships.csv --start=-74.02,40.69 --speed 25kn
  mt replan updated.json plan.json --now 120 -o next.json
  mt export scenario.json plan.json -o schedule.csv
  mt solve 39rat195.gtsp -o best.tour
  mt batch *.gtsp --seeds 10 -o results
  mt generate --targets 10 | mt solve -

Exit codes: 0 an answer or a bound; 1 a fault in mt; 2 bad input or usage;
3 proven infeasible; 4 nothing found in time; 5 the plan is invalid.`;

/** Commands import their packages when they run, so that each pays only for what it uses. */
export async function buildProgram(args: readonly string[]): Promise<Command> {
  const program = new Command("mt")
    .description("Plans verified routes to moving targets, and solves generalized TSPs.")
    .version(version)
    .exitOverride()
    .showHelpAfterError("Add --help to see the usage.")
    .configureOutput({
      outputError: (text, write) =>
        write(hideArguments(text, MAY_HOLD_PASSWORD).split("\n").map(printable).join("\n")),
    })
    .addHelpText("after", EPILOGUE);
  addSolve(program);
  addReplan(program);
  addVerify(program);
  addPlot(program);
  addExport(program);
  addConvert(program);
  addBatch(program);
  addWorker(program);
  addSolvers(program);
  addDemo(program);
  await addGenerate(program, args);
  return program;
}
