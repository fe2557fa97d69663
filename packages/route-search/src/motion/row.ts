import { STRIDE } from "@mt/meetings";

// A row is a meeting of `@mt/meetings`, followed by what its route knows about it.

/** The length of the way from the stop before. */
export const LEG = STRIDE;
/** The numbers that belong to the meeting and its leg. */
const STOP = LEG + 1;
/** A gate: the latest begin that leaves the rest of the route possible. */
export const LATE = STOP;
/** A gate: the earliest departure that the route so far allows. */
export const EARLY = LATE + 5;
/** How much later the route finishes for each unit of delay here, beyond `WAITING`. */
export const WEIGHT = EARLY + 5;
/** The time spent waiting after this stop, which absorbs a delay. */
export const WAITING = WEIGHT + 1;
export const ROW = WAITING + 1;

/** A gate is a time, a place, and at this offset how far from that place the agent may be. */
export const GATE_RADIUS = 4;

export function newRow(): Float64Array {
  return new Float64Array(ROW);
}

export function copyStop(from: Float64Array, fromAt: number, to: Float64Array, toAt: number): void {
  for (let i = 0; i < STOP; i++) to[toAt + i] = from[fromAt + i];
}

/** Writes a gate from the time and place at `fromAt`. */
export function setGate(gate: Float64Array, at: number, from: Float64Array, fromAt: number): void {
  for (let i = 0; i < GATE_RADIUS; i++) gate[at + i] = from[fromAt + i];
  gate[at + GATE_RADIUS] = 0;
}
