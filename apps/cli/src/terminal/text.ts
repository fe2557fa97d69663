/** Control characters, line separators and the marks that reorder text. */
const UNSAFE = /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu;
const WIDE = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}]/gu;
const ZERO_WIDTH = /[\p{Mn}\p{Cf}]/gu;

/** The text with everything a terminal would act on written as `\uXXXX`. */
export function printable(text: string): string {
  return text.replace(UNSAFE, (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** Three decimals at most, or four significant digits for what is smaller than 1. */
export function formatNumber(value: number): string {
  return String(Number(Math.abs(value) < 1 ? value.toPrecision(4) : value.toFixed(3)));
}

export function formatPercent(fraction: number): string {
  // Rounding noise, such as 1e-10, would print with an exponent.
  return `${Number(Number((100 * fraction).toPrecision(3)).toFixed(6))}%`;
}

export interface Column {
  readonly title: string;
  readonly cells: readonly string[];
  readonly align?: "right";
}

/** The lines of a table, titles first. */
export function formatTable(columns: readonly Column[]): string[] {
  const padded = columns.map(({ title, cells, align }) => {
    const texts = [title, ...cells].map(printable);
    const widths = texts.map(displayWidth);
    const widest = widths.reduce((a, b) => Math.max(a, b));
    return texts.map((text, row) => {
      const padding = " ".repeat(widest - widths[row]);
      return align === "right" ? padding + text : text + padding;
    });
  });
  return padded[0].map((_, row) =>
    padded
      .map((column) => column[row])
      .join("  ")
      .trimEnd(),
  );
}

function displayWidth(text: string): number {
  return [...text.replace(ZERO_WIDTH, "").replace(WIDE, "xx")].length;
}

export function countOf(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
