/** Names the method that was quickest and its time, which differ from run to run. */
const TIMING = / after [\d.]+ s\.$/;

function linesOf(text: string): string[] {
  return text
    .split("\n")
    .map((line) => line.trim().replace(/\s+/g, " "))
    .filter((line) => line !== "" && !TIMING.test(line));
}

/** The lines that a page shows and the output lacks, in that order. `…` stands for any text. */
export function missingLines(shown: string, output: string): string[] {
  let rest = linesOf(output);
  return linesOf(shown).filter((line) => {
    if (line === "…") return false;
    const literals = line.split("…").map((part) => part.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"));
    const pattern = new RegExp(`^${literals.join(".*")}$`);
    const found = rest.findIndex((printed) => pattern.test(printed));
    rest = rest.slice(found + 1);
    return found < 0;
  });
}

export function outputFaults(shown: string | undefined, output: string): string[] {
  const missing = missingLines(shown ?? "", output);
  if (missing.length === 0) return [];
  return [`The page shows\n${missing.join("\n")}\nbut the output is\n${output}`];
}
