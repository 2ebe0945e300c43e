// Compares values as data.

import { isPlain, own } from "./data.js";

/** Whether two values are the same data. A key that holds `undefined` is as good as absent. */
export function sameData(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return false;
  if (isPlain(a) && isPlain(b))
    return [...Object.keys(a), ...Object.keys(b)].every((key) => sameData(own(a, key), own(b, key)));
  if (Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return false;
  if (Array.isArray(a) && Array.isArray(b)) return a.length === b.length && a.every((item, i) => sameData(item, b[i]));
  if (Symbol.iterator in a) return sameData([...Object(a)], [...Object(b)]);
  return a instanceof Date ? +a === +b : `${a}` === `${b}` && sameData({ ...a }, { ...b });
}
