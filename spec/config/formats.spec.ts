import * as A from "argriffle";
import { pConfig, runConfig } from "argriffle/config";
import { configFile, envFile } from "argriffle/files";
import { toml } from "argriffle/toml";
import { yaml } from "argriffle/yaml";
import { expect } from "chai";
import { failure, inFolder, success } from "../support/helpers.js";
import { configured, saved, slip } from "./support.js";

const { interleave, field, flag, many, option, options, pairs, required, pInt, pString } = A;

const grammar = interleave({
  name: option(pString),
  port: option(pInt),
  ratio: option(A.pFloat),
  big: option(A.pBigInt),
  fast: flag(),
  tags: options(pString),
  map: pairs(pString),
  db: field({ host: option(pString), user: option(pString) }, { prefix: "db" }),
  jobs: many(interleave({ id: required(pString), retries: option(pInt) })),
});

const file = (name, text, more?) => configFile(saved(name, text), { formats: [toml, yaml], ...more });

function readsAs(name, table) {
  for (const [text, value] of table)
    it(`reads ${JSON.stringify(text)}`, () => expect(configured(grammar, file(name, text))).to.deep.include(value));
}

function refuses(name, table) {
  for (const [text, cause, line] of table) {
    it(`refuses ${JSON.stringify(text.slice(0, 40))}`, () => {
      const error = slip(grammar, file(name, text));
      expect(error.message).to.include(cause);
      expect(error).to.include(line ? { name, line } : { name });
    });
  }
}

describe("TOML", () => {
  inFolder();
  readsAs("a.toml", [
    ['tags = ["a", "b",\n]\nname = "x\\ty"', { tags: ["a", "b"], name: "x\ty" }],
    ["name = '''\na\\b\nc''' #note", { name: "a\\b\nc" }],
    ["port = 0x1_0\nratio = +1_0.5e-1\nbig = 9007199254740993", { port: 16, ratio: 1.05, big: 9007199254740993n }],
    ["name = 1979-05-27", { name: "1979-05-27" }],
    ["name = 3.10", { name: "3.10" }],
    ['db = { host = "h" }', { db: { host: "h", user: undefined } }],
    ['db.host = "h"\nfast = true\ndb.user = "u"', { db: { host: "h", user: "u" }, fast: true }],
    ['[map]\n"a.b" = "c"\n"d e" = "f"', { map: { "a.b": "c", "d e": "f" } }],
    [
      '[[jobs]]\nid = "a"\n[db]\n[[jobs]]\nid = "b"\nretries = 1',
      {
        jobs: [
          { id: "a", retries: undefined },
          { id: "b", retries: 1 },
        ],
      },
    ],
  ]);
  refuses("a.toml", [
    ["\nname = bare", "not TOML", 2],
    ["port = 1\nport = 2", "not TOML", 2],
    ["[db]\n\nhots = 1", "did you mean db.host", 3],
    ['[db]\nhost = "a"\n[db]', "defined already", 3],
    ['name = "C:\\dir"', "double the backslash", 1],
    ['name = "a\nport = 1', "not closed", 1],
    ["name = “a”", "straight quotes", 1],
    ["port = inf", "expected an integer", 1],
    ['[[jobs]]\nid = "a"\n[[jobs]]\nretries = 1', "id is required", 3],
    [`tags = ${"[".repeat(20_000)}${"]".repeat(20_000)}`, "limit"],
    [`${"a.".repeat(500)}a = 1`, "limit"],
  ]);

  it("reads a string of 130,000 characters, of each kind", () => {
    const name = "é".repeat(130_000);
    for (const quote of ['"', "'", '"""', "'''"])
      expect(configured(grammar, file("a.toml", `name = ${quote}${name}${quote}`)).name).to.equal(name);
    expect(configured(grammar, file("a.toml", `name = "${"\\n".repeat(130_000)}"`)).name).to.equal(
      "\n".repeat(130_000),
    );
  });

  it("gives each value its line", () => {
    const { origin } = success(runConfig(grammar, file("a.toml", 'tags = [\n  "a",\n  "b"]\n[db]\n host = "h"')));
    expect(origin("tags.1")).to.eql({ source: "config", file: "a.toml", line: 3, column: 3 });
    expect(origin("db.host")).to.include({ line: 5, column: 2 });
  });
});

describe("YAML", () => {
  inFolder();
  const laughs = Array.from({ length: 30 }, (_, i) => `a${i + 1}: &a${i + 1} [*a${i}, *a${i}, *a${i}]`).join("\n");
  const merges = Array.from({ length: 2000 }, (_, i) => `a${i + 1}: &a${i + 1} {<<: *a${i}, k${i}: 1}`).join("\n");
  readsAs("a.yaml", [
    ["tags: [a, b]\nname: ~\nport:", { tags: ["a", "b"], name: undefined, port: undefined }],
    ["name: 1.10\ntags:\n- 010\n- 1e3\n- no\n- '~'", { name: "1.10", tags: ["010", "1e3", "no", "~"] }],
    ["name: |\n  a\n  b\nfast: yes", { name: "a\nb\n", fast: true }],
    ["%YAML 1.1\n---\nname: !!str null\n...\n", { name: "null" }],
    ["---\nport: 1\n---\n", { port: 1 }],
    ["name: &n ada\ndb: {user: *n}", { name: "ada", db: { host: undefined, user: "ada" } }],
    ["shared: &s {host: h, user: a}\ndb:\n  user: b\n  <<: *s", { db: { host: "h", user: "b" } }],
    ["x:\n  a: &a {host: a}\n  b: &b {host: b, user: u}\ndb: {<<: [*a, *b]}", { db: { host: "a", user: "u" } }],
    ["jobs:\n- &j {id: a}\n- *j", { jobs: [1, 2].map(() => ({ id: "a", retries: undefined })) }],
    ["x-vars:\n  n: &n ada\n  unused: 1\nname: *n", { name: "ada" }],
    ["all:\n- &a {host: h}\ndb: *a", { db: { host: "h", user: undefined } }],
    ["map: !!omap [a: 1, b: 2]\ntags: !!set {a, b}", { map: { a: "1", b: "2" }, tags: ["a", "b"] }],
    ["%YAML 1.1\n---\nmap: !!pairs\n- a: 1\nname: !!timestamp 2001-01-01", { map: { a: "1" }, name: "2001-01-01" }],
    ["map: {'<<': a, 1.0: b, null: c}", { map: { "<<": "a", "1.0": "b", null: "c" } }],
  ]);
  refuses("a.yaml", [
    ["port: 1\n---\nport: 2", "second document", 2],
    ["port: 1\nname: !env HOME", "custom tag", 2],
    ["name: !!js/function 'function () {}'", "custom tag", 1],
    ["name: *.ts", "no anchor", 1],
    ["tags: &t [*t]", "contains itself", 1],
    ["map:\n  a: 1\n  a: 2", "given twice", 3],
    ["db: {<<: 1}", "takes a map", 1],
    ["map: {[a]: 1}", "cannot be a key", 1],
    ["db:\n\thost: h", "not YAML", 2],
    ["prot: &p 80", "did you mean port", 1],
    ["database: &db\n  host: x", "unknown key", 1],
    ["server:\n  zone: &p 8443\nname: *p", "unknown key", 1],
    ["first: &a x\nsecond: &a y\nname: *a", "first: unknown key", 1],
    ["name: !!binary aGk=", "!!binary cannot be a setting", 1],
    ["tags: !!set {a, ~}", "!!set cannot be a setting", 1],
    ["map: !!omap [a]", "!!omap cannot be a setting", 1],
    ["map: !!pairs [a: 1, a: 2]", "given twice", 1],
    ["- a", "must be an object", 1],
    ["%YAML 1.2", "not YAML", 1],
    ["# a\n%YAML 1.2\n", "not YAML", 2],
    [`a0: &a0 x\n${laughs}`, "limit of 200000"],
    [`a0: &a0 {}\n${merges}`, "limit of 200000"],
    [`tags: ${"[".repeat(20_000)}${"]".repeat(20_000)}`, "limit"],
  ]);

  it("refuses nesting of each kind where it passes the limit, before the package composes it", () => {
    for (const level of ["[", "{a: ", "- ", "? "]) {
      const error = slip(grammar, file("a.yaml", `tags:\n ${level.repeat(100_000)}`));
      expect([error.code, error.line], level).to.eql(["limit", 2]);
      expect(error.column, level).to.be.within(100, 500);
    }
    const deep = `x-deep: ${"[".repeat(99)}a${"]".repeat(99)}\nt: {port: 1}`;
    expect(configured(grammar, file("a.yaml", deep, { section: "t" })).port).to.equal(1);
  });

  it("prints nothing when the package's variables for logging are set, and leaves them set", () => {
    const [{ log, dir }, printed] = [console, []];
    console.log = console.dir = (...all) => printed.push(all);
    Object.assign(process.env, { LOG_TOKENS: "1", LOG_STREAM: "1" });
    try {
      expect(configured(grammar, file("a.yaml", "port: 1")).port).to.equal(1);
      expect([printed, process.env.LOG_TOKENS, process.env.LOG_STREAM]).to.eql([[], "1", "1"]);
    } finally {
      Object.assign(console, { log, dir });
      for (const name of ["LOG_TOKENS", "LOG_STREAM"]) delete process.env[name];
    }
  });

  it("passes over any tag outside the section that is read", () => {
    const text = "a: !!omap [a: 1]\nb: !!binary aGk=\nc: !!pairs [1]\nt: {port: 1}";
    expect(configured(grammar, file("a.yaml", text, { section: "t" })).port).to.equal(1);
  });

  it("gives a merged value the line that it is written on", () => {
    const { origin } = success(runConfig(grammar, file("a.yml", "base: &b\n  host: h\ndb:\n  <<: *b\n  user: u")));
    expect([origin("db.host").line, origin("db.user").line]).to.eql([2, 5]);
  });
});

describe("JSON", () => {
  inFolder();
  const text = '// note\n{"$schema": "s.json", /* a\nb */ "tags": ["//", "/*",], "port": 1,\n} // end';
  for (const name of ["a.json", "a.jsonc", ".trc", "a.conf"]) {
    it(`may have comments, trailing commas and $schema in ${name}`, () => {
      const { value, origin, warnings } = success(runConfig(grammar, file(name, text)));
      expect(value).to.deep.include({ tags: ["//", "/*"], port: 1 });
      expect([origin("port").line, warnings]).to.eql([3, []]);
    });
  }
  refuses("a.json", [
    ['{"port": 1} /* a', "not closed", 1],
    ['{"tags": [,]}', "expected a value", 1],
    ['{"port": 1,,}', "expected", 1],
    ['{"db": {"$schema": "s"}}', "unknown key", 1],
  ]);

  it("gives $schema to an entry of that name", () => {
    const declared = interleave({ $schema: option(pString, { long: "schema" }) });
    expect(configured(declared, file("a.json", '{"$schema": "s"}'))).to.eql({ $schema: "s" });
  });
});

describe("a TOML or YAML file without its format", () => {
  inFolder();
  const same = {
    "a.toml": ["name = \"a # b\" # c\nport = 80\nfast = true\n\n[db]\n  host = 'C:\\x'", "ratio = 1.5"],
    "a.yaml": ["# note\nname: it's a:b # c\nport: 80\nfast: true", "name: 'it''s'\ndb.host: \"~\""],
  };
  const different = {
    "a.toml": [
      'tags = ["a"]',
      'name = "x\\ty"',
      "name = '''a'''",
      "name = 1_000",
      "name = 1 #c",
      'map."a" = 1',
      "[[jobs]]",
    ],
    "a.yml": [
      "tags: [a]",
      "name: ~",
      "name:",
      "db:\n  host: h",
      "name: a #b",
      "name: &a b",
      "name: |",
      "---",
      "map.a:b: c",
    ],
  };
  for (const [name, texts] of Object.entries(same)) {
    it(`opens where the text format reads ${name} the same`, () => {
      for (const text of texts)
        expect(configured(grammar, configFile(saved(name, text)))).to.eql(configured(grammar, file(name, text)));
    });
  }
  for (const [name, texts] of Object.entries(different)) {
    for (const text of texts) {
      it(`names the import for ${JSON.stringify(text)}`, () => {
        const error = slip(grammar, configFile(saved(name, `port: 1\n${text}`)));
        expect(error.line).to.equal(2);
        expect(error.message).to.match(/import \{ (\w+) \} from "argriffle\/\1"/);
      });
    }
  }
});

describe("every format", () => {
  inFolder();
  const texts = {
    toml: 'name = """\né\nb"""\nport = 80\n',
    yaml: "name: |-\n  é\n  b\nport: 80\n",
    jsonc: '// c\n{"name": "é\\nb",\n"port": 80}\n',
    conf: 'name = "é\nb"\nport = 80\n',
    env: 'T_NAME="é\nb"\nT_PORT=80\n',
  };
  const utf16 = (text) => Buffer.from(text, "utf16le");
  const ways = [String, (text) => `\ufeff${text}`, utf16, (text) => utf16(`\ufeff${text}`).swap16()];
  for (const [extension, text] of Object.entries(texts)) {
    const read = (name, contents) =>
      configured(grammar, extension === "env" ? envFile(saved(name, contents)) : file(name, contents), {
        envPrefix: "T",
      });
    it(`takes .${extension} with a mark, in UTF-16, with CRLF, in upper case, and empty`, () => {
      for (const name of [`a.${extension}`, `B.${extension.toUpperCase()}`]) {
        for (const save of ways) {
          for (const end of ["\n", "\r\n"]) {
            expect(read(name, save(text.replaceAll("\n", end)))).to.include({ name: "é\nb", port: 80 });
            for (const empty of ["", end]) expect(read(name, save(empty))).to.eql(configured(grammar, ""));
          }
        }
      }
    });
  }
});

describe("text that was pasted from a page", () => {
  inFolder();
  const spaced = {
    "a.toml": ["port =_1", "port_= 1", "_port = 1", "port = 1_", "port = 1_# a", "tags = [1,_2]", "[db]_"],
    "a.yaml": ["port:_1", "port:_1\nfast: true", "port: _1", "db:\n  host:_h", "db:\n__host: h", "tags:\n  -_a"],
  };
  for (const [name, texts] of Object.entries(spaced)) {
    it(`names a no-break space in ${name}`, () => {
      for (const text of texts) {
        const { message, line } = slip(grammar, file(name, `# note\n${text.replaceAll("_", "\xa0")}`));
        expect(message, text).to.include("no-break space (U+00A0)");
        expect(line, text).to.equal(text.split("_")[0].split("\n").length + 1);
      }
      expect(slip(grammar, file(name, texts[0].replace("_", "\u2003"))).message).to.include("unusual space (U+2003)");
    });
  }

  it("reads a no-break space as white space in the other formats, and as text inside a value", () => {
    const texts = {
      "a.json": '{"name":_"a_b"}',
      "a.conf": "name =_a_b",
      "a.toml": 'name = "a_b"',
      "a.yaml": "name: a_b",
    };
    for (const [name, text] of Object.entries(texts))
      expect(configured(grammar, file(name, text.replaceAll("_", "\xa0"))).name, name).to.equal("a\xa0b");
    expect(configured(grammar, file("a.yaml", "name: Note:\xa0a")).name).to.equal("Note:\xa0a");
    expect(slip(grammar, file("a.toml", 'name = "=\xa0" x')).message).not.to.include("space");
  });

  const bodies = { json: '{"port": 1}', toml: "port = 1", yaml: "port: 1", conf: "port = 1", trc: '{"port": 1}' };
  const fenced = [
    (body) => [`\`\`\`json\n${body}\n\`\`\`\n`, 1],
    (body) => [`\n~~~\n${body}\n~~~`, 2],
    (body) => [`Here is the file\n\n\`\`\`\n${body}\n\`\`\`\nAll done`, 3],
    (body) => [`${body}\n\`\`\``, 2],
  ];
  for (const [extension, body] of Object.entries(bodies)) {
    it(`names a Markdown fence round .${extension}, with or without its format`, () => {
      for (const [text, line] of fenced.map((wrap) => wrap(body))) {
        for (const more of [{}, { formats: [] }]) {
          const [error] = failure(runConfig(grammar, file(`a.${extension}`, text, more))).errors;
          expect([error.message, error.line], text).to.satisfy(([says, at]) => /Markdown/.test(says) && at === line);
        }
      }
    });
  }

  it("only warns of a fence where the file could always be read", () => {
    const env = runConfig(grammar, envFile(saved(".env", "```sh\nT_PORT=1\n```")), { envPrefix: "T" });
    const text = runConfig(grammar, file("a.conf", "```\nport = 1\n```", { unknownKeys: "warn" }));
    for (const { value, warnings } of [env, text].map(success)) {
      expect(value.port).to.equal(1);
      expect(warnings[0]).to.include("Markdown");
    }
  });

  it("does not let unknown keys excuse JSON that was read as text", () => {
    const text = '```\n{\n"port": 1\n}\n```';
    expect(slip(grammar, file(".trc", text, { unknownKeys: "ignore" })).message).to.include("Markdown");
  });

  it("does not blame a fence inside a string", () => {
    const text = 'name = """\n```sh\nls\n```\n"""';
    expect(configured(grammar, file("a.toml", text)).name).to.include("```sh");
    expect(slip(grammar, file("a.toml", `${text}\nport = x`)).message).to.include("needs quotes");
  });
});

describe("a secret in a file of any format", () => {
  inFolder();
  const login = interleave({ user: option(pString), pin: option(pInt, { secret: true }) });
  const guarded = interleave({
    port: option(pInt),
    token: option(pString, { secret: true }),
    pins: options(pInt, { secret: true }),
    logins: pairs(pConfig(login)),
    db: many(interleave({ password: required(pString, { secret: true }) })),
    headers: pairs(pInt, { secret: true }),
    labels: option(A.pMap(pInt), { secret: true }),
  });
  const slips = {
    "s.conf": [
      "[headers]\na = 1\n  hunter2",
      "[headers]\na = 1\n  hunter2==",
      "[headers]\na = 1\n  a:hunter2 = x",
      "[labels]\na = 1\n  hunter2",
      "[logins]\na.pin = 1\nhunter2",
      "[logins]\na.pin = 1\nhunter2.x = y",
      "[db] # hunter2",
      "port = 1 token = hunter2",
      "port = 1;TOKEN: hunter2",
    ],
    "s.toml": [
      '[[db]] # password = "hunter2"',
      'port = "x" #hunter2',
      "token = hunter2",
      'token = "hunter2',
      'token = "\\UFFFFFFFFhunter2"',
      'pins = [\n"hunter2"]',
      'logins = { a = { pin = "hunter2" } }',
      '[logins.a]\npin = "hunter2"',
    ],
    "s.yaml": [
      "db:\n  - password: #hunter2",
      "{port: x, token: #hunter2\n}",
      "{token: ,hunter2, prot: 1}",
      "{token:\n  ,hunter2, port: x}",
      "logins:\n  a:\n    pin: 1\n  hunter2: x",
      "logins:\n  a:\n    pin: 1\n  hunter2: {x: y}",
      "token: *hunter2",
      "token: !hunter2",
      "token: !a!hunter2 x",
      "token: |hunter2",
      'token: "a" hunter2',
      'token: "\\xhunter2"',
      "token: {hunter2}\nport: x",
      "token: a\nhunter2",
      "token:hunter2",
      "token: a: hunter2",
      "pins:\n- 1\n- hunter2",
      "port: &p hunter2\ntoken: *p",
      "{port: x, token: hunter2}",
      "%hunter2\ntoken: a",
      "logins: {a: {pin: hunter2}}",
    ],
    "s.json": [
      '{"port": "x", "token": null /* hunter2 */}',
      '{"db": [{"password": null}]} // hunter2',
      '{"token": hunter2}',
      '{"token": "a" "hunter2"}',
      '{"port": "x", "logins": {"a": {"pin": "hunter2"}}}',
    ],
  };
  for (const [name, texts] of Object.entries(slips)) {
    for (const text of texts) {
      it(`stays out of the errors for ${JSON.stringify(text)}`, () => {
        const { text: shown, errors } = failure(runConfig(guarded, file(name, text)));
        expect(shown + JSON.stringify(errors)).not.to.match(/hunter2|FFFF/i);
      });
    }
  }

  it("leaves alone the lines of other entries, and the key of a record", () => {
    expect(slip(guarded, file("s.yaml", "token: a\nport: 'x y'")).excerpt).to.equal("port: 'x y'");
    expect(slip(guarded, file("s.yaml", "logins:\n  ada: {pin: x}")).message).to.include("logins.ada.pin");
  });

  it("stays out of warnings", () => {
    for (const text of [
      "token = hunter2 ; a",
      "logins = a=user=b ; token = hunter2",
      "token = a\nhunter2",
      "token = a\nhunter2==",
    ]) {
      const { warnings } = success(runConfig(guarded, file("s.conf", text, { unknownKeys: "warn" })));
      expect(warnings).to.have.length(1);
      expect(warnings[0]).not.to.include("hunter2");
    }
  });

  it("stays out of a line that it shares with the section which is read", () => {
    const text = '{"other": {"token": "hunter2"}, "t": {"port": "x"}}';
    expect(slip(guarded, file("s.json", text, { section: "t" })).excerpt).to.equal(undefined);
  });
});
