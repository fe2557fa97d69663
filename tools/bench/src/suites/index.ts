import type { Suite } from "../suite.js";
import { balasSimonettiTours, balasSimonettiWindows, targetTimes } from "./balas-simonetti.js";
import { batch } from "./batch.js";
import { kuboProofs, noonBeanProofs } from "./branch-bound.js";
import { branchCutProofs } from "./branch-cut.js";
import { cluvrpGolden, cluvrpGvrp, cluvrpLi } from "./cluvrp.js";
import { fastestTours } from "./fastest-tours.js";
import { glnsQuality, pglnsScaling, timeToTarget } from "./glns.js";
import { windowProofs } from "./gtsptw.js";
import { ilsQuality } from "./ils.js";
import { maps } from "./maps.js";
import { bontouxQuality, gkQuality, rkgaQuality } from "./memetic.js";
import { pcgtspProofs } from "./pcgtsp-proofs.js";
import { acsQuality, pcgtspQuality, sopQuality } from "./precedences.js";
import { reading } from "./reading.js";
import { samplingRace, samplingReferences } from "./sampling.js";
import { replanning, scale } from "./scale.js";
import { autoGtsplib, autoHuge, autoLarge, autoRace, autoTsp } from "./tour-search.js";
import { closeEnough, planner, proofs } from "./trials.js";
import { ngDpProofs, tsptwQuality } from "./tsptw.js";

export const suites: readonly Suite[] = [
  fastestTours,
  maps,
  samplingReferences,
  samplingRace,
  proofs,
  planner,
  closeEnough,
  scale,
  replanning,
  reading,
  batch,
  autoGtsplib,
  autoLarge,
  autoHuge,
  autoTsp,
  autoRace,
  timeToTarget,
  glnsQuality,
  pglnsScaling,
  ilsQuality,
  gkQuality,
  bontouxQuality,
  rkgaQuality,
  balasSimonettiTours,
  branchCutProofs,
  windowProofs,
  pcgtspProofs,
  noonBeanProofs,
  kuboProofs,
  pcgtspQuality,
  sopQuality,
  acsQuality,
  tsptwQuality,
  ngDpProofs,
  balasSimonettiWindows,
  targetTimes,
  cluvrpGvrp,
  cluvrpGolden,
  cluvrpLi,
];
