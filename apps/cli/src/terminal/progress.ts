import { type Progress, relativeGap } from "@mt/core";
import { formatNumber, formatPercent } from "./text.js";

const REDRAW_EVERY_MS = 100;
const CLEAR_LINE = "\r\x1b[K";

interface ProgressLine {
  update(progress: Progress): void;
  clear(): void;
}

/** One line on standard error that rewrites itself; `undefined` where that is not a terminal. */
export function progressLine(timeLimit: number): ProgressLine | undefined {
  const { stderr } = process;
  if (!stderr.isTTY || process.env.TERM === "dumb") return undefined;
  let drawnAt = -Infinity;

  const draw = ({ cost, lowerBound }: Partial<Progress>): void => {
    drawnAt = performance.now();
    const parts = [
      `${(drawnAt / 1000).toFixed(1)} of ${timeLimit} s`,
      cost === undefined ? "no answer yet" : `best ${formatNumber(cost)}`,
    ];
    if (lowerBound !== undefined) {
      parts.push(`bound ${formatNumber(lowerBound)}`);
      if (cost !== undefined) parts.push(`gap ${formatPercent(relativeGap(cost, lowerBound))}`);
    }
    parts.push("(Ctrl-C stops)");
    // A line that wraps could not be cleared.
    stderr.write(CLEAR_LINE + parts.join("  ").slice(0, (stderr.columns || 80) - 1));
  };

  draw({});
  return {
    update(progress) {
      if (performance.now() - drawnAt >= REDRAW_EVERY_MS) draw(progress);
    },
    clear: () => stderr.write(CLEAR_LINE),
  };
}
