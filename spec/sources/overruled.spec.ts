import * as A from "argriffle";
import { configObject, configText, pConfig } from "argriffle/config";
import { configFile } from "argriffle/files";
import { expect } from "chai";
import fc from "fast-check";
import { dice } from "../engine/random.js";
import { argv, codes, failed, parsed, success } from "../support/helpers.js";

const { alt, commands, field, flag, interleave, option, options, pInt, pString, required } = A;

const run = (grammar, line, settings) => success(A.run(grammar, argv(line), settings));
const text = (...texts) => ({ config: texts.map((one) => configText(one, { name: "c.conf" })) });

describe("a bad value that the line overrules", () => {
  const server = interleave({ port: option(pInt, { env: "PORT" }), host: option(pString) });

  it("is a warning that names its variable, or its file and line", () => {
    const { value, warnings } = run(server, "--port 9000", { env: { PORT: "tcp://x" }, ...text("\nport = x") });
    expect(value.port).to.equal(9000);
    expect(warnings).to.eql([
      "c.conf:2:1: port: the command line overrules this bad value: expected an integer",
      "PORT: the command line overrules this bad value: expected an integer",
    ]);
  });

  it("is still an error if the line leaves it open, or only another source overrules it", () => {
    expect(codes(failed(server, "--host h", { env: { PORT: "x" } }))).to.eql(["bad-value"]);
    expect(codes(failed(server, "--host h", { env: { PORT: "1" }, ...text("port = x") }))).to.eql(["bad-value"]);
  });

  it("is no error beside the line's own mistakes", () => {
    const { errors, repaired } = failed(server, "--port 1 --hots h", { env: { PORT: "x" } });
    expect([errors.map(({ code }) => code), repaired]).to.eql([["unknown-option"], argv("--port 1 --host h")]);
  });

  it("is not shown if it is a secret", () => {
    const grammar = interleave({ pin: option(pInt, { env: "PIN", secret: true }) });
    const { warnings } = run(grammar, "--pin 1", { env: { PIN: "hunter2" }, ...text("pin = hunter2") });
    expect(warnings).to.have.length(2);
    expect(warnings.join()).not.to.include("hunter2");
  });

  it("fails for another entry that shares its variable", () => {
    const grammar = interleave({ port: option(pInt, { env: "N" }), jobs: option(pInt, { env: "N" }) });
    expect(codes(failed(grammar, "--port 1", { env: { N: "x" } }))).to.eql(["bad-value"]);
    expect(run(grammar, "--port 1 --jobs 2", { env: { N: "x" } }).warnings).to.have.length(1);
  });

  it("fails in a list that adds up, and in a map that does but for the keys that the line gives", () => {
    const grammar = interleave({ ids: options(pInt, { merge: true }), limit: A.pairs(pInt, { merge: true }) });
    expect(codes(failed(grammar, "--ids 1", text("ids = x")))).to.eql(["bad-value"]);
    const limits = text("[limit]\ncpu = x\ndisk = 3");
    expect(run(grammar, "--limit cpu=2", limits).value.limit).to.eql({ cpu: 2, disk: 3 });
    expect(codes(failed(grammar, "--limit disk=2", limits))).to.eql(["bad-value"]);
  });

  it("is one that every round overrules", () => {
    const grammar = A.many(A.seq({ rate: option(pInt, { env: "RATE" }), input: required(pString) }));
    expect(parsed(grammar, "--rate 1 --input a --rate 2 --input b", { env: { RATE: "x" } })).to.have.length(2);
    expect(codes(failed(grammar, "--rate 1 --input a --input b", { env: { RATE: "x" } }))).to.eql(["bad-value"]);
  });

  it("may be the command that a config selects", () => {
    const grammar = commands({ go: interleave({}), stop: interleave({}) });
    const { value, warnings } = run(grammar, "go", text("command = fly"));
    expect([value.name, warnings.length]).to.eql(["go", 1]);
    expect(codes(failed(grammar, "", text("command = fly")))).to.eql(["bad-value"]);
  });

  it("excuses no unknown key and no file that cannot be read", () => {
    expect(codes(failed(server, "--port 1", text("prot = 2")))).to.eql(["unknown-key"]);
    expect(codes(failed(server, "--port 1", { config: [configFile("no/such.json")] }))).to.eql(["unreadable"]);
    const mounts = interleave({ mount: options(pConfig(interleave({ size: option(pInt), to: option(pString) }))) });
    const sections = text("[mount]\nsize = x\nfrom = a");
    expect(codes(failed(mounts, "--mount size=1", sections))).to.include("unknown-key");
  });
});

describe("a branch that the line rules out", () => {
  const tcp = field({ host: option(pString), port: required(pInt, { env: "A" }) });
  const unix = field({ mode: option(pString), socket: required(pInt, { env: "B" }) });
  const listen = alt(tcp, unix);

  it("is an alternative that cannot read the line, whatever its variables hold", () => {
    expect(run(listen, "--mode m", { env: { A: "1", B: "2" } })).to.deep.include({
      value: { mode: "m", socket: 2 },
      warnings: [],
    });
    expect(parsed(listen, "--host h", { env: { A: "1", B: "x" } })).to.eql({ host: "h", port: 1 });
    expect(codes(failed(listen, "", { env: { A: "1", B: "2" } }))).to.eql(["conflict"]);
  });

  it("leaves the bad value of the alternative that was picked", () => {
    const { errors } = failed(listen, "--mode m", { env: { A: "1", B: "x" } });
    expect(errors.map(({ code, subject }) => [code, subject])).to.eql([["bad-value", "B"]]);
    const port = option(pInt, { env: "PORT" });
    const shared = alt(field({ host: required(pString), port }), field({ socket: required(pString), port }));
    for (const line of ["--host h", "--socket s"])
      expect(codes(failed(shared, line, { env: { PORT: "x" } }))).to.eql(["bad-value"]);
  });

  const output = interleave(
    {
      json: flag({ env: "JSON", negatable: true }),
      width: option(pInt, { env: "WIDTH" }),
      tls: A.optional(field({ cert: required(pString, { env: "CERT" }), key: required(pString) })),
      user: required(pString, { env: "NAME" }),
    },
    {
      conflicts: [
        ["json", "width"],
        ["json", "tls"],
      ],
    },
  );

  it("is the loser of a conflict with a word, be it bad or unfinished", () => {
    const env = { NAME: "ada", JSON: "1", WIDTH: "x", CERT: "c" };
    expect(parsed(output, "--json", { env })).to.eql({ json: true, width: undefined, tls: undefined, user: "ada" });
  });

  it("is such a loser even once a higher source has turned off what began it", () => {
    const tls = A.optional(field({ on: flag({ env: "ON" }), key: required(pString) }));
    const grammar = interleave({ tls, plain: flag() }, { conflicts: [["tls", "plain"]] });
    expect(parsed(grammar, "--plain", { env: { ON: "0" }, ...text("on") })).to.eql({ tls: undefined, plain: true });
  });

  it("ends a conflict between two variables, as does turning one of them off", () => {
    const env = { NAME: "ada", JSON: "1", WIDTH: "80" };
    expect(parsed(output, "--no-json", { env })).to.include({ json: false, width: 80 });
    expect(parsed(output, "--width 1", { env })).to.include({ json: false, width: 1 });
    expect(codes(failed(output, "--user bob", { env }))).to.eql(["conflict"]);
  });

  it("is not given by a flag within it that the line turns off", () => {
    const cache = field({ on: flag({ env: "ON", negatable: true }), size: option(pInt, { env: "SIZE" }) });
    const grammar = interleave({ cache, dir: option(pString) }, { requires: { cache: ["dir"] } });
    expect(parsed(grammar, "--no-on", { env: { ON: "1" } }).cache.on).to.equal(false);
    expect(codes(failed(grammar, "--no-on", { env: { ON: "1", SIZE: "1" } }))).to.eql(["missing"]);
  });

  it("is a command that does not run, even if its section contradicts itself", () => {
    const grammar = commands({ serve: listen, clean: interleave({}) });
    const both = text("[serve]\nport = 1\nsocket = 2");
    expect(run(grammar, "clean", both).warnings).to.eql([]);
    expect(codes(failed(grammar, "serve", both))).to.eql(["conflict"]);
  });
});

describe("a conflict on a line that a default command could also read", () => {
  it("has the same cause with the environment as without", () => {
    const build = interleave({ token: required(pString, { env: "TOKEN" }) });
    const command = commands({ build, clean: interleave({}) }, { default: "build" });
    const grammar = interleave({ files: A.args(pString), command }, { conflicts: [["files", "command"]] });
    const [without, within] = [{}, { TOKEN: "t" }].map((env) => failed(grammar, "a clean", { env }));
    expect(codes(within)).to.eql(["conflict"]);
    expect(within.errors).to.eql(without.errors);
  });

  it("is an error where the loser cannot fall back to its default command", () => {
    const command = commands(
      { build: interleave({ token: required(pString) }), clean: interleave({}) },
      { default: "build" },
    );
    const grammar = interleave({ dry: flag(), command }, { conflicts: [["dry", "command"]] });
    expect(codes(failed(grammar, "--dry", text("command = clean")))).to.include("conflict");
  });
});

/**
 * A random grammar with one line for it. Each setting is listed as `closed` if the line overrules it or rules it out, as
 * `open` if its value is used, and as `needed` if the line does not parse without it.
 */
function randomCase(die) {
  let count = 0;
  const joined = (parts) =>
    Object.fromEntries(
      ["words", "closed", "open", "needed"].map((list) => [list, parts.flatMap((part) => part[list] ?? [])]),
    );
  const ruledOut = ({ closed, open, needed }) => ({ closed: [...closed, ...open, ...needed] });
  const record = (parts, rules?) =>
    interleave(Object.fromEntries(parts.map(({ key, grammar }) => [key, grammar])), rules);

  const entry = (section, isGiven = die.below(2) === 1) => {
    const key = `k${count++}`;
    const info = { env: key.toUpperCase() };
    const [grammar, word, isRequired] = die.pick([
      () => [option(pInt, info), `--${key}=7`],
      () => [required(pInt, info), `--${key}=7`, true],
      () => [options(pInt, info), `--${key}=7`],
      () => [A.count(info), `--${key}`],
      () => [flag({ ...info, negatable: true }), `--${key}`],
    ])();
    const list = isGiven ? "closed" : isRequired ? "needed" : "open";
    return { key, grammar, ...joined([{ words: isGiven ? [word] : [], [list]: [{ key, section }] }]) };
  };

  /** A record to which the line gives a word, and that cannot do without it. */
  const marked = (depth, section) => {
    const key = `k${count++}`;
    const mark = {
      key,
      grammar: required(pInt, { env: key.toUpperCase() }),
      words: [`--${key}=7`],
      closed: [{ key, section }],
    };
    const parts = [mark, ...Array.from({ length: die.below(3) }, () => part(depth, section))];
    return { key: `g${count++}`, grammar: record(parts), ...joined(parts) };
  };

  const part = (depth, section) => {
    if (!depth || !die.below(3)) return entry(section);
    const [key, a, b] = [`g${count++}`, marked(depth - 1, section), marked(depth - 1, section)];
    const pair = die.below(2) ? [a, b] : [b, a];
    const optional = pair.map((one) => ({ ...one, grammar: A.optional(one.grammar) }));
    const forms = [
      () => ({ ...a, grammar: A.optional(a.grammar) }),
      () => ({ grammar: alt(pair[0].grammar, pair[1].grammar), ...joined([a, ruledOut(b)]) }),
      () => ({ grammar: record(optional, { conflicts: [[a.key, b.key]] }), ...joined([a, ruledOut(b)]) }),
    ];
    return { ...die.pick(forms)(), key };
  };

  const top = marked(2, undefined);
  if (die.below(2)) return top;
  const [go, stop] = [marked(1, "go"), marked(1, "stop")];
  const command = commands({ go: go.grammar, stop: stop.grammar }, die.below(2) ? { default: "stop" } : {});
  return {
    grammar: interleave({ top: top.grammar, command }),
    ...joined([top, { words: ["go"] }, go, ruledOut(stop)]),
  };
}

const asEnv = (settings) => Object.fromEntries(settings.map(({ key, value }) => [key.toUpperCase(), value]));

function asConfig(settings) {
  const data = {};
  for (const { key, section, value } of settings) (section ? (data[section] ??= {}) : data)[key] = value;
  return configObject(data);
}

describe("on random grammars", () => {
  it("nothing that the line overrules or rules out fails it or changes its value, and all else that is bad does", () => {
    const seen = { warnings: 0, failures: 0 };
    const law = fc.property(dice, (die) => {
      const { grammar, words, closed, open, needed } = randomCase(die);
      const set = (settings, values) => settings.map((setting) => ({ ...setting, value: die.pick(values) }));
      const some = () =>
        set(
          closed.filter(() => die.below(2)),
          ["1", "0", "bad"],
        );
      const base = asEnv(set(needed, ["1"]));
      const expected = run(grammar, words, { env: base }).value;
      const layers = [some(), some(), some()];
      const [env, config] = [{ ...base, ...asEnv(layers[0]) }, layers.slice(1).map(asConfig)];
      const { value, warnings } = run(grammar, words, { env, config });
      expect(value).to.eql(expected);
      expect(warnings.length).to.be.at.most(layers.flat().filter((setting) => setting.value === "bad").length);
      seen.warnings += warnings.length;

      expect(codes(failed(grammar, words, { env, config: [...config, configObject({ zzzzz: 1 })] }))).to.include(
        "unknown-key",
      );
      if (!open.length) return;
      const bad = set([die.pick(open)], ["bad"]);
      const worse = die.below(2)
        ? { env: { ...env, ...asEnv(bad) }, config }
        : { env, config: [...config, asConfig(bad)] };
      const { errors } = failed(grammar, words, worse);
      expect(errors.map(({ code, subject }) => [code, subject.toLowerCase().split(".").at(-1)])).to.eql([
        ["bad-value", bad[0].key],
      ]);
      seen.failures++;
    });
    const numRuns = Number(process.env.RUNS ?? 200);
    fc.assert(law, { seed: Number(process.env.SEED ?? 7), numRuns });
    expect(seen.warnings).to.be.above(numRuns);
    expect(seen.failures).to.be.above(numRuns / 4);
  });
});
