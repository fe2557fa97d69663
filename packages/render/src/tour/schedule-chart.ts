import {
  type GraphInstance,
  type Pair,
  type Stop,
  TIME_TOLERANCE,
  type Tour,
  tourSchedule,
} from "@mt/gtsp-core";
import type { LegendEntry } from "../layers/legend.js";
import { axis, bar, CHART_TEXT, type Chart, xOf, yOf } from "../layers/time-chart.js";
import { formatNumber, spread } from "../numbers.js";
import { layer, polygons, polylines, rectangle, text } from "../svg/elements.js";
import { textWidth } from "../svg/text.js";
import { COLOURS, COLUMN, routeColour, type Stroke } from "../theme.js";
import { boxAround, type Point } from "../view/box.js";
import { dots } from "./marks.js";
import { lineEntry, type Panel, panelHeading } from "./panel.js";

const MOST = { rows: 400, windowsInRow: 20, height: 720, rowHeight: 18 };
const TRAVEL: Stroke = { colour: routeColour(0), width: 1.6 };
const WAIT: Stroke = { colour: COLOURS.ink, width: 1.6, dash: "1 4" };

/** A set, and the tour's stop there if it has one. */
interface Row {
  readonly set: number;
  readonly stop?: Stop;
}

function rowsOf(instance: GraphInstance, windows: readonly Pair[], stops: readonly Stop[]): Row[] {
  const { sets, setOf } = instance;
  const visited = new Set(stops.map(({ vertex }) => setOf[vertex]));
  const opens = sets.map((set) =>
    set.reduce((least, v) => Math.min(least, windows[v][0]), Infinity),
  );
  const others = [...sets.keys()].filter((set) => !visited.has(set));
  return [
    ...stops.map((stop) => ({ set: setOf[stop.vertex], stop })),
    ...others.sort((a, b) => opens[a] - opens[b]).map((set) => ({ set })),
  ];
}

/** The tour's times, and the whole windows of the sets that it misses. */
function timeRange(instance: GraphInstance, windows: readonly Pair[], rows: readonly Row[]): Pair {
  const times = rows
    .flatMap(({ set, stop }) => {
      if (stop) return [stop.arrival, stop.begin];
      // A depot often closes long after all else.
      const isDepot = !instance.open && set === instance.startSet && rows.length > 1;
      return instance.sets[set].flatMap((vertex) => windows[vertex].slice(0, isDepot ? 1 : 2));
    })
    .filter(Number.isFinite);
  const start = times.reduce((a, b) => Math.min(a, b));
  const span = times.reduce((a, b) => Math.max(a, b)) - start;
  return [start, start + Math.max(1.04 * span || 1, 1e-9 * Math.abs(start))];
}

const barEntry = (label: string, fill: string): LegendEntry => ({
  label,
  symbol: (at) => rectangle(boxAround(at, 10, 4), { fill }),
});

/** A row for each stop: its window as a bar, and the tour as a line down through the bars. */
export function scheduleChart(
  instance: GraphInstance,
  windows: readonly Pair[],
  tour: Tour,
  firstNumber: number,
  top: number,
): Panel {
  const { sets, vertexCount } = instance;
  const stops = tourSchedule(instance, tour);
  const allRows = rowsOf(instance, windows, stops);
  const rows = spread(allRows, MOST.rows);
  const hasSets = sets.length < vertexCount;
  const names = rows.map(({ set, stop }) =>
    stop || !hasSets
      ? `${(stop?.vertex ?? sets[set][0]) + firstNumber}`
      : `set ${set + firstNumber}`,
  );
  const rowHeight = Math.min(MOST.rowHeight, MOST.height / rows.length);
  const [start, end] = timeRange(instance, windows, allRows);
  const chart: Chart = {
    left: COLUMN.left + 12 + Math.max(...names.map((name) => textWidth(name, CHART_TEXT))),
    right: COLUMN.right,
    top: top + 26,
    bottom: top + 26 + rows.length * rowHeight,
    rowHeight,
    start,
    end,
  };
  const labels = spread([...names.keys()], MOST.height / CHART_TEXT).map((row) =>
    text([chart.left - 10, yOf(chart, row)], names[row], { size: CHART_TEXT, anchor: "end" }),
  );

  const bars = (verticesOf: (row: Row) => readonly number[], share: number) =>
    rows.flatMap((row, index) =>
      verticesOf(row)
        .filter((vertex) => windows[vertex][0] <= end && windows[vertex][1] >= start)
        .map((vertex) => bar(chart, index, windows[vertex], share * rowHeight)),
    );
  const own = bars(
    ({ set, stop }) => (stop ? [stop.vertex] : spread(sets[set], MOST.windowsInRow)),
    0.33,
  );
  const others = bars(
    ({ set, stop }) =>
      stop ? spread(sets[set], MOST.windowsInRow).filter((v) => v !== stop.vertex) : [],
    0.14,
  );
  const visits = rows.flatMap(({ stop }, row) => {
    if (!stop) return [];
    const at = (time: number): Point => [xOf(chart, time), yOf(chart, row)];
    const isLate = stop.begin > windows[stop.vertex][1] + TIME_TOLERANCE;
    return { arrival: at(stop.arrival), begin: at(stop.begin), isLate };
  });
  const legs = visits.slice(1).map(({ arrival }, i) => [visits[i].begin, arrival]);
  const waits = visits.filter((v) => v.begin[0] > v.arrival[0]).map((v) => [v.arrival, v.begin]);
  const late = visits.filter(({ isLate }) => isLate).map(({ begin }) => begin);
  const dotWidth = Math.max(2, Math.min(7, 0.7 * rowHeight));

  const order = stops.length > 0 ? "the order visited" : "the order they open";
  const markup = layer("schedule", [
    panelHeading("Schedule", `Windows over time, in ${order}`, top + 8),
    ...labels,
    ...axis(chart),
    layer("other-windows", [polygons(others, { fill: COLOURS.obstacle })]),
    layer("windows", [polygons(own, { fill: COLOURS.window })]),
    layer("travel", [polylines(legs, TRAVEL)]),
    layer("waits", [polylines(waits, WAIT)]),
    dots(
      visits.map(({ begin }) => begin),
      TRAVEL.colour,
      dotWidth,
    ),
    layer("late", [dots(late, COLOURS.conflict, dotWidth + 2)]),
  ]);

  const key = [barEntry("Window", COLOURS.window)];
  const dotEntry = (label: string, colour: string) =>
    key.push({ label, symbol: (at) => dots([at], colour, 7) });
  if (others.length > 0)
    key.push(barEntry("Windows of the set's other vertices", COLOURS.obstacle));
  if (legs.length > 0) key.push(lineEntry("Travel and service", TRAVEL));
  if (waits.length > 0) key.push(lineEntry("Wait", WAIT));
  if (visits.length > 0) dotEntry("Visit begins", TRAVEL.colour);
  if (late.length > 0) dotEntry("Too late", COLOURS.conflict);
  const finish = stops.at(-1)?.begin ?? Infinity;
  const waited = stops.reduce((sum, { arrival, begin }) => sum + begin - arrival, 0);
  const notes = [
    ...(finish < Infinity
      ? [`The tour ends at ${formatNumber(finish)}, and waits for ${formatNumber(waited)} in all.`]
      : []),
    ...(windows.some(([, closes]) => closes > end) ? ["Some windows go on past the edge."] : []),
    ...(rows.length < allRows.length
      ? [`${rows.length} of ${formatNumber(allRows.length)} rows are drawn.`]
      : []),
    ...(sets.some((set) => set.length > MOST.windowsInRow)
      ? ["Large sets show only some windows."]
      : []),
  ];
  return { markup, bottom: chart.bottom + 16, key, notes };
}
