import { ARRIVAL, DEPARTURE, LEAVE_TIME, type Meetings, STRIDE } from "@mt/meetings";
import type { StraightMoves } from "../../agent-model.js";

/** A point agent's states as the points of a cone program. */
export function straightMoves(meetings: Meetings, speed: number): StraightMoves {
  const wanted = new Float64Array(STRIDE);
  return {
    speed,
    departureOf(states, at) {
      const [x, y, z] = states.subarray(at + DEPARTURE, at + DEPARTURE + 3);
      return { t: states[at + LEAVE_TIME], x, y, z };
    },
    meetAt(target, arrival, departure, out, at) {
      wanted.set([arrival.x, arrival.y, arrival.z], ARRIVAL);
      wanted.set([departure.x, departure.y, departure.z], DEPARTURE);
      return meetings.between(target, arrival.t, wanted, out, at);
    },
  };
}
