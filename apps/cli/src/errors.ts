import { InputError } from "@mt/core";
import { CommanderError } from "commander";
import { EXIT } from "./exit-codes.js";
import { note } from "./terminal/print.js";
import { printable } from "./terminal/text.js";

/** Tells the user what went wrong, and returns the exit code. */
export function reportError(error: unknown): number {
  // Commander has printed its own message, or the help that was asked for.
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.ok : EXIT.badInput;
  if (error instanceof InputError) {
    for (const line of linesOf(error)) note(`error: ${line}`);
    return EXIT.badInput;
  }
  note(`error: mt failed: ${error instanceof Error ? error.message : String(error)}`);
  if (process.env.MT_DEBUG && error instanceof Error) error.stack?.split("\n").forEach(note);
  else note("This is not a fault in your input. Set MT_DEBUG=1 to get details for a bug report.");
  return EXIT.fault;
}

/** Escaped before they are joined, so that a line break in an id cannot pose as a message. */
export function linesOf(error: InputError): string[] {
  const problems = error.problems.map(({ place, message, fix }) => ({
    place: printable(place),
    message: printable(message),
    fix: printable(fix),
  }));
  return new InputError(problems, error.source && printable(error.source)).message.split("\n");
}
