import type { ClusteredInstance, Routes } from "@mt/cluvrp/model";
import type { LegendEntry } from "../layers/legend.js";
import { formatNumber, spread } from "../numbers.js";
import { circle, layer, polylines, rectangle } from "../svg/elements.js";
import { COLOURS, routeColour, routeStroke } from "../theme.js";
import type { Layout } from "./layout.js";
import { arrow, dots, labels, MOST, outlines, SET_TINTS, startMark } from "./marks.js";
import { lineEntry, type Panel } from "./panel.js";

/** Beyond this, routes share their colour and dash. */
const MOST_ROUTES_IN_KEY = 21;

/** The clusters, the depot, and each route in its own colour. */
export function fleetMap(
  { clusters, depot }: ClusteredInstance,
  routes: Routes,
  loads: readonly number[],
  { places, box, note }: Layout,
  firstNumber: number,
): Panel {
  // Marks shrink as the vertices crowd.
  const size = Math.max(0.25, Math.min(1, 18 / Math.sqrt(places.length)));
  const stops = routes.map((route) => route.map((vertex) => places[vertex]));
  const visited = [...new Set(routes.flat())];
  const showsClusters = clusters.length <= MOST.outlines;
  const shownDots = spread(places, MOST.dots);
  const lines = stops.flatMap((points, route) => [
    polylines(points.length > 1 ? [[...points, points[0]]] : [], routeStroke(route, 0.75 * size)),
    visited.length <= MOST.marks ? dots(points, routeColour(route), 6 * size) : "",
    arrow(points, routeColour(route)),
  ]);
  const visitedPlaces = visited.map((vertex) => places[vertex]);
  const markup = [
    rectangle(box, { fill: COLOURS.ground, stroke: COLOURS.rule, rx: 6 }),
    layer("clusters", showsClusters ? outlines(clusters, places, 18 * size) : []),
    layer("vertices", [dots(shownDots, COLOURS.skipped, 4 * size)]),
    layer("routes", lines),
    layer("depot", [startMark(places[depot])]),
    layer(
      "labels",
      visited.length <= MOST.labels ? labels(visited, visitedPlaces, firstNumber) : [],
    ),
  ]
    .filter(Boolean)
    .join("\n");

  const key: LegendEntry[] = [
    { label: "Depot", symbol: startMark },
    { label: "Customer", symbol: (at) => dots([at], COLOURS.skipped, 4) },
  ];
  const notes = note ? [note] : [];
  if (showsClusters) {
    key.push({ label: "Cluster", symbol: (at) => circle(at, 7, { fill: SET_TINTS[0] }) });
  } else notes.push("There are too many clusters to outline.");
  if (routes.length <= MOST_ROUTES_IN_KEY) {
    const entry = (load: number, route: number) =>
      lineEntry(`Route ${route + 1}, load ${formatNumber(load)}`, routeStroke(route, 0.75));
    key.push(...loads.map(entry));
  } else
    notes.push(`Each line is one of the ${formatNumber(routes.length)} routes; colours repeat.`);
  if (shownDots.length < places.length) {
    notes.push(`${formatNumber(shownDots.length)} of the vertices are drawn.`);
  }
  return { markup, bottom: box.maxY, key, notes };
}
