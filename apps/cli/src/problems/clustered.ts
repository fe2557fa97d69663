import { basename } from "node:path";
import { type ClusteredInstance, type Routes, verifyRoutes } from "@mt/cluvrp/model";
import { InputError, type SolveResult } from "@mt/core";
import { detectKind, formatJson } from "@mt/formats/text";
import { type RoutesAnswer, routesFromJson, routesToJson } from "@mt/formats/tsplib";
import type { TextFile } from "../io/input.js";
import { formatNumber } from "../terminal/text.js";
import type { Outcome, Problem } from "./problem.js";
import { requireValid } from "./violations.js";

const MOST_VERTICES_SHOWN = 500;

export function clusteredProblem(name: string, instance: ClusteredInstance): Problem {
  const { firstNumber = 1 } = instance;

  const readAnswer = async (file: TextFile): Promise<RoutesAnswer> => {
    if (detectKind(file.text) !== "json") {
      const message = "The routes of a fleet are saved as JSON, and this is not JSON.";
      const fix = "Give an answer that mt solve -o saved.";
      throw new InputError({ place: file.name, message, fix });
    }
    const { parseJson } = await import("@mt/formats");
    return routesFromJson(parseJson(file.text, file.name), file.name, instance);
  };

  const readRoutes = async (file: TextFile) => {
    const { routes, ...claims } = await readAnswer(file);
    if (routes) return { routes, claims };
    const message = `This answer is ${claims.status}, so it has no routes.`;
    throw new InputError({ place: file.name, message, fix: "Give an answer that has some." });
  };

  const readInitial = async (file: TextFile): Promise<Routes> => {
    const { routes } = await readRoutes(file);
    const fix = `Start from valid routes of ${name}, or from none.`;
    requireValid(verifyRoutes(instance, routes, {}, firstNumber), file.name, fix);
    return routes;
  };

  const draw = async (answer?: RoutesAnswer): Promise<string> => {
    const { renderRoutes } = await import("@mt/render");
    return renderRoutes(instance, answer, { title: basename(name) });
  };

  const present = (result: SolveResult<Routes>): Outcome => {
    const answer = { ...result, routes: result.answer };
    return {
      result,
      json: () => formatJson(routesToJson(answer, instance)),
      details: () => (answer.routes ? describeRoutes(instance, answer.routes, firstNumber) : []),
      plot: () => draw(answer),
    };
  };

  return {
    subject: instance,
    present,
    plot: async (saved) => draw(saved && (await readAnswer(saved))),

    async verify(saved) {
      const { routes, claims } = await readRoutes(saved);
      const { valid, cost, violations } = verifyRoutes(instance, routes, claims, firstNumber);
      return { valid, cost: Number.isNaN(cost) ? undefined : cost, violations };
    },

    async solve({ initial, remaining, ...options }) {
      const { solve } = await import("@mt/planner");
      const start = initial && (await readInitial(initial));
      return present(await solve(instance, { ...options, initial: start, timeLimit: remaining() }));
    },
  };
}

/** Each route's load and vertices, in the file's own numbers. */
function describeRoutes(
  instance: ClusteredInstance,
  routes: Routes,
  firstNumber: number,
): string[] {
  const { loads } = verifyRoutes(instance, routes);
  const lines = [""];
  let room = MOST_VERTICES_SHOWN;
  for (const [index, route] of routes.entries()) {
    if (room > 0) {
      const shown = route.slice(0, room).map((vertex) => vertex + firstNumber);
      const load = `${formatNumber(loads[index])} of ${formatNumber(instance.capacity)}`;
      const text = `Route ${index + 1}, load ${load}: ${shown.join(" ")}`;
      const wrapped = text.match(/\S.{0,76}(?= |$)/g) ?? [];
      lines.push(...wrapped.map((line, i) => (i > 0 ? `  ${line}` : line)));
    }
    room -= route.length;
  }
  return room < 0
    ? [...lines, `...and ${-room} more; --json and -o give the whole routes.`]
    : lines;
}
