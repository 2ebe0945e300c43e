import * as A from "argriffle";
import { configText, pConfig, runConfig } from "argriffle/config";
import { expect } from "chai";
import { codes, failed, failure, parsed } from "../support/helpers.js";
import { configured, onlyError, person, slip } from "./support.js";

const { interleave, option, options, required, flag, field, pString, pInt } = A;
const one = interleave({ x: option(pString) });

describe("the text format", () => {
  const values = [
    ["x = a b", "a b"],
    ["x: a", "a"],
    ["\t x\t=\ta \t", "a"],
    ["\xa0X\xa0=\xa0a\xa0", "a"],
    ["\ufeffx=a", "a"],
    ["x =", ""],
    ["x = # nothing", ""],
    ["x = a=b:c", "a=b:c"],
    ['x = " a # b "', " a # b "],
    ["x = 'it''s' # note", "it's"],
    ['x = """"', '"'],
    [`x = '"a"'`, '"a"'],
    ["x = it's", "it's"],
    ['x = "a\nb"', "a\nb"],
    ["x = C:\\new\\table\\", "C:\\new\\table\\"],
    ['x = "C:\\dir\\"', "C:\\dir\\"],
    ["x = #fff", "#fff"],
    ["x = a#b #c", "a#b #c"],
    ["x = a # b", "a"],
    ["x = a #", "a"],
    ["x = a ; b", "a ; b"],
    ["x = [1, 2]", "[1, 2]"],
    ["#x = a\n  ; x = 'b\n\nx = c", "c"],
    ["# note\rx = a\r", "a"],
    ["# note\r\nx = a\r\n", "a"],
    ["--x=a", "a"],
  ];
  for (const [text, x] of values)
    it(`reads ${JSON.stringify(text)}`, () => expect(configured(one, text)).to.eql({ x }));

  const faults = [
    ['x = "a', 5, "the quote is not closed"],
    ['x = "a""', 5, "the quote is not closed"],
    ['x = "a\ny = "b"', 5, "the quote is not closed"],
    ['x = "a\\"b"', 9, "written twice"],
    ["x = “a”", 5, "typographic"],
    ["x a", 2, "expected ="],
    ['{"x": 1}', 1, "looks like JSON"],
    ['"x" = a', 1, "cannot be quoted"],
    ["// note", 1, "starts with #"],
    ["= a", 1, "the key is missing"],
    ["[a\nb = 1", 1, "the [ is not closed"],
    ["[a] b", 5, "text follows"],
    ["[[a]]", 1, "single brackets"],
    ["x\0=\0a\0", 1, "NUL"],
  ] as const;
  for (const [text, column, cause] of faults) {
    it(`refuses ${JSON.stringify(text.slice(0, 20))}, naming the cause`, () => {
      const error = slip(one, text);
      expect(error).to.include({ code: "syntax", name: "config", line: 1, column });
      expect(error.message).to.include(cause);
    });
  }

  it("has a limit on the depth of sections", () => {
    expect(slip(one, `[${"a.".repeat(200)}a]`).code).to.equal("limit");
  });

  it("names a decimal comma", () => {
    expect(slip(interleave({ x: option(A.pFloat) }), "x = 1,5").message).to.include("comma");
  });

  it("ends a setting at a separator, except inside quotes", () => {
    const value = configured(person, ';port=80; elm ;;ints=1\nints=2;name="a;b";address.city=#1;', { separator: ";" });
    expect(value).to.deep.include({ port: 80, prefers: "elm", ints: [1, 2], name: "a;b" });
    expect(value.address.city).to.equal("#1");
    expect(configured(person, "port=80   name='a b'", { separator: " " })).to.include({ port: 80, name: "a b" });
  });

  it("refuses a separator that has another meaning", () => {
    expect(() => configText("", { separator: "=" })).to.throw(A.GrammarError);
  });
});

describe("keys", () => {
  it("ignore letter case, dashes, underscores and spaces", () => {
    for (const key of ["dryRun", "dry-run", "DRY_RUN", "Dry Run = yes"])
      expect(configured(person, `PORT = 1\n${key}`).dryRun).to.equal(true);
  });

  it("need their exact spelling where two would fit", () => {
    const grammar = interleave({ ab: flag(), aB: flag() });
    expect(configured(grammar, "aB")).to.eql({ ab: false, aB: true });
    expect(slip(grammar, "AB")).to.deep.include({ code: "ambiguous", suggestions: ["ab", "aB"] });
  });

  it("reach a field by section, dotted path or long name", () => {
    const grammar = interleave({ port: option(pInt), db: field({ port: option(pInt) }, { prefix: "db" }) });
    for (const text of ["[db]\nport = 2\n[]\nport = 1", "port = 1\ndb.port = 2", "port = 1\ndb-port = 2"])
      expect(configured(grammar, text)).to.eql({ port: 1, db: { port: 2 } });
  });

  it("reach a field whose grammar is shared through lazy", () => {
    const id = A.lazy(() => A.arg(pInt));
    const grammar = interleave({ a: field({ id }), b: field({ id }) });
    expect(configured(grammar, "a.id = 1\nb.id = 2")).to.eql({ a: { id: 1 }, b: { id: 2 } });
  });

  for (const key of ["__proto__", "constructor", "valueOf", "__proto__.polluted", "constructor.prototype.polluted"]) {
    it(`take ${key} as an ordinary unknown name`, () => {
      for (const text of [`${key} = 1`, key, `[${key}]\npolluted = 1`])
        expect(slip(one, text).code).to.equal("unknown-key");
      expect(Object.keys(Object.prototype)).to.eql([]);
    });
  }
});

describe("errors in a config", () => {
  it("name the file, line and column, show the line, and suggest the key", () => {
    const result = failure(runConfig(person, configText("name = Ada\n  prot = 80\n", { name: "p.conf" })));
    expect(onlyError(result)).to.deep.include({ name: "p.conf", line: 2, column: 3, suggestions: ["port"] });
    expect(result.text).to.include("p.conf:2:3: prot").and.include("2 |   prot = 80");
  });

  const suggestions = [
    ["[address]\ncty = x", ["address.city"]],
    ["[address]\nzzz = x", []],
    ["[address]\nname = x", ["name"]],
    ["[adress]\ncity = x\nstreet = y", ["address"]],
    ["elmm", ["elm"]],
    ["prefers = elk", ["elm"]],
  ] as const;
  for (const [text, meant] of suggestions) {
    it(`suggest ${meant[0] ?? "nothing"} for ${JSON.stringify(text)}`, () => {
      expect(slip(person, `port = 1\n${text}`).suggestions).to.eql(meant);
    });
  }

  it("never suggest a hidden entry", () => {
    expect(slip(interleave({ debug: flag({ hidden: true }) }), "debgu")).to.deep.include({ suggestions: [] });
  });

  it("name both places of a repeated key, and of two rows", () => {
    expect(slip(person, "port = 1\nPort = 2")).to.include({ code: "repeated", line: 2, other: "at config:1:1" });
    expect(slip(person, "port = 1\nelm\nagda")).to.include({ code: "conflict", other: "elm at config:2:1" });
  });

  it("tell a value from a section", () => {
    expect(slip(person, "port = 1\naddress = x").message).to.include("expected a section");
    expect(slip(person, "[port]").message).to.include("expected a value");
    expect(slip(person, "port").code).to.equal("missing-value");
  });

  it("come all at once, in the order of the file", () => {
    expect(codes(runConfig(person, "ints = x\nzzz = 1\ndryRun = maybe"))).to.eql([
      "bad-value",
      "unknown-key",
      "bad-value",
      "missing",
    ]);
  });

  it("show the line of the right source, where two have one name", () => {
    const config = [configText("# first"), configText("port = x"), configText("# last")];
    expect(onlyError(failed(person, "", { config })).excerpt).to.equal("port = x");
  });

  it("show the line of a value that a check refuses", () => {
    const grammar = interleave({ n: required(pInt).check(() => "too small") });
    expect(slip(grammar, "\nn = 1")).to.include({ code: "check", line: 2, excerpt: "n = 1" });
  });

  it("stop at a limit", () => {
    expect(codes(runConfig(one, "y = 1\n".repeat(500)))).to.eql([...Array(20).fill("unknown-key"), "limit"]);
  });

  it("keep a value that was not read from map and check", () => {
    const never = () => expect.fail("the author's function ran");
    const grammar = interleave({ port: required(pInt), n: A.many(required(pInt)) });
    for (const text of ["port = x", "prot = 1", "port = 1\nn = x", "port = 1\nport = 2", "[port]"]) {
      const result = A.run(grammar.map(never).check(never), ["--bogus"], { config: [configText(text)] });
      expect(codes(result)).to.have.length(2);
    }
  });
});

describe("a secret in a config", () => {
  const grammar = interleave({
    port: option(pInt),
    token: option(pString, { secret: true }),
    pin: option(pInt, { secret: true }),
  });
  const slips = [
    "pin = hunter2",
    "tokn = hunter2",
    "zzz = hunter2",
    "token hunter2",
    "token hunter2:x",
    "tokenhunter2",
    "tokenhunter2=x",
    "token =\nhunter2",
    "token = a\nhunter2==",
    'token = "hunter2',
    'port = 1\ntoken = "a\nhunter2==',
    "token.hunter2",
    'token = "a"hunter2',
    "token = a\ntoken = hunter2",
    "token=a;hunter2",
    "token=a;hunter2=b",
    "port=x;token=hunter2",
    "port=x;token='hunter2",
    "token='a\nhunter2';port=x",
    "[token]\nhunter2",
  ];
  for (const text of slips) {
    it(`stays out of the errors for ${JSON.stringify(text)}`, () => {
      expect(JSON.stringify(failure(runConfig(grammar, text, { separator: ";" })))).not.to.include("hunter2");
      const argv = failed(interleave({ db: option(pConfig(grammar, { separator: ";" })) }), ["--db", text]);
      expect(JSON.stringify(argv)).not.to.include("hunter2");
    });
  }

  it("does not hide the lines of other entries", () => {
    expect(slip(grammar, "token = a\nport = x").excerpt).to.equal("port = x");
    expect(slip(grammar, "token = a\nprot = 1").excerpt).to.equal("prot = 1");
  });
});

describe("pConfig", () => {
  const mount = interleave({ type: required(A.pEnum(["bind", "tmpfs"])), source: option(pString), readonly: flag() });
  const grammar = interleave({ mount: options(pConfig(mount)) });

  it("reads a grammar as one option's value", () => {
    expect(parsed(grammar, '--mount type=bind,source="/a,b",readonly --mount type=tmpfs').mount).to.eql([
      { type: "bind", source: "/a,b", readonly: true },
      { type: "tmpfs", source: undefined, readonly: false },
    ]);
  });

  it("says what is wrong inside the value", () => {
    expect(onlyError(failed(grammar, "--mount tpye=bind")).message).to.include("tpye: unknown key; did you mean type?");
    expect(onlyError(failed(grammar, "--mount readonly")).message).to.include("type is required");
    expect(onlyError(failed(grammar, "--mount type=bind,type=bind")).message).to.include("at character 1");
  });

  it("takes a section for each value", () => {
    expect(
      configured(grammar, "[mount]\ntype = bind\nsource = '\"a\", b'\nreadonly\n[mount]\ntype = tmpfs").mount,
    ).to.eql([
      { type: "bind", source: '"a", b', readonly: true },
      { type: "tmpfs", source: undefined, readonly: false },
    ]);
  });
});

describe("a comment after a setting", () => {
  const grammar = interleave({ pw: option(pString), port: option(pInt) });

  it("is an error when more follows a separator in it", () => {
    for (const text of ["pw=a # b;port=1", "pw='a' # b;port=1", "pw=a; # b;port=1", "[] # b;port=1", "pw=a # ;port=1"])
      expect(slip(grammar, text, { separator: ";" })).to.include({ code: "syntax", column: text.indexOf("#") + 1 });
    expect(slip(grammar, "pw=a # b port=1", { separator: " " }).code).to.equal("syntax");
    expect(
      onlyError(failed(interleave({ db: option(pConfig(grammar)) }), ["--db", "pw=a # b,port=1"])).message,
    ).to.include("separator");
  });

  it("otherwise runs to the end of the line, as one that starts a line always does", () => {
    for (const text of ["pw=a # b\nport=1", "pw='a' # b; \nport=1", "pw=a; # b\nport=1", " # b;port=2\npw=a;port=1"])
      expect(configured(grammar, text, { separator: ";" })).to.eql({ pw: "a", port: 1 });
  });
});

describe("a key in the wrong section", () => {
  const grammar = interleave({
    port: option(pInt),
    db: A.field({ host: option(pString) }, { prefix: "db" }),
    mount: option(pConfig(interleave({ type: option(pString) }))),
    command: A.optional(
      A.commands({
        up: interleave({ url: option(pString), ports: option(pString, { secret: true }) }),
        remote: A.commands({ add: interleave({ url: option(pString), tag: flag() }) }),
        debug: A.command(interleave({ trace: flag() }), { hidden: true }),
      }),
    ),
  });
  const table = {
    "[db]\nport = 1": "db.port: is only for the top level, above the sections, as port",
    "[up]\nport = 1": "up.port: is only for the top level, above the sections, as port",
    "[mount]\nport = 1": "mount.port: is only for the top level, above the sections, as port",
    "[db]\ndb.host = h": "db.db.host: is only for [db], as host",
    "url = u": "url: is only for [up] or [remote.add]",
    "[up]\ntag = 1": "up.tag: is only for [remote.add], as tag",
    "trace = 1": "trace: unknown key; nothing is close to it",
  };
  for (const [text, message] of Object.entries(table)) {
    it(`says "${message}"`, () => {
      expect(onlyError(failed(grammar, "", { config: [configText(text)] })).message).to.include(message);
    });
  }

  it("hides its line if it is a secret there", () => {
    expect(JSON.stringify(failure(runConfig(grammar, "ports = hunter2")))).not.to.include("hunter2");
  });
});

describe("a section for a pConfig", () => {
  const inner = interleave({ user: required(pString), port: option(pInt), pin: option(pInt, { secret: true }) });
  const grammar = interleave({ db: options(pConfig(inner)) });

  it("has each error at its own line", () => {
    const { errors } = failure(runConfig(grammar, "[db]\nuser=a\nport=x\nprot=1\n[db]\nport=1"));
    expect(errors.map(({ code, subject, line }) => [code, subject, line])).to.eql([
      ["bad-value", "db.port", 3],
      ["unknown-key", "db.prot", 4],
      ["missing", "user", 5],
    ]);
    expect(slip(grammar, "[db]\nuser=a\nuser=b")).to.include({ code: "repeated", line: 3, other: "at config:2:1" });
  });

  it("keeps a secret out of them", () => {
    for (const text of ["pin=hunter2", "pin=1\nhunter2", "pni=hunter2"])
      expect(JSON.stringify(failure(runConfig(grammar, `[db]\nuser=a\n${text}`)))).not.to.include("hunter2");
  });
});
