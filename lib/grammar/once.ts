// Work that is done at its first need.

/** A function that calls `make` the first time, and then gives the same result. */
export function once<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => (made ??= make());
}
