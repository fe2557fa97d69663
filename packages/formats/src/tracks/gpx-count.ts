import { checkLimit } from "../input-limits.js";

/** A track and its content, or else text in which tags do not count. */
const TRACK =
  /<!--.*?(?:-->|$)|<!\[CDATA\[.*?(?:\]\]>|$)|<((?:[\w.-]+:)?trk)[\s>](.*?)(?:<\/\1\s*>|$)/gs;
const POINT = /[<:]trkpt\s/;
const NAME = /[<:]name(?:>(?:<!\[CDATA\[([^\]]*)\]\]>|([^<&]*))<\/|[\s>])/;

/**
 * Refuses GPX with too many targets before its tree is built. A track whose name takes a parser to
 * read is not counted here, but once it is parsed.
 */
export function checkGpxTargets(text: string, source: string): void {
  const names = new Set<string>();
  let unnamed = 0;
  for (const { 2: content } of text.matchAll(TRACK)) {
    if (content === undefined || !POINT.test(content)) continue;
    const match = NAME.exec(content);
    const name = match ? (match[1] ?? match[2])?.trim() : "";
    if (name === "") unnamed++;
    else if (name !== undefined) names.add(name.normalize());
    checkLimit("targets", names.size + unnamed, source);
  }
}
