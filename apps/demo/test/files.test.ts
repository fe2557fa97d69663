import { expect, test } from "vitest";
import { workspace } from "../../cli/test/run.js";
import { CENTRED, inBrowser, until } from "./harness.js";

const TABLE = `id,time,longitude,latitude
ferry,2024-05-01T10:00:00Z,5.00,60.00
ferry,2024-05-01T11:00:00Z,5.05,60.01
`;

inBrowser("files in the demo", (visit) => {
  test("shows the command's message for a bad file, and keeps the work, also over a reload", async () => {
    const demo = await visit();
    await demo.drop({ "centred.json": CENTRED });
    await until(demo.cost).toBe("10");
    await demo.type("Top speed", 20);
    const bad = { "<i>.json": { ...CENTRED, targtes: [] } };
    await demo.drop(bad);
    const { stderr } = await workspace(bad).mt("solve <i>.json");
    expect(`error: ${await demo.alert()}\n`).toBe(stderr);
    await until(demo.cost).toBe("5");
    await demo.page.reload();
    await until(demo.cost).toBe("5");
    expect(await demo.page.locator(".lane").textContent()).toContain("<b>buoy</b>");
  });

  test("asks for a table's start and speed, and saves a plan that mt verifies", async () => {
    const demo = await visit();
    await demo.drop({ "ships.csv": TABLE });
    await demo.page.getByLabel("--start").fill("5.01,59.99");
    await demo.page.getByLabel("--speed").fill("fast");
    await demo.button("Plan").click();
    await until(demo.alert).toContain("--speed:");
    await demo.page.getByLabel("--speed").fill("20kn");
    await demo.button("Plan").click();
    await until(() => demo.page.locator(".lane").allTextContents()).toEqual(["1ferry"]);
    await demo.ends();
    const { mt } = workspace({ "ships.csv": TABLE, "plan.json": await demo.plan() });
    expect((await mt("verify ships.csv plan.json --start=5.01,59.99 --speed 20kn")).code).toBe(0);
    expect(await demo.saved("Picture (SVG)")).toMatch(/<svg.*ferry/s);
  });

  test("takes an obstacle file that is dropped with its scenario", async () => {
    const demo = await visit();
    const wall = {
      type: "Polygon",
      coordinates: [
        [
          [10, -9],
          [12, -9],
          [12, 40],
          [10, 40],
          [10, -9],
        ],
      ],
    };
    await demo.drop({ "wall.json": wall, "centred.json": CENTRED });
    await until(() => demo.page.locator(".lane").count()).toBe(1);
    await demo.reaches("Proven optimal");
    expect((await demo.plan()).cost).toBeCloseTo(
      (52 + Math.hypot(10, 9) + Math.hypot(28, 39)) / 10,
    );
  });

  test("solves a benchmark file, and checks a dropped answer", async () => {
    const demo = await visit();
    await demo.choose("Generalized TSP");
    const instance = await demo.saved("Instance (TSPLIB)");
    await demo.choose("Impossible");
    await demo.drop({ "a.gtsp": instance });
    // Whether the proof ends within the limit depends on the machine.
    await until(() => demo.page.getByRole("status").textContent()).toMatch(
      /^(Proven optimal|Feasible)$/,
    );
    const plan = await demo.plan();
    const { mt } = workspace({ "a.gtsp": instance, "plan.json": plan });
    expect((await mt("verify a.gtsp plan.json")).code).toBe(0);
    await demo.drop({ "plan.json": plan });
    await until(demo.alert).toBe("plan.json is valid.");
    await demo.drop({ "short.json": { ...plan, tour: plan.tour.slice(1) } });
    await until(demo.alert).toMatch(/^short\.json: /);
  });

  test("counts the vertices of a TSPTW file from 0, in the answers that it saves and opens", async () => {
    const demo = await visit();
    await demo.drop({ "three.txt": "3\n0 4 6\n4 0 3\n6 3 0\n0 50\n10 20\n0 8\n" });
    await until(demo.cost).toBe("13");
    await demo.ends();
    expect((await demo.plan()).tour).toEqual([0, 2, 1]);
    await demo.drop({ "plan.json": { tour: [0, 2, 1] } });
    await until(demo.alert).toBe("plan.json is valid.");
  });

  test("shares a scenario as a link, and names a damaged one", async () => {
    const demo = await visit();
    await demo.drop({ "centred.json": CENTRED });
    await until(demo.cost).toBe("10");
    await demo.button("Share").click();
    const url = await demo.field("Link").inputValue();
    const other = await visit({ url });
    expect(await other.scenario()).toEqual(CENTRED);
    await other.page.goto(url.slice(0, -20));
    expect(await other.alert()).toContain("damaged or cut short");
    expect(await other.scenario()).toEqual(CENTRED);
  });
});
