import { Ajv } from "ajv";
import * as A from "argriffle";
import { configObject, configTemplate, configText, explain, pConfig, runConfig } from "argriffle/config";
import { jsonSchema } from "argriffle/docs";
import { fromSchema } from "argriffle/schema";
import { pBytes, pDuration, pUrl } from "argriffle/values";
import { expect } from "chai";
import fc from "fast-check";
import { z } from "zod";
import { dice } from "../engine/random.js";
import { argv, success } from "../support/helpers.js";
import { randomRecord } from "./random.js";
import { person } from "./support.js";

const { interleave, option, options, required, pInt, pString } = A;

/** Set RUNS for a longer search. */
const RUNS = Number(process.env.RUNS ?? 100);

const validator = (grammar) =>
  new Ajv({ strict: true, strictRequired: false, validateSchema: false }).compile(jsonSchema(grammar));

/** A grammar, with a way to draw data for it that is canonical in its keys and types, and may be wrong in any other way. */
function randomConfig(die) {
  let names = 0;
  const name = () => `k${String.fromCharCode(97 + (names % 26))}${names++}`;
  const from =
    (...values) =>
    () =>
      die.pick(values);
  const some = (draw) => Array.from({ length: die.below(4) }, draw);
  const number = from(0, 1, 2, 3, 3, 3, 9, 10, -1, 1.5);
  const word = from("a", "a", "b", "b", "", "a,b");
  const range = () => A.pRange(pInt, { min: 1, max: 9 });
  const scalars = [
    () => [pString, word],
    () => [pInt, number],
    () => [A.pNatural, number],
    () => [A.pRange(A.pFloat, { max: 2 }), number],
    () => [range(), number],
    () => [A.pBool, from(true, false)],
    () => [A.pEnum(["a", "b"]), word],
  ];
  const list = ([parser, draw] = die.pick(scalars)()) => [
    A.pList(parser),
    () => some(draw).filter((item) => item !== ""),
  ];
  const map = (draw) => () => Object.fromEntries(some(() => [die.pick(["x", "y", "y.z", "x", "y", "a=b"]), draw()]));
  const valued = (make, [parser, draw] = die.pick(scalars)(), wrap = (one) => one) => [make(parser), wrap(draw)];
  const entries = [
    () => valued(option),
    () => valued(required),
    () =>
      valued(
        (parser) => options(parser, { max: 2 }),
        undefined,
        (draw) => () => some(draw),
      ),
    () => valued(option, list()),
    () => valued(A.pairs, die.pick([undefined, list()]), map),
    () => [
      option(A.pTuple([range(), A.pEnum(["a", "b"]), range()])),
      () => [number(), word(), number()].slice(0, die.pick([2, 3, 3])),
    ],
    () => [option(A.pMap(range())), map(number)],
    () => [A.flag(), from(true, false)],
    () => [A.count(), number],
    (rows = [name(), name()]) => [A.change(rows.map((long) => ({ long, value: {} }))), from(...rows, ...rows, "none")],
  ];
  const record = (level, rules?) => {
    const parts = Array.from({ length: 2 + die.below(2) }, () => [name(), ...part(level, !!rules)]);
    const grammar = interleave(Object.fromEntries(parts), rules?.(parts[0][0], parts[1][0]));
    const member = ([key, , draw]) =>
      die.below(4) ? [die.below(40) ? [key, die.below(15) ? draw() : null] : ["zzz", 1]] : [];
    return [grammar, () => Object.fromEntries(parts.flatMap(member))];
  };
  const branches = [
    (level) => record(level),
    () => record(0, (a, b) => ({ conflicts: [[a, b]] })),
    (level) => valued(A.optional, record(level)),
    (level) =>
      valued(
        (part) => A.many(part, { max: 2 }),
        record(level),
        (draw) => () => some(draw),
      ),
    (level) => valued((part) => option(pConfig(part)), record(level)),
    (level) => valued((part) => A.pairs(pConfig(part)), record(level), map),
    (_, a = record(0), b = record(0)) => [
      A.alt(a[0], b[0]),
      () => ({ ...die.pick([a, b])[1](), ...(die.below(4) ? {} : b[1]()) }),
    ],
  ];
  // An entry that is required cannot be in a conflict.
  const part = (level, free) =>
    level && !die.below(3) ? die.pick(branches)(level - 1) : die.pick(free ? entries.toSpliced(1, 1) : entries)();
  const [grammar, draw] = record(2);
  return { grammar, draw };
}

describe("jsonSchema", () => {
  /** What a config lacks at its top has no place in it, and is for another source to give. */
  const objections = (grammar, data) =>
    (runConfig(grammar, configObject(data)).errors ?? []).filter(({ code, name }) => code !== "missing" || name);

  it("accepts just what the grammar does, under Ajv", () => {
    const verdicts = [];
    const property = fc.property(dice, (die) => {
      const { grammar, draw } = randomConfig(die);
      const valid = validator(grammar);
      for (const data of Array.from({ length: 15 }, draw)) {
        const errors = objections(grammar, data);
        verdicts.push(valid(data));
        expect(verdicts.at(-1), JSON.stringify([data, errors[0]?.message, valid.errors?.[0]])).to.equal(!errors.length);
      }
    });
    fc.assert(property, { seed: 1, numRuns: RUNS, endOnFailure: true });
    expect(verdicts.filter(Boolean).length / verdicts.length).to.be.within(0.2, 0.8);
  });

  it("is a valid schema for any grammar", () => {
    const ajv = new Ajv();
    const property = fc.property(dice, (die) =>
      ajv.validateSchema(JSON.parse(JSON.stringify(jsonSchema(randomRecord(die).grammar)))),
    );
    fc.assert(property, { seed: 2, numRuns: RUNS });
  });

  const tails = { a: interleave({ x: option(pInt) }), b: interleave({ y: option(pInt) }) };
  const grammar = interleave({
    up: option(pInt),
    mode: option(A.pEnum(["a", "b"]), { default: "a" }).chain((mode) => tails[mode]),
    point: A.optional(A.adjacent(A.seq([required(pInt, { long: "point" }), A.arg(pInt)]))),
    color: option(pString, { implicit: "auto" }),
    ids: A.many(required(pInt)),
    command: A.optional(A.commands({ up: interleave({ n: option(pInt) }), add: A.arg(pString) })),
  });
  const table = [
    [{ $schema: "s", mode: "b", "mode.y": 1, point: [1, 2], color: true, ids: [1, 2] }, true],
    [{ command: "add", add: { value: "x" }, up: 1, "command.up": { n: 1 } }, true],
    [{ mode: "b", "mode.x": 1 }, false],
    [{ point: [1, 2, 3] }, false],
    [{ ids: ["x"] }, false],
    [{ command: "rm" }, false],
    [{ add: { n: 1 } }, false],
  ];
  for (const [data, valid] of table) {
    it(`${valid ? "accepts" : "refuses"} ${JSON.stringify(data)}, as the grammar does`, () => {
      expect([validator(grammar)(data), !objections(grammar, data).length]).to.eql([valid, valid]);
    });
  }

  it("agrees with the grammar on notations, and on maps and records within lists", () => {
    const record = pConfig(interleave({ a: option(pInt) }));
    const table = [
      [option(pDuration), ["5s", 0], [true, 5]],
      [option(pBytes), ["1kB", 1024], [true, 1.5, -1]],
      [option(pUrl), ["https://example.org/"], [true, 1]],
      [option(A.pList(record, ";")), [["a=1"]], [[{ a: 1 }, { a: 2 }]]],
      [option(A.pList(A.pMap(pInt), ";")), [["a=1,b=2"]], [[{ a: 1 }, { a: 2 }]]],
      [A.pairs(A.pMap(pInt)), [{ k: "a=1" }], [{ k: { a: "x" } }]],
    ];
    for (const [entry, good, bad] of table) {
      const grammar = interleave({ entry });
      for (const value of [...good, ...bad]) {
        const data = { entry: value };
        const verdicts = [validator(grammar)(data), runConfig(grammar, configObject(data)).kind === "success"];
        expect(verdicts, JSON.stringify(data)).to.eql([good.includes(value), good.includes(value)]);
      }
    }
  });

  it("has help and defaults, but nothing of a secret", () => {
    const { properties } = jsonSchema(
      interleave({
        port: option(pInt, { help: "A port", default: 80 }),
        key: option(A.pEnum(["hunter2"]), { secret: true, default: "hunter2" }),
      }),
    );
    expect(properties.port).to.include({ description: "A port", default: 80 });
    expect(JSON.stringify(properties)).not.to.include("hunter2");
  });

  it("ends for a grammar that does not", () => {
    const nested = A.lazy(() =>
      A.commands({ a: nested, b: nested, c: nested, d: nested, e: nested, end: interleave({}) }),
    );
    expect(JSON.stringify(jsonSchema(nested)).length + configTemplate(nested).length).to.be.below(2e6);
  });
});

describe("configTemplate", () => {
  it("sets nothing as it stands, and has only keys that the grammar knows", () => {
    const property = fc.property(dice, (die) => {
      const { grammar, draw } = randomRecord(die);
      const [text, value] = [configTemplate(grammar), draw()];
      expect(success(A.run(grammar, A.unparse(grammar, value), { config: [configText(text)] })).value).to.eql(value);
      for (const [line] of text.matchAll(/(?<=^# ).*/gm)) {
        // Alone, a key may lack those before it in its round, and a blank is not a value.
        const allowed = line.includes("<") ? /required|cannot come here|bad value/ : /required|cannot come here/;
        for (const { message } of runConfig(grammar, line).errors ?? []) expect(message).to.match(allowed);
      }
    });
    fc.assert(property, { seed: 3, numRuns: RUNS / 2 });
  });

  it("shows defaults that read back as themselves", () => {
    const grammar = interleave({
      motto: option(pString, { default: " a # b\nc", help: "Two\nlines" }),
      tags: options(pString, { default: ["a", "b, c"] }),
      vars: A.pairs(pInt, { default: { a: 1 } }),
      color: A.flag({ negatable: true, default: true }),
    });
    const { value, warnings, origin } = success(runConfig(grammar, configTemplate(grammar).replace(/^# /gm, "")));
    expect([value, warnings]).to.eql([success(runConfig(grammar, "")).value, []]);
    for (const key of Object.keys(value)) expect(origin(key).source).to.equal("config");
  });

  it("leaves out what is hidden, and the default of a secret", () => {
    const grammar = interleave({
      debug: A.flag({ hidden: true }),
      key: option(pString, { secret: true, default: "hunter2" }),
    });
    expect(configTemplate(grammar)).to.equal("# key = <STRING>\n");
  });
});

describe("explain", () => {
  const rows = (grammar, line, settings?) =>
    explain(grammar, success(A.run(grammar, argv(line), settings)))
      .trimEnd()
      .split("\n")
      .map((row) => row.split(/ {2,}/).join("|"));

  it("shows the default that an entry has from its schema", () => {
    expect(rows(fromSchema(z.object({ port: z.int().default(80) })), "")).to.eql(["port|80|default"]);
  });

  it("shows each value and its origin", () => {
    const config = [configText("\nints = 1\nints = 2\nelm", { name: "p.conf" })];
    expect(rows(person, "-p 80", { config, envPrefix: "P", env: { P_CITY: "\x1bDelft" } })).to.eql([
      "name|nobody|default",
      "port|80|command line",
      "ints.0|1|p.conf:2",
      "ints.1|2|p.conf:3",
      "dryRun|false|default",
      "prefers|elm|p.conf:4",
      "address.city|\\x1bDelft|variable P_CITY",
      "address.street|(unset)|default",
    ]);
  });

  it("goes into commands, rounds and maps", () => {
    const up = interleave({
      v: A.count(),
      vars: A.pairs(pInt),
      jobs: A.many(interleave({ id: required(pInt) })),
      tags: options(pString),
    });
    expect(
      rows(A.commands({ up }), "up -vv --vars a=1 --vars a=2 --id 3", { config: [configObject({ up: { tags: [] } })] }),
    ).to.eql([
      "name|up|command line",
      "value.v|2|command line",
      "value.vars.a|2|command line",
      "value.jobs.0.id|3|command line",
      "value.tags|[]|config",
    ]);
  });

  it("masks a secret, wherever it came from and whatever was made of it", () => {
    const key = (more?) => option(pString, { secret: true, ...more });
    const grammar = interleave({
      a: key(),
      b: key({ default: "hunter2" }),
      c: key().map((text) => [text]),
      d: option(pConfig(interleave({ pw: key() }))),
      e: A.pairs(pString, { secret: true }),
      f: key().chain((text) => interleave({ g: option(pString, { default: `x:${text}` }) })),
    });
    const table = rows(grammar, "-a hunter2 -d pw=hunter2 -e hunter2=hunter2 -f hunter2", {
      defaults: { c: ["hunter2"] },
    });
    expect(table.filter((row) => row.includes("<SECRET>"))).to.have.length(7);
    expect(table.join()).not.to.include("hunter2");
  });

  it("shows the keys of a map only if they are no part of a secret", () => {
    const server = pConfig(interleave({ token: option(pString, { secret: true }) }));
    const grammar = interleave({ servers: A.pairs(server), headers: A.pairs(pString, { secret: true }) });
    expect(rows(grammar, "--servers eu=token=hunter2 --headers hunter2=x")).to.eql([
      "servers.eu|<SECRET>|command line",
      "headers|<SECRET>|command line",
    ]);
  });

  it("has a row for any grammar, and throws for a failure", () => {
    const property = fc.property(dice, (die) => {
      const { grammar, draw } = randomRecord(die);
      expect(rows(grammar, A.unparse(grammar, draw())).join()).not.to.match(/\[object|Symbol\(/);
    });
    fc.assert(property, { seed: 4, numRuns: RUNS / 2 });
    expect(() => explain(person, A.run(person, []))).to.throw(A.GrammarError, "succeeded");
  });
});
