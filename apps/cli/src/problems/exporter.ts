import { existsSync } from "node:fs";
import { extname } from "node:path";
import { InputError } from "@mt/core";
import type { PlanFormat } from "@mt/formats/write";
import type { Plan } from "@mt/model";
import type { AnswerFormat, FormatFlags } from "../io/formats.js";
import { checkOutputs } from "../io/output.js";
import { warn } from "../terminal/print.js";
import type { Problem } from "./problem.js";

interface ExportRequest extends FormatFlags {
  readonly format: PlanFormat;
  /** `-` is standard output. */
  readonly path: string;
  /** Files that must not be overwritten. */
  readonly inputs: readonly (string | undefined)[];
}

/** Turns a verified plan into files to save. */
type Exporter = (plan: Plan) => { readonly path: string; readonly text: string }[];

export function isPlanFormat(format: AnswerFormat): format is PlanFormat {
  return format !== "json" && format !== "svg" && format !== "tour";
}

export function checkAnimation(problem: Problem, { animate }: FormatFlags): void {
  if (!animate || problem.moving) return;
  const message = "Nothing moves in a benchmark file.";
  throw new InputError({ place: "--animate", message, fix: "Drop the flag." });
}

/** Finds now, before any search, whatever would keep a plan from being saved in this format. */
export async function prepareExport(problem: Problem, request: ExportRequest): Promise<Exporter> {
  const { format, path, altitude, inputs } = request;
  const place = `-o ${path}`;
  if (!problem.moving) {
    const [message, fix] = problem.hasTours
      ? [
          "The answer to a benchmark file is a tour, which has no places or times.",
          "End the name in .json, .tour or .svg.",
        ]
      : [
          "The routes of a clustered fleet have no places or times.",
          "End the name in .json or .svg.",
        ];
    throw new InputError({ place, message, fix });
  }
  const { scenario, frame } = problem.moving;
  const { checkPlanFormat, formatPlan } = await import("@mt/formats/write");
  warn(checkPlanFormat(format, scenario, { frame, altitude }, place));

  const vehicles = scenario.agents.reduce((sum, { count = 1 }) => sum + count, 0);
  const numbered = format === "plan" && vehicles > 1;
  if (numbered && path === "-") {
    const message = "A fleet gets a mission file for each route.";
    throw new InputError({ place, message, fix: "Give -o FILE.plan." });
  }
  const extension = extname(path);
  const stem = path.slice(0, path.length - extension.length);
  const checkedPaths = (count: number): string[] => {
    if (!numbered) return [path];
    const paths = Array.from({ length: count }, (_, i) => `${stem}-${i + 1}${extension}`);
    checkOutputs(
      paths.map((name) => ({ flag: "-o", path: name, format })),
      inputs,
    );
    return paths;
  };
  const possible = checkedPaths(Math.min(vehicles, scenario.targets.length));

  return (plan) => {
    const { files, warnings } = formatPlan(format, scenario, plan, { frame, altitude });
    warn(warnings);
    if (files.length === 0) warn([`No agent moves, so ${path} was not written.`]);
    const stale = possible.slice(files.length).filter((name) => existsSync(name));
    warn(stale.map((name) => `${name} is from an earlier plan: do not fly it with this one.`));
    // A replanned plan can have more routes than there are targets left.
    const paths = checkedPaths(files.length);
    return files.map((text, i) => ({ path: paths[i], text }));
  };
}
