import { DEFAULT_SEED, InputError } from "@mt/core";
import type { Family, GraphFamily } from "@mt/generate";
import { Argument, type Command } from "commander";
import { anyNumber, wholeNumber } from "../flags.js";

interface GenerateFlags {
  readonly seed: number;
  readonly output: string;
  readonly from?: string;
}

/** Its flags come from the families, which are loaded only when `args` mention the command. */
export async function addGenerate(program: Command, args: readonly string[]): Promise<void> {
  const command = program
    .command("generate")
    .description("write a seeded random scenario or benchmark file");
  if (!args.includes("generate")) return;

  const { families: scenarioFamilies, graphFamilies } = await import("@mt/generate");
  const families = [...scenarioFamilies, ...graphFamilies];
  const names = families.map(({ name }) => name);
  command
    .addArgument(new Argument("[family]", "kind of problem").choices(names).default(names[0]))
    .option("--seed <n>", "seed of the random numbers", wholeNumber, DEFAULT_SEED)
    .option("-o, --output <file>", "where to save it; - is standard output", "-")
    .option("--from <file>", "for windows: the TSP or GTSP to lay them over; - is standard input")
    .addHelpText(
      "after",
      ["\nFamilies:", ...families.map((f) => `  ${f.name}: ${f.summary}`)].join("\n"),
    )
    .action((name: string, flags: GenerateFlags) => {
      const index = names.indexOf(name);
      return generate(families[index], flags, index >= scenarioFamilies.length);
    });
  addParameterFlags(command, families);
}

function flagFor(parameter: string): string {
  return `--${parameter.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** One flag for each parameter name, shared by the families that have it. */
function addParameterFlags(command: Command, families: readonly (Family | GraphFamily)[]): void {
  const uses = families.flatMap(({ name, parameters }) =>
    parameters.map((parameter) => ({ ...parameter, family: name })),
  );
  for (const name of new Set(uses.map((use) => use.name))) {
    const same = uses.filter((use) => use.name === name);
    const defaults = same.map((use) => `${use.default} for ${use.family}`);
    const description = `${same[0].description} (default: ${defaults.join(", ")})`;
    command.option(`${flagFor(name)} <n>`, description, anyNumber);
  }
}

async function generate(
  family: Family | GraphFamily,
  { seed, output, from, ...given }: GenerateFlags,
  isGraph: boolean,
): Promise<void> {
  const defaults = Object.fromEntries(family.parameters.map((one) => [one.name, one.default]));
  const isFromForeign = from !== undefined && !("needsBase" in family);
  const foreign = isFromForeign
    ? "from"
    : Object.keys(given).find((name) => !Object.hasOwn(defaults, name));
  if (foreign) {
    const message = `The family ${family.name} has no such parameter.`;
    const fix = `Use ${Object.keys(defaults).map(flagFor).join(", ")}.`;
    throw new InputError({ place: flagFor(foreign), message, fix });
  }
  const { writeInstance, writeScenario } = await import("../problems/generate.js");
  const parameters = { ...defaults, ...given, seed };
  try {
    if (isGraph) await writeInstance(family as GraphFamily, parameters, output, from);
    else await writeScenario(family as Family, parameters, output);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const asFlag = (place: string) => (Object.hasOwn(defaults, place) ? flagFor(place) : place);
    const problems = error.problems.map((one) => ({ ...one, place: asFlag(one.place) }));
    throw new InputError(problems, error.source);
  }
}
