// The readers of our own, held to the packages that define their formats.
import * as A from "argriffle";
import { runConfig } from "argriffle/config";
import { configFile, envFile } from "argriffle/files";
import { toml } from "argriffle/toml";
import { yaml } from "argriffle/yaml";
import { expect } from "chai";
import dotenv from "dotenv";
import fc from "fast-check";
import jsonc from "jsonc-parser";
import { getStaticTOMLValue, parseTOML } from "toml-eslint-parser";
import { readJson } from "../../lib/config/formats/json.js";
import { readObject } from "../../lib/config/formats/object.js";
import { opened } from "../../lib/config/formats/tree.js";
import { inFolder, success } from "../support/helpers.js";
import { saved } from "./support.js";

/** Set RUNS for a longer search. */
const RUNS = Number(process.env.RUNS ?? 100);

const soup = (pieces, maxLength) =>
  fc.array(fc.constantFrom(...pieces), { maxLength, size: "max" }).map((all) => all.join(""));

describe("the reader of JSON", () => {
  const gap = fc.constantFrom("", "", " ", "\n", "\t", "// a, ]\n", "/* \n */", "/**/", '/*/"*/');
  const data = fc.dictionary(fc.constantFrom("a", "b", "c d", "//", '"', "é"), fc.jsonValue({ maxDepth: 3 }));
  const written = fc.tuple(data, fc.infiniteStream(gap), fc.boolean()).map(([value, gaps, commas]) =>
    JSON.stringify(value).replace(/"(?:\\.|[^"\\])*"|[{}[\]:,]/g, (token, at, text) => {
      const comma = commas && /[}\]]/.test(token[0]) && !/[{[]/.test(text[at - 1]) ? "," : "";
      return gaps.next().value + comma + token + gaps.next().value;
    }),
  );
  const damage = soup([...'{}[],:"\\/*\n -+.0e1x', "//", "/*", "*/", "null", "\\u12"], 2);
  const damaged = fc.tuple(written, fc.nat(), fc.nat(2), damage).map(([text, n, cut, more]) => {
    const at = n % text.length;
    return text.slice(0, at) + more + text.slice(at + cut);
  });

  /** A number is compared by its value, because only this reader keeps its digits. */
  const plain = (value) =>
    Array.isArray(value) ? value.map((element) => plain(element.value)) : Number.isNaN(+value) ? value : +value + 0;
  const said = ({ items }) => items.map(({ path, value, fault }) => JSON.stringify([path, plain(value), fault])).sort();

  /** Keeps a repeated key, and `__proto__`. */
  function dataOf({ type, value, children }) {
    if (type === "array") return children.map(dataOf);
    if (type !== "object") return value;
    return new Map(children.map(({ children: [key, member] }) => [Object(key.value), dataOf(member)]));
  }

  it("accepts what jsonc-parser does, with the same values", () => {
    const property = fc.property(fc.oneof(written, damaged), (text) => {
      const errors = [];
      const tree = jsonc.parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
      const document = readJson(text, "j");
      const sound = !errors.length && (!tree || ["object", "null"].includes(tree.type));
      expect(document.problems.length === 0).to.equal(sound);
      if (sound && tree) expect(said(document)).to.eql(said(readObject(dataOf(tree), "j")));
    });
    fc.assert(property, { seed: 1, numRuns: 10 * RUNS });
  });
});

describe("the reader of TOML", () => {
  const one = (...all) => fc.constantFrom(...all);
  const joined = (...parts) => fc.tuple(...parts).map((all) => all.join(""));
  const some = (part, separator, minLength = 0) =>
    fc.array(part, { minLength, maxLength: 3 }).map((all) => all.join(separator));
  const key = some(one("a", "b", '"a"', " 'b' "), ".", 1);
  const inString = [
    "a",
    " ",
    "\n",
    '"',
    "'",
    "\\",
    "\\n",
    "\\e",
    "\\x41",
    "\\ud800",
    "\\U0001F600",
    "\\ \n ",
    "\x7f",
    "é",
  ];
  const string = fc.tuple(one('"', "'", '"""', "'''"), soup(inString, 4)).map(([quote, text]) => quote + text + quote);
  const number = soup([..."0011_.e+-f", "0x", "0o", "0b", "inf", "nan"], 4);
  const time = one("", "T07:32", " 07:32:00.5Z", "T24:00:00", "t07:32:00-07:00", "T07:32:00+07");
  const scalar = fc.oneof(string, number, joined(one("1979-05-27", "2001-02-29"), time), one("1", "true", "07:32:00"));
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 2 },
      scalar,
      joined(one("[", "[ # a\n"), some(tie("value"), ","), one("]", ",\n]")),
      joined(one("{", "{\n"), some(joined(key, one("="), tie("value")), ", "), one("}", ",}")),
    ),
  }));
  const lines = (assigned) => {
    const header = fc.tuple(key, fc.boolean()).map(([name, repeats]) => (repeats ? `[[${name}]]` : `[${name}]`));
    return fc.array(fc.oneof(header, joined(key, one(" = "), assigned)), { maxLength: 4 }).map((all) => all.join("\n"));
  };
  const texts = fc.oneof(lines(one("1", "{}", "[{}]", "{ a.b = 1 }")), lines(value), joined(one("a = "), value));

  /** The scalars of some data, with their paths. Numbers and dates are compared by value, and not by spelling. */
  function scalars(document) {
    const same = (text) => (/^[\d-]+[-:]\d\d[-:]/.test(text) ? "date" : Number.isNaN(+text) ? text : +text + 0);
    const plain = (text) => (Array.isArray(text) ? text.map((element) => plain(element.value)) : same(text));
    return opened(document.items, () => true).map(({ path, value }) => JSON.stringify([path, plain(value)]));
  }

  it("accepts what toml-eslint-parser does, with the same values", () => {
    let accepted = 0;
    const property = fc.property(texts, (text) => {
      const document = toml.read(text, "t");
      let data: unknown;
      try {
        data = getStaticTOMLValue(parseTOML(`${text}\n`, { tomlVersion: "1.1" }));
      } catch {
        return void expect(document.problems).to.have.length(1);
      }
      accepted++;
      const json = JSON.parse(JSON.stringify(data, (_, part) => (typeof part === "number" ? `${part}` : part)));
      expect([document.problems, scalars(document)]).to.eql([[], scalars(readObject(json, "t"))]);
    });
    fc.assert(property, { seed: 5, numRuns: 15 * RUNS });
    expect(accepted).to.be.above(4 * RUNS);
  });
});

describe("envFile", () => {
  inFolder();
  const grammar = A.interleave({ A: A.option(A.pString, { env: "A" }), B: A.option(A.pString, { env: "B" }) });
  const compared = (text) => {
    const { value, warnings } = success(runConfig(grammar, envFile(saved(".env", text))));
    const { A, B } = dotenv.parse(text);
    return { value, warnings, expected: { A: A || undefined, B: B || undefined } };
  };
  const PIECES = [..."\"'`#= \t\\é$", "x", "\\n", "\\r", '\\"', " # c", "{B}", ": "];
  const start = fc.constantFrom("A=", "B=", "A = ", " export B=", "A: ", "C=", "# ");
  const line = (value) => fc.tuple(start, value, fc.constantFrom("\n", "\r\n", "\n\n")).map((all) => all.join(""));
  const lines = (value) => fc.array(line(value), { maxLength: 4 }).map((all) => all.join(""));

  it("reads lines of assignments as dotenv does", () => {
    const property = fc.property(lines(soup(PIECES, 5)), (text) => {
      const { value, expected } = compared(text);
      expect(value).to.eql(expected);
    });
    fc.assert(property, { seed: 2, numRuns: 5 * RUNS });
  });

  it("reads anything else as dotenv does, or warns", () => {
    const property = fc.property(lines(soup([...PIECES, "\n", "\n", "A", "export "], 6)), (text) => {
      const { value, expected, warnings } = compared(text);
      if (!warnings.length) expect(value).to.eql(expected);
    });
    fc.assert(property, { seed: 3, numRuns: 5 * RUNS });
  });
});

describe("the text format, standing in for TOML or YAML", () => {
  inFolder();
  const grammar = A.interleave({ a: A.options(A.pString), m: A.pairs(A.pString) });
  const PIECES = [..."\"'#[]{},:=\\ ~&*!|>-_.+01ex", "null", "true", " # c", "\n", "\n  ", "0x", "inf"];
  const starts = { toml: ["a = ", "m.k=", "[m]\nk = "], yaml: ["a: ", "m.k: ", "m.k", "a:"] };
  for (const [extension, start] of Object.entries(starts)) {
    it(`never gives another value than the reader of ${extension}`, () => {
      const property = fc.property(fc.constantFrom(...start), soup(PIECES, 4), (key, value) => {
        const name = saved(`a.${extension}`, key + value);
        const [without, right] = [[], [toml, yaml]].map((formats) => runConfig(grammar, configFile(name, { formats })));
        if (without.kind === "success" && right.kind === "success" && !right.warnings.length)
          expect(without.value).to.eql(right.value);
      });
      fc.assert(property, { seed: 4, numRuns: 5 * RUNS });
    });
  }
});
