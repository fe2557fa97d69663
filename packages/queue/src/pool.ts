import type { ClusteredInstance, Routes } from "@mt/cluvrp/model";
import type { SolveResult } from "@mt/core";
import type { GraphInstance, Tour } from "@mt/gtsp-core";
import type { Scenario, Schedule } from "@mt/model";
import type { ScenarioOptions } from "@mt/planner";

export type Problem = GraphInstance | ClusteredInstance | Scenario;

export type AnswerTo<P extends Problem> = P extends GraphInstance
  ? Tour
  : P extends ClusteredInstance
    ? Routes
    : Schedule;

/** The options of `solve` in `@mt/planner` that are data. `threads` is 1 by default. */
export interface JobOptions extends Omit<ScenarioOptions, "initial" | "signal" | "onProgress"> {
  /** Solve it again even if Redis holds a result for the same job. */
  readonly fresh?: boolean;
}

/** Solves jobs side by side, in the order given. */
export interface Pool {
  /**
   * Solves one job, and verifies its answer. A function in place of the problem is called whenever
   * the problem is needed, so that waiting jobs hold none. It must give the same one each time.
   */
  solve<P extends Problem>(
    problem: P | (() => P | Promise<P>),
    options?: JobOptions,
  ): Promise<SolveResult<AnswerTo<P>>>;
  /** Rejects the jobs that have not ended, and frees the threads or the connection. */
  close(): Promise<void>;
}
