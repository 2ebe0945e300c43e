// What makes a record quick to build again: one to copy, and a way to store into the copy.

import type { Data } from "../grammar/data.js";
import type { Plan, Shape } from "../grammar/plan.js";

export function shapeOf(keys: readonly string[], parts: readonly Plan[]): Shape {
  const values = parts.map((part) =>
    part.kind === "leaf" && !part.fallback && !part.requiredFromSource ? part.defaultValue : {},
  );
  return {
    record: Object.fromEntries(keys.map((key, i) => [key, values[i]])),
    constant: values.map((value) => typeof value !== "object"),
    simple: parts.map((part) => part.kind === "leaf" && part.keep === "last" && !part.mayWarn),
  };
}

/** V8 is quick to store under a computed key only where the key is always the same, so each place has a line of its own. */
export function store(record: Data, keys: readonly string[], i: number, value: unknown): void {
  switch (i) {
    case 0:
      record[keys[0]] = value;
      return;
    case 1:
      record[keys[1]] = value;
      return;
    case 2:
      record[keys[2]] = value;
      return;
    case 3:
      record[keys[3]] = value;
      return;
    case 4:
      record[keys[4]] = value;
      return;
    case 5:
      record[keys[5]] = value;
      return;
    case 6:
      record[keys[6]] = value;
      return;
    case 7:
      record[keys[7]] = value;
      return;
    case 8:
      record[keys[8]] = value;
      return;
    case 9:
      record[keys[9]] = value;
      return;
    case 10:
      record[keys[10]] = value;
      return;
    default:
      record[keys[i]] = value;
  }
}
