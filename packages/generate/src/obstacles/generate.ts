/** The instances of Bhat, Gutow, Vundurthy, Ren, Rathinam and Choset (2024), section 5.2. */
import { Random } from "@mt/core";
import type { Target, Visit } from "@mt/model";
import { PLANTED_PACE, type PlantedScenario, plantedPlan } from "../planted.js";
import { type ObstaclesOptions, settingsOf } from "./parameters.js";
import { type Meeting, sampleTrack } from "./target.js";
import { type Point, Terrain } from "./terrain.js";

const POINTS_PER_TARGET = 4;

/** A feasible scenario of slow targets with windows among square obstacles. */
export function generateObstacles(options: ObstaclesOptions = {}): PlantedScenario {
  const settings = settingsOf(options);
  const random = new Random(settings.seed);
  const terrain = new Terrain(settings, random);
  const start = terrain.samplePoint(random);

  const path: Meeting[] = [{ t: 0, at: start }];
  /** The knots that would take the tour on from its last one, which they repeat, to the goal. */
  const legTo = (goal: Point): Meeting[] => {
    const leg = path.slice(-1);
    for (const at of terrain.shortestPath(leg[0].at, goal)) {
      const here = leg[leg.length - 1];
      const length = Math.hypot(at[0] - here.at[0], at[1] - here.at[1]);
      if (length > 0) leg.push({ t: here.t + length / (PLANTED_PACE * settings.speed), at });
    }
    return leg;
  };
  const sampleStop = () => {
    const leg = legTo(terrain.samplePoint(random));
    return { leg, ...sampleTrack(leg[leg.length - 1], terrain, settings, random) };
  };

  // Shuffled, so that neither the ids nor the order of the list give the planted tour away.
  const order = random.shuffle(Array.from({ length: settings.targets }, (_, i) => i));
  const targets: Target[] = new Array(settings.targets);
  const visits: Visit[] = [];
  const obstructed: string[] = [];
  for (const index of order) {
    const id = `t${index + 1}`;
    let stop = sampleStop();
    for (let tries = 1; tries < POINTS_PER_TARGET && stop.blockedWindows > 0; tries++) {
      const next = sampleStop();
      if (next.blockedWindows < stop.blockedWindows) stop = next;
    }
    path.push(...stop.leg.slice(1));
    targets[index] = { id, track: stop.track, windows: stop.windows };
    visits.push({ target: id, ...path[path.length - 1] });
    if (stop.blockedWindows > 0) obstructed.push(id);
  }
  path.push(...legTo(start).slice(1));
  const cost = path[path.length - 1].t;

  const { obstacles } = terrain;
  return {
    scenario: {
      version: 1,
      objective: "time",
      agents: [{ start, maxSpeed: settings.speed }],
      targets,
      ...(obstacles.length > 0 && { obstacles }),
    },
    plan: plantedPlan(cost, visits, path),
    obstructed,
  };
}
