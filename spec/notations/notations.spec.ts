import { interleave, option, pList, pRange } from "argriffle";
import { configObject, runConfig } from "argriffle/config";
import { pBytes, pDate, pDuration, pJson, pRegExp, pUrl } from "argriffle/values";
import { expect } from "chai";
import fc from "fast-check";
import { failed, helpFor } from "../support/helpers.js";
import { accepts, reason, roundTrips } from "../values/support.js";

/** For each phrase, the words that are refused with it. Each refusal must also show how to write a value. */
function refusals(parser, table) {
  for (const [phrase, words] of Object.entries(table)) {
    it(`refuses with "${phrase}"`, () => {
      for (const word of words)
        expect(reason(parser, word), word)
          .to.include(phrase)
          .and.match(/such as|as in|write/);
    });
  }
}

const takes = (parser, table, make = (value) => value) =>
  accepts(parser, ...Object.entries(table).map(([word, value]) => [word, make(value)]));

describe("pUrl", () => {
  it("gives a URL", () => {
    const table = {
      "HTTPS://Example.org": "https://example.org/",
      "postgres://me:pw@[::1]:5432/db": "postgres://me:pw@[::1]:5432/db",
      "http://me:1.2@10.0.0.1:80/a://b": "http://me:1.2@10.0.0.1/a://b",
      "file:///a b": "file:///a%20b",
    };
    takes(pUrl, table, (href) => new URL(href));
  });

  refusals(pUrl, {
    "starts with a scheme": ["", "localhost:3000", "example.org", "//example.org", "http:/a", "mailto:a@b"],
    "expected a URL": [
      "http://",
      "http://a b",
      "http://a:99999",
      " http://a",
      "http://a/\nb",
      "http:///path",
      "/?u=a://b",
    ],
    "a second scheme": ["https://https://a.org", "https://a.org,https://b.org"],
    "read as 192.168.1.8": ["http://192.168.001.010"],
    "four numbers": ["http://192.168.1", "http://3000", "ws://me@0x7f.0.0.1:80/"],
  });

  it("reads what it prints", () =>
    roundTrips(
      pUrl,
      fc.webUrl({ withQueryParameters: true, withFragments: true }).map((href) => new URL(href)),
    ));
});

describe("pDuration", () => {
  it("gives exact milliseconds", () => {
    takes(pDuration, { 0: 0, "250ms": 250, "1.1s": 1100, "1.005s": 1005, ".5m": 30_000, "2 days": 172_800_000 });
    takes(pDuration, { "1w": 604_800_000, "30S": 30_000, "5min": 300_000, P1DT1S: 86_401_000, PT5M: 300_000 });
    for (const word of ["1h30m", "1h 30m", "90m", "1.5h", "1H30M", "1 hour, 30 minutes", "1hr and 30mins", "1:30:00"])
      accepts(pDuration, [word, 5_400_000]);
  });

  it("takes what programs write", () => takes(pDuration, { P0Y0M1DT0H0M0S: 86_400_000, P0Y: 0, "1h,30m": 5_400_000 }));

  refusals(pDuration, {
    "needs a unit": ["30", "1.5", "1h30"],
    "minutes or months": ["5M", "1d5M"],
    "differ in length": ["1y", "2 months", "1mo", "P1M", "P0Y10M", "P10Y0M"],
    "hours and minutes, or minutes and seconds": ["1:30"],
    "whole milliseconds": ["0.5ms", "100us", "1.000ms", "1.0001s"],
    "expected a duration": [
      "",
      "h",
      "-5s",
      "1,5h",
      "1, 5h",
      "1 500ms",
      "1m30m",
      "30m1h",
      "1e3s",
      "5s ",
      "P",
      "1:60:00",
      "1.2.3s",
      "1h.30m",
    ],
  });

  it("refuses more than a number holds", () => expect(reason(pDuration, "999999999999d")).to.include("too large"));

  it("reads what it prints", () => roundTrips(pDuration, fc.oneof(fc.nat(), fc.maxSafeNat())));
});

describe("pBytes", () => {
  it("counts in 1000s, or with an i in 1024s", () => {
    takes(pBytes, { 0: 0, 512: 512, "512B": 512, "3 bytes": 3, "10MB": 1e7, "10mb": 1e7, "1kB": 1000, "1KB": 1000 });
    takes(pBytes, { "4KiB": 4096, "4kib": 4096, "256Mi": 2 ** 28, "1.5 GiB": 1.5 * 2 ** 30, "4.35TB": 4.35e12 });
  });

  it("takes units that are spelt out, and zero of any", () =>
    takes(pBytes, { "10 megabytes": 1e7, "1 Kibibyte": 1024, "0G": 0 }));

  it("rounds to the nearest byte", () => takes(pBytes, { "1.1KiB": 1126, "1.2KiB": 1229 }));

  refusals(pBytes, {
    "write 10MB or 10MiB": ["10M", "10m"],
    "may be bits": ["10Mb", "1Gib", "8bit", "10 mbits", "1 gigabit"],
    "whole bytes": ["1.5", "1.000", "0.5B", "0.0001kB"],
    "expected a size": ["", "MB", "-1", "1,5MB", "1,000", "1e3", "0x10", "1iB", "1MB1kB"],
  });

  it("refuses more than a number holds", () => expect(reason(pBytes, "8PiB")).to.include("too large"));

  it("reads what it prints", () => {
    const round = fc
      .tuple(fc.nat(7), fc.constantFrom(1000, 1024), fc.nat(5))
      .map(([n, base, power]) => n * base ** power);
    roundTrips(pBytes, fc.oneof(round, fc.maxSafeNat()));
  });
});

describe("pDate", () => {
  const zone = process.env.TZ;
  before(() => {
    process.env.TZ = "America/New_York";
  });
  after(() => {
    if (zone === undefined) delete process.env.TZ;
    else process.env.TZ = zone;
  });
  const gives = (moment, ...words) => accepts(pDate, ...words.map((word) => [word, new Date(moment)]));

  it("takes a day as midnight in UTC", () => {
    gives("2024-02-29T00:00Z", "2024-02-29", "20240229", "2024/02/29", "2024-2-29", "2024.02.29");
    gives("0025-01-01T00:00Z", "0025-01-01");
  });

  it("takes a time with its offset, or else as local", () => {
    const zoned = ["T14:30Z", "t14:30:00z", " 14:30 UTC", "T20:00+05:30", " 15:30:00 +0100", "T11:30-03"];
    gives("2025-01-31T14:30Z", "20250131T143000Z", ...[...zoned, "T09:30", " 9:30"].map((time) => `2025-01-31${time}`));
    gives("2025-01-31T14:30:00.123Z", "2025-01-31T14:30:00.123999Z", "2025-01-31T14:30:00,123Z");
    gives("2025-01-31T14:00Z", "2025-01-31T14Z", "2025-01-31T09", "20250131 0900", "2025-02-01T04:00+14:00");
    gives("2025-03-09T07:00Z", "2025-03-09T03:00");
  });

  refusals(pDate, {
    "no such day": ["2025-02-29", "1900-02-29", "2025-04-31", "2025-13-01", "2025-00-10", "+275760-09-14"],
    "no such time": [
      "2025-01-31T24:00Z",
      "2025-01-31T10:60",
      "2025-01-31T10:00:60Z",
      "2025-01-31T10:00+25:00",
      "2025-01-31 09:00-17:00",
    ],
    "the day or the month": ["01/02/2025", "1.2.25", "01-02-2025"],
    "skip that time": ["2025-03-09T02:30"],
    "that time twice": ["2025-11-02T01:30"],
    "expected a date": [
      "",
      "2025",
      "2025-01",
      "1738333800",
      "today",
      "2025-01-31T",
      "2025-01-31 2026",
      "2025-01-31 10",
      "2025-01-31 10:00 EST",
      "2025-01-31 2:30pm",
    ],
  });

  it("reads what it prints", () => {
    const day = fc.integer({ min: -1e6, max: 1e6 }).map((days) => new Date(days * 86_400_000));
    roundTrips(pDate, fc.oneof(day, fc.date({ noInvalidDate: true })));
  });
});

describe("pRegExp", () => {
  it("takes a pattern, with flags after slashes or before it", () => {
    takes(pRegExp, { "^a+$": /^a+$/, "/abc/i": /abc/i, "/^a+/": /^a+/, "(?i)abc": /abc/i, "/[/]\\//g": /[/]\//g });
    takes(pRegExp, { "/\\p{L}/u": /\p{L}/u, "\\\\A": /\\A/ });
  });

  it("takes all that JavaScript reads as others do", () => {
    const sources = [
      "\\x41\\u0041\\cA\\0",
      "(?<a>b)\\k<a>",
      "[^]*[a]",
      "[{,3}\\<]",
      "\\[:a:\\]",
      "\\{,3}",
      "[[]\\]",
      "\\[]",
    ];
    accepts(pRegExp, ...sources.map((source) => [source, RegExp(source)]));
  });

  it("takes the slashes of a path as part of the pattern", () =>
    takes(pRegExp, {
      "/usr/bin": /\/usr\/bin/,
      "/a/b/": /\/a\/b\//,
      "src/": /src\//,
      "/a/ii": /\/a\/ii/,
      "[/]api/": /[/]api\//,
    }));

  refusals(pRegExp, {
    "write api, or [/]api/": ["/api/"],
    "the slashes may": ["/users/id"],
    "as grep or Perl does": [
      ...["[[:alpha:]]+", "[a[:^digit:]]", "[:alpha:]", "/[[:alpha:]]/v", "[]a]", "[^]a]", "a{,3}", "\\<a\\>"],
      ...["\\Aa", "a\\z", "\\pL", "\\x{41}", "\\e", "a\\Kb", "[\\h]", "\\k<a>", "C:\\Users"],
    ],
    "needs the flag u": ["\\p{L}", "/\\u{41}/i"],
    "expected a regular expression": ["*.js", "(a", "/(/i", "(?ii)a"],
  });

  it("reads what it prints", () => {
    const unit = fc.constantFrom("a", "/", "[/]", "\\d", "(?:b|c)", "\n", ".", "\\\\", "i");
    const flags = fc.subarray([..."dgimsuy"]).map((letters) => letters.join(""));
    roundTrips(
      pRegExp,
      fc.tuple(fc.string({ unit, maxLength: 4 }), flags).map((parts) => RegExp(...parts)),
    );
  });
});

describe("pJson", () => {
  it("takes any JSON value", () => {
    const nested = '{"a": {"a": "\\"a\\": 1e999"}, "b": [{"a": 0.1}, {"a": 1e21}]}';
    takes(pJson, { null: null, 1: 1, '"1"': "1", [nested]: JSON.parse(nested) });
  });

  refusals(pJson, {
    "expected JSON": ["", "{a:1}", "{'a': 1}", "abc", "[1,]"],
    '"a" is given twice': ['{"a": 1, "b": {}, "a": 2}', '{"\\u0061": 1, "a" : 2}'],
    "cannot hold": ["12345678901234567890", '{"id": 9007199254740993}', "[1e999]", "1e-999"],
  });

  it("reads what it prints", () =>
    roundTrips(
      pJson,
      fc.json({ maxDepth: 3 }).map((text) => JSON.parse(text)),
    ));
});

describe("argriffle/values", () => {
  const grammar = interleave({
    wait: option(pRange(pDuration, { max: 1e7 }), { default: 5_400_000 }),
    sizes: option(pList(pBytes), { default: [4096, 1e7] }),
    since: option(pDate, { default: new Date("2025-01-31") }),
    home: option(pUrl),
  });

  it("shows defaults as they are typed", () =>
    expect(helpFor(grammar))
      .to.include("1h30m")
      .and.include("4KiB,10MB")
      .and.match(/2025-01-31(?!T)/));

  it("shows the bounds of a range with their units", () => {
    expect(reason(pRange(pDuration, { min: 1000 }), "5ms")).to.equal("expected at least 1s");
    expect(reason(pRange(pBytes, { min: 0, max: 4096 }), "1MB")).to.equal("expected 0B to 4KiB");
  });

  it("reads typed config", () => {
    const data = { sizes: [512, "1kB"], since: new Date(5), home: new URL("a://b") };
    expect(runConfig(grammar, configObject(data)).value).to.eql({ ...data, wait: 5_400_000, sizes: [512, 1000] });
    expect(runConfig(grammar, configObject({ wait: 30 })).text).to.include("needs a unit");
  });

  it("words a refusal within a list, and in the author's words", () => {
    expect(failed(grammar, "--sizes 1,2k").text).to.include("item 2: may count");
    const messages = { sizeWithoutBase: ({ binary }) => `${binary}?` };
    expect(failed(grammar, "--sizes 2k", { messages }).text).to.include("item 1: 2KiB?");
  });
});
