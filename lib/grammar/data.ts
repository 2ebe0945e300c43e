// Safe reading and copying of plain data.

export type Data = Record<string, unknown>;

/** An object literal, as opposed to an array or an instance. */
export function isPlain(value: unknown): value is Data {
  return typeof value === "object" && value !== null && [Object.prototype, null].includes(Object.getPrototypeOf(value));
}

/** An own property, so that no key can reach a prototype. */
export function own(record: object, key: string | number): unknown {
  return Object.hasOwn(record, key) ? Reflect.get(record, key) : undefined;
}

/** A deep copy of data from a declaration, so that changing one result never changes the next. Instances are shared. */
export function deepCopy(value: unknown, seen?: Map<unknown, unknown>): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value) && !value.length) return [];
  const kind = Object.getPrototypeOf(value);
  if (value instanceof Date && kind === Date.prototype) return new Date(value);
  const copies = seen ?? new Map();
  if (copies.has(value)) return copies.get(value);
  if (kind === Set.prototype || kind === Map.prototype) {
    const copy = new kind.constructor(value);
    copies.set(value, copy);
    if (copy instanceof Map) for (const [key, item] of copy) copy.set(key, deepCopy(item, copies));
    return copy;
  }
  if (kind !== Array.prototype && !isPlain(value)) return value;
  const copy: Data = Array.isArray(value) ? [...value] : Object.setPrototypeOf({ ...value }, kind);
  copies.set(value, copy);
  for (const key of Object.keys(copy)) copy[key] = deepCopy(copy[key], copies);
  return copy;
}
