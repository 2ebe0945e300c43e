import { toStandardJsonSchema } from "@valibot/to-json-schema";
import { commands, GrammarError, interleave, many, option, pSchema, run, seq, unparse } from "argriffle";
import { configObject, configTemplate, configText, explain, formatConfig, runConfig } from "argriffle/config";
import { jsonSchema } from "argriffle/docs";
import { fromSchema } from "argriffle/schema";
import { type } from "arktype";
import { expect } from "chai";
import * as v from "valibot";
import { z } from "zod";
import { z as z3 } from "zod/v3";
import { argv, failed, helpFor, parsed, started, success } from "../support/helpers.js";

const valibotSchema = v.object({
  source: v.pipe(v.string(), v.description("What to send")),
  more: v.array(v.string()),
  port: v.optional(v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(65535), v.description("The port")), 80),
  level: v.optional(v.picklist(["info", "debug"]), "info"),
  jobs: v.optional(v.union([v.literal("auto"), v.number()])),
  dryRun: v.boolean(),
  color: v.optional(v.boolean(), true),
  tag: v.optional(v.array(v.pipe(v.string(), v.minLength(2))), ["all"]),
  define: v.record(v.string(), v.pipe(v.number(), v.minValue(0))),
  size: v.optional(v.tuple([v.number(), v.pipe(v.number(), v.minValue(1))])),
  db: v.object({ host: v.optional(v.string(), "localhost"), maxPool: v.optional(v.pipe(v.number(), v.minValue(1))) }),
  tls: v.optional(v.object({ cert: v.string(), verify: v.optional(v.boolean(), true) })),
});

const SCHEMAS = {
  zod: z.object({
    source: z.string().describe("What to send"),
    more: z.array(z.string()),
    port: z.int().min(1).max(65535).default(80).describe("The port"),
    level: z.enum(["info", "debug"]).default("info"),
    jobs: z.union([z.literal("auto"), z.number()]).optional(),
    dryRun: z.boolean(),
    color: z.boolean().default(true),
    tag: z.array(z.string().min(2)).default(["all"]),
    define: z.record(z.string(), z.number().min(0)),
    size: z.tuple([z.number(), z.number().min(1)]).optional(),
    db: z.object({ host: z.string().default("localhost"), maxPool: z.number().min(1).optional() }),
    tls: z.object({ cert: z.string(), verify: z.boolean().default(true) }).optional(),
  }),
  valibot: valibotSchema,
  "valibot's Standard JSON Schema": toStandardJsonSchema(valibotSchema),
  ArkType: type({
    source: type("string").describe("What to send"),
    more: "string[]",
    port: type("1 <= number.integer <= 65535").describe("The port").default(80),
    level: "'info' | 'debug' = 'info'",
    "jobs?": "'auto' | number",
    dryRun: "boolean",
    color: "boolean = true",
    tag: type("(string >= 2)[]").default(() => ["all"]),
    define: { "[string]": "number >= 0" },
    "size?": ["number", "number >= 1"],
    db: { host: "string = 'localhost'", "maxPool?": "number >= 1" },
    "tls?": { cert: "string", verify: "boolean = true" },
  }),
};

const PLAIN = {
  source: "a",
  more: [],
  port: 80,
  level: "info",
  dryRun: false,
  color: true,
  tag: ["all"],
  define: {},
  db: { host: "localhost" },
};

const LINES = {
  a: {},
  "a b c -p 8 --level debug": { more: ["b", "c"], port: 8, level: "debug" },
  "a --jobs auto --dry-run --no-color": { jobs: "auto", dryRun: true, color: false },
  "a --jobs 4 --tag xx --tag yy": { jobs: 4, tag: ["xx", "yy"] },
  "a --define k=1 --size 3,4": { define: { k: 1 }, size: [3, 4] },
  "a --db.host h --db.max-pool 2": { db: { host: "h", maxPool: 2 } },
  "a --tls.cert c": { tls: { cert: "c", verify: true } },
  "a --tls.cert c --no-tls.verify": { tls: { cert: "c", verify: false } },
};

const where = ({ errors }) => errors.map(({ code, subject, index }) => `${code} ${subject} ${index}`).sort();

for (const [library, schema] of Object.entries(SCHEMAS)) {
  describe(`fromSchema with ${library}`, () => {
    const info = { port: { short: "p", env: "PORT" }, "db.host": { env: "DB_HOST" } };
    const grammar = fromSchema(schema, { positional: ["source", "more"], info });

    it("gives the schema's output, and writes it back", () => {
      for (const [line, fields] of Object.entries(LINES)) {
        const value = parsed(grammar, line);
        expect(value, line).to.eql({ ...PLAIN, ...fields });
        expect(parsed(grammar, unparse(grammar, value)), line).to.eql(value);
        expect(success(runConfig(grammar, formatConfig(grammar, value))).value, line).to.eql(value);
      }
      expect(unparse(grammar, PLAIN)).to.eql(["a"]);
      expect(() => unparse(grammar, { ...PLAIN, port: 0 })).to.throw(GrammarError, "cannot write");
    });

    it("puts each issue at the word that it is about", () => {
      const result = failed(grammar, "a --tag xx -p 0 --tag y --db.max-pool 0 --define k=1 --define j=-1 --size 1,0");
      const expected = ["--db.max-pool 7", "--define 11", "--port 3", "--size 13", "--tag 5"];
      expect(where(result)).to.eql(expected.map((place) => `check ${place}`));
      expect(result.text).to.match(/--tag +item 2: /);
    });

    it("puts an issue at its variable, or at its line in a config", () => {
      const config = [configText("tag = xx\ntag = y\n[db]\nmax-pool = 0", { name: "c" })];
      const { errors } = failed(grammar, "a", { env: { PORT: "0" }, config });
      expect(errors.map(({ variable, line }) => variable ?? line)).to.have.members(["PORT", 2, 4]);
    });

    it("takes values from the environment and config, below the line", () => {
      const config = [configObject({ port: 1, color: false, tag: [], tls: { cert: "c", verify: false } })];
      const { value, origin } = success(run(grammar, argv("a -p 3"), { env: { PORT: "2", DB_HOST: "h" }, config }));
      const tls = { cert: "c", verify: false };
      expect(value).to.eql({ ...PLAIN, port: 3, color: false, tag: [], db: { host: "h" }, tls });
      const sources = ["port", "db.host", "color", "level"].map((path) => origin(path).source);
      expect(sources).to.eql(["argv", "env", "config", "default"]);
      expect(parsed(grammar, "a", { defaults: { port: 9 } })).to.eql({ ...PLAIN, port: 9 });
    });

    it("repairs names, choices and what is missing", () => {
      expect(failed(grammar, "a --db.hots h --level debgu").repaired).to.eql(argv("a --db.host h --level debug"));
      expect(failed(grammar, "").repaired).to.eql(["<SOURCE>"]);
      expect(failed(grammar, "a --tls.verify").errors[0]).to.include({ code: "missing", subject: "--tls.cert" });
      expect(failed(grammar, "a", { config: [configText("tls.verify = false")] }).text).to.include("--tls.cert");
    });

    it("shows help, choices and defaults", () => {
      const help = helpFor(grammar);
      expect(help).to.match(/-p, --port <INT> The port.*default: 80/);
      expect(help).to.match(/--level <(info\|debug|debug\|info)>.*default: info/);
      expect(help).to.include("What to send").and.include("--db.max-pool <NUMBER>").and.not.include("no-]dry-run");
      expect(configTemplate(grammar)).to.include("# port = 80\n").and.include("# tag = all\n");
      const { port, color } = jsonSchema(grammar).properties;
      expect([port.minimum, port.maximum, port.default, color.default]).to.eql([1, 65535, 80, true]);
    });
  });
}

describe("fromSchema", () => {
  const one = (schema, settings?) => fromSchema(z.object({ key: schema }), settings);

  it("uses the schema's default, which an option with pSchema does not", () => {
    expect(parsed(interleave({ key: option(pSchema(z.number().default(2))) }), "")).to.eql({ key: undefined });
    expect(parsed(one(z.number().default(2)), "")).to.eql({ key: 2 });
  });

  it("leaves a default to the schema, and gives it what was typed even if that is the same", () => {
    let next = 0;
    const counted = one(z.number().default(() => next++));
    expect(parsed(counted, "").key).not.to.equal(parsed(counted, "").key);
    expect(parsed(one(z.email().default("")), "")).to.eql({ key: "" });
    expect(parsed(one(z.string().toUpperCase().default("a")), "--key a")).to.eql({ key: "A" });
  });

  it("fills a group that is partly given from the group's default", () => {
    const group = z.object({ host: z.string(), port: z.int().default(1), on: z.boolean() });
    const grammar = one(group.default({ host: "h", port: 2, on: true }));
    expect(parsed(grammar, "")).to.eql({ key: { host: "h", port: 2, on: true } });
    expect(parsed(grammar, "--key.port 1")).to.eql({ key: { host: "h", port: 1, on: true } });
    expect(parsed(grammar, "", { config: [configText("key.on = false")] }).key.on).to.equal(false);
    expect(helpFor(grammar)).to.include("default: 2");
  });

  it("writes a group that is there only with its defaults", () => {
    const grammar = one(z.object({ port: z.int().default(1), on: z.boolean() }).optional());
    expect(unparse(grammar, { key: { port: 1, on: false } })).to.eql(["--key.port=1"]);
    expect(unparse(grammar, {})).to.eql([]);
  });

  it("gives a word the type that its key has", () => {
    const table = [
      [z.string(), "007", "007"],
      [z.coerce.number(), "1.5", 1.5],
      [z.bigint(), "9007199254740993", 9007199254740993n],
      [z.literal([1n, 2n]), "2", 2n],
      [z.date(), "2025-01-31", new Date("2025-01-31")],
      [z.literal(["auto", 1]), "1", 1],
      [z.union([z.string(), z.number()]), "5", "5"],
      [z.union([z.email(), z.number()]), "5", 5],
      [z.union([z.boolean(), z.literal("auto")]), "false", false],
      [z.string().transform((text) => text.split(":")), "a:b", ["a", "b"]],
      [z.enum(["a", "b"]).meta({ id: "a/b" }), "b", "b"],
    ];
    for (const [schema, word, value] of table)
      expect(parsed(one(schema), ["--key", word]), word).to.eql({ key: value });
    const others = [v.object({ n: v.bigint(), d: v.date() }), type({ n: "bigint", d: "Date" })];
    for (const schema of others)
      expect(parsed(fromSchema(schema), "-n 1 -d 2025-01-31")).to.eql({ n: 1n, d: new Date("2025-01-31") });
  });

  it("gives null for a key that may be null, and tells false from nothing", () => {
    const grammar = fromSchema(z.object({ name: z.string().nullable(), color: z.boolean().optional() }));
    expect([parsed(grammar, ""), parsed(grammar, "--no-color")]).to.eql([{ name: null }, { name: null, color: false }]);
    expect(unparse(grammar, { name: null, color: false })).to.eql(["--no-color"]);
  });

  it("counts the values of a list", () => {
    const grammar = one(z.array(z.int()).min(1).max(2), { positional: ["key"] });
    expect(["", "1 2 3"].map((line) => failed(grammar, line).errors[0].code)).to.eql(["missing", "surplus"]);
    expect(parsed(one(z.array(z.int()).min(2).optional()), "")).to.eql({});
  });

  it("reads positionals in the order that they are listed", () => {
    const grammar = fromSchema(z.object({ to: z.string().optional(), from: z.int() }), { positional: ["from", "to"] });
    expect([parsed(grammar, "1 b"), parsed(grammar, "1")]).to.eql([{ from: 1, to: "b" }, { from: 1 }]);
  });

  it("takes an intersection", () => {
    const both = v.intersect([v.object({ a: v.number() }), v.object({ b: v.optional(v.number()) })]);
    expect(parsed(fromSchema(both), "-a 1 -b 2")).to.eql({ a: 1, b: 2 });
  });

  it("checks the whole record once, and names an entry that was left out", () => {
    let runs = 0;
    const schema = z
      .object({ min: z.int(), max: z.int().default(5) })
      .refine(({ min, max }) => ++runs && min <= max, { path: ["max"], message: "is below min" })
      .refine(({ min }) => min !== 3, "never 3")
      .transform(({ min, max }) => max - min);
    const grammar = fromSchema(schema);
    expect([parsed(grammar, "--min 1"), runs]).to.eql([4, 1]);
    expect(failed(grammar, "--min 2 --max 1").errors[0]).to.include({ message: "--max: is below min", index: 2 });
    expect(failed(grammar, "--min 6").errors[0].message).to.equal("--max: is below min");
    expect(failed(grammar, "--min 3").errors[0].message).to.equal("never 3");
  });

  it("shows what the schema throws", () => {
    expect(failed(one(z.string().transform((text) => JSON.parse(text))), "--key {").text).to.include("JSON");
  });

  it("stands wherever a grammar can", () => {
    const job = fromSchema(z.object({ id: z.int().min(1) }));
    expect(parsed(commands({ go: seq([many(job)]) }), "go --id 1 --id 2").value).to.eql([[{ id: 1 }, { id: 2 }]]);
    expect(where(failed(many(job), "--id 1 --id 0"))).to.eql(["check --id 2"]);
  });

  it("keeps a secret out of help, errors and explain", () => {
    const schema = v.object({ key: v.optional(v.pipe(v.string(), v.startsWith("s3")), "s3cret") });
    const grammar = fromSchema(schema, { info: { key: { secret: true } } });
    const shown = [helpFor(grammar), configTemplate(grammar), JSON.stringify(jsonSchema(grammar))];
    expect([...shown, explain(grammar, run(grammar, []))].join()).not.to.include("s3cret");
    expect(JSON.stringify(failed(grammar, "--key hunter2"))).not.to.include("hu");
  });

  it("names the key that cannot be an option", () => {
    const tree = z.object({
      get key() {
        return tree.optional();
      },
    });
    const object = z.object({ a: z.string() });
    const schemas = [z.array(object), z.array(z.array(z.int())), z.record(z.string(), object), z.unknown()];
    for (const schema of [...schemas, object.or(z.string()), z.set(z.string()), z.tuple([z.int()], z.int())])
      expect(() => fromSchema(z.object({ db: z.object({ key: schema }) }))).to.throw(GrammarError, "db.key");
    expect(() => fromSchema(tree)).to.throw(GrammarError, "option of key");
  });

  it("refuses what is not the schema of an object, and settings that do not fit it", () => {
    const object = z.object({ a: z.string(), db: z.object({ port: z.int() }) });
    for (const schema of [undefined, z.string(), z3.object({}), z.union([object, z.object({})])])
      expect(() => fromSchema(schema)).to.throw(GrammarError, "fromSchema takes");
    const table = [
      [{ positional: ["b"] }, "b cannot"],
      [{ positional: ["db"] }, "db cannot"],
      [{ info: { port: {} } }, "no key port"],
      [{ info: { db: { port: { short: "p" } } } }, '"db.key"'],
    ];
    for (const [settings, words] of table) expect(() => fromSchema(object, settings)).to.throw(GrammarError, words);
  });
});

describe("fromSchema with an async schema", () => {
  let runs = 0;
  const isFree = async (name) => ++runs > 0 && name !== "root";
  const schemas = {
    zod: z.object({ name: z.string().refine(isFree, "taken") }),
    valibot: v.objectAsync({ name: v.pipeAsync(v.string(), v.checkAsync(isFree, "taken")) }),
  };
  for (const [library, schema] of Object.entries(schemas)) {
    it(`awaits ${library} once under start, and throws under run`, async () => {
      const seen = [];
      const grammar = fromSchema(schema).map((value) => seen.push(value));
      const stderr = async (line) => (await started(grammar, () => undefined, line)).stderr;
      runs = 0;
      expect([await stderr("--name ada"), seen, runs]).to.eql(["", [{ name: "ada" }], 1]);
      expect(await stderr("--name root")).to.match(/1 problem\s+--name +taken/);
      expect(await stderr("--nmae ada")).to.match(/1 problem.*Try: +t --name ada/s);
      expect(() => run(grammar, argv("--name ada"))).to.throw(GrammarError, "start");
    });
  }
});
