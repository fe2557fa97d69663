import type { Command } from "commander";
import { EXIT } from "../exit-codes.js";
import { addTableFlags, type TableFlags } from "../flags.js";
import { addGraphFlags, type GraphFlags } from "../graph-flags.js";
import { writeOutput } from "../io/output.js";
import { print } from "../terminal/print.js";
import { formatCost } from "../terminal/summary.js";
import { countOf } from "../terminal/text.js";

interface VerifyFlags extends TableFlags, GraphFlags {
  readonly json?: boolean;
}

export function addVerify(program: Command): void {
  const command = program
    .command("verify")
    .description("replay a plan and name each violation")
    .argument("<file>", "a JSON scenario, a track table or a benchmark file; - is standard input")
    .argument("<plan>", "a plan in JSON, or a tour file; - is standard input")
    .option("--json", "print the verdict as JSON");
  addGraphFlags(addTableFlags(command)).action(verify);
}

async function verify(path: string, planPath: string, flags: VerifyFlags): Promise<void> {
  const { openProblem } = await import("../problems/open.js");
  const { readText } = await import("../io/input.js");
  const file = await readText(planPath);
  const problem = await openProblem(path, flags, { file });
  const { valid, cost, violations, givenUp, trusted } = await problem.verify(file);
  process.exitCode = valid ? EXIT.ok : EXIT.invalidPlan;

  if (flags.json) {
    const { formatJson } = await import("@mt/formats/text");
    writeOutput(
      "-",
      formatJson({
        valid,
        cost,
        violations,
        ...(givenUp && { givenUp }),
        ...(trusted && { trusted }),
      }),
    );
  } else if (valid) {
    print([
      cost === undefined ? "valid" : `valid: cost ${formatCost(cost, problem.costUnit)}`,
      ...(givenUp
        ? [`Best effort: it skips ${givenUp.length} without a penalty: ${givenUp.join(", ")}`]
        : []),
      ...(trusted
        ? [`Taken on trust, as met before they changed or went: ${trusted.join(", ")}`]
        : []),
    ]);
  } else {
    print([
      `invalid: ${countOf(violations.length, "violation")}`,
      ...violations.map(({ kind, place, message }) => `  ${place}: ${message} (${kind})`),
    ]);
  }
}
