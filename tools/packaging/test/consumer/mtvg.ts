import { mtvgExact } from "@mt/mtvg";

/** The buoy is caught at 20 after 10 s, and the way back takes as long. */
export async function main() {
  const { status, cost } = await mtvgExact.solve({
    agents: [{ start: [0, 0], maxSpeed: 2 }],
    targets: [{ id: "buoy", at: [10, 0], velocity: [1, 0] }],
  });
  return [status, cost?.toFixed(3)];
}
