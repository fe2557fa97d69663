import type { SolveRun } from "@mt/core";
import { cool } from "./anneal.js";
import { ROW } from "./motion/row.js";
import { gainOver, RouteWalk } from "./route-walk.js";
import { Draft } from "./routes/draft.js";
import { type Route, rowAfter } from "./routes/route.js";

/** A route with more visits is searched a slice at a time, so that a move's cost stops growing. */
export const LONGEST_WHOLE = 400;
const SLICE = 150;
const REPAIR_SLICE = 24;
const MOST_GUESTS = 30;
/** Iterations on the whole plan after each sweep, for what no slice can do. */
const WHOLE_STEPS = 30;
/** Rows replayed between two looks at the clock. */
const REPLAY_ROWS = 200;

/** Searches a plan with long routes: round each target that lacks a place, and then from end to end. */
export function* searchInSlices(
  walk: RouteWalk,
  run: SolveRun<unknown>,
  patience: number,
): Generator<void> {
  const { draft } = walk;
  const { random } = run;
  for (let sweep = 0; run.iterations - walk.gainedAt <= patience; sweep++) {
    const missing = draft.absent.filter((target) => draft.penaltyOf(target) === Infinity);
    for (const target of missing) {
      if (draft.routeOf[target] >= 0) continue;
      const index = random.int(draft.routes.length);
      const route = draft.routes[index];
      const { opens, closes } = route.vehicle.mover.course(target);
      const size = Math.min(LONGEST_WHOLE, REPAIR_SLICE * (1 + sweep));
      const middle = random.between(rowAfter(route, opens), rowAfter(route, closes));
      const first = Math.max(1, Math.round(middle - size / 2));
      yield* searchSlice(walk, run, { index, first, size, steps: 10 * size, guest: target });
      // Taking stock copies the routes, which costs as much as a repair.
      if (random.next() < 0.05) walk.adopt();
    }
    walk.adopt();
    for (let index = 0; index < draft.routes.length && missing.length === 0; index++) {
      const steps = SLICE * Math.min(2 ** (sweep + 1), 200);
      for (
        let first = 1 - random.int(SLICE / 2);
        first <= draft.routes[index].size;
        first += SLICE
      ) {
        yield* searchSlice(walk, run, { index, first: Math.max(1, first), size: SLICE, steps });
      }
    }
    if (draft.absent.length > 0 || draft.routes.length > 1)
      yield* cool(walk, run, WHOLE_STEPS * draft.routes.length, 0.02);
    run.iterations++;
    yield;
  }
}

interface Slice {
  readonly index: number;
  readonly first: number;
  readonly size: number;
  readonly steps: number;
  /** An absent target to make room for; the search ends once it has a place. */
  readonly guest?: number;
}

/** Searches some rows as a plan of their own, between two meetings that stay, and puts them back. */
function* searchSlice(whole: RouteWalk, run: SolveRun<unknown>, slice: Slice): Generator<void> {
  const { draft } = whole;
  const { index, first, steps, guest } = slice;
  const last = Math.min(draft.routes[index].size, first + slice.size - 1);
  if (last < first) return;
  const part = cutOut(draft, slice, last, run);
  const walk = new RouteWalk(part, run, () => {});
  const before = walk.best;
  walk.adopt();
  for (const _ of cool(walk, run, steps, Math.min(1, steps / (50 * slice.size)))) {
    yield;
    if (guest !== undefined && walk.isComplete) break;
  }
  if (guest === undefined) {
    part.restore(walk.best);
    yield* walk.polish();
  }
  if (!(gainOver(walk.best, before) > 0)) return;

  const {
    routes: [found],
    absent,
  } = walk.best;
  const previous = { missing: before.missing, penalties: before.penalties, travel: draft.travel };
  const route = draft.edit(index);
  route.splice(first, last, found);
  draft.absent = draft.absent.filter((target) => part.routeOf[target] === -2);
  const isValid = yield* carryOn(draft, route, first + found.size);
  draft.review(index, absent);
  if (!isValid || !draft.settle()) return draft.undo();
  // Targets move, so a slice that ends sooner can still make the rest of its route longer.
  if (gainOver({ ...walk.best, travel: draft.travel }, previous) < 0) draft.undo();
  else if (guest === undefined) whole.adopt();
  else draft.keep();
}

/** Passes a slice's gain on to the rows after it. */
function* carryOn(draft: Draft, route: Route, first: number): Generator<void, boolean> {
  const { timing, problem } = draft;
  if (problem.byDistance) return timing.mend(route, first, first - 1);
  for (let row = first; ; row += REPLAY_ROWS) {
    if (!timing.replay(route, row, row - 1, undefined, row + REPLAY_ROWS - 1)) return false;
    if (timing.reached < row + REPLAY_ROWS - 1) return true;
    yield;
  }
}

function cutOut(
  draft: Draft,
  { index, first, guest }: Slice,
  last: number,
  run: SolveRun<unknown>,
): Draft {
  const { problem, routeOf } = draft;
  const route = draft.routes[index];
  const { rows, vehicle } = route;
  const members = route.targets(first, last);
  const tail = rows.slice((last + 1) * ROW, (last + 2) * ROW);
  if (problem.isTimeless) tail[0] = Infinity;
  const fits = (target: number) => {
    const { opens, closes } = vehicle.mover.course(target);
    const isLed = (other: number) => routeOf[other] === index && draft.rowOf[other] <= last;
    return (
      opens <= tail[0] &&
      closes >= rows[(first - 1) * ROW] &&
      problem.stops[target].predecessors.every(isLed)
    );
  };
  const guests = run.random
    .shuffle((guest === undefined ? draft.absent : [guest]).filter(fits))
    .slice(0, MOST_GUESTS);
  const load = members.reduce((sum, target) => sum + problem.stops[target].demand, 0);
  const sliced = {
    ...vehicle,
    tail,
    head: rows.slice((first - 1) * ROW, first * ROW),
    copies: 1,
    capacity: vehicle.capacity - route.load + load,
    hasEnd: vehicle.hasEnd || last < route.size,
    mustMove: true,
  };
  const part = new Draft(problem, [sliced], [...members, ...guests]);
  for (const target of members) {
    const isNeeded = (other: number) => routeOf[other] >= 0 && part.routeOf[other] === -2;
    if (problem.stops[target].successors.some(isNeeded)) part.pinned.add(target);
  }
  const inner = part.edit(part.spare(sliced));
  for (let row = first; row <= last; row++) inner.insert(inner.size + 1, rows, row * ROW);
  part.absent = guests;
  part.review(0);
  part.keep();
  return part;
}
