import type { SolveRun } from "@mt/core";
import {
  type CuttingProgram,
  createCuttingProgram,
  type NodeContext,
  type NodeOutcome,
  searchTree,
} from "@mt/lp";
import { branch, type Decision } from "./branching.js";
import { Row } from "./constraints.js";
import { CutPool } from "./cut-pool.js";
import { CuttingLoop } from "./cutting.js";
import { Domain, type DomainState } from "./domain.js";
import type { Model, Settings, Steps } from "./model.js";
import { costScale, Relaxation, type RelaxationState } from "./relaxation.js";

export const NO_TOUR = "No tour meets every constraint.";

const DEFAULTS: Settings = {
  cutsPerRound: 100,
  columnsPerRound: 200,
  allColumnsUpTo: 0,
  slackRounds: 5,
  poolRounds: 100,
  rootTailing: { rounds: 15, share: 0.01 },
  nodeTailing: { rounds: 3, share: 0.05 },
  strongCandidates: 1,
  strongPivots: 40,
  plunge: false,
  pricesFirst: false,
  perturb: true,
};

/** Open nodes keep their parents' LPs up to this size. Further ones start from the root's. */
const MOST_SAVED_BYTES = 300e6;
/** About 400 MB. A node that would pass this is left unsettled, and caps the bound. */
const MOST_OPEN_NODES = 1e6;
/** A saved row keeps its cut alive, though it mostly shares it with others. */
const BYTES_PER_ROW = 100;

interface Saved {
  readonly domain: DomainState;
  readonly relaxation: RelaxationState;
  readonly bytes: number;
}

/** The decisions from a node up to the root. */
interface Path {
  readonly decision: Decision;
  readonly parent?: Path;
}

interface Node {
  readonly path?: Path;
  readonly saved?: Saved;
}

/**
 * Solves the model within the run's limits, counting an iteration for each node. The bound that it
 * reports is valid whenever it stops.
 */
export async function branchAndCut(model: Model, run: SolveRun<unknown>): Promise<void> {
  if (run.shouldStop()) return;
  const lp = await createCuttingProgram({ perturb: model.settings?.perturb ?? DEFAULTS.perturb });
  try {
    await run.drive(search(model, lp, run));
  } finally {
    lp.dispose();
  }
}

function* firstLoop(model: Model, lp: CuttingProgram, run: SolveRun<unknown>): Steps<CuttingLoop> {
  const settings = { ...DEFAULTS, ...model.settings };
  const domain = new Domain(model);
  yield;
  const continuous = domain.open.filter((column) => column >= domain.binaryCount);
  const columns = [...(model.initialColumns ?? domain.open), ...continuous, ...domain.ones];
  const relaxation = new Relaxation(lp, model.costs, domain, costScale(model.costs, columns));
  const pool = new CutPool(settings.poolRounds);
  yield* relaxation.addColumns(columns);
  yield* relaxation.addRows([
    ...model.constraints.map((constraint) => new Row(constraint, false)),
    ...(model.initialCuts ?? []).map((cut) => pool.rowOf(cut)),
  ]);
  return new CuttingLoop(model, settings, relaxation, pool, run);
}

function* search(model: Model, lp: CuttingProgram, run: SolveRun<unknown>) {
  const loop = yield* firstLoop(model, lp, run);
  const { relaxation, settings } = loop;
  const { domain } = relaxation;
  let root: Saved | undefined;
  let savedBytes = 0;
  let openNodes = 1;

  function* enter({ path, saved }: Node): Steps {
    const start = saved ?? root;
    if (!start) return;
    domain.restore(start.domain);
    const rows: Row[] = [];
    for (let step = path; step; step = step.parent) {
      const { decision } = step;
      if (decision instanceof Row) rows.push(decision);
      else domain.fix(decision.column, decision.value);
    }
    yield* relaxation.restore(start.relaxation, rows);
  }

  function save(): Saved {
    const { rows, columns } = relaxation;
    const bytes = 4 * domain.open.length + 5 * columns.length + BYTES_PER_ROW * rows.length;
    return { domain: domain.save(), relaxation: relaxation.save(), bytes };
  }

  function* settle(node: Node, context: NodeContext): Steps<NodeOutcome<Node>> {
    yield* enter(node);
    const outcome = yield* loop.solve(context);
    if (outcome === "closed" || outcome === "failed") return { status: outcome };
    if (openNodes >= MOST_OPEN_NODES) return { status: "failed" };
    const saved = savedBytes < MOST_SAVED_BYTES ? save() : undefined;
    root ??= saved;
    const decisions = yield* branch(loop, outcome);
    const children = decisions.map((decision) => ({
      path: { decision, parent: node.path },
      saved,
    }));
    // Each of the two children accounts for half.
    savedBytes += (children.length * (saved?.bytes ?? 0)) / 2;
    openNodes += children.length;
    return { status: "branched", children };
  }

  const { bound, failedNodes } = yield* searchTree<Node>({
    root: {},
    rootBound: run.lowerBound,
    incumbent: () => loop.cutoff,
    plunge: () => settings.plunge || run.cost === Infinity,
    onBound(proven) {
      if (proven === Infinity) run.proveInfeasible(NO_TOUR);
      else run.proveBound(proven);
    },
    *expand(node, context) {
      savedBytes -= (node.saved?.bytes ?? 0) / 2;
      openNodes--;
      // A node that closes the gap ends the run before it returns, and must count all the same.
      try {
        return yield* settle(node, context);
      } finally {
        run.iterations++;
      }
    },
  });
  if (failedNodes > 0 && bound < loop.cutoff) {
    run.warn(`${failedNodes} nodes were left unsettled, by a failed LP or for lack of memory.`);
  }
}
