import { verifyPlan } from "@mt/model";
import fc from "fast-check";
import { localProjection } from "../src/index.js";

export const ZERO = "2020-06-30T23:59:00.25Z";

export const degreesAt = (origin, timeZero = ZERO) => ({
  coordinates: "longitude-latitude",
  projection: "local-stereographic",
  origin,
  timeZero,
});

const between = (min, max) => fc.integer({ min: 1000 * min, max: 1000 * max }).map((n) => n / 1000);

const ids = fc.oneof(
  fc.constantFrom("__proto__", "<script>", "=1+1", "-5", 'a,"b"', "]]>&amp;", "Ærø", "x;@y"),
  fc.string({ minLength: 1 }),
);

export const frames = fc
  .oneof(
    fc.tuple(between(-180, 180), between(-85, 85)),
    fc.constantFrom([180, 10], [-180, -60], [179.99, 65], [0, 0], [30, 89.99]),
  )
  .map((origin) => degreesAt(origin));

/** Targets stand where the route goes, so each plan is valid. */
export function caseOf(agent, path, visits) {
  const scenario = {
    agents: [agent],
    targets: visits.map(({ target, at }) => ({ id: target, at })),
  };
  const routes = [{ agent: 0, visits, path }];
  const plan = { version: 1, status: "feasible", cost: path.at(-1).t, routes, skipped: [] };
  const { violations } = verifyPlan(scenario, plan);
  if (violations.length > 0) throw new Error(violations[0].message);
  return { scenario, plan };
}

const legs = (fields) =>
  fc.uniqueArray(fc.record({ id: ids, ...fields }), {
    minLength: 1,
    maxLength: 5,
    selector: ({ id }) => id,
  });

const pointCases = legs({
  to: fc.tuple(between(-20_000, 20_000), between(-20_000, 20_000)),
  speed: fc.constantFrom(20, 20, 7.5),
  wait: fc.constantFrom(0, 12.5),
}).map((list) => {
  const path = [{ t: 0, at: [0, 0] }];
  const visits = list.map(({ id, to, speed, wait }) => {
    const { t, at } = path.at(-1);
    path.push({ t: t + Math.hypot(to[0] - at[0], to[1] - at[1]) / speed, at: to });
    path.push({ t: path.at(-1).t + wait, at: to });
    return { target: id, ...path.at(-1) };
  });
  return caseOf({ start: [0, 0], end: "anywhere", maxSpeed: 20 }, path, visits);
});

/** Where a Dubins knot leads after some time. */
function flown({ at: [x, y], heading, speed, curvature }, time) {
  const turned = heading + curvature * speed * time;
  if (curvature === 0)
    return [x + speed * time * Math.cos(heading), y + speed * time * Math.sin(heading)];
  return [
    x + (Math.sin(turned) - Math.sin(heading)) / curvature,
    y - (Math.cos(turned) - Math.cos(heading)) / curvature,
  ];
}

const dubinsCases = legs({
  time: between(1, 60),
  speed: fc.constantFrom(15, 20),
  curvature: fc.constantFrom(0, 0.01, -0.002),
}).map((list) => {
  const path = [];
  let pose = { t: 0, at: [0, 0], heading: 1 };
  const visits = list.map(({ id, time, speed, curvature }) => {
    const knot = { ...pose, speed, curvature };
    path.push(knot);
    const heading = knot.heading + curvature * speed * time;
    pose = { t: knot.t + time, at: flown(knot, time), heading };
    return { target: id, t: knot.t + time / 3, at: flown(knot, time / 3) };
  });
  path.push({ ...pose, speed: 15, curvature: 0 });
  const agent = { start: [0, 0], end: "anywhere", heading: 1, speeds: [15, 20], maxTurnRate: 0.2 };
  return caseOf({ kind: "dubins", ...agent }, path, visits);
});

export const cases = fc.oneof(pointCases, dubinsCases);

/** Metres from a longitude and latitude to where the path is at time `t`. */
export function offPath({ routes: [{ path }] }, frame, t, lonLat) {
  const index = Math.max(
    0,
    path.findLastIndex((knot) => knot.t <= t),
  );
  const [knot, next] = [path[index], path[index + 1]];
  let at = knot.at;
  if (next && "curvature" in knot) at = flown(knot, t - knot.t);
  else if (next) at = at.map((x, i) => x + ((next.at[i] - x) * (t - knot.t)) / (next.t - knot.t));
  const [x, y] = localProjection(frame.origin).toMetres(lonLat);
  return Math.hypot(x - at[0], y - at[1]);
}
