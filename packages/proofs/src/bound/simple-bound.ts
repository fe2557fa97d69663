import type { Scenario } from "@mt/model";
import { distance } from "../scene/places.js";
import { hasArm, Scene } from "../scene/scene.js";
import { BOUND_ROUNDING } from "../tolerances.js";
import { type Alone, aloneOf } from "./alone.js";
import { successionLength } from "./succession.js";
import { tripsLength } from "./trips.js";
import { Workload } from "./workload.js";

/** A larger scenario has only this many targets looked at closely, and fewer for a varied fleet. */
const SAMPLE = { targets: 400, pairs: 4000, fewest: 20 };

/** Under how many ceilings each bound is tried. */
const CEILINGS = { tree: 4, legs: 2 };

/**
 * No plan for a valid scenario costs less. The bound is finite even if there is no plan. It takes
 * no notice of obstacles or turning limits, and is 0 for an arm.
 */
export function simpleBound(scenario: Scenario): number {
  return hasArm(scenario) ? 0 : boundOf(new Scene(scenario));
}

export function boundOf(scene: Scene): number {
  const { scenario, penalties } = scene;
  if (penalties.length === 0) return plainTrip(scene) * (1 - BOUND_ROUNDING);
  const reachable = new Map<number, Alone>();
  let forfeit = 0;
  for (const target of sampleOf(scene)) {
    const alone = aloneOf(scene, target);
    if (alone.cost < Infinity) reachable.set(target, alone);
    else if (penalties[target] < Infinity) forfeit += penalties[target];
  }

  const workload = new Workload(scene);
  const legs = (ceiling: number) => workload.legs(ceiling);
  const still = scenario.targets.every(({ track, velocity }) => !track && !velocity?.some(Boolean));
  let bound = dearestTarget(scene, reachable);
  if (scenario.objective === "distance") {
    const required = new Map([...reachable].filter(([target]) => penalties[target] === Infinity));
    bound = Math.max(bound, tripsLength(scene, required), successionLength(scene, required));
  }
  const known = bound;
  const tree = (ceiling: number) => workload.tree(reachable, ceiling, known);
  bound = still ? Math.max(bound, tree(0)) : raise(bound, CEILINGS.tree, tree);
  bound = Math.max(bound + forfeit, workload.service());
  if (still || scenario.objective === "distance") bound = Math.max(bound, legs(Infinity));
  else bound = raise(bound, CEILINGS.legs, legs);
  return bound * (1 - BOUND_ROUNDING);
}

/** Targets from all over the list, and those that look the latest or the furthest. */
function sampleOf({ scenario: { targets }, vehicles }: Scene): number[] {
  const size = Math.max(SAMPLE.fewest, Math.min(SAMPLE.targets, SAMPLE.pairs / vehicles.length));
  if (targets.length <= size) return targets.map((_, target) => target);
  const [{ start, speed }] = vehicles;
  const guesses = new Float64Array(targets.length);
  for (let i = 0; i < targets.length; i++) {
    const { at, track, windows, penalty } = targets[i];
    const place = at ?? track?.[0].at ?? [];
    const away = Math.sqrt((place[0] - start.x) ** 2 + (place[1] - start.y) ** 2) / speed;
    let opens = windows ? Infinity : (track?.[0].t ?? 0);
    if (windows) for (const window of windows) opens = Math.min(opens, window[0]);
    guesses[i] = Math.min(penalty ?? Infinity, Math.max(opens, away) + away);
  }
  let dearLeft = Math.floor(size / 2);
  const dear = guesses.toSorted()[targets.length - dearLeft];
  const step = Math.ceil(targets.length / dearLeft);
  const sample: number[] = [];
  for (let i = 0; i < targets.length; i++) {
    if (i % step === 0 || (guesses[i] >= dear && dearLeft-- > 0)) sample.push(i);
  }
  return sample;
}

function plainTrip({ vehicles, scenario }: Scene): number {
  const [{ start, end, speed, count }] = vehicles;
  if (vehicles.length > 1 || count > 1 || !end) return 0;
  return distance(start, end) / (scenario.objective === "distance" ? 1 : speed);
}

/** A plan pays for the dearest target that it meets, and skips all that are dearer. */
function dearestTarget({ penalties }: Scene, reachable: ReadonlyMap<number, Alone>): number {
  let required = 0;
  const optional: { cost: number; penalty: number }[] = [];
  reachable.forEach(({ cost }, target) => {
    if (penalties[target] === Infinity) required = Math.max(required, cost);
    else optional.push({ cost, penalty: penalties[target] });
  });
  let least = Infinity;
  let skipped = 0;
  for (const { cost, penalty } of optional.sort((a, b) => b.cost - a.cost)) {
    least = Math.min(least, skipped + Math.max(required, cost));
    skipped += penalty;
  }
  return Math.min(least, skipped + required);
}

/**
 * A plan either costs more than a ceiling or obeys the bound under it, so the lesser of the two
 * holds whatever the ceiling. Higher ceilings give lower bounds; this looks for where they cross.
 */
function raise(known: number, tries: number, boundUnder: (ceiling: number) => number): number {
  let low = known;
  let high = boundUnder(known);
  for (let i = 1; i < tries && high > low; i++) {
    const ceiling = i === 1 ? high : (low + high) / 2;
    const bound = boundUnder(ceiling);
    low = Math.max(low, Math.min(ceiling, bound));
    high = Math.min(high, Math.max(ceiling, bound));
  }
  return low;
}
