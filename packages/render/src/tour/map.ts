import type { GraphInstance, Pair, Tour } from "@mt/gtsp-core";
import type { LegendEntry } from "../layers/legend.js";
import { formatNumber, spread } from "../numbers.js";
import { circle, layer, polylines, rectangle, segment } from "../svg/elements.js";
import { arrowheads } from "../svg/symbols.js";
import { COLOURS, routeColour } from "../theme.js";
import { boundsOf, centreOf, type Point } from "../view/box.js";
import type { Layout } from "./layout.js";
import { arrow, dots, labels, MOST, outlines, SET_TINTS, startMark } from "./marks.js";
import { lineEntry, type Panel } from "./panel.js";

const TOUR_COLOUR = routeColour(0);
const PRECEDENCE_STROKE = { colour: COLOURS.precedence, width: 1.2, dash: "4 4" };

/** The sets, the tour, and the given precedences if they are few. */
export function tourMap(
  instance: GraphInstance,
  tour: Tour,
  { places, box, note }: Layout,
  firstNumber: number,
  precedences: readonly Pair[],
): Panel {
  const { sets, vertexCount } = instance;
  // Marks shrink as the vertices crowd.
  const size = Math.max(0.25, Math.min(1, 22 / Math.sqrt(vertexCount)));
  const stops = tour.map((vertex) => places[vertex]);
  const line = spread(stops, MOST.corners);
  const hasSets = sets.length < vertexCount;
  const showsSets = hasSets && sets.length <= MOST.outlines;
  const showsMarks = stops.length > 0 && stops.length <= MOST.marks;
  const showsPrecedences = precedences.length > 0 && precedences.length <= MOST.precedences;
  const shownDots = spread(places, MOST.dots);

  const markup = [
    rectangle(box, { fill: COLOURS.ground, stroke: COLOURS.rule, rx: 6 }),
    layer("sets", showsSets ? outlines(sets, places, 13 * size) : []),
    layer("vertices", [dots(shownDots, COLOURS.skipped, 4 * size)]),
    layer(
      "precedences",
      showsPrecedences ? precedenceArrows(instance, tour, places, precedences) : [],
    ),
    layer("tour", [
      polylines(line.length > 1 ? [instance.open ? line : [...line, line[0]]] : [], {
        colour: TOUR_COLOUR,
        width: Math.max(0.6, 2.2 * size),
      }),
    ]),
    layer("chosen", showsMarks ? [dots(stops, TOUR_COLOUR, 7.5 * size)] : []),
    layer("start", stops.length > 0 ? [arrow(stops, TOUR_COLOUR), startMark(stops[0])] : []),
    layer("labels", tour.length <= MOST.labels ? labels(tour, stops, firstNumber) : []),
  ]
    .filter(Boolean)
    .join("\n");

  const key: LegendEntry[] = [{ label: "Vertex", symbol: (at) => dots([at], COLOURS.skipped, 4) }];
  if (showsSets) key.push({ label: "Set", symbol: (at) => circle(at, 7, { fill: SET_TINTS[0] }) });
  if (stops.length > 0) {
    const symbol = ([x, y]: Point) =>
      segment([x - 10, y], [x + 10, y], { colour: TOUR_COLOUR, width: 2.2 }) +
      (showsMarks ? dots([[x, y]], TOUR_COLOUR, 7.5) : "");
    key.push(
      { label: showsMarks ? "Tour and its vertices" : "Tour", symbol },
      { label: "Start", symbol: startMark },
    );
  }
  if (showsPrecedences) key.push(lineEntry("Must come before", PRECEDENCE_STROKE));
  const notes = note ? [note] : [];
  if (hasSets && !showsSets) notes.push("There are too many sets to outline.");
  if (shownDots.length < vertexCount)
    notes.push(`${formatNumber(shownDots.length)} of the vertices are drawn.`);
  if (line.length < stops.length)
    notes.push(`The line joins ${formatNumber(line.length)} of the tour's vertices.`);
  return { markup, bottom: box.maxY, key, notes };
}

/** Between the vertices that the tour takes, or else the middles of the sets. */
function precedenceArrows(
  { sets, setOf }: GraphInstance,
  tour: Tour,
  places: readonly Point[],
  precedences: readonly Pair[],
): string[] {
  const chosen = new Map(tour.map((vertex) => [setOf[vertex], places[vertex]]));
  const placeOf = (set: number) =>
    chosen.get(set) ?? centreOf(boundsOf(sets[set].map((v) => places[v])));
  const lines = precedences.map((pair) => pair.map(placeOf));
  const heads = lines.flatMap(([[fromX, fromY], [x, y]]) => {
    const length = Math.hypot(x - fromX, y - fromY);
    if (length < 16) return [];
    const direction: Point = [(x - fromX) / length, (y - fromY) / length];
    return { at: [x - 10 * direction[0], y - 10 * direction[1]] as Point, direction };
  });
  return [polylines(lines, PRECEDENCE_STROKE), arrowheads(heads, 5, COLOURS.precedence)];
}
