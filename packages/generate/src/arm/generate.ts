/** The robot arm instances of Bhat et al.'s IRG paper, §VII-A3. */
import { Random } from "@mt/core";
import { ArmChain, KUKA_IIWA, poseOrientation, posePosition } from "@mt/geometry";
import type { ArmAgent, ArmKnot, Target, Visit } from "@mt/model";
import { curvedTrack } from "../curved-track.js";
import { resolveParameters } from "../parameters.js";
import { PLANTED_PACE, type PlantedScenario, plantedPlan } from "../planted.js";
import { ARM_PARAMETERS, type ArmOptions } from "./parameters.js";
import { spun } from "./spin.js";

/** Metres a second. */
const TARGET_SPEEDS = [0.5, 1] as const;

/** A feasible scenario for a KUKA iiwa among tumbling targets: an open tour, by distance. */
export function generateArm(options: ArmOptions = {}): Omit<PlantedScenario, "obstructed"> {
  const settings = resolveParameters<keyof typeof ARM_PARAMETERS>(ARM_PARAMETERS, options);
  const shape = { windowLength: settings.windowLength, speeds: TARGET_SPEEDS };
  const random = new Random(settings.seed);
  const joints = KUKA_IIWA.map((joint) => ({ ...joint, maxSpeed: settings.speed }));
  const chain = new ArmChain(joints);
  const samplePosture = () => joints.map(({ min, max }) => random.between(min, max));
  const agent: ArmAgent = { kind: "arm", start: samplePosture(), joints, end: "anywhere" };

  const path: ArmKnot[] = [{ t: 0, angles: agent.start }];
  const targets = new Array<Target>(settings.targets);
  const visits: Visit[] = [];
  let cost = 0;
  for (const index of random.shuffle([...targets.keys()])) {
    const before = path[path.length - 1];
    const angles = samplePosture();
    const turns = angles.map((angle, i) => Math.abs(angle - before.angles[i]));
    const t = before.t + Math.max(...turns) / (PLANTED_PACE * settings.speed);
    const tool = chain.place(angles);
    const visit = { target: `t${index + 1}`, t, at: posePosition(tool) };
    const track = curvedTrack(visit, shape, random).map((knot) => ({
      ...knot,
      orientation: spun(poseOrientation(tool), knot.t - t, random),
    }));
    targets[index] = { id: visit.target, interpolation: "cubic", track };
    cost += Math.hypot(...turns);
    path.push({ t, angles });
    visits.push(visit);
  }
  return {
    scenario: { version: 1, objective: "distance", agents: [agent], targets },
    plan: plantedPlan(cost, visits, path),
  };
}
