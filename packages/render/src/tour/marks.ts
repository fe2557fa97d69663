// What the maps of tours and of fleets both draw.
import type { GraphInstance, Tour } from "@mt/gtsp-core";
import { polygons, polylines, rectangle, text } from "../svg/elements.js";
import { textWidth } from "../svg/text.js";
import { COLOURS } from "../theme.js";
import { type Box, boxAround, overlap, type Point } from "../view/box.js";
import { convexHull } from "./hull.js";

export const MOST = {
  dots: 20_000,
  outlines: 4000,
  marks: 3000,
  labels: 120,
  corners: 100_000,
  precedences: 60,
};
export const SET_TINTS = ["#f1cb7e", "#a9d8c3", "#d9b8d6", "#b5d3ee", "#e8b5a4", "#cfd39a"];
const LABEL_SIZE = 10;

export const dots = (points: readonly Point[], colour: string, width: number) =>
  polylines(
    points.map((point) => [point]),
    { colour, width },
  );

export const startMark = (at: Point) =>
  rectangle(boxAround(at, 5), { fill: COLOURS.ink, stroke: COLOURS.page });

export function outlines(
  sets: GraphInstance["sets"],
  places: readonly Point[],
  margin: number,
): string[] {
  const hulls = sets.map((set) => convexHull(set.map((vertex) => places[vertex])));
  return SET_TINTS.map((tint, index) =>
    polygons(
      hulls.filter((_, set) => set % SET_TINTS.length === index),
      { fill: tint, stroke: tint, "stroke-width": margin, opacity: 0.6 },
    ),
  );
}

/** Shows the direction, halfway along the first leg that has room. */
export function arrow(stops: readonly Point[], colour: string): string {
  const lengthTo = (i: number) =>
    Math.hypot(stops[i][0] - stops[i - 1][0], stops[i][1] - stops[i - 1][1]);
  const leg = stops.findIndex((_, i) => i > 0 && lengthTo(i) > 24);
  if (leg < 0) return "";
  const [[fromX, fromY], [toX, toY]] = [stops[leg - 1], stops[leg]];
  const [dx, dy] = [(toX - fromX) / lengthTo(leg), (toY - fromY) / lengthTo(leg)];
  const corner = (ahead: number, aside: number): Point => [
    (fromX + toX) / 2 + ahead * dx - aside * dy,
    (fromY + toY) / 2 + ahead * dy + aside * dx,
  ];
  return polygons([[corner(6, 0), corner(-5, 5), corner(-5, -5)]], { fill: colour });
}

/** Vertex numbers; one that would cover an earlier one is left out. */
export function labels(tour: Tour, stops: readonly Point[], firstNumber: number): string[] {
  const taken: Box[] = [];
  return tour.map((vertex, i) => {
    const label = String(vertex + firstNumber);
    const at: Point = [stops[i][0], stops[i][1] - 12];
    const box = boxAround(at, textWidth(label, LABEL_SIZE) / 2 + 1, LABEL_SIZE / 2);
    if (taken.some((other) => overlap(box, other))) return "";
    taken.push(box);
    return text(at, label, { size: LABEL_SIZE, anchor: "middle", halo: COLOURS.ground });
  });
}
