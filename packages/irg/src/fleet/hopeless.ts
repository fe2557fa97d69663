/** Finds the targets that no amount of search would place, and says why. */
import type { Random } from "@mt/core";
import { overloadReason } from "../capacity.js";
import { meetingTimes } from "../meeting-times.js";
import { HOPELESS_SAMPLES, unsampledReason } from "../sampler.js";
import type { Steps } from "../steps.js";
import { nameOf } from "../targets.js";
import type { Fleet } from "./fleet.js";

/** By target, among those given: why no agent can meet it. */
export function* hopelessAmong(
  fleet: Fleet,
  targets: readonly number[],
  random: Random,
): Steps<Map<number, string>> {
  const { scenario, members } = fleet;
  const open = new Set(targets);
  for (const member of members) {
    for (const target of open) {
      if (member.times[target].length === 0) continue;
      for (let asked = 0; asked < HOPELESS_SAMPLES && open.has(target); asked++) {
        if (yield* member.reserve.stock(target, random)) open.delete(target);
      }
      yield;
    }
  }
  const reasonFor = (target: number) => {
    const goal = scenario.targets[target];
    const isServed = members.some(({ times }) => times[target].length > 0);
    return isServed || meetingTimes(goal).length === 0
      ? unsampledReason(goal)
      : `No agent can serve ${nameOf(goal)}: it takes one with room for its demand, ` +
          "and a point agent if it has a service time.";
  };
  return new Map(Array.from(open, (target) => [target, reasonFor(target)]));
}

/** Why the fleet cannot carry what it must, if it cannot. */
export function overloadOf({ scenario, members, ties }: Fleet): string | undefined {
  const demand = scenario.targets.reduce(
    (sum, target, index) => sum + (ties.isRequired(index) ? (target.demand ?? 0) : 0),
    0,
  );
  return overloadReason(
    demand,
    members.reduce((sum, { count, capacity }) => sum + count * capacity, 0),
  );
}
