import { InputError } from "@mt/core";
import { quote } from "../values.js";
import type { TableOptions } from "./options.js";
import { rowsAt } from "./tally.js";
import type { Fix } from "./types.js";

/** Makes tracks of fixes, and notes those that it leaves out. */
export class FixSorter {
  readonly #sameTime: TableOptions["sameTime"];
  readonly #source: string | undefined;
  readonly #repeats: number[] = [];
  readonly #overruled: number[] = [];

  constructor({ sameTime }: TableOptions, source?: string) {
    this.#sameTime = sameTime;
    this.#source = source;
  }

  /** Puts one target's fixes in order, in place, and keeps one for each time. */
  finish(id: string, fixes: Fix[]): Fix[] {
    if (fixes.every((fix, i) => i === 0 || fixes[i - 1].t < fix.t)) return fixes;
    const direction = this.#sameTime === "last" ? -1 : 1;
    fixes.sort((a, b) => a.t - b.t || direction * (a.line - b.line));
    let kept = 1;
    for (let i = 1; i < fixes.length; i++) {
      if (fixes[i].t !== fixes[kept - 1].t) fixes[kept++] = fixes[i];
      else this.#leaveOut(id, fixes[i], fixes[kept - 1]);
    }
    fixes.length = kept;
    return fixes;
  }

  notes(): string[] {
    const notes: string[] = [];
    if (this.#repeats.length > 0) {
      notes.push(`Merged what repeats an id, time and position: ${rowsAt(this.#repeats)}.`);
    }
    if (this.#overruled.length > 0) {
      notes.push(`Left out by --same-time ${this.#sameTime}: ${rowsAt(this.#overruled)}.`);
    }
    return notes;
  }

  #leaveOut(id: string, { at, line }: Fix, kept: Fix): void {
    if (at.every((value, axis) => value === kept.at[axis])) this.#repeats.push(line);
    else if (this.#sameTime) this.#overruled.push(line);
    else {
      const message = `${quote(id)} is at ${at} here, but at ${kept.at} at the same time on line ${kept.line}.`;
      const fix = "Correct its time or id, or keep one row with --same-time first or last.";
      throw new InputError({ place: `line ${line}`, message, fix }, this.#source);
    }
  }
}
