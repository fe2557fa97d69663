import { deflateRawSync, inflateRawSync } from "node:zlib";
import { InputError } from "@mt/core";
import type { CostFunction } from "@mt/gtsp-core";

export const MOST_ROWS = 10_000;

/** Little-endian doubles, row by row, deflated and in base 64. That is exact, infinity included. */
export function packMatrix(entry: CostFunction, size: number): string {
  if (size > MOST_ROWS) {
    const message = `A job holds a matrix of up to ${MOST_ROWS} rows, and this one has ${size}.`;
    throw new InputError({ place: "", message, fix: "Solve it outside a batch." });
  }
  const view = new DataView(new ArrayBuffer(8 * size * size));
  for (let from = 0; from < size; from++) {
    for (let to = 0; to < size; to++)
      view.setFloat64(8 * (from * size + to), entry(from, to), true);
  }
  return deflateRawSync(view, { level: 1 }).toString("base64");
}

export function unpackMatrix(text: string, size: number): Float64Array {
  const count = size * size;
  const bytes = inflateRawSync(Buffer.from(text, "base64"), { maxOutputLength: 8 * count });
  if (bytes.length !== 8 * count) throw new Error("The job's matrix is cut short.");
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const matrix = new Float64Array(count);
  for (let i = 0; i < count; i++) matrix[i] = view.getFloat64(8 * i, true);
  return matrix;
}
