import { LIMITS } from "../input-limits.js";
import { countOf } from "../values.js";

/** A longer text is scanned first, so that one over a limit is refused before it is built. */
const MOST_CHARACTERS = 12 * 2 ** 20;

/**
 * The value of a text in which a scan would find nothing: it is valid, within every limit, has no key
 * twice, and has no `features` to locate. `undefined` where that is not plain at once.
 */
export function parsePlainJson(text: string): object | undefined {
  if (text.length > MOST_CHARACTERS || /\\u003a/i.test(text)) return undefined;
  let root: unknown;
  try {
    root = JSON.parse(text);
  } catch {
    return undefined;
  }
  if (typeof root !== "object" || root === null || Array.isArray(root)) return undefined;
  if ("features" in root) return undefined;

  let colons = 0;
  let lists = 0;
  let objects = 0;
  const isShallow = (value: unknown, depth: number): boolean => {
    if (typeof value === "string") colons += countOf(":", value);
    if (typeof value !== "object" || value === null) return true;
    if (depth > LIMITS.nesting) return false;
    if (Array.isArray(value)) {
      lists++;
      for (let i = 0; i < value.length; i++) {
        if (typeof value[i] !== "number" && !isShallow(value[i], depth + 1)) return false;
      }
      return true;
    }
    objects++;
    for (const key of Object.keys(value)) {
      colons += 1 + countOf(":", key);
      if (!isShallow((value as Record<string, unknown>)[key], depth + 1)) return false;
    }
    return true;
  };
  // Each colon follows a key or is part of a string, so a key given twice leaves one over.
  if (!isShallow(root, 1) || colons !== countOf(":", text)) return undefined;
  return lists <= LIMITS.corners && objects <= LIMITS.targets ? root : undefined;
}
