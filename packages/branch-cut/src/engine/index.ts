export { columnSplits } from "./branching.js";
export { activity, Fingerprint, violation } from "./constraints.js";
export { FlowNetwork } from "./max-flow.js";
export type {
  Constraint,
  Fixing,
  ListedConstraint,
  Model,
  Point,
  RuleConstraint,
  Settings,
  Split,
  Steps,
} from "./model.js";
export { branchAndCut, NO_TOUR } from "./search.js";
