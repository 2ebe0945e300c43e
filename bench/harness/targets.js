import { figures3 } from "../report/format.js";

/**
 * `a` over `b`, as the range in which it must lie: one number for exact figures, open at one end where a figure was
 * capped, and NaN where one failed.
 */
export function ratio(a, b, key = "ms") {
  const value = a[key] / b[key];
  return { low: b.capped ? value * 0 : value, high: a.capped ? value * Infinity : value };
}

/** The greatest of several ratios. */
export const worst = (ratios) => ({
  low: Math.max(...ratios.map(({ low }) => low)),
  high: Math.max(...ratios.map(({ high }) => high)),
});

export function ratioText({ low, high }) {
  if (Number.isNaN(high) || (low === 0 && high === Infinity)) return "unknown";
  if (low === high) return `${figures3(low)}×`;
  return high === Infinity ? `over ${figures3(low)}×` : `at most ${figures3(high)}×`;
}

/** What each step up in size multiplies `key` by, scaled to a step of ten times. */
export function growth(figures, key = "ms") {
  return figures.slice(1).map((larger, i) => {
    const { low, high } = ratio(larger, figures[i], key);
    const power = 1 / Math.log10(larger.size / figures[i].size);
    return { low: low ** power, high: high ** power };
  });
}

// A target is met only when the whole range meets it, so an unknown ratio is a miss.
const verdict = (work, target, range, met) => ({ work, target, result: ratioText(range), ...range, met });

export const atMost = (work, range, bound, of) => verdict(work, `at most ${bound}× ${of}`, range, range.high <= bound);
export const atLeast = (work, range, bound, of) => verdict(work, `at least ${bound}× ${of}`, range, range.low >= bound);
export const under = (work, range, bound, of) => verdict(work, `under ${bound}× ${of}`, range, range.high < bound);

/** A ratio that is shown among the targets, but is not one. */
export const noted = (work, range, what) => verdict(work, what, range, undefined);
