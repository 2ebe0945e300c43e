// Reads and writes numbers with units: durations and sizes.

import { type Refusal, refuse } from "../grammar/parser.js";

const NUMBER = "\\d+(?:\\.\\d+)?|\\.\\d+";

/** A decimal number of units, to the nearest whole number, and whether that is exact. */
function scaled(number: string, unit: number): { nearest: number; exact: boolean } {
  const [integer, fraction = ""] = number.split(".");
  const [product, divisor] = [BigInt(integer + fraction) * BigInt(unit), 10n ** BigInt(fraction.length)];
  return { nearest: Number((product + divisor / 2n) / divisor), exact: product % divisor === 0n };
}

function safe(value: number): number | Refusal {
  return Number.isSafeInteger(value) ? value : refuse({ id: "numberTooLarge" });
}

/** From the longest down: the name that is printed, the milliseconds, and every spelling. */
const TIME_UNITS: readonly (readonly [string, number, RegExp])[] = [
  ["", 604_800_000, /^(w|wks?|weeks?)$/i],
  ["d", 86_400_000, /^(d|days?)$/i],
  ["h", 3_600_000, /^(h|hrs?|hours?)$/i],
  ["m", 60_000, /^(m|mins?|minutes?)$/i],
  ["s", 1000, /^(s|secs?|seconds?)$/i],
  ["ms", 1, /^(ms|msecs?|millis|milliseconds?)$/i],
];

/** A clock's `1:30:00`, or ISO 8601's `PT1H30M`, with units. */
function withUnits(text: string): string {
  const [iso, days = "", time = ""] = /^P(?=.)([\d.YMWD]*)(?:T([\d.HMS]+))?$/i.exec(text) ?? [];
  // Programs write every field: `P0Y0M1D`.
  if (iso) return days.replace(/^(0+Y)?(0+M)?/i, "").replace(/m/i, "mo") + time.toLowerCase() || "0s";
  return text.replace(/^(\d+):([0-5]\d):([0-5]\d(?:\.\d+)?)$/, "$1h$2m$3s");
}

export function readDuration(typed: string): number | Refusal {
  if (/^0+$/.test(typed)) return 0;
  if (/^\d+:\d\d$/.test(typed)) return refuse({ id: "twoPartClock" });
  const text = withUnits(typed);
  const part = RegExp(String.raw`(${NUMBER}) ?([a-zµμ]*)(?:(?:,? (?:and )?|(?<=[a-z]),)(?=\d))?`, "iy");
  // In `1h.30m` the point is no decimal point.
  if (/[a-z] ?\./i.test(text)) return refuse({ id: "notDuration" });
  let total = 0;
  let previous = -1;
  do {
    const [, number, name] = part.exec(text) ?? [];
    if (!number || (!name && part.lastIndex < text.length)) return refuse({ id: "notDuration" });
    if (!name) return refuse({ id: "durationWithoutUnit" });
    if (/^(mos?|mon|months?|y|yrs?|years?)$/i.test(name)) return refuse({ id: "calendarUnit" });
    // `1.000ms` may be meant for a thousand.
    if (/^[nuµμ]s$/i.test(name) || (/\.\d{3}$/.test(number) && /^m(s|illi)/i.test(name)))
      return refuse({ id: "belowMillisecond" });
    // After hours it can only be minutes.
    if (name === "M" && TIME_UNITS[previous]?.[0] !== "h") return refuse({ id: "capitalM" });
    const unit = TIME_UNITS.findIndex(([, , spelling]) => spelling.test(name));
    // A unit out of order is likelier a slip than a sum: `1m30m`.
    if (unit <= previous) return refuse({ id: "notDuration" });
    const { nearest, exact } = scaled(number, TIME_UNITS[unit][1]);
    if (!exact) return refuse({ id: "belowMillisecond" });
    total += nearest;
    previous = unit;
  } while (part.lastIndex < text.length);
  return safe(total);
}

export function printDuration(milliseconds: number): string {
  if (!Number.isSafeInteger(milliseconds) || milliseconds < 0) return `${milliseconds}ms`;
  let left = milliseconds;
  let text = "";
  for (const [name, size] of TIME_UNITS) {
    if (!name || left < size) continue;
    text += `${(left - (left % size)) / size}${name}`;
    left %= size;
  }
  return text || "0s";
}

const PREFIXES = "KMGTP";

const SPELT_OUT = /(?:(?:kilo|mega|giga|tera|peta)|(kibi|mebi|gibi|tebi|pebi))(?=bytes?$|bits?$)/i;

export function readBytes(typed: string): number | Refusal {
  const text = typed.replace(SPELT_OUT, (name, binary) => name[0] + (binary ? "i" : ""));
  const size = RegExp(`^(${NUMBER}) ?(?:([${PREFIXES}])(i)?)?(b|bytes?|bits?)?$`, "i");
  const [, number, prefix = "", binary, unit = ""] = size.exec(text) ?? [];
  if (!number) return refuse({ id: "notSize" });
  const capital = prefix.toUpperCase();
  // One who writes `mb` uses no capitals at all, but `Mb` is the sign for megabits.
  if (/^bit/i.test(unit) || (unit === "b" && prefix && prefix === capital)) return refuse({ id: "sizeInBits" });
  if (prefix && !binary && !unit && +number)
    return refuse({ id: "sizeWithoutBase", decimal: `${number}${capital}B`, binary: `${number}${capital}iB` });
  const { nearest, exact } = scaled(number, (binary ? 1024 : 1000) ** (prefix ? PREFIXES.indexOf(capital) + 1 : 0));
  // `1.2GiB` is no whole number of bytes, but `1.000` may be meant for a thousand.
  if (prefix ? !exact && !nearest : number.includes(".")) return refuse({ id: "belowByte" });
  return safe(nearest);
}

/** In the largest unit that divides it. */
export function printBytes(bytes: number): string {
  for (let power = PREFIXES.length; power && bytes; power--) {
    const prefix = PREFIXES[power - 1];
    if (bytes % 1024 ** power === 0) return `${bytes / 1024 ** power}${prefix}iB`;
    if (bytes % 1000 ** power === 0) return `${bytes / 1000 ** power}${prefix.replace("K", "k")}B`;
  }
  return `${bytes}B`;
}
