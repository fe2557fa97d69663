import Papa from "papaparse";
import { printable } from "./user-terms.js";

/**
 * Where a spreadsheet could find a formula: at the start of a cell, or after a semicolon, at which
 * those of many countries split a line whatever its quotes. Full-width signs count in some.
 */
const BEFORE_FORMULA = /(^|;)(?=[\s"']*[=+\-@＝＋－＠])/g;

type Cell = string | number | undefined;

function inert(cell: Cell): Cell {
  return typeof cell === "string" ? printable(cell).replace(BEFORE_FORMULA, "$1'") : cell;
}

/** RFC 4180, in which a spreadsheet takes no text for a formula. */
export function formatCsvTable(rows: readonly (readonly Cell[])[]): string {
  const cells = rows.map((row) => row.map(inert));
  const text = `${Papa.unparse(cells, { newline: "\r\n" })}\r\n`;
  // Excel needs the mark to read UTF-8, but it trips many scripts: plain ASCII goes without.
  return /\P{ASCII}/u.test(text) ? `\uFEFF${text}` : text;
}
