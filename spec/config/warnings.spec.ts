import * as A from "argriffle";
import { configObject, configText, formatConfig, pConfig, runConfig } from "argriffle/config";
import { configFile, envFile } from "argriffle/files";
import { yaml } from "argriffle/yaml";
import { expect } from "chai";
import fc from "fast-check";
import { inFolder, success } from "../support/helpers.js";
import { hostile, saved, slip } from "./support.js";

const { interleave, option, options, pairs, pList, pString } = A;

const grammar = interleave({
  name: option(pString),
  port: option(A.pInt),
  list: option(pList(pString)),
  tags: options(pString),
  scripts: pairs(pString),
  mount: option(pConfig(interleave({ source: option(pString) }))),
});

describe("a value that was probably meant otherwise", () => {
  inFolder();
  const doubtful = [
    ["name = a ; the name", { name: "a ; the name" }, 'write a # the name for a comment, or "a ; the name" to keep it'],
    ["name = a #note", { name: "a #note" }, "write a # note"],
    ["name = a // note", { name: "a // note" }, "write a # note"],
    ["name = ; none", { name: "; none" }, "looks like a comment"],
    ["[mount]\nsource = a ;b", { mount: { source: "a ;b" } }, "mount.source: what looks like a comment"],
    ["name = a\\\n  port = 1", { name: "a\\", port: 1 }, "join the lines"],
    ["name = a \\\r\nport = 1", { name: "a \\", port: 1 }, "join the lines"],
    ["name =\n  port = 1", { name: "", port: 1 }, "join the lines"],
    ["list = dist, tmp", { list: ["dist", " tmp"] }, 'the space beside ","'],
    ["list = [a,b]", { list: ["[a", "b]"] }, "leave them out"],
    ['tags = ["a"]', { tags: ['["a"]'] }, "repeat the key"],
    ["tags = a, b", { tags: ["a, b"] }, "repeat the key"],
    ["[scripts]\ntest:unit=mocha", { scripts: { test: "unit=mocha" } }, "spaces round the ="],
    ["[scripts]\ntest:unit =mocha", { scripts: { test: "unit =mocha" } }, "spaces round the ="],
  ] as const;
  for (const [text, value, cure] of doubtful) {
    it(`keeps ${JSON.stringify(text)}, with a warning that gives the place and the cure`, () => {
      const result = success(runConfig(grammar, text));
      expect(result.value).to.deep.include(value);
      expect(result.warnings).to.have.length(1);
      expect(result.warnings[0])
        .to.match(/^config:\d:1: /)
        .and.include(cure);
    });
  }

  const sound = [
    'name = "a ; b"\nlist = \'a, b\'\ntags = "[a]"',
    'name = "a\\"\n  port = 1',
    "name = C:\\dir\\\nport = 1",
    "  name = C:\\dir\\\n  port = 1",
    "name = a;b, c\nlist = a,b\ntags = [::1]\ntags = #fff\ntags = http://a//b",
  ];
  for (const text of sound)
    it(`is not in ${JSON.stringify(text)}`, () => expect(success(runConfig(grammar, text)).warnings).to.eql([]));

  it("is not in what formatConfig writes", () => {
    const property = fc.property(hostile, fc.array(hostile), (name, tags) => {
      const value = { ...success(runConfig(grammar, "")).value, name, tags };
      expect(success(runConfig(grammar, formatConfig(grammar, value))).warnings).to.eql([]);
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  it("is a boolean, or a number that loses its spelling, where text is wanted", () => {
    const read = (text) => success(runConfig(grammar, configFile(saved("a.json", text))));
    expect(read('{"name": false}')).to.deep.nested.include({ "value.name": "false" });
    for (const text of ['{"name": false}', '{"tags": [true]}', '{"list": ["a", true]}', '{"name": 1.0}'])
      expect(read(text).warnings.join()).to.match(/^a\.json:1:\d+: \w+: a (boolean|number) .* in quotes/);
    expect(read('{"name": "false", "port": 1.0, "tags": [1, "a ; b"]}').warnings).to.eql([]);
  });

  it("is a list written as in prose, in YAML and in a .env file too", () => {
    const inYaml = (text) => success(runConfig(grammar, configFile(saved("a.yaml", text), { formats: [yaml] })));
    const inEnv = (text) => success(runConfig(grammar, envFile(saved(".env", text)), { envPrefix: "T" }));
    expect(inYaml("tags: a, b").warnings.join()).to.match(/^a\.yaml:1:\d+: tags: .*write a list as \[a, b\]/);
    expect(inEnv("T_TAGS=a, b").warnings.join()).to.match(/^\.env:1:1: T_TAGS: this is one item/);
    for (const { value, warnings } of [inYaml("list: a, b"), inEnv("T_LIST=a, b")])
      expect([value.list, warnings.length]).to.eql([["a", " b"], 1]);
    expect(inYaml("name: a, b\ntags: 'a, b'\nlist: [a, b]").warnings).to.eql([]);
    expect(inEnv("T_NAME=a, b\nT_TAGS='a, b'\nT_LIST=a,b").warnings).to.eql([]);
  });

  it("is a second list for one key of a map, or a section for a list of maps", () => {
    const nested = interleave({ lists: pairs(pList(pString)), maps: option(pList(A.pMap(pString), ";")) });
    const read = (text) => success(runConfig(nested, text));
    const twice = read("[lists]\na = x\nb = y\na = z");
    expect(twice.value.lists).to.eql({ a: ["z"], b: ["y"] });
    expect(twice.warnings.join()).to.match(/^config:4:1: lists\.a: this replaces/);
    const spread = read("[maps]\na = x\nb = y");
    expect(spread.value.maps).to.eql([{ a: "x" }, { b: "y" }]);
    expect(spread.warnings.join()).to.include("an item of its own");
    expect(read("maps = a=x,b=y\n[lists]\na = x,z\nb = y").warnings).to.eql([]);
  });

  it("is mentioned only if its command runs", () => {
    const tool = A.commands({ a: interleave({ name: option(pString) }), b: interleave({}) });
    const config = [configText("a.name = x ; y")];
    expect(["a", "b"].map((word) => success(A.run(tool, [word], { config })).warnings.length)).to.eql([1, 0]);
  });

  it("is mentioned only so many times", () => {
    const { warnings } = success(runConfig(grammar, "tags = a, b\n".repeat(50)));
    expect([warnings.length, warnings[20]]).to.eql([
      21,
      "config: stopped at the limit of 20 warnings; there may be more",
    ]);
  });

  it("is one that a # ends among other settings, or an error if a separator follows", () => {
    const { value, warnings } = success(runConfig(grammar, "port=1;name=a # b", { separator: ";" }));
    expect([value.name, warnings.length]).to.eql(["a", 1]);
    for (const text of ["name=a # b;", "name=a # b; \nport=1"])
      expect(slip(grammar, text, { separator: ";" }).message).to.include("quote the value");
  });
});

describe("a key of a map", () => {
  it("runs to an = between spaces, past a : that has none", () => {
    const text = "name:a = b\n[scripts]\ntest:unit = mocha\na:b:c = ' # '\nurl:http://a?b=c\nlet: x = 1";
    const { value, warnings } = success(runConfig(grammar, text));
    expect(value.scripts).to.eql({ "test:unit": "mocha", "a:b:c": " # ", url: "http://a?b=c", let: "x = 1" });
    expect([value.name, warnings]).to.eql(["a = b", []]);
  });
});

describe("configObject", () => {
  it("throws for a promise, which would set nothing", () => {
    expect(() => configObject(Promise.resolve({}))).to.throw(A.GrammarError, "await");
    expect(() => runConfig(grammar, configObject({ scripts: Promise.resolve({}) }))).to.throw(A.GrammarError, "await");
  });
});

describe("a warning inside a pConfig", () => {
  const mount = interleave({
    source: option(pString, { formerly: ["--src"] }),
    size: option(A.pInt, { deprecated: "it is ignored" }),
  });
  const tool = interleave({
    mount: options(pConfig(mount), { env: "MOUNT" }),
    named: pairs(pConfig(mount)),
    several: option(pList(pConfig(mount.map(({ source }) => source)), "+")),
    hidden: option(pConfig(mount), { secret: true }),
  });
  const warnings = (words, settings?) => success(A.run(tool, words, settings)).warnings;

  it("comes out after the option that has the value", () => {
    expect(warnings(["--mount", "source=a", "--mount", "src=b,size=1", "--mount", "source=c"])).to.eql([
      "--mount: src is deprecated: use source",
      "--mount: size is deprecated: it is ignored",
    ]);
    expect(warnings(["--named", "a=src=b"])).to.eql(["--named: src is deprecated: use source"]);
    expect(warnings(["--several", "source=a+src=b"])).to.eql(["--several: src is deprecated: use source"]);
    expect(warnings(["--several", "source=b"])).to.eql([]);
    expect(warnings(["--mount", "source=a ;b"]).join()).to.match(/^--mount: source: what looks like a comment/);
  });

  it("comes from any source, if the value is used", () => {
    expect(warnings([], { env: { MOUNT: "src=a" } })).to.eql(["MOUNT: src is deprecated: use source"]);
    for (const text of ["mount = size=1", "[mount]\nsize = 1"]) {
      const config = [configText(text, { name: "c" })];
      expect(warnings([], { config })).to.eql(["c: mount: size is deprecated: it is ignored"]);
      expect(warnings(["--mount", "source=a"], { config })).to.eql([]);
    }
  });

  it("does not quote a secret", () => {
    const said = warnings(["--hidden", "source=hunter2 ;b"]);
    expect(said).to.have.length(1);
    expect(said[0]).not.to.include("hunter2");
  });
});

describe("an empty section for an entry that takes a value", () => {
  it("is passed over with a warning, if the entry has its value", () => {
    for (const name of [A.alt(A.required(A.pString), A.arg(A.pString)), A.option(A.pString)]) {
      const { value, warnings } = success(runConfig(A.interleave({ name }), "name = 1\n[name]"));
      expect(value).to.eql({ name: "1" });
      expect(warnings).to.have.length(1);
      expect(warnings[0]).to.include("config:2:1: name: the section is empty");
      for (const text of ["[name]", "name = 1\n[name]\nx = 2"])
        expect(runConfig(A.interleave({ name }), text).text).to.include("expected a value, not a section");
    }
  });
});

describe("a string for an entry with split", () => {
  const read = (split, config) => success(runConfig(A.interleave({ t: A.options(A.pString, { split }) }), config));

  it("is cut there", () => {
    expect(read(",", "t = a,b\nt = c")).to.deep.include({ value: { t: ["a", "b", "c"] }, warnings: [] });
    expect(read(",", configObject({ t: ["a,b", "c"] })).value).to.eql({ t: ["a", "b", "c"] });
    expect(read(" ", "t = a  b")).to.deep.include({ value: { t: ["a", "b"] }, warnings: [] });
    expect(read(",", 't = ""').value).to.eql({ t: [] });
  });

  it("gets a warning for a space beside the separator", () => {
    expect(read(",", "t = a, b").warnings.join()).to.include('the space beside ","');
  });
});
