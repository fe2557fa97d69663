import { formatJson, planToFrame } from "@mt/formats";
import { answerToJson } from "@mt/formats/tsplib";
import { renderScenario, renderTour } from "@mt/render";
import { instance } from "../map/graph-stage.js";
import { isCurrent, outcome, plan, tour } from "../solving/outcome.js";
import { scenario, units, work } from "../state/work.js";

/** Long enough for the browser to have begun reading. */
const RELEASE_MS = 60_000;

function download(ending: string, text: string): void {
  const stem = work.value.name.replace(/(?:\.\w{2,7})+$/, "").replace(/[^\p{L}\p{N}_-]+/gu, "-");
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), {
    href,
    download: stem.toLowerCase() + ending,
  }).click();
  setTimeout(() => URL.revokeObjectURL(href), RELEASE_MS);
}

export function saveProblem(): void {
  const problem = work.value;
  if (problem.kind === "graph") download(".gtsp", problem.text);
  else download(".json", formatJson(problem.scenario));
}

/** Writes what `mt solve -o` does. */
export function saveAnswer(): void {
  if (!outcome.value || !isCurrent.value) return;
  const { work: problem, result } = outcome.value;
  const frame = problem.kind === "scenario" && problem.frame;
  const saved = plan.value
    ? frame
      ? planToFrame(plan.value, frame)
      : plan.value
    : answerToJson({ ...result, tour: tour.value }, instance.value);
  download(".plan.json", formatJson(saved));
}

/** Writes what `mt plot` does. */
export function savePicture(): void {
  const options = { title: work.value.name, ...units.value };
  const isShown = isCurrent.value;
  if (scenario.value)
    download(".svg", renderScenario(scenario.value, isShown ? plan.value : undefined, options));
  if (instance.value)
    download(
      ".svg",
      renderTour(instance.value, { ...outcome.value?.result, tour: tour.value }, options),
    );
}
