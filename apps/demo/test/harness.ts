import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { type Browser, chromium } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { CHROMIUM, CHROMIUM_FLAGS, describeWith } from "../../../tools/scripts/programs.mjs";

const BIN = fileURLToPath(new URL("../../cli/bin/mt.js", import.meta.url));
const PATIENCE = 60_000;

export const until = (read) => expect.poll(read, { timeout: PATIENCE });

/** The controls of one page, as a user meets them. */
function controlsOf(page) {
  const button = (name) => page.getByRole("button", { name, exact: true });
  const field = (name) => page.getByLabel(name, { exact: true });
  const status = () => page.getByRole("status").textContent();
  const saved = async (item) => {
    await button("Save").click();
    const [download] = await Promise.all([page.waitForEvent("download"), button(item).click()]);
    return readFileSync(await download.path(), "utf8");
  };
  return {
    page,
    button,
    field,
    saved,
    reaches: (label) => until(status).toBe(label),
    ends: () => until(status).not.toBe("Solving"),
    cost: () => page.locator("#cost").textContent(),
    alert: () => page.getByRole("alert").textContent(),
    scenario: async () => JSON.parse(await saved("Scenario (JSON)")),
    plan: async () => JSON.parse(await saved("Plan (JSON)")),
    choose: (label) => field("Example").selectOption({ label }),
    async type(name, value) {
      await field(name).fill(String(value));
      await field(name).press("Enter");
    },
    async drop(files) {
      const texts = Object.entries(files).map(([name, content]) => [
        name,
        typeof content === "string" ? content : JSON.stringify(content),
      ]);
      const dataTransfer = await page.evaluateHandle((list) => {
        const transfer = new DataTransfer();
        for (const [name, text] of list) transfer.items.add(new File([text], name));
        return transfer;
      }, texts);
      await page.dispatchEvent("body", "drop", { dataTransfer });
    },
  };
}

/**
 * A suite in Chromium against the built `mt demo`. Its body gets `visit`, which opens a fresh page
 * and fails the test on a console error or a request to anywhere else.
 */
export function inBrowser(title, body) {
  describeWith(CHROMIUM, title, (executablePath) => {
    let server: ChildProcess;
    let browser: Browser;
    let home = "";
    beforeAll(async () => {
      server = spawn(process.execPath, [BIN, "demo", "--port", "0"]);
      [home] = String(await once(server.stdout, "data")).match(/http\S+/);
      browser = await chromium.launch({ executablePath, args: CHROMIUM_FLAGS });
    });
    afterAll(async () => {
      server?.kill();
      await browser?.close();
    });
    body(async ({ url = home, ...options } = {}) => {
      // Without motion nothing plays by itself, so things stay where a test finds them.
      const context = await browser.newContext({ reducedMotion: "reduce", ...options });
      context.setDefaultTimeout(PATIENCE);
      // Two solving threads on any machine, so that workers within workers are tried.
      await context.addInitScript(() =>
        Object.defineProperty(navigator, "hardwareConcurrency", { value: 3 }),
      );
      const faults = [];
      const requests = [];
      context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
      context.on("weberror", (error) => faults.push(error.error().message));
      context.on("request", (request) => requests.push(request.url()));
      onTestFinished(async () => {
        await context.close();
        expect(faults).toEqual([]);
        expect(requests.filter((to) => new URL(to).origin !== new URL(url).origin)).toEqual([]);
      });
      const page = await context.newPage();
      await page.goto(url);
      await page.getByRole("status").waitFor();
      return { ...controlsOf(page), requests };
    });
  });
}

/** Its picture is centred on the target, which is 50 from the start. */
export const CENTRED = {
  agents: [{ start: [-40, -30], end: [40, 30], maxSpeed: 10 }],
  targets: [{ id: "<b>buoy</b>", at: [0, 0] }],
};
