import * as A from "argriffle";
import { configText, joinArgs, runConfig } from "argriffle/config";
import { configFile, responseFiles } from "argriffle/files";
import { expect } from "chai";
import fc from "fast-check";
import { configured, hostile, onlyError, person, saved, slip } from "../config/support.js";
import { failed, failure, inFolder, parsed, success } from "../support/helpers.js";

const { interleave, option, options, required, pString, pInt } = A;

describe("files as people save them", () => {
  inFolder();
  const grammar = interleave({ name: option(pString), port: option(pInt) });
  const utf16 = (text) => Buffer.from(text, "utf16le");
  const encodings = {
    "UTF-8": (text) => text,
    "UTF-8 with a mark": (text) => `\ufeff${text}`,
    "UTF-16LE": (text) => utf16(`\ufeff${text}`),
    "UTF-16BE": (text) => utf16(`\ufeff${text}`).swap16(),
    "UTF-16LE without a mark": utf16,
    "UTF-16BE without a mark": (text) => utf16(text).swap16(),
    "Windows-1252": (text) => Buffer.from(text.replace("€", "\x80"), "latin1"),
  };
  const value = { name: "café €\n5", port: 80 };
  for (const [encoding, encode] of Object.entries(encodings)) {
    it(`give the same record in ${encoding}, with any line end`, () => {
      for (const end of ["\n", "\r\n", "\r"]) {
        const file = (name, text) => saved(name, encode(text.replaceAll("\n", end)));
        expect(configured(grammar, configFile(file("a.conf", '# é\nname = "café €\n5"\n\nport = 80')))).to.eql(value);
        expect(configured(grammar, configFile(file("a.JSON", JSON.stringify(value, null, "\t"))))).to.eql(value);
        file("a.rsp", "--name 'café €\n5' \\\n--port\xa080\n");
        expect(parsed(grammar, "@a.rsp", { expand: responseFiles() })).to.eql(value);
      }
    });
  }

  it("may be UTF-16 in any script, with or without a mark", () => {
    const names = [
      "Александр Сергеевич Пушкин",
      "一",
      "一一一一一一一一",
      "晚上",
      "やまだたろう".repeat(9),
      "ਪੰਜਾਬੀ",
      "മലയാളം ഊ",
      "美丽".repeat(30),
    ];
    for (const name of names) {
      for (const text of [
        `name=${name}`,
        `name=${name}\n`,
        `\ufeffname=${name}`,
        `# ${name.repeat(9)}\r\nname=${name}`,
      ]) {
        for (const bytes of [utf16(text), utf16(text).swap16()])
          expect(configured(grammar, configFile(saved("u.conf", bytes))).name).to.equal(name);
      }
    }
  });

  it("are refused when 8-bit lines were added to UTF-16", () => {
    for (const start of [utf16("\ufeffname=ada"), utf16("\ufeffname=ada\n# c").swap16(), utf16("name=ada\n")]) {
      for (const added of ["\nport=80\r\n", "port=80\n", "\nport=80", "verbose\n", "--port 80\n", "port=8\n"]) {
        const file = saved("m.conf", Buffer.concat([start, Buffer.from(added)]));
        expect(slip(grammar, configFile(file)).message).to.include("ends in text of another encoding");
      }
    }
  });

  const refused = {
    "line 2 is in another encoding": Buffer.concat([Buffer.from("# é\n"), Buffer.from("name = é", "latin1")]),
    "neither whole UTF-16": utf16("\ufeffport = 1").subarray(0, -1),
    "not text": Buffer.from("name = abcd\0efghijklmn"),
  };
  for (const [cause, bytes] of Object.entries(refused)) {
    it(`are refused with "${cause}"`, () => {
      expect(slip(grammar, configFile(saved("bad.conf", bytes))).message).to.include(cause);
    });
  }
});

describe("configFile", () => {
  inFolder({ "a.conf": "port = 1", "b.json": '{\n  "port": 2\n}', "dir/": "", "empty.json": "" });

  it("fails for a missing file unless it is optional, and for an unreadable one always", () => {
    expect(slip(person, configFile("none.conf"))).to.include({ code: "unreadable", name: "none.conf" });
    expect(
      parsed(person, "-p1", { config: [configFile("none.conf", { optional: true }), configFile("empty.json")] }).port,
    ).to.equal(1);
    expect(slip(person, configFile("dir", { optional: true })).code).to.equal("unreadable");
  });

  it("gives places in JSON", () => {
    const { origin } = success(runConfig(person, configFile("b.json")));
    expect(origin("port")).to.eql({ source: "config", file: "b.json", line: 2, column: 3 });
  });

  it("keeps every digit of a number in JSON", () => {
    const grammar = interleave({ big: option(A.pBigInt), n: option(pInt) });
    const file = saved("n.json", '{"big": 9007199254740993, "n": 1e3}');
    expect(configured(grammar, configFile(file))).to.eql({ big: 9007199254740993n, n: 1000 });
  });

  const faults = [
    ['{"port": 1,,}', "expected"],
    ['{"port": 1} # note', "comments"],
    ["{'port': 1}", "double quotes"],
    ['{"port": NaN}', "finite"],
    ['{"port": 1,5}', "decimal point"],
    ['{"name": "C:\\dir"}', "backslash doubled"],
    ['{"port": 1', "expected"],
    ['{"port": 1, "port": 2}', "only once"],
    ['{"port": 1, "__proto__": {"a": 1}}', "unknown key"],
    ["[1]", "must be an object"],
    ["[".repeat(100_000), "limit"],
  ];
  for (const [text, cause] of faults) {
    it(`names the cause in ${text.slice(0, 40)}`, () => {
      const error = slip(person, configFile(saved("bad.json", text)));
      expect(error).to.include({ name: "bad.json", line: 1 });
      expect(error.message).to.include(cause);
    });
  }

  it("keeps a secret in JSON out of errors", () => {
    const grammar = interleave({ port: option(pInt), pins: options(pInt, { secret: true }) });
    const texts = [
      '{"port": "x", "pins": [42424]}',
      '{"pins": [\n"a:42424"\n]}',
      '{"pins": [\n42424],"port": "x"}',
      '{"pins": [42424,,]}',
    ];
    for (const text of texts)
      expect(JSON.stringify(failure(runConfig(grammar, configFile(saved("s.json", text)))))).not.to.include("42424");
  });

  describe("named by an entry", () => {
    const settings = { config: [configFile({ entry: "config" })], envPrefix: "T" };
    const tool = (config) => interleave({ config, port: required(pInt) });

    it("reads the file that argv, the environment, an earlier source or the default names", () => {
      const grammar = tool(option(pString, { default: "a.conf" }));
      expect(parsed(grammar, "", settings).port).to.equal(1);
      expect(parsed(grammar, "--config b.json", settings).port).to.equal(2);
      expect(parsed(grammar, "", { ...settings, env: { T_CONFIG: "b.json" } }).port).to.equal(2);
      expect(parsed(grammar, "", { config: [configText("config = b.json"), ...settings.config] }).port).to.equal(2);
      expect(parsed(grammar, "--port 3 --config b.json", settings).port).to.equal(3);
    });

    it("reads several, the later over the earlier", () => {
      expect(parsed(tool(options(pString)), "--config b.json --config a.conf", settings).port).to.equal(1);
    });

    it("misses a file only when the user named it", () => {
      const grammar = tool(option(pString, { default: "none.conf" }));
      expect(parsed(grammar, "--port 3", settings).port).to.equal(3);
      expect(onlyError(failed(grammar, "--config none.conf", settings)).code).to.equal("unreadable");
    });

    it("blames only the entry when its value is refused", () => {
      expect(onlyError(failed(tool(option(pString)), "--config", settings)).code).to.equal("missing-value");
    });

    it("reads nothing when the entry is in a command that does not run", () => {
      const grammar = A.commands({ a: tool(option(pString)), b: interleave({ n: A.flag() }) });
      expect(parsed(grammar, "b", { config: [configFile({ entry: "value.config" })] }).name).to.equal("b");
    });

    it("throws for an entry that the grammar lacks", () => {
      expect(() => A.run(person, [], settings)).to.throw(A.GrammarError, "config");
    });
  });
});

describe("responseFiles", () => {
  inFolder({
    "a.rsp": "one @b.rsp four",
    "b.rsp": "# note\ntwo # note\n'th ree' #fff",
    "self.rsp": "@./loop.rsp",
    "loop.rsp": "x\n@self.rsp",
    "end.rsp": "-- @a.rsp",
  });
  const words = A.args(pString);
  const settings = { expand: responseFiles() };
  const expanded = (text, quoting?) =>
    A.run(words, [`@${saved("t.rsp", text)}`], { expand: responseFiles({ quoting }) });

  it("expands in place, recursively, and only when asked to", () => {
    expect(parsed(words, "zero @a.rsp five", settings)).to.eql([
      "zero",
      "one",
      "two",
      "th ree",
      "#fff",
      "four",
      "five",
    ]);
    expect(parsed(words, "@a.rsp")).to.eql(["@a.rsp"]);
  });

  it("leaves alone what follows --, a lone @, and a doubled one", () => {
    expect(parsed(words, "@ @@a.rsp a@b -- @a.rsp @@x", settings)).to.eql(["@", "@a.rsp", "a@b", "@a.rsp", "@@x"]);
    expect(parsed(words, "@end.rsp @b.rsp", settings)).to.eql(["@a.rsp", "@b.rsp"]);
  });

  it("names a cycle and a missing file", () => {
    const error = onlyError(failed(words, "@self.rsp", settings));
    expect(error).to.include({ name: "./loop.rsp", line: 2 });
    expect(error.message).to.include("cycle: self.rsp -> ./loop.rsp -> self.rsp");
    expect(onlyError(failed(words, "@none.rsp", settings))).to.include({ code: "unreadable", subject: "@none.rsp" });
  });

  const login = interleave({ user: option(pString), port: option(pInt), pw: option(pString, { secret: true }) });

  it("masks a secret that it took for a file, and says how to write it", () => {
    for (const line of [
      "--pw @hunter2",
      "--pww @hunter2",
      "@none --pw @hunter2",
      `@${saved("s.rsp", "--pw @hunter2")}`,
    ]) {
      const result = failed(login, line, settings);
      expect(JSON.stringify(result)).not.to.include("hunter2");
      expect(result.text).to.include("<SECRET>").and.include("write @@");
    }
    expect(onlyError(failed(login, "--user @ada --pw x", settings)).subject).to.equal("@ada");
  });

  it("keeps the escape in a repaired line", () => {
    const { repaired, text } = failed(login, "--user @@ada --prot 1", settings);
    expect(text).to.include("--user @@ada --port 1");
    expect(parsed(login, repaired, settings)).to.include({ user: "@ada", port: 1 });
    const grammar = interleave({ port: option(pInt), words });
    expect(failed(grammar, "--prot 1 @ @@a -- @b", settings).repaired.join(" ")).to.equal("--port 1 @ @@a -- @b");
    expect(failed(login, "--user @ada --prot 1").repaired).to.include("@ada");
  });

  it("stops files that multiply each other", () => {
    for (let i = 0; i < 9; i++) saved(`${i}.rsp`, i ? `@${i - 1}.rsp `.repeat(100) : "# note\n".repeat(10_000));
    expect(onlyError(failed(words, "@8.rsp", settings)).code).to.equal("limit");
  });

  it("names the file and line in errors and origins", () => {
    saved("p.rsp", "-p 1\n  --nmae a");
    expect(onlyError(failed(person, "@p.rsp", settings))).to.include({ name: "p.rsp", line: 2, column: 3 });
    expect(success(A.run(words, ["@a.rsp"], settings)).origin("1")).to.include({ file: "b.rsp", line: 2 });
    expect(onlyError(expanded("a\n'b"))).to.include({ code: "syntax", name: "t.rsp", line: 2 });
    expect(onlyError(expanded("“a b”")).message).to.include("typographic");
  });

  const kept = [
    [String.raw`C:\dir\file "C:\Program Files\x" src\*.ts`, ["C:\\dir\\file", "C:\\Program Files\\x", "src\\*.ts"]],
    ["C:\\dir\\\nout\\\nnext", ["C:\\dir\\", "out\\", "next"]],
    [String.raw`C:\$Recycle.Bin "C:\Users\O'Hara"`, ["C:\\$Recycle.Bin", "C:\\Users\\O'Hara"]],
    [String.raw`'\\server\share' C:\\dir\\file`, ["\\\\server\\share", "C:\\dir\\file"]],
    [String.raw`a\ b "c\"d"`, ["a b", 'c"d']],
  ] as const;
  for (const [text, value] of kept)
    it(`reads ${JSON.stringify(text)}`, () => expect(success(expanded(text)).value).to.eql(value));

  const doubtful = [
    "C:\\dir\\ next",
    "C:\\ next",
    "..\\ next",
    "\\\\server\\share",
    '"\\\\server"',
    '"C:\\a\\" "C:\\b\\"',
    "C:\\O'Hara\\a C:\\O'Hara\\b",
  ];
  for (const text of doubtful)
    it(`refuses to guess at ${text}`, () => expect(onlyError(expanded(text)).message).to.include("Windows path"));

  it("reads any Windows path in Windows quoting, but for a backslash that escapes its closing quote", () => {
    expect(success(expanded("\\\\server\\O'Hara out\\ x", "windows")).value).to.eql([
      "\\\\server\\O'Hara",
      "out\\",
      "x",
    ]);
    expect(onlyError(expanded('"C:\\a\\" "C:\\b\\"', "windows")).message).to.include("double the backslash");
  });

  it("reads what joinArgs writes", () => {
    const all = fc.sample(hostile, { seed: 4, numRuns: 1000 }).filter((word) => !word.includes("\r"));
    expect(success(expanded(joinArgs(["--", ...all]))).value).to.eql(all);
  });
});
