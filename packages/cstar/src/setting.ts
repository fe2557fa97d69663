import { graphAmong, type VisibilityGraph } from "@mt/geometry";
import {
  endOf,
  outruns,
  type PointAgent,
  type Position,
  positionAt,
  type Scenario,
  splineOf,
  type Target,
  windowsOf,
} from "@mt/model";
import { usableWindows } from "@mt/mtvg";
import { distanceBetween } from "./tube.js";

/** An unbroken range of times at which a visit to a target may begin. */
export interface Opening {
  readonly target: Target;
  readonly from: number;
  readonly to: number;
  /** Whether the agent is exactly on a straight-pieced track then, clear of the obstacles. */
  readonly pinned: boolean;
  /** Whether the agent could stay with the target throughout, so that earlier is never worse. */
  readonly followable: boolean;
}

/** What holds for a scenario however its windows are cut into intervals. */
export class Setting {
  readonly scenario: Scenario;
  readonly speed: number;
  readonly start: Position;
  readonly end: Position | undefined;
  /** Whether cost is time, not distance. */
  readonly timed: boolean;
  /** Absent when there are no obstacles. */
  readonly visibility: VisibilityGraph | undefined;
  /** About how long a round trip takes. It guides where to split; no bound depends on it. */
  readonly timeScale: number;
  /** Whether nothing moves and no window opens or closes, so that a split would gain nothing. */
  readonly timeless: boolean;
  readonly #openings = new Map<Target, Opening[]>();

  constructor(scenario: Scenario) {
    const agent = scenario.agents[0] as PointAgent;
    const { targets, obstacles = [] } = scenario;
    this.scenario = scenario;
    this.speed = agent.maxSpeed;
    this.start = agent.start;
    this.end = endOf(agent);
    this.timed = scenario.objective !== "distance";
    this.visibility = obstacles.length > 0 ? graphAmong(obstacles) : undefined;
    const reach = targets.reduce(
      (most, target) => Math.max(most, distanceBetween(agent.start, positionAt(target, 0))),
      0,
    );
    this.timeScale = (2 * reach) / this.speed || 1;
    this.timeless = targets.every(
      ({ track, windows, velocity = [] }) => !track && !windows && velocity.every((v) => v === 0),
    );
  }

  /** In order of their beginnings. */
  openingsOf(target: Target): readonly Opening[] {
    let openings = this.#openings.get(target);
    if (!openings) {
      openings = this.#findOpenings(target);
      this.#openings.set(target, openings);
    }
    return openings;
  }

  #findOpenings(target: Target): Opening[] {
    const { radius = 0, service = 0 } = target;
    const curved = splineOf(target) !== undefined;
    const pinned = radius === 0 && !curved;
    const followable = (pinned || !this.visibility) && !outruns(target, this.speed);
    const windows = curved
      ? windowsOf(target).filter(([from, to]) => from + service <= to * (1 + 4 * Number.EPSILON))
      : usableWindows(target, pinned ? this.visibility?.space : undefined);
    return windows
      .map(([from, to]) => ({ target, from, to: Math.max(from, to - service), pinned, followable }))
      .sort((a, b) => a.from - b.from);
  }
}
