// `argriffle/values`: value parsers for URLs, durations, sizes, dates, regular expressions and JSON.

export { pBytes, pDate, pDuration, pJson, pRegExp, pUrl } from "./notations/parsers.js";
