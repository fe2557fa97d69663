const [QUOTE, BACKSLASH, OPEN, CLOSE] = [...'"\\{}'].map((mark) => mark.charCodeAt(0));

/** The text of each object in a top-level `features`, found by its braces alone. */
export function* featureTexts(text: string): Generator<string> {
  let inFeatures = false;
  for (let at = text.indexOf("{") + 1; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === CLOSE) return;
    if (code === QUOTE) {
      inFeatures = text.startsWith('"features"', at);
      at = endOfString(text, at);
    } else if (code === OPEN) {
      const start = at;
      at = endOfObject(text, at);
      if (inFeatures) yield text.slice(start, at + 1);
    }
  }
}

function endOfObject(text: string, start: number): number {
  let depth = 0;
  for (let at = start; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) at = endOfString(text, at);
    else if (code === OPEN) depth++;
    else if (code === CLOSE && --depth === 0) return at;
  }
  return text.length;
}

function endOfString(text: string, start: number): number {
  for (let at = start + 1; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) return at;
    if (code === BACKSLASH) at++;
  }
  return text.length;
}
