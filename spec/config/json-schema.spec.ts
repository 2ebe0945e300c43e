// `jsonSchema` and the engine, on each kind of value parser. documents.spec.ts does the same for the kinds of grammar.
import { toJsonSchema, toStandardJsonSchema } from "@valibot/to-json-schema";
import { Ajv } from "ajv";
import * as A from "argriffle";
import { configObject, configTemplate, pConfig, runConfig } from "argriffle/config";
import { jsonSchema } from "argriffle/docs";
import { pFile } from "argriffle/node";
import { fromSchema } from "argriffle/schema";
import { pBytes, pDate, pDuration, pJson, pRegExp, pUrl } from "argriffle/values";
import { type } from "arktype";
import { expect } from "chai";
import fc from "fast-check";
import P from "parsimmon";
import * as v from "valibot";
import { z } from "zod";
import { dice } from "../engine/random.js";

const { interleave, option, pList, pMap, pRange, pSchema, pTuple } = A;

/** Set RUNS for a longer search. */
const RUNS = Number(process.env.RUNS ?? 100);

const ajv = new Ajv({ strict: true, strictRequired: false, validateSchema: false });

/** What the schema and the engine each say of some data. A key that is missing at the top is for another source. */
function comparer(grammar) {
  const valid = ajv.compile(jsonSchema(grammar));
  return (data) => {
    const { errors = [] } = runConfig(grammar, configObject(data));
    const [error] = errors.filter(({ code, name }) => code !== "missing" || name);
    expect(valid(data), JSON.stringify([data, error?.message, valid.errors?.[0]])).to.equal(!error);
    return !error;
  };
}

// Values are drawn in the types that a parser takes, since the engine also reads other spellings, such as "80".
const NUMBERS = [0, 1, 1, 2, 2, 4, 5, 100, 101, -1, 1.5];
const WORDS = ["a", "a", "ab", "ab", "abcd", "AB", "", "a,b", "a;b", "x:y", "auto"];
const BOOLEANS = [true, false];

const PARSERS = [
  [A.pString, WORDS],
  [A.pInt, [...NUMBERS, 2 ** 53]],
  [A.pNatural, NUMBERS],
  [A.pBigInt, [...NUMBERS, 2 ** 53]],
  [A.pFloat, NUMBERS],
  [A.pBool, [...BOOLEANS, "maybe", 2]],
  [A.pEnum(["a", "auto", "a,b"]), WORDS],
  [pRange(A.pInt, { min: 1, max: 4 }), NUMBERS],
  [pRange(pRange(A.pFloat, { min: 1 }), { max: 2 }), NUMBERS],
  [pRange(A.pBigInt, { min: 2n }), NUMBERS],
  [pRange(pSchema(z.literal([1, 2, 100])), { max: 5 }), NUMBERS],
  [pBytes, [...NUMBERS, "1kB", true]],
  [pRange(pBytes, { min: 2, max: 100 }), NUMBERS],
  [pDuration, [0, 5, "5s", true]],
  [pRange(pDuration, { min: 1 }), [0, "5s"]],
  [pDate, ["2025-01-31", 5, true]],
  [pUrl, ["https://example.org/", 5]],
  [pRegExp, ["^a+", 5]],
  [pJson, ["[1]", 5, true]],
  [pFile, ["package.json"]],
  [P.regexp(/.+/), ["a", 5, true]],
  [A.pValue({ parse: Number, choices: ["1", "2"], type: "INT" }), [1, 2]],
];

/** The schema under valibot's own converter, if that can say all of it. */
function converted(schema) {
  try {
    toJsonSchema(schema, { typeMode: "input" });
    return [toStandardJsonSchema(schema)];
  } catch {
    return [];
  }
}

/** The same in zod, valibot and ArkType, and the values to try. */
const SCHEMAS = [
  [
    z.int().min(1).max(100),
    v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(100)),
    type("1 <= number.integer <= 100"),
    NUMBERS,
  ],
  [z.number().gt(0).lt(5), v.pipe(v.number(), v.gtValue(0), v.ltValue(5)), type("0 < number < 5"), NUMBERS],
  [z.number().multipleOf(2), v.pipe(v.number(), v.multipleOf(2)), type("number % 2"), NUMBERS],
  [z.string().min(1).max(2), v.pipe(v.string(), v.nonEmpty(), v.maxLength(2)), type("1 <= string <= 2"), WORDS],
  [z.string().regex(/^a/).regex(/b$/), v.pipe(v.string(), v.regex(/^a/), v.regex(/b$/)), type(/^a/).and(/b$/), WORDS],
  [z.string().regex(/^ab/i), v.pipe(v.string(), v.regex(/^ab/i)), type("string"), ["ab", "AB"]],
  [z.enum(["a", "ab"]).optional(), v.optional(v.picklist(["a", "ab"])), type("'a' | 'ab'"), WORDS],
  [z.literal(["auto", 1]), v.union([v.literal("auto"), v.literal(1)]), type("'auto' | 1"), [...NUMBERS, "auto", "a"]],
  [
    z.literal("a").or(z.int().min(2)),
    v.union([v.literal("a"), v.pipe(v.number(), v.integer(), v.minValue(2))]),
    type("'a' | number.integer >= 2"),
    [...NUMBERS, "a", "b"],
  ],
  [z.boolean().nullable(), v.nullable(v.boolean()), type("boolean | null"), [...BOOLEANS, "maybe"]],
  [z.bigint(), v.bigint(), type("bigint"), NUMBERS],
  [z.date(), v.date(), type("Date"), ["2025-01-31", 5]],
  [
    z.string().max(2).transform(Number),
    v.pipe(
      v.string(),
      v.maxLength(2),
      v.transform(() => 9),
      v.minValue(5),
    ),
    type("string <= 2").pipe(Number),
    WORDS,
  ],
].flatMap(([zod, valibot, ark, values]) => [zod, valibot, ...converted(valibot), ark].map((one) => [one, values]));

const OBJECTS = [z.object({ a: z.int() }), v.object({ a: v.number() }), type({ a: "number" })];

const SCALARS = [
  ...PARSERS,
  ...SCHEMAS.map(([schema, values]) => [pSchema(schema), values]),
  ...OBJECTS.map((schema) => [pSchema(schema), ['{"a":1}', 5, { a: 1 }]]),
];

/** A value parser nested up to `depth` deep, and a way to draw data for it. */
function randomValue(die, depth, separators = [",", ";", "|"], inArray = false) {
  const [parser, values] = die.pick(SCALARS.slice(0, -OBJECTS.length));
  const [separator, ...others] = separators;
  const some = (draw) => Array.from({ length: die.below(3) }, draw);
  const inner = (isArray) => randomValue(die, depth - 1, others, isArray);
  const kinds = [
    () => [parser, () => die.pick(values)],
    ([item, draw] = inner(true)) => [pList(item, separator), () => some(draw)],
    (a = inner(true), b = inner(true)) => [
      pTuple([a[0], b[0]], separator),
      () => [a[1](), b[1]()].slice(0, die.pick([1, 2, 2, 2])),
    ],
    ([item, draw] = inner(false)) => [
      pMap(item, separator),
      () => Object.fromEntries(some(() => [die.pick(["x", "y", "y", "a=b", "a;b"]), draw()])),
    ],
  ];
  return kinds[depth ? die.below(inArray ? 3 : 4) : 0]();
}

describe("jsonSchema and the engine", () => {
  it("agree on each value parser, and each schema of zod, valibot and ArkType", () => {
    const compare = comparer(interleave(Object.fromEntries(SCALARS.map(([parser], i) => [`key${i}`, option(parser)]))));
    SCALARS.forEach(([, values], i) => {
      expect(
        values.filter((value) => compare({ [`key${i}`]: value })),
        `${i}`,
      ).not.to.eql([]);
    });
  });

  it("agree on them in lists, tuples and maps, under each kind of entry", () => {
    const outcomes = [];
    const property = fc.property(dice, (die) => {
      const [parser, draw] = randomValue(die, 1 + die.below(2));
      const [entry, data] = die.pick([
        [option, draw],
        [A.options, () => [draw(), draw()]],
        [A.pairs, () => ({ k: draw() })],
      ]);
      const compare = comparer(interleave({ key: entry(parser) }));
      for (let i = 0; i < 8; i++) outcomes.push(compare({ key: data() }));
    });
    fc.assert(property, { seed: 1, numRuns: RUNS, endOnFailure: true });
    expect(outcomes.filter(Boolean).length / outcomes.length).to.be.within(0.2, 0.8);
  });

  it("agree on the grammar from a schema", () => {
    const rows = SCHEMAS.filter(([schema]) => schema["~standard"].vendor === "zod");
    const shape = rows.flatMap(([schema], i) => [
      [`one${i}`, schema.optional()],
      [`list${i}`, z.array(schema).max(1).optional()],
    ]);
    const compare = comparer(fromSchema(z.object({ group: z.object(Object.fromEntries(shape)) })));
    rows.forEach(([, values], i) => {
      for (const value of values)
        for (const group of [{ [`one${i}`]: value }, { [`list${i}`]: [value] }, { [`list${i}`]: [value, value] }])
          compare({ group });
    });
  });

  it("agree on a map that has the other keys of its level", () => {
    const section = pConfig(interleave({ size: option(A.pInt) }));
    const compare = comparer(interleave({ root: A.flag(), files: A.pairs(section, { otherKeys: true }) }));
    expect([{ root: true, "*.md": { size: 1 } }, { "*.md": { size: "x" } }].map(compare)).to.eql([true, false]);
  });
});

describe("the choices of a schema", () => {
  const having = (input) => pSchema({ "~standard": { validate: (value) => ({ value }), jsonSchema: { input } } });
  const only = (draft, json) => having(({ target }) => (target === draft ? json : expect.fail("no such draft")));

  it("are found behind $ref, oneOf, allOf and const, in either draft", () => {
    const table = [
      [{ $ref: "#/$defs/a~1b", $defs: { "a/b": { enum: ["x", 1] } } }, ["x", 1]],
      [{ allOf: [{ $ref: "#/definitions/a" }], definitions: { a: { enum: ["x", "y"] } } }, ["x", "y"]],
      [{ oneOf: [{ const: "x" }, { enum: [1, null] }] }, ["x", 1]],
      [{ const: 0 }, [0]],
    ];
    for (const [json, values] of table) {
      for (const parser of ["draft-07", "draft-2020-12"].map((draft) => only(draft, json))) {
        expect(parser.choices).to.eql(values.map(String));
        expect(jsonSchema(interleave({ key: option(parser) })).properties.key.enum).to.eql([...values, null]);
      }
    }
  });

  it("are none for a schema that is open, or refers to itself", () => {
    for (const json of [{ anyOf: [{ const: "x" }, { type: "string" }] }, { anyOf: [{ const: "x" }, { $ref: "#" }] }])
      expect(only("draft-07", json).choices).to.equal(undefined);
  });

  it("stay out of the schema of a secret, and so do its bounds", () => {
    const parsers = [pSchema(z.literal(["hunter2", 4242])), pSchema(z.int().max(4242)), pRange(A.pInt, { max: 4242 })];
    for (const parser of parsers.flatMap((one) => [one, pList(one)]))
      expect(JSON.stringify(jsonSchema(option(parser, { long: "key", secret: true })))).not.to.match(/hunter2|4242/);
  });
});

describe("configTemplate with control characters", () => {
  it("escapes each, and offers no setting that would read back as another value", () => {
    const red = "\x1b[31m";
    const grammar = interleave({
      color: option(A.pString, { default: red, help: red }),
      lines: A.options(A.pString, { default: ["a\rb"] }),
      mode: option(A.pEnum([red])),
      name: option(A.pString, { metavar: red }),
    });
    const text = configTemplate(grammar);
    expect([...text].filter((character) => character < " " && character !== "\n")).to.eql([]);
    expect(text).to.include("## Default: \\x1b[31m\n# color = <STRING>\n");
  });
});
