import { type Scenario, type Schedule, type Target, type Unmet, windowsOf } from "@mt/model";
import { whyUnreachable } from "@mt/proofs";
import { withPointAgents } from "../point-relaxation.js";
import { figure, listOf, notWorth } from "../wording.js";

/** The targets that no plan can meet, each with the reason. */
export function unreachableTargets(scenario: Scenario): Map<string, string> {
  const relaxed = withPointAgents(scenario);
  const reasons = new Map<string, string>();
  for (const { id } of scenario.targets) {
    const reason = relaxed && whyUnreachable(relaxed, id);
    if (reason) reasons.set(id, reason);
  }
  return reasons;
}

/** A reason for each skipped target: a proof where there is one, otherwise what stands in its way. */
export function explainSkipped(
  scenario: Scenario,
  { routes, skipped }: Schedule,
  unreachable: ReadonlyMap<string, string>,
): Unmet[] {
  const targets = new Map(scenario.targets.map((target) => [target.id, target]));
  const left = new Set(skipped);
  const visits = routes.flatMap((route) => route.visits).sort((a, b) => a.t - b.t);
  const room = mostRoom(scenario, routes, targets);

  const explain = (target: Target): string => {
    const { after = [], demand = 0, penalty } = target;
    const missing = after.filter((id) => left.has(id));
    if (missing.length > 0) return `It must follow ${listOf(missing)}, which the plan skips.`;
    if (demand > room) {
      return `Its demand is ${figure(demand)}, and no agent has room for more than ${figure(room)}.`;
    }
    if (penalty !== undefined) return notWorth(penalty);
    const windows = windowsOf(target);
    if (windows.length === 0) return "It has no window in which it exists.";
    const closes = windows.reduce((last, [, to]) => Math.max(last, to), 0);
    const first = visits.findLastIndex(({ t }) => t < windows[0][0]);
    const last = visits.findIndex(({ t }) => t > closes);
    const rivals = visits.slice(Math.max(0, first), last < 0 ? undefined : last + 1);
    if (rivals.length === 0) return "No way to meet it was found in the time given.";
    return `No way was found to meet it as well as ${listOf(rivals.map((visit) => visit.target))}, met around the same time.`;
  };
  return scenario.targets
    .filter(({ id }) => left.has(id))
    .map((target) => ({
      target: target.id,
      reason: unreachable.get(target.id) ?? explain(target),
    }));
}

/** The most capacity that any one agent has left. */
function mostRoom(
  { agents }: Scenario,
  routes: Schedule["routes"],
  targets: ReadonlyMap<string, Target>,
): number {
  return agents.reduce((most, { capacity = Infinity, count = 1 }, agent) => {
    const loads = routes
      .filter((route) => route.agent === agent)
      .map(({ visits }) =>
        visits.reduce((sum, { target }) => sum + (targets.get(target)?.demand ?? 0), 0),
      );
    const lightest = loads.length < count ? 0 : loads.reduce((a, b) => Math.min(a, b));
    return Math.max(most, capacity - lightest);
  }, 0);
}
