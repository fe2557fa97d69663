// Adds up the lengths in gzip (RFC 1952) and deflate (RFC 1951) data, and writes no output.

/** Below this ratio of output to input, counting is no quicker than inflating. */
const LEAST_RATIO = 32;
/** Bytes of input that are read whatever their ratio. */
const GRACE_BYTES = 16_384;

const FLAG = { checksum: 2, extra: 4, name: 8, comment: 16 };
const BLOCK = { stored: 0, fixed: 1, dynamic: 2 };
const END_OF_BLOCK = 256;
const LONGEST_CODE = 15;
const LENGTH_ORDER = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];

/** A canonical Huffman code: its symbols, by the number of bits in their codes. */
type Code = readonly (readonly number[])[];

function codeOf(lengths: readonly number[]): Code {
  const code = Array.from({ length: LONGEST_CODE + 1 }, (): number[] => []);
  for (let symbol = 0; symbol < lengths.length; symbol++) code[lengths[symbol]].push(symbol);
  return code;
}

const repeated = (length: number, count: number): number[] => Array(count).fill(length);
const FIXED_CODES = [
  codeOf([...repeated(8, 144), ...repeated(9, 112), ...repeated(7, 24), ...repeated(8, 8)]),
  codeOf(repeated(5, 30)),
];

/**
 * Whether tightly packed gzip unpacks to more than `most` bytes, whatever size it states. `false`
 * settles nothing: the count gives up on data that is damaged or not tightly packed.
 */
export function plainlyUnpacksPast(bytes: Uint8Array, most: number): boolean {
  const counter = new SizeCounter(bytes, most);
  while (counter.member());
  return counter.size > most;
}

/** Each step returns whether the count goes on. */
class SizeCounter {
  size = 0;
  readonly #bytes: Uint8Array;
  readonly #most: number;
  #bit = 0;

  constructor(bytes: Uint8Array, most: number) {
    this.#bytes = bytes;
    this.#most = most;
  }

  member(): boolean {
    if (this.#bits(24) !== 0x088b1f) return false;
    const flags = this.#bits(8);
    this.#skipBytes(6);
    if (flags & FLAG.extra) this.#skipBytes(this.#bits(16));
    if (flags & FLAG.name) while (this.#bits(8) !== 0 && this.#goesOn());
    if (flags & FLAG.comment) while (this.#bits(8) !== 0 && this.#goesOn());
    if (flags & FLAG.checksum) this.#skipBytes(2);
    for (let isLast = 0; !isLast; ) {
      isLast = this.#bits(1);
      if (!this.#goesOn() || !this.#block()) return false;
    }
    this.#skipBytes(8);
    return true;
  }

  #goesOn(): boolean {
    const read = this.#bit >>> 3;
    const pays = (read - GRACE_BYTES) * LEAST_RATIO <= this.size;
    return pays && read < this.#bytes.length && this.size <= this.#most;
  }

  #block(): boolean {
    const type = this.#bits(2);
    if (type === BLOCK.stored) {
      this.#skipBytes(0);
      const length = this.#bits(16);
      this.#skipBytes(2 + length);
      this.size += length;
      return true;
    }
    const codes = type === BLOCK.fixed ? FIXED_CODES : type === BLOCK.dynamic && this.#codes();
    if (!codes) return false;
    const [lengths, distances] = codes;
    while (this.#goesOn()) {
      const symbol = this.#symbol(lengths);
      if (symbol === END_OF_BLOCK) return true;
      if (symbol < 0) return false;
      if (symbol < END_OF_BLOCK) this.size++;
      else {
        this.size += this.#copyLength(symbol - END_OF_BLOCK - 1);
        const distance = this.#symbol(distances);
        if (distance < 0) return false;
        if (distance > 3) this.#bit += (distance >> 1) - 1;
      }
    }
    return false;
  }

  /** The table of RFC 1951, section 3.2.5, in closed form. */
  #copyLength(rank: number): number {
    if (rank < 8) return 3 + rank;
    if (rank >= 28) return 258;
    const extraBits = (rank >> 2) - 1;
    return 3 + ((4 + (rank & 3)) << extraBits) + this.#bits(extraBits);
  }

  /** A dynamic block's codes for lengths and for distances (section 3.2.7). */
  #codes(): Code[] | undefined {
    const split = 257 + this.#bits(5);
    const count = split + 1 + this.#bits(5);
    const ownLengths = repeated(0, LENGTH_ORDER.length);
    for (const symbol of LENGTH_ORDER.slice(0, 4 + this.#bits(4))) {
      ownLengths[symbol] = this.#bits(3);
    }
    const code = codeOf(ownLengths);
    const lengths: number[] = [];
    while (lengths.length < count) {
      const symbol = this.#symbol(code);
      if (symbol < 0) return undefined;
      if (symbol < 16) lengths.push(symbol);
      else if (symbol === 16) lengths.push(...repeated(lengths.at(-1) ?? 0, 3 + this.#bits(2)));
      else lengths.push(...repeated(0, symbol === 17 ? 3 + this.#bits(3) : 11 + this.#bits(7)));
    }
    return [codeOf(lengths.slice(0, split)), codeOf(lengths.slice(split))];
  }

  /** -1 for bits that are no code. */
  #symbol(code: Code): number {
    let rank = 0;
    for (let length = 1; length <= LONGEST_CODE; length++) {
      rank = 2 * rank + this.#nextBit();
      const symbols = code[length];
      if (rank < symbols.length) return symbols[rank];
      rank -= symbols.length;
    }
    return -1;
  }

  #bits(count: number): number {
    let value = 0;
    for (let place = 0; place < count; place++) value |= this.#nextBit() << place;
    return value;
  }

  /** 0 past the end. */
  #nextBit(): number {
    const bit = this.#bit++;
    return (this.#bytes[bit >>> 3] >> (bit & 7)) & 1;
  }

  /** Counts from the next whole byte. */
  #skipBytes(count: number): void {
    this.#bit = 8 * (Math.ceil(this.#bit / 8) + count);
  }
}
