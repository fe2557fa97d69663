import type { SolveOptions, SolveResult } from "@mt/core";
import type { Frame } from "@mt/formats";
import type { Plan, Scenario } from "@mt/model";
import type { Preset } from "@mt/planner";
import type { Problem as Subject } from "@mt/queue";
import type { TextFile } from "../io/input.js";

/** All that the commands know about an input. Each kind of input implements it once. */
export interface Problem {
  /** The unit of its costs, where known. */
  readonly costUnit?: string;
  /** Whether its answers can be saved as tour files. */
  readonly hasTours?: boolean;
  /** Present when its answers are plans, with places and times. */
  readonly moving?: {
    readonly scenario: Scenario;
    readonly frame?: Frame;
    readPlan(file: TextFile): Plan;
  };
  /** What solvers are given. */
  readonly subject: Subject;
  solve(request: SolveRequest): Promise<Outcome>;
  /** Takes up a verified result for `subject`, wherever it was found. */
  present(result: SolveResult<unknown>): Outcome;
  /** Rewrites a solver's error to point at what the user wrote. */
  locate?(error: unknown): unknown;
  verify(answer: TextFile): Promise<Verdict>;
  /** An SVG picture, with the saved answer if one is given. */
  plot(answer?: TextFile, style?: PlotStyle): Promise<string>;
}

export interface PlotStyle {
  readonly animate?: boolean;
}

export interface SolveRequest extends Omit<SolveOptions<TextFile>, "timeLimit"> {
  readonly solver: string;
  readonly preset?: Preset;
  readonly bestEffort?: boolean;
  /** For a replan: the plan being flown, and the time as the user wrote it. */
  readonly previous?: { readonly plan: TextFile; readonly now: string };
  /** Seconds left of the time limit. Ask last, once everything is loaded. */
  remaining(): number;
}

export interface Outcome {
  readonly result: SolveResult<unknown>;
  /** What the status line must say besides the figures. */
  readonly remark?: string;
  /** The answer as it is saved. */
  json(): string;
  /** The answer as a TSPLIB tour file, if it has a tour. */
  readonly tourFile?: () => string;
  /** The plan in the scenario's coordinates, if one was found. */
  readonly plan?: Plan;
  /** The answer for people, as lines. */
  details(): string[];
  plot(style?: PlotStyle): Promise<string>;
}

export interface Verdict {
  readonly valid: boolean;
  readonly cost?: number;
  readonly violations: readonly {
    readonly kind: string;
    readonly place: string;
    readonly message: string;
  }[];
  /** Mandatory targets that a best-effort plan leaves out. */
  readonly givenUp?: readonly string[];
  /** Targets that a replanned plan says were met before they changed or went. */
  readonly trusted?: readonly string[];
}
