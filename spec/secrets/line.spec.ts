import {
  adjacent,
  arg,
  args,
  commands,
  count,
  flag,
  interleave,
  lazy,
  option,
  optional,
  options,
  pairs,
  pEnum,
  pInt,
  pString,
  pValue,
  required,
  rest,
  run,
  seq,
} from "argriffle";
import { expect } from "chai";
import { failed } from "../support/helpers.js";

const entries = {
  verbose: flag({ short: "v" }),
  user: option(pString),
  password: option(pString, { short: "p", secret: true }),
};
const login = interleave(entries);

const LINES = [
  ...[
    "--password",
    "--pasword",
    "--PASSWORD",
    "--pass",
    "—password",
    "-password",
    "-pasword",
    "password",
    "--pw",
    "-p",
    "-P",
    "--p",
    "-vp",
  ].flatMap((name) => [
    [name, "hunter2"],
    [`${name}=hunter2`],
    [`${name} hunter2`],
    [name, "=", "hunter2"],
    [`${name}=`, "hunter2"],
    [name, "=hunter2"],
  ]),
  ["--passwordhunter2"],
  ["--paswordhunter2"],
  ["--password:hunter2"],
  ["-phunter2"],
  ["-Phunter2"],
  ["-vPhunter2"],
  ["-xphunter2"],
  ["-pa", "-phunter2"],
  ["--password", "a", "--password", "hunter2"],
  ["--password", "--", "hunter2"],
  ["--pasword", "--hunter2"],
  ["--", "--password", "hunter2"],
  ["--user", "--pasword", "hunter2"],
  ["--user", "--pasword=hunter2"],
  ["--user ada --password hunter2"],
];

const hides = (grammar, line) =>
  expect(JSON.stringify(failed(grammar, line)), JSON.stringify(line)).not.to.match(/hunter|unter2/);

describe("a secret", () => {
  const table = commands({ login, status: interleave({ files: args(pString) }) });
  const chain = required(pString, { long: "site" }).chain(() => login);
  for (const [where, grammar, before] of [
    ["in a flat grammar", login, []],
    ["beside positionals", interleave({ ...entries, files: args(pString) }), []],
    ["in its command", table, ["login"]],
    ["in a misspelt command", table, ["logn"]],
    ["in another command", table, ["status"]],
    ["in an unknown command", table, ["zzz"]],
    ["with no command", table, []],
    ["in the tail of a chain", chain, ["--site=a"]],
  ] as const) {
    it(`is nowhere in the result ${where}, however it was mistyped`, () => {
      for (const line of LINES) hides(interleave({ grammar, other: required(pInt) }), [...before, ...line]);
    });
  }

  it("is hidden where its name is that of another option in another command", () => {
    const grammar = commands({ login, serve: interleave({ port: option(pInt, { short: "p" }) }) });
    for (const line of ["zzz -p hunter2", "serve -p hunter2"]) hides(grammar, line);
    expect(failed(grammar, "serve -p 80 --zzz").repaired).to.include("80");
  });

  it("is hidden when repair gives it to another option, or a choice comes before it", () => {
    const grammar = interleave({ ...entries, name: required(pString), format: option(pEnum(["json", "table"])) });
    for (const line of ["PASSWORD hunter2 --format jsno", "--password --format json hunter2"]) hides(grammar, line);
  });

  it("is hidden after a bundle that repair cuts in two", () => {
    hides(interleave({ ...entries, to: arg(pInt) }), "-vP:hunter2v");
  });

  it("is hidden when the head of its chain is missing", () => {
    hides(chain, "--password hunter2");
  });

  it("is hidden when it spills into further words, or comes after another option", () => {
    hides(login, "--password my hunter2");
    hides(login, "--password -v hunter2");
  });

  it("is hidden when it spills into the place of a lone command", () => {
    hides(interleave({ ...entries, command: commands({ go: interleave({}) }) }), "--password my hunter2");
  });

  it("is hidden after a name that starts with its letter, in the single-dash style", () => {
    const grammar = interleave({ ...entries, files: args(pString) });
    for (const line of ["-pw hunter2", "-credential hunter2", "-phunter2"]) {
      expect(JSON.stringify(failed(grammar, line, { style: "single-dash" }))).not.to.include("unter2");
    }
  });

  it("is hidden as a positional, even when the words have shifted", () => {
    const grammar = interleave({ user: arg(pString), pin: arg(pInt, { secret: true }) });
    for (const line of ["ada hunter2", "ada 12 hunter2", "ada --hunter2"]) hides(grammar, line);
  });

  it("is hidden when a value parser or a check quotes it", () => {
    const picky = pValue({
      parse(text) {
        throw new Error(`${text} is weak`);
      },
    });
    hides(interleave({ key: option(picky, { secret: true }) }), "--key hunter2");
    hides(
      login.check(({ password }) => `${password} is weak`),
      "--password hunter2",
    );
  });

  it("is not taken to be a declared option that follows its name", () => {
    expect(failed(login, "--user a --password --user").text).to.include("--password=--user");
  });

  it("is masked in each alternative, in a blank for a choice, and in a blank that quotes it", () => {
    const grammar = interleave({ ...entries, tag: flag(), tab: flag() });
    expect(failed(grammar, "--ta --password hunter2").alternatives).to.eql([
      ["--tab", "--password", "<SECRET>"],
      ["--tag", "--password", "<SECRET>"],
    ]);
    expect(failed(login, "-phunter1 -phunter2").repaired).to.eql(["<-p <SECRET>|-p <SECRET>>"]);
    expect(failed(login, "--key hunter2").repaired).to.eql(["<--key <SECRET>?>"]);
  });

  it("is hidden where only one of two likely names is secret", () => {
    hides(interleave({ pin: option(pString, { secret: true }), pan: option(pString) }), "--pn hunter2");
    hides(interleave({ pin: option(pString, { secret: true }), pinns: option(pString) }), "--pinn=hunter2");
  });

  it("is hidden when it runs on from a command or a flag, or into another option", () => {
    const unlock = commands({
      unlock: interleave({ force: flag({ short: "f" }), key: arg(pString, { secret: true }) }),
    });
    for (const line of ["unlockhunter2", "unlock --forcehunter2", "unlock -fhunter2", "unlock hunter2--force x"])
      hides(unlock, line);
    for (const line of [
      "-phunter2--user ada",
      "--verbose--password hunter2",
      "--verbose--password=hunter2",
      "--verbose-phunter2",
      "--pass word hunter2",
    ])
      hides(interleave({ ...entries, files: args(pString), other: required(pInt) }), line);
    for (const line of [
      "login--password hunter2",
      "login--password=hunter2",
      "login-phunter2",
      "--password login hunter2",
      "log in -p hunter2",
    ])
      hides(commands({ login }), line);
  });

  it("is hidden in each value of a variadic option, and under a former name", () => {
    const keys = options(pString, { variadic: true, secret: true, formerly: ["--tokens"] });
    for (const line of ["--kyes hunter1 hunter2", "--tokens hunter1 hunter2 --zzz", "--tokesn hunter1 hunter2"])
      hides(interleave({ keys }), line);
  });

  it("leaves a blank, and the other words as they were", () => {
    const grammar = interleave({ ...entries, files: args(pString) });
    const { repaired } = failed(grammar, ["--usr", "the password is", "--pasword=hunter2", "a.txt"]);
    expect(repaired).to.deep.equal(["--user", "the password is", "--password", "<SECRET>", "a.txt"]);
  });
});

describe("a secret that is typed in pieces", () => {
  const token = option(pString, { secret: true });

  it("is masked where it is attached to its letter and refused", () => {
    const result = failed(interleave({ pin: option(pInt, { short: "p", secret: true }) }), "-p1234x");
    expect(JSON.stringify(result)).not.to.include("234");
    expect(result.errors[0].message).to.equal("-p<SECRET>: bad value for -p: expected INT");
  });

  it("is masked where it spills towards a rest", () => {
    const { repaired } = failed(interleave({ pw: token, tail: rest() }), "--pw hunter two");
    expect(repaired).to.eql(["--pw", "<SECRET>", "--", "<SECRET>"]);
  });

  it("is masked where a pair lacks its equals sign", () => {
    const grammar = interleave({ header: pairs(pString, { secret: true }), files: args(pString) });
    hides(grammar, "--header auth hunter2");
    hides(grammar, "--header Authorization: Bearer hunter2");
  });

  it("is masked in a warning, which still shows how the two readings differ", () => {
    const [warning] = run(login, ["-p=hunter2"]).warnings;
    expect(warning).to.include("-p=<SECRET>").and.include("-p <SECRET>").and.include("-p =<SECRET>");
  });

  it("leaves the next word alone when it is cut from its name", () => {
    const grammar = interleave({ ...entries, files: args(pString) });
    expect(failed(grammar, "-p=hunter2 a.txt", { doubtful: "error" }).repaired).to.eql(["-p", "<SECRET>", "a.txt"]);
  });

  it("is masked in the origin of any entry that shares its word", () => {
    const { origin } = run(login, ["-vphunter2"]);
    expect([origin("verbose").word, origin("password").word]).to.eql(["-vp<SECRET>", "-vp<SECRET>"]);
  });

  it("is masked after a misspelt name with no dashes", () => hides(interleave({ token }), "tokne=hunter2"));

  it("does not slow the failure of a bundle of 100,000 letters", () => {
    const { errors } = failed(interleave({ token, v: count() }), [`-${"v".repeat(100_000)}Z`]);
    expect(errors.map(({ code }) => code)).to.eql(["unknown-option"]);
  });
});

describe("a secret choice", () => {
  it("is read in any letter case under anyCase", () => {
    const grammar = interleave({ key: option(pEnum(["red", "green"]), { secret: true }) });
    expect(run(grammar, ["--key=RED"], { spellings: { anyCase: true } }).value).to.eql({ key: "red" });
  });
});

describe("a secret in a lazy command", () => {
  it("is masked after another command, and that builds nothing more", () => {
    const built = [];
    const late = (name, grammar) => lazy(() => built.push(name) && grammar);
    const grammar = commands({ status: late("status", interleave({})), login: late("login", login) });
    hides(grammar, "status --credential hunter2");
    expect(built).to.eql(["status"]);
  });

  it("does not hide what is known to be for another entry", () => {
    const status = interleave({ user: option(pString), files: args(pString) });
    const grammar = commands({ status: lazy(() => status), login: lazy(() => login) });
    expect(failed(grammar, "stauts --usr ada a.txt").repaired).to.eql(["status", "--user", "ada", "a.txt"]);
  });
});

describe("what is no secret", () => {
  const restart = interleave({ watch: flag(), lines: option(pInt), names: args(pString, { min: 1 }) });
  const shows = (grammar, line) =>
    expect(JSON.stringify(failed(grammar, line, { doubtful: "error" })), line).not.to.include("<SECRET>");

  it("is shown where the only doubt is a lazy command that is not built", () => {
    const grammar = commands({ restart, other: lazy(() => interleave({})) });
    const lines = ["api restart", "restart api -n 100", "restart api --watch false", "zzz api", "a=b", "--zzz restart"];
    for (const line of lines) shows(grammar, line);
    expect(failed(grammar, "restart --zzz hunter2 api").repaired).to.include("api").and.not.include("hunter2");
  });

  it("is shown beside a secret, if it is a command, a declared name or a positional typed as an option", () => {
    const serve = interleave({ dir: arg(pString), port: arg(pInt), token: option(pString, { secret: true }) });
    const grammar = commands({ restart, serve });
    for (const line of ["api restart", "restart api --watch false", "serve . --port 80", "--zzz restart"])
      shows(grammar, line);
    const unlock = commands({ restart, unlock: arg(pString, { secret: true }) });
    expect(failed(unlock, "unlock hunter2 restart").text).to.include("restart").and.not.include("hunter2");
  });
});

describe("a secret that another entry would take", () => {
  const login = optional(adjacent(seq([required(pString, { long: "login" }), arg(pString, { secret: true })])));
  const grammar = interleave({ ...entries, login, dryRun: flag(), files: args(pString, { max: 2 }) });
  const lines = ["--login bob -v hunter2", "--login bob x --login bob hunter2", "a--password hunter2 b"];

  for (const line of [...lines, "a--password=hunter2 b c", "--user a--password hunter2 b c"])
    it(`is masked in ${line}`, () => expect(JSON.stringify(failed(grammar, line))).not.to.include("hunter2"));

  it("is not suspected in the second half of a name", () => {
    expect(failed(grammar, "--dry run x").repaired).to.eql(["--dry-run", "x"]);
  });
});
