import type { GraphInstance, Pair, Tour } from "@mt/gtsp-core";
import { countOf, formatNumber, spread } from "../numbers.js";
import { element, layer, pixels, segment, text } from "../svg/elements.js";
import { arrowheads } from "../svg/symbols.js";
import { textWidth } from "../svg/text.js";
import { COLOURS, COLUMN, routeColour, type Stroke } from "../theme.js";
import type { Point } from "../view/box.js";
import { dots } from "./marks.js";
import type { Order } from "./order.js";
import { lineEntry, type Panel, panelHeading } from "./panel.js";

const MOST = { arcs: 3000, dots: 400, rise: 170 };
const SIZE = 10;
/** The width left of the line, for the names of the rows of labels. */
const GUTTER = 56;
const KEPT: Stroke = { colour: COLOURS.precedence, width: 1.2 };
const BROKEN: Stroke = { colour: COLOURS.conflict, width: 1.8, dash: "5 4" };

/** The sets along a line in the order visited, with an arc above it for each precedence. */
export function orderChart(
  instance: GraphInstance,
  tour: Tour,
  { sets, position, kept, broken }: Order,
  firstNumber: number,
  top: number,
): Panel {
  const step = (COLUMN.right - COLUMN.left - GUTTER) / sets.length;
  const xOf = (set: number) => COLUMN.left + GUTTER + (position[set] + 0.5) * step;
  const spanOf = ([earlier, later]: Pair) => Math.abs(xOf(later) - xOf(earlier));
  const [shownKept, shownBroken] = [kept, broken].map((pairs) => spread(pairs, MOST.arcs));
  const widest = Math.max(1, ...[...shownKept, ...shownBroken].map(spanOf));
  const height = Math.min(MOST.rise, widest / 2);
  const y = top + 30 + height;
  const arcs = (pairs: readonly Pair[], { colour, width, dash }: Stroke) => {
    const paths = pairs.map((pair) => {
      const [left, right] = pair
        .map(xOf)
        .sort((a, b) => a - b)
        .map(pixels);
      const rise = pixels(height * Math.sqrt(spanOf(pair) / widest));
      return `M${left} ${pixels(y)}A${pixels((right - left) / 2)} ${rise} 0 0 1 ${right} ${pixels(y)}`;
    });
    const crowding = Math.max(0.35, Math.min(1, 9 / Math.sqrt(pairs.length)));
    const style = { stroke: colour, "stroke-width": width * crowding, "stroke-dasharray": dash };
    return paths.length > 0 ? element("path", { d: paths.join(""), fill: "none", ...style }) : "";
  };

  const chosen = new Map(tour.map((vertex) => [instance.setOf[vertex], vertex]));
  const rows: { name: string; numberOf: (set: number) => number | undefined }[] =
    instance.sets.length === instance.vertexCount
      ? [{ name: "Vertex", numberOf: (set) => instance.sets[set][0] }]
      : [
          { name: "Set", numberOf: (set) => set },
          ...(tour.length > 0
            ? [{ name: "Vertex", numberOf: (set: number) => chosen.get(set) }]
            : []),
        ];
  const labelWidth = textWidth(String(instance.vertexCount - 1 + firstNumber), SIZE) + 3;
  const labelled = spread(sets, Math.floor((sets.length * step) / labelWidth));
  const labels = rows.flatMap(({ name, numberOf }, row) => {
    const rowY = y + 15 + 14 * row;
    return [
      text([COLUMN.left, rowY], name, { size: SIZE, colour: COLOURS.muted }),
      ...labelled.map((set) => {
        const number = numberOf(set);
        if (number === undefined) return "";
        return text([xOf(set), rowY], `${number + firstNumber}`, { size: SIZE, anchor: "middle" });
      }),
    ];
  });

  const colour = tour.length > 0 ? routeColour(0) : COLOURS.skipped;
  const ends: Point[] = [
    [COLUMN.left + GUTTER, y],
    [COLUMN.right - 4, y],
  ];
  const stops = sets.length <= MOST.dots ? sets.map((set): Point => [xOf(set), y]) : [];
  const order = tour.length > 0 ? "in the order visited" : "earlier to later";
  const markup = layer("order", [
    panelHeading("Precedences", `From left to right, ${order}`, top + 8),
    layer("kept", [arcs(shownKept, KEPT)]),
    layer("broken", [arcs(shownBroken, BROKEN)]),
    segment(ends[0], ends[1], { colour, width: 1.5 }),
    arrowheads([{ at: ends[1], direction: [1, 0] }], 4, colour),
    dots(stops, colour, Math.min(7.5, 0.8 * step)),
    ...labels,
  ]);

  const total = instance.precedences.length;
  const implied = total - kept.length - broken.length;
  const missed = tour.length > 0 ? sets.length - chosen.size : 0;
  const hidden = kept.length + broken.length - shownKept.length - shownBroken.length;
  return {
    markup,
    bottom: y + 8 + 14 * rows.length,
    key: [
      lineEntry("Left must come before right", KEPT),
      ...(broken.length > 0 ? [lineEntry("Broken: right must come before left", BROKEN)] : []),
    ],
    notes: [
      `${countOf(total, "precedence")}${broken.length > 0 ? `, ${formatNumber(broken.length)} broken` : ""}.`,
      ...(implied > 0
        ? [`Not drawn: ${formatNumber(implied)} that others or the tour's ends imply.`]
        : []),
      ...(missed > 0 ? [`The tour misses the last ${formatNumber(missed)} on the line.`] : []),
      ...(hidden > 0 ? [`There is no room for ${formatNumber(hidden)} more.`] : []),
      ...(labelled.length < sets.length ? ["Not every place has room for its number."] : []),
    ],
  };
}
