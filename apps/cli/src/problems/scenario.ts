import { basename } from "node:path";
import type { SolveResult } from "@mt/core";
import { formatJson, parseJson, planFromFrame, planToFrame, timeAtDate } from "@mt/formats/plans";
import type { ScenarioInput } from "@mt/formats/read";
import { type Plan, type Schedule, toPlan, verifyPlan } from "@mt/model";
import { toNumber } from "../flags.js";
import type { TextFile } from "../io/input.js";
import type { Outcome, PlotStyle, Problem } from "./problem.js";
import { describeVisits } from "./visits.js";

export function scenarioProblem(name: string, { scenario, frame, locate }: ScenarioInput): Problem {
  const readPlan = (file: TextFile): Plan =>
    planFromFrame(parseJson(file.text, file.name), frame, file.name);

  const readTime = (text: string): number =>
    Number.isNaN(toNumber(text)) ? timeAtDate(text, frame?.timeZero, "--now") : toNumber(text);

  const draw = async (plan?: Plan, style?: PlotStyle): Promise<string> => {
    const { renderScenario } = await import("@mt/render");
    return renderScenario(scenario, plan, {
      title: basename(name),
      animate: style?.animate,
      ...(frame && { lengthUnit: "m", timeUnit: "s" }),
      north: frame?.coordinates === "longitude-latitude",
    });
  };

  const present = (result: SolveResult<Schedule>): Outcome => {
    const plan = toPlan(result);
    const shown = frame ? planToFrame(plan, frame) : plan;
    return {
      result,
      remark:
        plan.unmet &&
        `${scenario.targets.length - plan.skipped.length} of ${scenario.targets.length} targets met`,
      json: () => formatJson(shown),
      details: () => describeVisits(shown, frame),
      plan: result.answer && plan,
      plot: (style) => draw(plan, style),
    };
  };

  return {
    subject: scenario,
    present,
    locate,
    costUnit: frame && (scenario.objective === "distance" ? "m" : "s"),
    moving: { scenario, frame, readPlan },
    verify: async (file) => verifyPlan(scenario, readPlan(file)),
    plot: (file, style) => draw(file && readPlan(file), style),

    async solve({ initial, previous, remaining, ...options }) {
      const { replan, solve } = await import("@mt/planner");
      const search = previous
        ? replan(scenario, readPlan(previous.plan), readTime(previous.now), {
            ...options,
            timeLimit: remaining(),
          })
        : solve(scenario, {
            ...options,
            initial: initial && readPlan(initial),
            timeLimit: remaining(),
          });
      const result = await search.catch((error) => {
        throw locate(error);
      });
      return present(result);
    },
  };
}
