import type { Plan, Route, Scenario } from "@mt/model";

/** A planted tour's share of top speed: hard to beat, yet not borderline. */
export const PLANTED_PACE = 0.99;

export interface PlantedScenario {
  readonly scenario: Scenario;
  /** The tour that the scenario was built round: feasible, seldom optimal. */
  readonly plan: Plan;
  /** Ids of the targets that enter an obstacle during a window, as no sample kept them out. */
  readonly obstructed: readonly string[];
}

/** The plan in which the one agent makes every visit. */
export function plantedPlan(cost: number, visits: Route["visits"], path: Route["path"]): Plan {
  return {
    version: 1,
    status: "feasible",
    cost,
    routes: [{ agent: 0, visits, path }],
    skipped: [],
  };
}
