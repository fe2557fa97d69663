import { type Command, InvalidArgumentError, Option } from "commander";
import { addDialectFlags, type DialectFlags } from "./dialect-flags.js";

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

export function toNumber(text: string): number {
  return DECIMAL.test(text.trim()) ? Number(text) : Number.NaN;
}

/** A parser for a flag's value; `expected` completes "Give ...". */
function numberFlag(expected: string, holds: (value: number) => boolean) {
  return (text: string): number => {
    const value = toNumber(text);
    if (Number.isFinite(value) && holds(value)) return value;
    throw new InvalidArgumentError(`Give ${expected}.`);
  };
}

export const anyNumber = numberFlag("a number", () => true);
export const nonNegative = numberFlag("a number, 0 or more", (value) => value >= 0);
export const wholeNumber = numberFlag("a whole number", Number.isSafeInteger);

export function wholeFrom(least: number, most = Infinity): (text: string) => number {
  const range = most < Infinity ? `from ${least} to ${most}` : `${least} or more`;
  const holds = (value: number) => Number.isInteger(value) && value >= least && value <= most;
  return numberFlag(`a whole number, ${range}`, holds);
}

function position(text: string, expected = "X,Y or X,Y,Z"): number[] {
  const values = text.split(",").map(toNumber);
  if ([2, 3].includes(values.length) && values.every(Number.isFinite)) return values;
  throw new InvalidArgumentError(`Give ${expected}, longitude first, such as -74.02,40.69.`);
}

export interface TableFlags extends DialectFlags {
  readonly start?: readonly number[];
  readonly speed?: string;
  readonly end?: "start" | "anywhere" | readonly number[];
  readonly extrapolate?: number;
  readonly obstacles?: string;
  readonly unknownCells?: "blocked" | "free";
}

export function addTableFlags(command: Command): Command {
  return addDialectFlags(command)
    .optionsGroup("For a track table:")
    .option("--start <x,y>", "where the agent sets off (longitude first)", (text) => position(text))
    .option("--speed <speed>", "its top speed: m/s, or followed by km/h or kn")
    .option("--end <where>", "start (default), anywhere, or X,Y", (text) =>
      text === "start" || text === "anywhere" ? text : position(text, "start, anywhere or X,Y"),
    )
    .option("--extrapolate <seconds>", "carry each track on past its last fix", nonNegative)
    .option("--obstacles <file>", "polygons, a Moving AI map or a ROS map; also for a scenario")
    .addOption(
      new Option("--unknown-cells <as>", "in a ROS map (default: blocked)").choices([
        "blocked",
        "free",
      ]),
    );
}
