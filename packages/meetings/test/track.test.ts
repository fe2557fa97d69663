import { expect, test } from "vitest";
import { FunctionTrack } from "../src/index.js";

test.each([2, 10])("a function that reuses its array has a velocity at t = %d", (t) => {
  const shared = [0, 0];
  const track = new FunctionTrack((time) => Object.assign(shared, [3 * time, -time]), [[0, 10]]);
  const motion = new Float64Array(6);
  track.follow(t, motion);
  expect([...motion]).toEqual([3 * t, -t, 0, 3, -1, 0].map((value) => expect.closeTo(value, 6)));
});
