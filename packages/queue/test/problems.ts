import { createInstance } from "@mt/gtsp-core";

/** Five units out and five back, at speed 1. */
export const BUOY = {
  agents: [{ start: [0, 0], maxSpeed: 1 }],
  targets: [{ id: "buoy", at: [3, 4] }],
};

/** Its best tour is 0 1 2 3, at 14; the two others cost 16 and 18. */
export const BOX = createInstance({
  coordinates: [
    [0, 0],
    [3, 0],
    [3, 4],
    [0, 4],
  ],
});

export const resultWith = (fields) => ({
  status: "feasible",
  warnings: [],
  statistics: { solver: "test", elapsed: 0, iterations: 0, stoppedBy: "finished" },
  ...fields,
});
