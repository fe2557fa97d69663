export { formatCsvTable } from "./write/csv-table.js";
export {
  checkPlanFormat,
  formatPlan,
  type PlanFormat,
  type WrittenPlan,
} from "./write/format-plan.js";
export type { WriteOptions } from "./write/types.js";
