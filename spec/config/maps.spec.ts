import * as A from "argriffle";
import { configObject, configText, pConfig, runConfig } from "argriffle/config";
import { configFile } from "argriffle/files";
import { yaml } from "argriffle/yaml";
import { expect } from "chai";
import { failure, inFolder, success } from "../support/helpers.js";
import { configured, saved, slip } from "./support.js";

const { interleave, option, pairs, required, pInt, pString } = A;

const server = interleave({ host: required(pString), ports: A.options(pInt), tls: A.field({ key: option(pString) }) });
const grammar = interleave({ servers: pairs(pConfig(server)), paths: pairs(A.pList(pString)) });
const at = (host, ports = [], key?) => ({ host, ports, tls: { key } });

describe("a map of records", () => {
  it("is read from objects, whose keys may hold dots", () => {
    const servers = { a: { host: 'h,="', ports: [1, 2] }, "a.tls": { host: "i", tls: { key: "k" } } };
    expect(configured(grammar, configObject({ servers })).servers).to.eql({
      a: at('h,="', [1, 2]),
      "a.tls": at("i", [], "k"),
    });
  });

  it("is read from sections and dotted keys", () => {
    const text = "servers.b.host = i\n[servers.a]\nhost = h\n[servers.a.tls]\nkey = k\n[servers]\nb.ports = 1";
    const { value, origin } = success(runConfig(grammar, text));
    expect(value.servers).to.eql({ a: at("h", [], "k"), b: at("i", [1]) });
    expect(origin("servers.a")).to.include({ line: 2 });
  });

  it("still takes each record as one text", () => {
    const { servers } = configured(grammar, "servers = a=host=h\n[servers]\nb = host=i\nc.d = host=j\ne.host = host=k");
    expect(servers).to.eql({ a: at("h"), b: at("i"), "c.d": at("j"), "e.host": at("k") });
  });

  it("makes no record of a header that only begins the keys of whole ones", () => {
    expect(configured(grammar, "[servers.a]\nb = host=h").servers).to.eql({ "a.b": at("h") });
  });

  it("has each error at its own line", () => {
    expect(slip(grammar, "[servers.a]\nhost = h\nports = x")).to.include({ subject: "servers.a.ports", line: 3 });
    expect(slip(grammar, "[servers.a]\nhots = h")).to.deep.include({ line: 2, suggestions: ["host"] });
    expect(slip(grammar, "\n[servers.a]")).to.include({ code: "missing", line: 2 });
  });

  it("takes an array in a record as its key repeated", () => {
    expect(configured(grammar, configObject({ servers: { a: { host: ["h"] } } })).servers).to.eql({ a: at("h") });
    expect(slip(grammar, configObject({ servers: { a: { host: ["h", "i"] } } })).code).to.equal("repeated");
  });

  it("follows unknownKeys", () => {
    const source = configText("[servers.a]\nhost = h\nzone = 1", { unknownKeys: "warn" });
    expect(success(runConfig(grammar, source)).warnings.join()).to.include("config:3:1: servers.a.zone: unknown key");
  });
});

describe("a map of lists", () => {
  it("is read from arrays and from text", () => {
    const paths = { a: ["x", "y"], "b.c": [], d: "z" };
    expect(configured(grammar, configObject({ paths })).paths).to.eql({ a: ["x", "y"], "b.c": [], d: ["z"] });
    expect(configured(grammar, "[paths]\na = x,y").paths).to.eql({ a: ["x", "y"] });
  });

  it("refuses an item that would be cut in two", () => {
    expect(slip(grammar, configObject({ paths: { a: ["x,y"] } })).message).to.include("holds the separator");
  });
});

describe("the entries of a map", () => {
  const server = A.interleave({ host: A.option(A.pString) });

  it("each have their own error", () => {
    const data = { m: { a: [1], "b=": "2", c: "x" } };
    const { errors } = failure(runConfig(A.interleave({ m: A.pairs(A.pInt) }), configObject(data)));
    expect(errors.map(({ subject }) => subject)).to.eql(["m.a", "m.b=", "m.c"]);
  });

  it("may be records in either of two alternatives", () => {
    const way = (tag) => A.interleave({ tag: A.required(A.pEnum([tag])), m: A.pairs(pConfig(server)) });
    const data = { tag: "q", m: { a: { host: "h" } } };
    expect(configured(A.alt(way("p"), way("q")), configObject(data))).to.eql(data);
  });

  it("are not made of the unknown keys of their records", () => {
    const flagged = A.interleave({ m: A.pairs(pConfig(A.interleave({ tls: A.flag() }))) });
    expect(slip(flagged, configObject({ m: { a: { note: "tls" } } })).code).to.equal("unknown-key");
  });
});

describe("a key of YAML with nothing after it", () => {
  inFolder();
  const plugin = pConfig(interleave({ level: option(pInt, { default: 1 }) }));
  const read = (entries, text) =>
    configured(interleave(entries), configFile(saved("c.yaml", text), { formats: [yaml] }));

  it("is a record with its defaults, or an empty map, where it names one in a map", () => {
    const text = "plugins:\n  lint:\n  fmt:\n    level: 2\n  off: null\n";
    expect(read({ plugins: pairs(plugin) }, text)).to.eql({ plugins: { lint: { level: 1 }, fmt: { level: 2 } } });
    expect(read({ labels: pairs(A.pMap(pInt)) }, "labels:\n  web:\n")).to.eql({ labels: { web: {} } });
    expect(read({ all: pairs(plugin, { otherKeys: true }) }, "lint:\n")).to.eql({ all: { lint: { level: 1 } } });
  });

  it("is unset anywhere else", () => {
    const entries = { port: option(pInt), env: pairs(pString), plugins: pairs(plugin, { default: { a: 0 } }) };
    const value = { port: undefined, env: {}, plugins: { a: 0 } };
    expect(read(entries, "port:\nenv:\n  A:\nplugins:\nother:\n")).to.eql(value);
    expect(read({ plugins: pairs(plugin) }, "plugins:\n  a:\n    level:\n")).to.eql({ plugins: { a: { level: 1 } } });
  });
});

describe("a map of maps", () => {
  const labelled = interleave({ labels: pairs(A.pMap(pString)) });

  it("is the data as written", () => {
    for (const labels of [{ web: { tier: "front" } }, { web: { opts: "a=1" } }, { web: {} }, { "a.b": { "c.d": "" } }])
      expect(configured(labelled, configObject({ labels }))).to.eql({ labels });
    const deep = { a: { b: { c: [1, 2] }, d: {} }, e: {} };
    const inner = A.pMap(A.pMap(A.pList(pInt, "+")), ";");
    for (const m of [pairs(inner), option(A.pMap(inner, "|"))])
      expect(configured(interleave({ m }), configObject({ m: deep }))).to.eql({ m: deep });
  });

  it("is read from sections and dotted keys, and from the text of each map", () => {
    const text = "[labels]\ndb.tier = back\nc.d = a=1\ne = a=1,b=2\n[labels.web]\nopts = a=1";
    const labels = { db: { tier: "back" }, "c.d": { a: "1" }, e: { a: "1", b: "2" }, web: { opts: "a=1" } };
    expect(configured(labelled, text)).to.eql({ labels });
  });

  it("refuses a value that would be cut in two", () => {
    const error = slip(labelled, configObject({ labels: { web: { tier: "a,b=c" } } }));
    expect(error.message).to.include("labels.web.tier").and.to.include("holds the separator");
  });
});

describe("a list of lists", () => {
  const read = (m, data) => runConfig(interleave({ m }), configObject({ m: data }));
  const table = A.pList(A.pList(pInt), ";");

  it("is read from arrays that nest as deep as it does", () => {
    const rows = [
      [A.options(table), [[[1, 2]], [[], [3]], []]],
      [option(A.pList(table, "|")), [[[1], [2, 3]], [[4]]]],
      [option(A.pTuple([pString, A.pList(pInt)], ":")), ["a", [1, 2]]],
      [pairs(table), { a: [[1, 2], [3]] }],
    ];
    for (const [entry, data] of rows) expect(success(read(entry, data)).value).to.eql({ m: data });
  });

  it("refuses an array that is too deep, or that its text could not hold", () => {
    for (const data of [[[[1]]], [["1;2"]], [[]]]) failure(read(option(table), data));
  });
});

describe("otherKeys", () => {
  const style = pConfig(interleave({ indent: option(pInt), tls: A.field({ key: option(pString) }) }));
  const editor = interleave({ root: A.flag(), files: pairs(style, { otherKeys: true }) });
  const indents = (config) => Object.entries(configured(editor, config).files).map(([k, { indent }]) => [k, indent]);

  it("takes the sections of an .editorconfig, dots and all", () => {
    const text = "root = true\n[*]\nindent = 4\n[*.md]\nindent = 2\n[{a,b}/**.min.js]\n[.github/*]\nindent = 1";
    expect(configured(editor, text).root).to.equal(true);
    expect(indents(text)).to.eql([
      ["*", 4],
      ["*.md", 2],
      ["{a,b}/**.min.js", undefined],
      [".github/*", 1],
    ]);
    expect(configured(editor, "[*.md.tls]\nkey = k").files).to.eql({
      "*.md": { indent: undefined, tls: { key: "k" } },
    });
  });

  it("takes the objects of nested data, but not $schema, and still has its own key", () => {
    const data = { $schema: "s", "*.md": { indent: 2 }, files: { root: { indent: 1 } } };
    expect(indents(configObject(data))).to.eql([
      ["*.md", 2],
      ["root", 1],
    ]);
  });

  it("has only the keys of its own level, in a group, a command or a round", () => {
    const vars = interleave({ name: option(pString), vars: pairs(pString, { otherKeys: true }) });
    const value = { name: "n", vars: { A: "1", "b.c": "2" } };
    const keys = "name = n\nA = 1\nb.c = 2";
    const data = { name: "n", A: 1, b: { c: 2 } };
    const rows = [
      [vars, value, data],
      [A.many(vars), [value], [data]],
    ];
    for (const [job, expected, written] of rows)
      for (const config of [`[job]\n${keys}`, configObject({ job: written })])
        expect(configured(interleave({ job }), config)).to.eql({ job: expected });
    expect(configured(A.commands({ job: vars }), `[job]\n${keys}`)).to.eql({ name: "job", value });
    expect(slip(interleave({ job: vars }), "A = 1").code).to.equal("unknown-key");
  });

  it("leaves a slip in another entry's section, or in a record, an error", () => {
    const both = interleave({ db: A.field({ host: option(pString) }), vars: pairs(pString, { otherKeys: true }) });
    expect(slip(both, "[db]\nhots = h")).to.deep.include({ code: "unknown-key", suggestions: ["db.host"] });
    expect(slip(editor, "[*.md]\nindnet = 2")).to.include({ code: "unknown-key", subject: "*.md.indnet", line: 2 });
  });

  it("cannot be in a record twice, or beside a chain", () => {
    const other = () => pairs(pString, { otherKeys: true });
    for (const b of [other(), option(pString).chain(() => A.pure(1))])
      expect(() => runConfig(interleave({ a: other(), b }), "")).to.throw(A.GrammarError, "otherKeys");
  });
});

describe("a section that has the name of an entry inside it", () => {
  const port = pConfig(interleave({ port: option(pInt, { default: 0 }) }));
  const read = (entry, config) => configured(interleave({ s: A.field({ s: entry, n: option(pInt) }) }), config).s.s;

  it("is no value of that entry", () => {
    for (const config of [configObject({ s: { s: [{ port: 1 }] } }), "[s]\nn = 1\n[s.s]\nport = 1"])
      expect(read(A.options(port), config)).to.eql([{ port: 1 }]);
    expect(read(option(port), configObject({ s: { n: 1 } }))).to.equal(undefined);
    expect(read(pairs(pInt, { default: { a: 1 } }), "[s]\nn = 1")).to.eql({ a: 1 });
  });

  it("is one where it has that entry's keys, or is an element of an array", () => {
    expect(read(A.options(port), "[s]\nport = 1\n[s]\nport = 2")).to.eql([{ port: 1 }, { port: 2 }]);
    expect(read(A.options(port), configObject({ s: [{}, { port: 1 }] }))).to.eql([{ port: 0 }, { port: 1 }]);
  });
});

describe("an empty key", () => {
  it("is an error that says so", () => {
    const other = pairs(pString, { otherKeys: true });
    const rows = [
      [interleave({ m: pairs(pString) }), { m: { "": "x" } }],
      [interleave({ m: option(A.pMap(pString)) }), { m: { "": "x" } }],
      [interleave({ m: pairs(A.pMap(pString)) }), { m: { a: { "": "x" } } }],
      [grammar, { servers: { "": { host: "h" } } }],
      [grammar, { servers: { a: { host: "h", "": "x" } } }],
      [grammar, { "": "x" }],
      [interleave({ other }), { "": "x" }],
    ];
    for (const [whole, data] of rows)
      expect(slip(whole, configObject(data)).message, JSON.stringify(data)).to.include("the key is empty");
  });
});

describe("the origin of a value inside an entry of a map", () => {
  it("is that of its own key", () => {
    const db = pairs(pConfig(interleave({ host: option(pString) })), { merge: true });
    const config = [configText("[db.a]\nhost = h", { name: "f" })];
    const { origin } = success(A.run(interleave({ db }), ["--db", "b=host=i"], { config }));
    expect([origin("db.a.host").file, origin("db.b.host").source]).to.eql(["f", "argv"]);
  });
});
