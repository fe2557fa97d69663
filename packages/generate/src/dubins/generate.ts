/** The variable-speed Dubins instances of Bhat et al.'s IRG paper, §VII-A2. */
import { Random } from "@mt/core";
import { DubinsPair, followArc, type Pose } from "@mt/geometry";
import type { DubinsAgent, DubinsKnot, Target, Visit } from "@mt/model";
import { curvedTrack } from "../curved-track.js";
import { type PlantedScenario, plantedPlan } from "../planted.js";
import { type DubinsOptions, settingsOf } from "./parameters.js";

/** The targets' speeds as shares of the vehicle's top speed: the paper's 0.5 to 1 against 5. */
const TARGET_PACE = [0.1, 0.2];

/** A feasible scenario of a Dubins vehicle and targets on cubic tracks: an open tour, by distance. */
export function generateDubins(options: DubinsOptions = {}): Omit<PlantedScenario, "obstructed"> {
  const settings = settingsOf(options);
  const { windowLength, size, minSpeed, maxSpeed, turnRate } = settings;
  const between = [1, 2].map((thirds) => minSpeed + (thirds * (maxSpeed - minSpeed)) / 3);
  const speeds = [...new Set([minSpeed, ...between, maxSpeed])];
  const shape = {
    windowLength,
    speeds: [TARGET_PACE[0] * maxSpeed, TARGET_PACE[1] * maxSpeed] as const,
  };
  const random = new Random(settings.seed);
  const samplePose = (): Pose => ({
    x: random.between(-size / 2, size / 2),
    y: random.between(-size / 2, size / 2),
    heading: random.between(-Math.PI, Math.PI),
  });

  let pose = samplePose();
  const agent: DubinsAgent = {
    kind: "dubins",
    start: [pose.x, pose.y],
    heading: pose.heading,
    speeds,
    maxTurnRate: turnRate,
    end: "anywhere",
  };
  const targets: Target[] = new Array(settings.targets);
  const visits: Visit[] = [];
  const path: DubinsKnot[] = [];
  let t = 0;
  let cost = 0;
  const addKnot = (speed: number, curvature: number) =>
    path.push({ t, at: [pose.x, pose.y], heading: pose.heading, speed, curvature });
  // Shuffled, so that the list does not give the planted tour away.
  for (const index of random.shuffle(Array.from(targets.keys()))) {
    const id = `t${index + 1}`;
    const speed = speeds[random.int(speeds.length)];
    const [shortest] = DubinsPair.between(pose, samplePose()).shortPaths(speed / turnRate);
    for (const arc of shortest) {
      addKnot(speed, arc.curvature);
      pose = followArc(pose, arc);
      t += arc.length / speed;
      cost += arc.length;
    }
    const meeting = { t, at: [pose.x, pose.y] };
    targets[index] = { id, interpolation: "cubic", track: curvedTrack(meeting, shape, random) };
    visits.push({ target: id, ...meeting });
  }
  addKnot(minSpeed, 0);
  return {
    scenario: { version: 1, objective: "distance", agents: [agent], targets },
    plan: plantedPlan(cost, visits, path),
  };
}
