import { unicodeEscape } from "../values.js";

const LINE_WIDTH = 100;
const INDENT = "  ";
/** Characters that JSON allows raw but that terminals act on. */
const UNSAFE = /[\u007f-\u009f\u2028-\u202e\u2066-\u2069]/g;

/** Indented JSON, ending in a newline, with short values on one line and numbers in full. */
export function formatJson(value: unknown): string {
  const text = layOut(JSON.parse(JSON.stringify(value)), "");
  return `${text.replace(UNSAFE, unicodeEscape)}\n`;
}

function layOut(value: unknown, indent: string): string {
  if (typeof value === "number") return String(value);
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const inner = indent + INDENT;
  const isList = Array.isArray(value);
  const items = isList
    ? value.map((item) => layOut(item, inner))
    : Object.keys(value).map(
        (key) =>
          `${JSON.stringify(key)}: ${layOut((value as Record<string, unknown>)[key], inner)}`,
      );
  const open = isList ? "[" : "{";
  const close = isList ? "]" : "}";
  const width = items.reduce((sum, item, i) => sum + item.length + (i > 0 ? 2 : 0), indent.length);
  if (width <= LINE_WIDTH) {
    const line = items.join(", ");
    if (!line.includes("\n")) return open + line + close;
  }
  return `${open}\n${inner}${items.join(`,\n${inner}`)}\n${indent}${close}`;
}
