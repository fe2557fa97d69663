import { earliestArrival, roundingAt, type TimedPoint } from "@mt/geometry";
import type { TimeWindow } from "@mt/model";
import { distance, type Place } from "../scene/places.js";
import type { Scene, Vehicle } from "../scene/scene.js";
import { type Terrain, wayBetween } from "../scene/terrain.js";
import type { Track } from "../scene/track.js";
import { BOUND_ROUNDING, EQUAL_SPEEDS, timeRounding } from "../tolerances.js";
import { type Meeting, NO_ROUTE, type Outline, type Relaxation } from "./route.js";

const MOST_PREFIXES = 100_000;
const MOST_GUESSES = 200;

/** Among obstacles, the first meeting is a well-conditioned root only below this share of speed. */
const CLEARLY_SLOWER = 0.999;

interface Label extends Meeting {
  readonly parent: Label | undefined;
}

/** The earliest ways through the first stops of a route: one for each chance of the last. */
interface Prefix {
  readonly labels: readonly Label[];
  next?: Map<number, Prefix>;
}

/**
 * Whether a vehicle that meets a target early can follow it to any later meeting in the same
 * chance. Only then is the earliest meeting the best.
 */
export function canFollow(scene: Scene, vehicle: Vehicle, target: number): boolean {
  const track = scene.track(target);
  const share = scene.scenario.obstacles?.length ? CLEARLY_SLOWER : 1 + EQUAL_SPEEDS;
  return track.radius === 0 && !track.spline && track.topSpeed <= share * vehicle.speed;
}

/** The least finish time of routes whose targets can all be followed, obstacles included. */
export class EarliestRoutes {
  readonly #scene: Scene;
  readonly #roots = new Map<Vehicle, Prefix>();
  #prefixes = 0;

  constructor(scene: Scene) {
    this.#scene = scene;
  }

  /** Uses every chance of each target, so the stops' own intervals only loosen the bound. */
  relax({ vehicle, stops }: Pick<Outline, "vehicle" | "stops">): Relaxation {
    let prefix = this.#rootOf(vehicle);
    for (const { target } of stops) {
      prefix.next ??= new Map();
      const next = prefix.next.get(target) ?? this.#extend(vehicle, prefix, target);
      if (next.labels.length === 0) return NO_ROUTE;
      prefix.next.set(target, next);
      prefix = next;
    }
    const { end, speed } = vehicle;
    const terrain = this.#scene.terrain(vehicle, "inner");
    let finish = Infinity;
    let best: Label | undefined;
    for (const label of prefix.labels) {
      const { departure } = label;
      if (departure.t >= finish) continue;
      const home = end ? (wayBetween(terrain, departure, end)?.length ?? Infinity) : 0;
      if (departure.t + home / speed >= finish) continue;
      finish = departure.t + home / speed;
      best = label;
    }
    if (!best) return NO_ROUTE;
    const meetings: Meeting[] = [];
    for (let label = best; label.parent; label = label.parent) meetings.push(label);
    return { bound: finish * (1 - BOUND_ROUNDING), meetings: meetings.reverse(), settled: true };
  }

  #rootOf(vehicle: Vehicle): Prefix {
    if (this.#prefixes > MOST_PREFIXES) {
      this.#roots.clear();
      this.#prefixes = 0;
    }
    const { start } = vehicle;
    const root = this.#roots.get(vehicle) ?? { labels: [labelOf(start, start, undefined)] };
    this.#roots.set(vehicle, root);
    return root;
  }

  #extend(vehicle: Vehicle, { labels: parents }: Prefix, target: number): Prefix {
    const track = this.#scene.track(target);
    const terrain = this.#scene.terrain(vehicle, "inner");
    const labels: Label[] = [];
    this.#prefixes++;
    for (const chance of this.#scene.chances(vehicle, target)) {
      let first = Infinity;
      let parent: Label | undefined;
      for (const label of parents) {
        if (label.departure.t >= first) continue;
        const t = firstMeeting(terrain, label.departure, vehicle.speed, track, chance);
        if (t < first) [first, parent] = [t, label];
      }
      if (!parent) continue;
      labels.push(labelOf(track.at(first), track.at(first + track.service), parent));
      // In the open, the target can be followed from one window to the next.
      if (!terrain) break;
    }
    return { labels };
  }
}

function labelOf(arrival: TimedPoint, departure: TimedPoint, parent: Label | undefined): Label {
  return { arrival, departure, during: [], span: [arrival.t, arrival.t], slack: 0, parent };
}

function straightMeeting(origin: TimedPoint, speed: number, track: Track, chance: TimeWindow) {
  const [from, to] = chance;
  for (const span of track.spans(Math.min(to, Math.max(from, origin.t)), to)) {
    const t = earliestArrival(origin, speed, track.tube(...span).motion);
    if (t < Infinity) return t;
  }
  return Infinity;
}

/** Lateness falls as the meeting moves on. Each guess comes from the last path's last corner. */
function firstMeeting(
  terrain: Terrain | undefined,
  origin: TimedPoint,
  speed: number,
  track: Track,
  chance: TimeWindow,
): number {
  let t = straightMeeting(origin, speed, track, chance);
  if (!terrain || t === Infinity) return t;
  const size = Math.abs(origin.x) + Math.abs(origin.y);
  const closes = chance[1];
  let early = t;
  let late = Infinity;
  for (let guess = 0; guess < MOST_GUESSES; guess++) {
    const point = track.at(t);
    const way = wayBetween(terrain, origin, point);
    if (!way) return Infinity;
    const lateness = origin.t + way.length / speed - t;
    const rounding = (4 * roundingAt(size + way.length)) / speed + timeRounding(t);
    if (Math.abs(lateness) <= rounding) return t;
    if (lateness < 0) late = t;
    else if (t >= closes) return Infinity;
    else early = t;
    if (late - early <= rounding) return late;

    const corner: Place = way.bends.at(-1) ?? origin;
    const passes = origin.t + (way.length - distance(corner, point)) / speed;
    t = straightMeeting({ ...corner, t: passes }, speed, track, chance);
    if (t > early && t < late) continue;
    t = late < Infinity ? (early + late) / 2 : Math.min(closes, 2 * early + lateness);
  }
  return early;
}
