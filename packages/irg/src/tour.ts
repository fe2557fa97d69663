import type { Route, Scenario, Schedule } from "@mt/model";
import type { AgentModel, States } from "./agent-model.js";
import { indicesById } from "./targets.js";

/** One meeting with each target, in the order flown. Treat it as immutable. */
export interface Tour {
  /** The target of each visit. */
  readonly order: Int32Array;
  /** The model's start, then the state of each visit: visit k is at `(k + 1) * stride`. */
  readonly states: States;
  /** The scenario's objective, with every move checked. */
  readonly cost: number;
}

/** The true length of a move, obstacles included, or `Infinity`. */
export function checkedMove(
  model: AgentModel,
  from: States,
  fromAt: number,
  to: States,
  toAt: number,
): number {
  const length = model.moveLength(from, fromAt, to, toAt);
  if (length === Infinity || !model.checkedMoveLength) return length;
  return model.checkedMoveLength(from, fromAt, to, toAt);
}

/** The true cost of finishing from a state, obstacles included, or `Infinity`. */
export function checkedFinish(model: AgentModel, from: States, fromAt: number): number {
  const cost = model.finishCost(from, fromAt);
  if (cost === Infinity || !model.checkedFinishCost) return cost;
  return model.checkedFinishCost(from, fromAt);
}

/** The true length of the moves through the states in turn, or `Infinity`. */
export function checkedLength(model: AgentModel, states: States): number {
  const { stride } = model;
  const last = states.length - stride;
  let length = 0;
  for (let at = 0; at < last && length < Infinity; at += stride) {
    length += checkedMove(model, states, at, states, at + stride);
  }
  return length;
}

/** The cost of flying through the states in turn and finishing, or `Infinity`. */
export function tourCost(scenario: Scenario, model: AgentModel, states: States): number {
  const length = checkedLength(model, states);
  if (length === Infinity) return Infinity;
  const last = states.length - model.stride;
  const spent = scenario.objective === "distance" ? length : states[last];
  return spent + checkedFinish(model, states, last);
}

/** The tour as a plan's routes. */
export function scheduleOf(scenario: Scenario, model: AgentModel, tour: Tour): Schedule {
  const { stride } = model;
  const { order, states } = tour;
  const visits = Array.from(order, (target, visit) => {
    const at = (visit + 1) * stride;
    return { target: scenario.targets[target].id, t: states[at], at: model.positionOf(states, at) };
  });
  const path = visits
    .flatMap((_, visit) => model.moveKnots(states, visit * stride, states, (visit + 1) * stride))
    .concat(model.finishKnots(states, order.length * stride));
  return { routes: [{ agent: 0, visits, path }], skipped: [] };
}

/** The start, then the state of each visit of a plan's route, whose targets are `order`. */
export function recoveredStates(
  model: AgentModel,
  route: Route,
  order: Int32Array,
): States | undefined {
  const states = new Float64Array((order.length + 1) * model.stride);
  states.set(model.start);
  const isRecovered = order.every((target, visit) =>
    model.recover?.(route, visit, target, states, (visit + 1) * model.stride),
  );
  return isRecovered ? states : undefined;
}

/** The tour of a valid plan that meets every target, where the model can fly it. */
export function tourOf(scenario: Scenario, model: AgentModel, plan: Schedule): Tour | undefined {
  const route = plan.routes.find(({ visits }) => visits.length === scenario.targets.length);
  if (!route) return undefined;
  const indexOf = indicesById(scenario.targets);
  const order = Int32Array.from(route.visits, ({ target }) => indexOf.get(target) ?? -1);
  const states = recoveredStates(model, route, order);
  if (!states) return undefined;
  const cost = tourCost(scenario, model, states);
  return cost < Infinity ? { order, states, cost } : undefined;
}
