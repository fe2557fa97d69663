import { InputError } from "@mt/core";
import { countOf, quote, warning } from "./values.js";

export interface DecodedText {
  /** Without a byte-order mark; every line ends in `\n`. */
  readonly text: string;
  readonly warnings: readonly string[];
}

const SAVE_AS_TEXT = "Save it as UTF-8 text (JSON or CSV).";
const UNREADABLE = [
  { mark: [0x1f, 0x8b], kind: "is compressed with gzip", fix: "Decompress it first." },
  { mark: [0x50, 0x4b, 3, 4], kind: "is a zip archive or a workbook", fix: SAVE_AS_TEXT },
  { mark: [0xff, 0xfe, 0, 0], kind: "is in UTF-32", fix: SAVE_AS_TEXT },
  { mark: [0, 0, 0xfe, 0xff], kind: "is in UTF-32", fix: SAVE_AS_TEXT },
];

const NAME_ENCODING = "Name its code page, as in --encoding windows-1251, or save it as UTF-8.";
/** Windows' numbers for the code pages that the WHATWG Encoding Standard knows by other names. */
const CODE_PAGES = new Map([
  ["866", "ibm866"],
  ["932", "shift_jis"],
  ["936", "gbk"],
  ["949", "euc-kr"],
  ["950", "big5"],
  ["65001", "utf-8"],
]);

export interface DecodeOptions {
  /** A WHATWG label or a Windows code page. A file that marks its own encoding overrules it. */
  readonly encoding?: string;
}

/** Turns a file's bytes into text. Every reader of this package takes text from here. */
export function decodeText(
  bytes: Uint8Array,
  source?: string,
  options: DecodeOptions = {},
): DecodedText {
  const refuse = (message: string, fix: string) =>
    new InputError({ place: "", message, fix }, source);
  const unreadable = UNREADABLE.find(({ mark }) => startsWith(bytes, mark));
  if (unreadable) throw refuse(`The file ${unreadable.kind}.`, unreadable.fix);

  const warnings: string[] = [];
  const marked = markedEncoding(bytes);
  const named = options.encoding === undefined ? undefined : encodingNamed(options.encoding);
  if (marked && named && !marked.startsWith(named.replace(/[lb]e$/, ""))) {
    warnings.push(warning(source, `The file is marked as ${marked}, so --encoding has no effect.`));
  }
  let text = decodeStrictly(bytes, marked ?? named ?? "utf-8");
  if (text === undefined) {
    if (marked) throw refuse(`The file begins as ${marked} but is damaged.`, SAVE_AS_TEXT);
    if (named) throw refuse(`The file is not in ${named}.`, NAME_ENCODING);
    const lenient = new TextDecoder().decode(bytes);
    if (/[\u0080-\ufffc]/.test(lenient)) {
      // Either reading would spell one id in two ways, and so split its track.
      const line = 1 + countOf("\n", normaliseText(lenient.slice(0, lenient.indexOf("\ufffd"))));
      const message = "This line is not UTF-8, though other text in the file is.";
      throw new InputError({ place: `line ${line}`, message, fix: NAME_ENCODING }, source);
    }
    // Numbers and dates are the same in every code page; only ids can come out wrong.
    text = decodeLegacy(new TextDecoder("windows-1252"), bytes);
    warnings.push(
      warning(
        source,
        "Not UTF-8, so read as Windows-1252. If ids look wrong, name the code page with --encoding.",
      ),
    );
  }
  if (text.includes("\0")) throw refuse("The file holds binary data.", SAVE_AS_TEXT);
  return { text: normaliseText(text), warnings };
}

/** Drops byte-order marks and the DOS end-of-file mark, and makes every line end in `\n`. */
export function normaliseText(text: string): string {
  const body = text.endsWith("\x1a") ? text.slice(0, -1) : text;
  const unmarked = body.replace(/^\uFEFF+/, "");
  // A doubly converted `\r\r\n` is one line end.
  return unmarked.includes("\r") ? unmarked.replace(/\r\r?\n|\r/g, "\n") : unmarked;
}

function encodingNamed(name: string): string {
  const page = /^(?:cp|windows)?[- ]?(\d+)$/i.exec(name.trim())?.[1];
  try {
    return new TextDecoder(page ? (CODE_PAGES.get(page) ?? `windows-${page}`) : name).encoding;
  } catch {
    const message = `${quote(name)} is not an encoding that mt knows.`;
    const fix = "Give one such as windows-1250, shift_jis or macintosh, or save the file as UTF-8.";
    throw new InputError({ place: "--encoding", message, fix });
  }
}

/** Unless it streams, Node 20 reads Windows-1252 as Latin-1, which lacks the euro sign and Š. */
function decodeLegacy(decoder: InstanceType<typeof TextDecoder>, bytes: Uint8Array): string {
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

function startsWith(bytes: Uint8Array, mark: readonly number[]): boolean {
  return mark.every((byte, index) => bytes[index] === byte);
}

function markedEncoding(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, [0xef, 0xbb, 0xbf])) return "utf-8";
  // Without a mark, UTF-16 shows in the zero half of its first ASCII character.
  if (startsWith(bytes, [0xff, 0xfe]) || (bytes[0] > 0 && bytes[1] === 0)) return "utf-16le";
  if (startsWith(bytes, [0xfe, 0xff]) || (bytes[0] === 0 && bytes[1] > 0)) return "utf-16be";
  return undefined;
}

function decodeStrictly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    const decoder = new TextDecoder(encoding, { fatal: true });
    return encoding === "windows-1252" ? decodeLegacy(decoder, bytes) : decoder.decode(bytes);
  } catch {
    return undefined;
  }
}
