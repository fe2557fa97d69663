import { createRequire } from "node:module";
import type { Block } from "./pages.js";

// An import would have the test runner compile the sources, where the build will do.
const require = createRequire(import.meta.url);
const { planFromFrame, scenarioFromJson }: typeof import("@mt/formats") = require("@mt/formats");
const { parsePlan, verifyPlan }: typeof import("@mt/model") = require("@mt/model");

/**
 * Parses the `json` blocks of one page, and validates its scenarios and plans. A plan is also
 * verified against the last scenario above it, if there is one.
 */
export function jsonFaults(blocks: readonly Block[]): string[] {
  let above: ReturnType<typeof scenarioFromJson> | undefined;
  return blocks.flatMap(({ place, code }) => {
    try {
      const value = JSON.parse(code);
      if (value.agents || value.targets) above = scenarioFromJson(value);
      if (!value.routes?.[0]?.path) return [];
      const plan = above?.frame ? planFromFrame(value, above.frame) : parsePlan(value);
      const violations = above ? verifyPlan(above.scenario, plan).violations : [];
      return violations.map(({ message }) => `${place}: ${message}`);
    } catch (error) {
      return `${place}: ${error}`;
    }
  });
}
