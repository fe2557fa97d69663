import { defineGraphSolver, type GraphInstance } from "@mt/gtsp-core";
import { type PrecedenceOptions, precedenceDeclines, solvePrecedence } from "./precedence/solve.js";
import { type SymmetricOptions, solveSymmetric, symmetricDeclines } from "./symmetric/solve.js";
import { solveWindows, type WindowOptions, windowDeclines } from "./windows/solve.js";

export type BranchCutOptions = SymmetricOptions & PrecedenceOptions & WindowOptions;

/** Picks the model by what the instance asks for. */
function modelFor({ precedences, windows, symmetric }: GraphInstance) {
  if (precedences.length > 0) return { declines: precedenceDeclines, solve: solvePrecedence };
  if (windows || !symmetric) return { declines: windowDeclines, solve: solveWindows };
  return { declines: symmetricDeclines, solve: solveSymmetric };
}

export const branchCut = defineGraphSolver<BranchCutOptions>({
  name: "branch-cut",
  summary: "Branch-and-cut; proves the optimum, or gives a bound when stopped",
  supports: [
    "open-path",
    "forbidden-arcs",
    "fixed-edges",
    "revisits",
    "asymmetric",
    "precedence",
    "windows",
  ],
  declines: (instance) => modelFor(instance).declines(instance),
  search: (instance, run, options) => modelFor(instance).solve(instance, run, options),
});
