import { InputError } from "@mt/core";

const QUOTE = 0x22;
const SPACE = 0x20;

const isVisible = (code: number): boolean => code > SPACE && code < 0x7f;

/** Steps through the rows of delimited text (RFC 4180), holding one at a time. */
export class RowScanner {
  /** The current row's cells, trimmed. The list is reused for the next row. */
  readonly cells: string[] = [];
  /** Where the current row begins in the file, from 1. */
  line = 0;

  readonly #text: string;
  readonly #delimiter: string;
  readonly #source: string | undefined;
  #at: number;
  #nextLine: number;
  /** Kept between rows, so that a long run of lines without one is searched once. */
  #nextDelimiter = -1;
  #lineEnd = 0;

  /** Begins at index `end` of the text, just after line `line`. */
  constructor(
    text: string,
    after: { delimiter: string; end: number; line: number },
    source?: string,
  ) {
    this.#text = text;
    this.#delimiter = after.delimiter;
    this.#at = after.end;
    this.#nextLine = after.line + 1;
    this.#source = source;
  }

  /** Moves to the next row that is not blank; `false` at the end of the text. */
  next(): boolean {
    const { cells } = this;
    while (this.#at < this.#text.length) {
      this.line = this.#nextLine++;
      this.#lineEnd = this.#find("\n", this.#at);
      let count = 0;
      let blank = true;
      while (this.#at <= this.#lineEnd) {
        const cell = this.#cell();
        cells[count++] = cell;
        blank &&= cell === "";
      }
      if (cells.length > count) cells.length = count;
      if (!blank) return true;
    }
    return false;
  }

  #cell(): string {
    let from = this.#at;
    while (this.#text.charCodeAt(from) === SPACE) from++;
    if (this.#text.charCodeAt(from) !== QUOTE) return this.#plain(from);
    const cell = this.#quoted(from);
    if (this.#plain(this.#at) !== "") throw this.#badQuote();
    return cell;
  }

  #plain(from: number): string {
    if (this.#nextDelimiter < from) this.#nextDelimiter = this.#find(this.#delimiter, from);
    const to = Math.min(this.#nextDelimiter, this.#lineEnd);
    this.#at = to + 1;
    const text = this.#text;
    if (to === from) return "";
    const isTrim = isVisible(text.charCodeAt(from)) && isVisible(text.charCodeAt(to - 1));
    return isTrim ? text.slice(from, to) : text.slice(from, to).trim();
  }

  #quoted(opening: number): string {
    const text = this.#text;
    let closing = text.indexOf('"', opening + 1);
    let hasQuotes = false;
    while (closing >= 0 && text.charCodeAt(closing + 1) === QUOTE) {
      hasQuotes = true;
      closing = text.indexOf('"', closing + 2);
    }
    if (closing < 0) throw this.#badQuote();
    for (; this.#lineEnd < closing; this.#nextLine++) {
      this.#lineEnd = this.#find("\n", this.#lineEnd + 1);
    }
    this.#at = closing + 1;
    const cell = text.slice(opening + 1, closing).trim();
    return hasQuotes ? cell.replaceAll('""', '"') : cell;
  }

  #find(character: string, from: number): number {
    const index = this.#text.indexOf(character, from);
    return index < 0 ? this.#text.length : index;
  }

  #badQuote(): InputError {
    const message = "A quotation mark here is not closed, or has text straight after it.";
    const fix = 'Close the quoted cell, and write a quotation mark inside it as "".';
    return new InputError({ place: `line ${this.line}`, message, fix }, this.#source);
  }
}

/** The cells of one line; none if its quotation marks do not fit this delimiter. */
export function splitLine(line: string, delimiter: string): string[] {
  const scanner = new RowScanner(line, { delimiter, end: 0, line: 0 });
  try {
    return scanner.next() ? scanner.cells : [];
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}
