import { InputError } from "@mt/core";
import { expect, onTestFinished, test } from "vitest";
import { createLocalPool } from "../src/index.js";
import { BOX } from "./problems.js";

test("a pool loads a problem only in its turn, outlives a refusal, and rejects once closed", async () => {
  const pool = createLocalPool({ concurrency: 1 });
  onTestFinished(() => pool.close());
  let loads = 0;
  const refused = pool.solve(BOX, { bestEffort: true });
  const solved = pool.solve(() => {
    loads++;
    return BOX;
  });
  expect(loads).toBe(0);
  await expect(refused).rejects.toBeInstanceOf(InputError);
  expect(await solved).toMatchObject({ status: "optimal", cost: 14 });

  const late = Promise.allSettled([pool.solve(BOX), pool.solve(BOX)]);
  await pool.close();
  expect((await late).map(({ reason }) => reason.message)).toEqual([
    expect.stringContaining("closed"),
    expect.stringContaining("closed"),
  ]);
  expect(() => createLocalPool({ concurrency: 0 })).toThrow("concurrency");
});
