/** The close-enough instances of Bhat et al.'s IRG paper, §VII-A. */
import { Random } from "@mt/core";
import type { PointKnot, Target, Visit } from "@mt/model";
import { curvedTrack } from "../curved-track.js";
import { resolveParameters } from "../parameters.js";
import { PLANTED_PACE, type PlantedScenario, plantedPlan } from "../planted.js";
import { CLOSE_ENOUGH_PARAMETERS, type CloseEnoughOptions } from "./parameters.js";

/** The targets' speeds as shares of the agent's: the paper's 0.5 to 1 against 5. */
const TARGET_PACE = [0.1, 0.2];

/** A feasible scenario of targets with a radius on cubic tracks: an open tour, by distance. */
export function generateCloseEnough(
  options: CloseEnoughOptions = {},
): Omit<PlantedScenario, "obstructed"> {
  const settings = resolveParameters<keyof typeof CLOSE_ENOUGH_PARAMETERS>(
    CLOSE_ENOUGH_PARAMETERS,
    options,
  );
  const { radius, windowLength, size, speed, dimensions } = settings;
  const speeds = [TARGET_PACE[0] * speed, TARGET_PACE[1] * speed] as const;
  const random = new Random(settings.seed);
  const samplePoint = () =>
    Array.from({ length: dimensions }, () => random.between(-size / 2, size / 2));

  const path: PointKnot[] = [{ t: 0, at: samplePoint() }];
  const targets: Target[] = new Array(settings.targets);
  const visits: Visit[] = [];
  let cost = 0;
  // Shuffled, so that the list does not give the planted tour away.
  for (const index of random.shuffle(Array.from(targets.keys()))) {
    const id = `t${index + 1}`;
    const here = path[path.length - 1];
    const at = samplePoint();
    cost += Math.hypot(...at.map((value, axis) => value - here.at[axis]));
    const meeting = { t: cost / (PLANTED_PACE * speed), at };
    const track = curvedTrack(meeting, { windowLength, speeds }, random);
    targets[index] = { id, interpolation: "cubic", track, radius };
    path.push(meeting);
    visits.push({ target: id, ...meeting });
  }
  const agents = [{ start: path[0].at, maxSpeed: speed, end: "anywhere" as const }];
  return {
    scenario: { version: 1, objective: "distance", agents, targets },
    plan: plantedPlan(cost, visits, path),
  };
}
