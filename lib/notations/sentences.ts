// The sentences of `argriffle/values`. Each shows how to write such a value.

import type { NotationMessage } from "../problems/of-notations.js";
import type { Sentences } from "../render/catalogue/entry.js";
import { outOfRange } from "../render/catalogue/values.js";

export const OF_NOTATIONS: Sentences<NotationMessage> = {
  notUrl: "expected a URL, such as https://example.org/path",
  urlWithoutScheme: "a URL starts with a scheme and ://, as in https://example.org",
  twoSchemes: "it has a second scheme; write one URL, such as https://example.org",
  numericHost: ({ host }) =>
    `the host would be read as ${host}; write four numbers with no leading zeros, as in 192.168.1.10`,
  notDuration: "expected a duration, such as 500ms, 1.5s or 1h30m",
  durationWithoutUnit: "each number needs a unit, as in 500ms, 30s or 1h30m",
  calendarUnit: "months and years differ in length; write days, as in 30d",
  capitalM: "M may be minutes or months; write minutes as in 5m, or days as in 30d",
  twoPartClock: "may be hours and minutes, or minutes and seconds; write units, as in 1h30m or 1m30s",
  belowMillisecond: "expected whole milliseconds, as in 2ms or 1.5s",
  notSize: "expected a size, such as 512, 10MB or 1.5GiB",
  sizeInBits: "a small b may be bits; write bytes with a capital B, as in 10MB",
  belowByte: "expected whole bytes, as in 512 or 1.5kB",
  sizeWithoutBase: ({ decimal, binary }) => `may count in 1000s or in 1024s; write ${decimal} or ${binary}`,
  quantityOutOfRange: outOfRange,
  notDate: "expected a date, such as 2025-01-31 or 2025-01-31T14:30Z",
  dayOrMonthFirst: "the day or the month may be first; write year, month and day, as in 2025-01-31",
  noSuchDay: "there is no such day; write year, month and day, as in 2025-01-31",
  noSuchTime:
    "there is no such time; write one from 00:00 to 23:59:59, and any offset from -12:00 to +14:00, as in 2025-01-31T14:30+01:00",
  skippedTime: "the clocks here skip that time; add an offset, as in 2025-01-31T14:30+01:00",
  repeatedTime: "the clocks here show that time twice; add an offset, as in 2025-01-31T14:30+01:00",
  notRegExp: ({ cause }) => `expected a regular expression, such as ^a.*z$ or /abc/i (${cause})`,
  slashesInRegExp: ({ bare, literal }) =>
    `the slashes may enclose the pattern or belong to it; write ${bare}, or ${literal} to match them`,
  foreignRegExp: ({ part }) =>
    `JavaScript does not read ${part} as grep or Perl does; write a pattern such as ^[a-z]+$`,
  propertyWithoutFlag: "a Unicode escape with braces needs the flag u, as in /\\p{L}+/u",
  notJsonValue: ({ cause }) => `expected JSON, such as {"name": "x"}, in single quotes for a shell (${cause})`,
  jsonKeyTwice: ({ key }) => `the key ${key} is given twice; write each once, as in {"a": 1, "b": 2}`,
  jsonNumberLost: ({ number }) => `a number cannot hold ${number}; write it as the string "${number}"`,
};
