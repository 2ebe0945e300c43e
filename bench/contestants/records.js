/** The person record, from a flat result that has one key for each long name. */
export function personOf(given) {
  return {
    name: given.name ?? "nobody",
    prefers: given.agda ? "agda" : given.elm ? "elm" : undefined,
    ints: [given.ints ?? []].flat().map(Number),
    address: { city: given.city ?? "Delft", street: given.street ?? "Markt" },
    port: Number(given.port),
    verbose: given.verbose ?? false,
    mode: given.fast ? "fast" : given.quiet ? "quiet" : "normal",
    level: given.one ? 1 : given.two ? 2 : 0,
    trace: given.debug === "true",
  };
}

/** A result without the list of positionals that some libraries add. */
export const named = ({ _, ...options }) => options;

/** `{ key: entry() }` for each key. */
export function table(keys, entry) {
  const result = {};
  for (const key of keys) result[key] = entry(key);
  return result;
}
