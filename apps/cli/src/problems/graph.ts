import { basename } from "node:path";
import { InputError, type SolveResult } from "@mt/core";
import { detectKind, formatJson } from "@mt/formats/text";
import {
  answerFromJson,
  answerToJson,
  formatTour,
  parseInstance,
  parseTour,
  type TourAnswer,
} from "@mt/formats/tsplib";
import { type GraphInstance, type Tour, verifyTour, withFields } from "@mt/gtsp-core";
import type { GraphFlags } from "../graph-flags.js";
import { readText, type TextFile } from "../io/input.js";
import type { Outcome, Problem } from "./problem.js";
import { describeTour } from "./tour-details.js";
import { requireValid } from "./violations.js";

/** For a command that takes no other kind of file. */
export async function readInstance(path: string, fix: string): Promise<GraphInstance> {
  const { name, text } = await readText(path);
  const kind = detectKind(text);
  if (kind === "graph") return parseInstance(text, name);
  if (kind === "clustered") {
    const message = "This is a clustered VRP, and no other format holds its fleet and demands.";
    throw new InputError({
      place: name,
      message,
      fix: "Use it as it is with mt solve, verify or plot.",
    });
  }
  const message = kind === "empty" ? "The file is empty." : "This is not a benchmark instance.";
  throw new InputError({ place: name, message, fix });
}

/** A saved JSON answer, or a tour file. */
async function readAnswer({ name, text }: TextFile, instance: GraphInstance): Promise<TourAnswer> {
  if (detectKind(text) !== "json") return { tour: parseTour(text, name, instance) };
  const { parseJson } = await import("@mt/formats");
  return answerFromJson(parseJson(text, name), name, instance);
}

export async function readTour(
  file: TextFile,
  instance: GraphInstance,
): Promise<TourAnswer & { readonly tour: Tour }> {
  const { tour, ...claims } = await readAnswer(file, instance);
  if (tour) return { ...claims, tour };
  const message = `This answer is ${claims.status}, so it has no tour.`;
  throw new InputError({ place: file.name, message, fix: "Give an answer that has one." });
}

function withFlags(instance: GraphInstance, { objective, visits }: GraphFlags): GraphInstance {
  if (!(objective || visits)) return instance;
  try {
    return withFields(instance, { objective, visits });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const fix = "Drop the flag.";
    throw new InputError(
      error.problems.map(({ place, message }) => ({ place: `--${place}`, message, fix })),
    );
  }
}

export function graphProblem(name: string, read: GraphInstance, flags: GraphFlags): Problem {
  const instance = withFlags(read, flags);
  const { firstNumber = 1 } = instance;
  const draw = async (answer?: TourAnswer): Promise<string> => {
    const { renderTour } = await import("@mt/render");
    return renderTour(instance, answer, { title: basename(name) });
  };

  const readInitial = async (initial: TextFile): Promise<Tour> => {
    const { tour } = await readTour(initial, instance);
    const fix = `Start from a valid tour of ${name}, or from none.`;
    requireValid(verifyTour(instance, tour, {}, firstNumber), initial.name, fix);
    return tour;
  };

  const present = (result: SolveResult<Tour>): Outcome => {
    const { answer: tour, cost } = result;
    return {
      result,
      json: () => formatJson(answerToJson({ ...result, tour }, instance)),
      tourFile: tour && (() => formatTour(tour, { name: instance.name, cost, firstNumber })),
      details: () => (tour ? describeTour(instance, tour, firstNumber) : []),
      plot: () => draw({ ...result, tour }),
    };
  };

  return {
    subject: instance,
    present,
    hasTours: true,
    plot: async (saved) => draw(saved && (await readAnswer(saved, instance))),

    async verify(saved) {
      const { tour, ...claims } = await readTour(saved, instance);
      const { valid, cost, violations } = verifyTour(instance, tour, claims, firstNumber);
      return { valid, cost: Number.isFinite(cost) ? cost : undefined, violations };
    },

    async solve({ initial, remaining, ...options }) {
      const { solve } = await import("@mt/planner");
      const start = initial && (await readInitial(initial));
      return present(await solve(instance, { ...options, initial: start, timeLimit: remaining() }));
    },
  };
}
