import { InputError, type SolveResult } from "@mt/core";
import { resumeGraphs } from "@mt/geometry";
import { type Plan, parsePlan, parseScenario, type Scenario, type Schedule } from "@mt/model";
import { Stopwatch } from "../stopwatch.js";
import { bestOf } from "./best-of.js";
import { flightsOf } from "./flown.js";
import { goOn } from "./go-on.js";
import type { ReplanOptions } from "./index.js";
import { pastsOf } from "./last-chances.js";

type Result = SolveResult<Schedule>;

export async function replanFrom(
  input: Scenario,
  plan: Schedule,
  now: number,
  options: ReplanOptions,
  watch: Stopwatch,
): Promise<Result> {
  const whole = parseScenario(input);
  // Under an iteration limit the answer must not depend on earlier calls.
  if (whole.obstacles && options.iterations === undefined) resumeGraphs(whole.obstacles);
  const previous = parsePlan(plan, "the previous plan");
  checkNow(now, previous);
  const flights = flightsOf(whole, previous, now);
  const choices = pastsOf(whole, flights, now);
  const { pasts } = choices;
  if (pasts.every((past) => past === flights)) return goOn(whole, flights, now, options, watch);

  const { onProgress } = options;
  let least = Infinity;
  const each: ReplanOptions = {
    ...options,
    // The bound of one past does not hold for the others.
    onProgress:
      onProgress &&
      (({ cost = Infinity, iterations }) => {
        least = Math.min(least, cost);
        onProgress({
          elapsed: watch.elapsed,
          iterations,
          ...(least < Infinity && { cost: least }),
        });
      }),
  };
  const results: Result[] = [];
  for (const past of pasts) {
    const share = new Stopwatch(watch.remaining / (pasts.length - results.length));
    results.push(await goOn(whole, past, now, each, share));
  }
  return bestOf(whole, results, choices);
}

function checkNow(now: number, { replannedAt = 0 }: Plan): void {
  if (Number.isFinite(now) && now >= replannedAt) return;
  const since = replannedAt > 0 ? ", when the previous plan was made" : "";
  const fix = `Give a time from ${replannedAt} on${since}.`;
  throw new InputError({ place: "now", message: `${String(now)} is not allowed here.`, fix });
}
