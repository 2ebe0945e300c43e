// The occurrences of one entry in a long JSON file, kept as arrays of their values and places.

import type { Atom, Occurrence, Occurrences } from "../../grammar/plan.js";
import { cellOf } from "./cells.js";

/** An object for each of a million numbers costs more to keep than to read, so one is made only when it is asked for. */
export class Column implements Occurrences {
  length = 0;
  private readonly values: unknown[];
  /** The line and the column of each, in turn. */
  private spots: Uint32Array;
  private file = "";

  constructor(
    private readonly atom: Atom,
    private readonly former: string | undefined,
    expected: number,
  ) {
    this.values = new Array(expected);
    this.spots = new Uint32Array(2 * expected + 2);
  }

  push({ value, at }: Occurrence): number {
    const n = this.length++;
    if (2 * n === this.spots.length) {
      const { spots } = this;
      this.spots = new Uint32Array(4 * n);
      this.spots.set(spots);
    }
    this.values[n] = value;
    if (typeof at === "object" && at.source === "config") {
      this.file = at.file;
      this.spots[2 * n] = at.line ?? 0;
      this.spots[2 * n + 1] = at.column ?? 0;
    }
    return this.length;
  }

  at(n: number): Occurrence {
    const place = {
      source: "config",
      file: this.file,
      line: this.spots[2 * n],
      column: this.spots[2 * n + 1],
    } as const;
    return cellOf(this.atom, this.values[n], place, this.former);
  }
}
