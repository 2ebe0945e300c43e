export const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));

/** Seeded choices, so that every contestant, in every run, meets the same inputs. */
export function chance(seed) {
  let state = seed;
  const below = (bound) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
  const shuffled = (items) => {
    const result = [...items];
    for (let i = result.length - 1; i > 0; i--) {
      const j = below(i + 1);
      [result[i], result[j]] = [result[j], result[i]];
    }
    return result;
  };
  return { below, shuffled, pick: (items) => items[below(items.length)] };
}

/** The same words as flat strings, as a process gets them, and not as the ropes that concatenation leaves. */
export const asArgv = (words) => JSON.parse(JSON.stringify(words));

/** How many different inputs of this size to rotate. The largest are called too seldom to need a second. */
export const variantsFor = (size) => (size > 100_000 ? 1 : Math.max(2, Math.min(32, Math.floor(20_000 / size))));
