import { InputError } from "@mt/core";
import { formatJson } from "@mt/formats/text";
import { answerToJson, formatInstance, formatTour } from "@mt/formats/tsplib";
import {
  clusterByCentres,
  clusterByGrid,
  cycleForm,
  type GraphInstance,
  noonBean,
  type Tour,
  verifyTour,
  withSets,
} from "@mt/gtsp-core";
import type { ConvertFlags } from "../commands/convert.js";
import { readText, type TextFile } from "../io/input.js";
import { checkOutputs, extensionOf, writeOutput } from "../io/output.js";
import { note, warn } from "../terminal/print.js";
import { readInstance, readTour } from "./graph.js";
import { requireValid } from "./violations.js";

function refuse(place: string, message: string, fix: string): never {
  throw new InputError({ place, message, fix });
}

export async function convert(
  path: string,
  tourPath: string | undefined,
  flags: ConvertFlags,
): Promise<void> {
  const { output } = flags;
  const tourFormat = extensionOf(output) === "json" ? "json" : "tour";
  const to = flags.to ?? (tourPath === undefined ? "tsplib" : tourFormat);
  const isTour = to === "tour" || to === "json";
  if (isTour && tourPath === undefined)
    refuse(`--to ${to}`, "This is a format of tours.", "Name a tour after the instance.");
  if (!isTour && tourPath !== undefined)
    refuse(`--to ${to}`, "This is a format of instances.", "Use tour or json.");
  checkOutputs([{ flag: "-o", path: output, format: isTour ? to : "tsp" }], [path, tourPath]);

  const fix =
    "Give a benchmark file; to convert a tour, name it after its instance. For a plan, use mt export.";
  const instance = cluster(await readInstance(path, fix), flags);
  const { name, firstNumber } = instance;
  if (tourPath === undefined) {
    writeOutput(output, instanceText(instance, flags));
    const first = to === "tsptw" ? 0 : 1;
    if (first !== firstNumber) warn([`Vertices now count from ${first}, not ${firstNumber}.`]);
    return;
  }
  const { tour, cost } = await verifiedTour(instance, await readText(tourPath), flags);
  const json = () => formatJson(answerToJson({ status: "feasible", cost, tour }, instance));
  writeOutput(output, to === "json" ? json() : formatTour(tour, { name, cost, firstNumber }));
}

function cluster(instance: GraphInstance, flags: ConvertFlags): GraphInstance {
  const { sets: count, setSize } = flags;
  if (!flags.cluster && count === undefined && setSize === undefined) return instance;
  if (setSize !== undefined && setSize < 1)
    refuse("--set-size", "Sets cannot be empty.", "Give 1 or more.");
  if (flags.cluster === "grid" && count !== undefined) {
    refuse("--sets", "A grid cannot promise a number of sets.", "Use --set-size.");
  }
  const sets =
    flags.cluster === "grid"
      ? clusterByGrid(instance, setSize)
      : clusterByCentres(instance, setSize ? Math.ceil(instance.vertexCount / setSize) : count);
  if (instance.sets.length < instance.vertexCount) warn(["The file's own sets are replaced."]);
  return withSets(instance, sets, `${sets.length}${instance.name}`);
}

function instanceText(instance: GraphInstance, flags: ConvertFlags): string {
  const layout = {
    format: flags.to === "simple" || flags.to === "tsptw" ? flags.to : "tsplib",
    explicit: flags.to === "matrix",
  } as const;
  if (flags.noonBean) {
    const { instance: atsp, offset } = noonBean(instance);
    const forbiddenCost = offset + Math.ceil(instance.sets.length * instance.maxCost) + 1;
    const comment = `Noon-Bean transformation: subtract ${offset} from the cost of a tour.`;
    const text = formatInstance(atsp, { ...layout, forbiddenCost, comment });
    note(comment);
    return text;
  }
  if (!instance.firstForbidden) return formatInstance(instance, layout);
  const forbiddenCost = cycleForm(instance).maxCost;
  const comment = `Missing edges are written as ${forbiddenCost}, more than any tour without them costs.`;
  warn([comment]);
  return formatInstance(instance, { ...layout, forbiddenCost, comment });
}

async function verifiedTour(instance: GraphInstance, file: TextFile, flags: ConvertFlags) {
  const costOf = (tour: Tour, of: GraphInstance): number => {
    const verdict = verifyTour(of, tour, {}, instance.firstNumber);
    requireValid(verdict, file.name, "Give a valid tour.");
    return verdict.cost;
  };
  let { tour } = await readTour(file, instance);
  if (flags.noonBean) {
    const transformed = noonBean(instance);
    costOf(tour, transformed.instance);
    tour = transformed.toTour(tour);
  }
  return { tour, cost: costOf(tour, instance) };
}
