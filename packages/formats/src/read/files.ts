import { InputError } from "@mt/core";
import { decodeText } from "../decode.js";
import { checkLimit, LIMITS, overLimit } from "../input-limits.js";

export interface InputFile {
  /** What to call it in messages. Its kind is told from its content. */
  readonly name: string;
  readonly bytes: Uint8Array;
  /** Finds a file that this one names, such as the image of a ROS map. */
  beside?(path: string): Promise<InputFile | undefined>;
}

export interface TextFile {
  /** What to call it in messages. */
  readonly name: string;
  readonly text: string;
}

export type Warn = (warnings: readonly string[]) => void;

/** Deflate cannot shrink data by more than this factor. */
const BEST_RATIO = 1032;
/** Fed in slices, the inflater never holds much more than it has handed over. */
const SLICE_BYTES = 16_384;

/** A file's text, unpacked and decoded. */
export async function readText(file: InputFile, warn: Warn, encoding?: string): Promise<TextFile> {
  const bytes = await unpack(file);
  const { text, warnings } = decodeText(bytes, file.name, {
    encoding: encoding ?? declaredCodePage(bytes),
  });
  warn(warnings);
  return { name: file.name, text };
}

/** XML may name its code page in its first line. */
function declaredCodePage(bytes: Uint8Array): string | undefined {
  const head = String.fromCharCode(...bytes.subarray(0, 100));
  return /^<\?xml[^>]*encoding=["'](iso-8859-(?:[1-8]|15)|windows-125[0-8]|cp9(?:32|36|49|50)|shift_jis|gbk|gb2312|gb18030|euc-(?:kr|jp)|big5)["']/i.exec(
    head,
  )?.[1];
}

/** A file's bytes, inflated if it is gzip (RFC 1952), and within the limit either way. */
export async function unpack({ name, bytes }: InputFile): Promise<Uint8Array> {
  checkLimit("fileBytes", bytes.length, name);
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;

  // The last four bytes state the size. They can lie, so the output is counted as well.
  const stated = bytes.subarray(-4).reduceRight((size, byte) => 256 * size + byte, 0);
  if (stated > LIMITS.fileBytes && stated <= BEST_RATIO * bytes.length) {
    const problem = overLimit("fileBytes", "unpacked");
    const fix = `${problem.fix} If it should be smaller, it is cut short: fetch it again.`;
    throw new InputError({ ...problem, fix }, name);
  }
  const mayBeOver = BEST_RATIO * bytes.length > LIMITS.fileBytes;
  if (mayBeOver && (await import("./gzip-size.js")).plainlyUnpacksPast(bytes, LIMITS.fileBytes)) {
    throw new InputError(overLimit("fileBytes", "unpacked"), name);
  }
  const reader = slices(bytes).pipeThrough(new DecompressionStream("gzip")).getReader();
  const parts: Uint8Array[] = [];
  let size = 0;
  try {
    for (let part = await reader.read(); !part.done; part = await reader.read()) {
      size += part.value.length;
      if (size > LIMITS.fileBytes) await reader.cancel();
      else parts.push(part.value);
    }
  } catch {
    const message = "The file is gzip, but damaged or cut short.";
    throw new InputError({ place: "", message, fix: "Fetch or compress it again." }, name);
  }
  checkLimit("fileBytes", size, name, "unpacked");
  const whole = new Uint8Array(size);
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}

function slices(bytes: Uint8Array): ReadableStream<BufferSource> {
  let offset = 0;
  return new ReadableStream({
    pull(controller) {
      controller.enqueue(new Uint8Array(bytes.subarray(offset, offset + SLICE_BYTES)));
      offset += SLICE_BYTES;
      if (offset >= bytes.length) controller.close();
    },
  });
}
