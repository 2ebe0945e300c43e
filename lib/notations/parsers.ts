// The parsers of `argriffle/values`. Their refusals carry their own sentences, so other programs are spared those.

import { isRefusal, type Refusal, refuse, type ValueParser } from "../grammar/parser.js";
import { printDate, readDate } from "../values/date.js";
import { readJson } from "../values/json.js";
import { printBytes, printDuration, readBytes, readDuration } from "./quantities.js";
import { printRegExp, readRegExp } from "./regexp.js";
import { OF_NOTATIONS } from "./sentences.js";
import { readUrl } from "./url.js";

function notation<T>(type: string, read: (text: string) => T | Refusal, print: (value: T) => string): ValueParser<T> {
  return {
    type,
    print,
    read(text) {
      const value = read(text);
      return isRefusal(value) && typeof value.reason === "object"
        ? refuse({ sentences: OF_NOTATIONS, ...value.reason })
        : value;
    },
  };
}

function quantity(
  type: string,
  read: (text: string) => number | Refusal,
  print: (value: number) => string,
): ValueParser<number> {
  const bound = (value: unknown): string | undefined => (typeof value === "number" ? print(value) : undefined);
  return {
    ...notation(type, read, print),
    outOfRange: (min, max) =>
      refuse({ sentences: OF_NOTATIONS, id: "quantityOutOfRange", min: bound(min), max: bound(max) }),
  };
}

/** An absolute URL. It must have `://`, so `localhost:3000` is refused. */
export const pUrl: ValueParser<URL> = /* @__PURE__ */ notation("URL", readUrl, String);

/** A length of time such as `90s`, `1h30m` or `2 days`, in whole milliseconds. */
export const pDuration: ValueParser<number> = /* @__PURE__ */ quantity("DURATION", readDuration, printDuration);

/** A size such as `512`, `10MB` or `4KiB`, in bytes. A kB is 1000 of them, and a KiB 1024. */
export const pBytes: ValueParser<number> = /* @__PURE__ */ quantity("SIZE", readBytes, printBytes);

/** An ISO 8601 date. As in `new Date`, a day alone is midnight in UTC, and a time with no offset is local. */
export const pDate: ValueParser<Date> = /* @__PURE__ */ notation("DATE", readDate, printDate);

/** A regular expression: `^a+`, or with flags `/^a+/i` or `(?i)^a+`. */
export const pRegExp: ValueParser<RegExp> = /* @__PURE__ */ notation("REGEXP", readRegExp, printRegExp);

/** Any JSON value, but for one that would lose a repeated key or the digits of an integer. */
export const pJson: ValueParser<unknown> = /* @__PURE__ */ notation("JSON", readJson, (value) => JSON.stringify(value));
