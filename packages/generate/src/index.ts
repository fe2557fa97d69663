export { generateArm } from "./arm/generate.js";
export type { ArmOptions } from "./arm/parameters.js";
export { generateCloseEnough } from "./close-enough/generate.js";
export type { CloseEnoughOptions } from "./close-enough/parameters.js";
export { generateDubins } from "./dubins/generate.js";
export type { DubinsOptions } from "./dubins/parameters.js";
export { families } from "./families.js";
export type { Family, FamilyParameter, GraphFamily } from "./family.js";
export { generateAsymmetricGtsp } from "./graphs/asymmetric.js";
export { graphFamilies } from "./graphs/families.js";
export type {
  AsymmetricOptions,
  DialARideOptions,
  PrecedenceOptions,
  RoamingOptions,
  WindowsOptions,
} from "./graphs/parameters.js";
export { generateDialARide, generatePrecedenceTsp } from "./graphs/precedence.js";
export { generateRoaming } from "./graphs/roaming.js";
export { type PlantedInstance, withRandomWindows } from "./graphs/windows.js";
export { generateObstacles } from "./obstacles/generate.js";
export type { ObstaclesOptions } from "./obstacles/parameters.js";
export type { PlantedScenario } from "./planted.js";
