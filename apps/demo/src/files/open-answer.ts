import { InputError } from "@mt/core";
import { detectKind, parseJson, planFromFrame } from "@mt/formats";
import { type InputFile, readText } from "@mt/formats/read";
import { answerFromJson, parseTour } from "@mt/formats/tsplib";
import { type GraphInstance, verifyTour } from "@mt/gtsp-core";
import { verifyPlan } from "@mt/model";
import { instance } from "../map/graph-stage.js";
import { inform } from "../state/notice.js";
import { open, work } from "../state/work.js";

const MOST_VIOLATIONS = 10;

function replay(name: string, text: string) {
  const problem = work.value;
  if (problem.kind === "scenario") {
    const answer = planFromFrame(parseJson(text, name), problem.frame, name);
    return { answer, ...verifyPlan(problem.scenario, answer) };
  }
  const graph = instance.value as GraphInstance;
  const answer =
    detectKind(text) === "json"
      ? (answerFromJson(parseJson(text, name), name, graph).tour ?? [])
      : parseTour(text, name, graph);
  return { answer, ...verifyTour(graph, answer, {}, graph.firstNumber ?? 1) };
}

/** Shows a saved plan or tour if it verifies. Its proofs cannot be checked, so they are left out. */
export async function openAnswer(file: InputFile): Promise<void> {
  const { name, text } = await readText(file, inform);
  const { answer, valid, cost, violations } = replay(name, text);
  if (!valid) {
    const fix = `Give an answer to ${work.value.name}, or open its own problem first.`;
    const problems = violations
      .slice(0, MOST_VIOLATIONS)
      .map(({ place, message }) => ({ place, message, fix }));
    throw new InputError(problems, name);
  }
  const statistics = { solver: name, elapsed: 0, iterations: 0, stoppedBy: "finished" } as const;
  open(work.value, { status: "feasible", answer, cost, warnings: [], statistics });
  inform([`${name} is valid.`]);
}
