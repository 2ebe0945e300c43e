import * as A from "argriffle";
import { configFile, findConfig } from "argriffle/files";
import { toml } from "argriffle/toml";
import { yaml } from "argriffle/yaml";
import { expect } from "chai";
import { codes, failed, inFolder, parsed, success } from "../support/helpers.js";

const { interleave, option, options, pInt, pString } = A;
const formats = [toml, yaml];
const grammar = interleave({
  host: option(pString),
  port: option(pInt),
  tags: options(pString, { merge: true }),
  token: option(pString, { secret: true }),
});

describe("profile", () => {
  inFolder({
    "a.toml":
      'host = "h"\nport = 1\ntags = ["a"]\n[profiles.staging]\nport = 2\ntags = ["b"]\n[profiles.prod]\nport = "x"',
    "a.conf": "host = h\nport = 1\ntags = a\n[profiles.staging]\nport = 2\ntags = b\n[profiles.prod]\nport = x",
    "a.yaml":
      "host: h\nport: 1\ntags: [a]\nprofiles:\n  staging:\n    port: 2\n    tags: [b]\n  prod:\n    port: x\n  empty:",
    "a.json":
      '{"profiles": {"prod": {"port": "x"}, "staging": {"port": 2, "tags": ["b"]}}, "host": "h", "port": 1, "tags": ["a"]}',
    "child.json": '{"extends": "a.json", "port": 3, "profiles": {"local": {"host": "l"}}}',
    "secrets.json": '{"profiles": {"a": {"port": "x"}, "b": {"token": "hunter2"}}, "prot": 1}',
    "scalar.json": '{"profiles": {"a": 1}}',
    "broken.json": "{",
    "blank.yaml": "extends:\nprofiles:\nport: 1",
    "xdg/riff/config": "host = user\n[profiles.mine]\nhost = mine",
    "repo/pyproject.toml": "[tool.riff]\nport = 1\n[tool.riff.profiles.ci]\nport = 2\n[profiles.other]\nport = 3",
    "bare/": "",
  });
  const from = (name, profile, more = {}) => ({ config: [configFile(name, { formats, profile, ...more })] });
  const message = (settings) =>
    failed(grammar, "", settings)
      .errors.map((error) => error.message)
      .join();

  for (const name of ["a.toml", "a.conf", "a.yaml", "a.json"]) {
    it(`is a layer above the rest of ${name}, whose other profiles are passed over`, () => {
      expect(parsed(grammar, "", from(name, "staging"))).to.deep.include({ host: "h", port: 2, tags: ["a", "b"] });
      expect(parsed(grammar, "", from(name, undefined))).to.deep.include({ host: "h", port: 1, tags: ["a"] });
      expect(codes(failed(grammar, "", from(name, "prod")))).to.eql(["bad-value"]);
    });
  }

  it("keeps the line of each value, and may be empty", () => {
    expect(success(A.run(grammar, [], from("a.toml", "staging"))).origin("port")).to.include({
      file: "a.toml",
      line: 5,
    });
    expect(parsed(grammar, "", from("a.yaml", "empty")).port).to.equal(1);
  });

  it("is not needed where profiles, like extends, has nothing after it", () => {
    expect(parsed(grammar, "", from("blank.yaml", undefined, { extends: true })).port).to.equal(1);
  });

  it("leaves profiles an ordinary key where the option is not given", () => {
    expect(codes(failed(grammar, "", { config: [configFile("a.json")] }))).to.eql(["unknown-key"]);
  });

  it("fails for a name that no file has, and lists those that there are", () => {
    const [error, ...others] = failed(grammar, "", from("child.json", "stagign", { extends: true })).errors;
    expect([error.subject, error.suggestions, others]).to.eql(["stagign", ["staging"], []]);
    expect(error.expected).to.have.members(["local", "prod", "staging"]);
    expect(error.message).to.match(/no config has this profile; expected .*staging/);
    expect(message(from("a.json", ""))).to.include("no config has this profile");
    expect(message(from("none.json", "a", { optional: true }))).to.include("there are none");
  });

  it("says only what is wrong with a file that cannot be read, or a profile that is no section", () => {
    expect(message(from("broken.json", "a"))).not.to.include("profile");
    expect(message(from("scalar.json", "a"))).to.include("expected a section");
  });

  it("is below the file that extends its own", () => {
    expect(parsed(grammar, "", from("child.json", "staging", { extends: true }))).to.deep.include({
      port: 3,
      tags: ["a", "b"],
    });
  });

  it("may be in any file of the run, within the section that is read", () => {
    const found = (profile, cwd = "repo") => findConfig("riff", { cwd, formats, section: "tool.riff", profile });
    const settings = (...config) => ({ config, env: { XDG_CONFIG_HOME: `${process.cwd()}/xdg` } });
    expect(parsed(grammar, "", settings(found("ci")))).to.include({ host: "user", port: 2 });
    expect(parsed(grammar, "", settings(found("mine")))).to.include({ host: "mine", port: 1 });
    expect(failed(grammar, "", settings(found("other"))).errors[0].expected).to.eql(["mine", "ci"]);
    const both = (profile) => settings(found(profile, "bare"), configFile("a.json", { profile }));
    expect(parsed(grammar, "", both("staging")).port).to.equal(2);
    expect(failed(grammar, "", both("nope")).errors).to.have.length(1);
  });

  it("adds to a list once, however often its file is reached", () => {
    const config = Array.from({ length: 40 }, (_, i) => from(`${"./".repeat(i)}a.json`, "staging").config).flat();
    expect(parsed(grammar, "", { config }).tags).to.eql(["a", "b"]);
  });

  it("shows no secret of another profile on the line of a mistake", () => {
    const result = failed(grammar, "", from("secrets.json", "a"));
    expect(codes(result)).to.eql(["unknown-key", "bad-value"]);
    expect(JSON.stringify(result)).not.to.include("hunter2");
  });

  it("takes only a name", () => {
    expect(() => configFile("a.json", { profile: true })).to.throw(TypeError, /profile takes a name/);
  });
});
