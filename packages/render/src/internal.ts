// What the demo's canvas shares with the SVG pictures. Not a public interface.
export { STATUS } from "./layers/headline.js";
export { worldOf } from "./layers/map.js";
export { signedArea } from "./layers/obstacles.js";
export { countOf, formatNumber, roundStep, spread, withUnit } from "./numbers.js";
export { withHistory } from "./render-scenario.js";
export {
  armSceneOf,
  flatRoute,
  jointKnots,
  obliqueView,
  type Projection,
} from "./scene/arm-scene.js";
export { hasArm } from "./scene/captions.js";
export { type Detail, detailFor } from "./scene/detail.js";
export { type Scene, sceneOf } from "./scene/scene.js";
export type { TargetFigure } from "./scene/target-figure.js";
export { fromAbove, tracePath, traceTarget } from "./scene/traces.js";
export { COLOURS, routeColour, routeStroke, type Stroke } from "./theme.js";
export { convexHull } from "./tour/hull.js";
export { positionsOf } from "./tour/layout.js";
export { SET_TINTS } from "./tour/marks.js";
export { type Box, boundsOf, boxAround, centreOf, type Point, spanOf } from "./view/box.js";
export { LabelSpace } from "./view/label-space.js";
export { distance } from "./view/lines.js";
