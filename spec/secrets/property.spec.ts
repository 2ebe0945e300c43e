import * as A from "argriffle";
import { configObject, configTemplate, configText, explain, pConfig } from "argriffle/config";
import { describe as description, jsonSchema, manPage, markdown } from "argriffle/docs";
import { expect } from "chai";
import fc from "fast-check";
import { started } from "../support/helpers.js";

const { args, commands, count, flag, interleave, option, options, pairs, pInt, pString, required, run } = A;

/** No four characters in a row of these are in any name or sentence. */
const VALUES = ["zq7Xk9wv", "qzxjkvwq", "73519846", "Zq7'k 9$wv", "zq7X=k9wv", "zq7X--k9wv", "-zq7Xk9wv", "@zq7Xk9w"];

function expectHidden(value, output, context) {
  const text = JSON.stringify(output).toLowerCase();
  for (let i = 0; i + 4 <= value.length; i++) {
    const piece = value.slice(i, i + 4).toLowerCase();
    if (text.includes(piece)) expect.fail(`${piece} is shown for ${JSON.stringify(context)}: ${output.text ?? text}`);
  }
}

const quoting = A.pValue({
  parse(text) {
    throw new Error(`${text.toUpperCase().slice(1)} is weak`);
  },
});

/** Each kind of secret option, and what goes before the secret in its value. */
const info = { long: "api-token", short: "t", secret: true, env: "API_TOKEN", formerly: ["--passkey"] };
const SECRETS = {
  string: [option(pString, info), ""],
  required: [required(pString, info), ""],
  integer: [option(pInt, info), ""],
  quoting: [option(quoting, info), ""],
  checked: [option(pString, info).check((text) => (text ? `${text} has expired` : undefined)), ""],
  implicit: [option(pString, { ...info, implicit: "ask" }), ""],
  variadic: [options(pString, { ...info, variadic: true }), ""],
  split: [options(pInt, { ...info, split: "," }), "1,"],
  pairs: [pairs(pString, info), "auth="],
  joined: [pairs(pString, { ...info, joined: ":" }), "auth="],
  record: [option(pConfig(interleave({ pin: option(pInt) })), info), "pin="],
} as const;

const plain = {
  verbose: count({ short: "v" }),
  force: flag({ short: "f" }),
  user: option(pString, { short: "u" }),
  pattern: option(A.pRange(pInt, { min: 1 }), { short: "p" }),
  format: option(A.pEnum(["json", "table"])),
};
const files = args(pString);
const status = interleave({ ...plain, files });
const site = required(pString, { long: "site" });

/** Grammars around a secret, each with the words that may open a line for it, rightly or not. */
const COMMANDS = [["login"], ["logn"], ["status"], ["zzz"], []];
const SHAPES = {
  flat: [(token) => interleave({ ...plain, token }), [[]]],
  positionals: [(token) => interleave({ ...plain, token, files }), [[], ["a.txt"]]],
  "required positional": [(token) => interleave({ ...plain, token, to: A.arg(pInt) }), [[], ["1"]]],
  rest: [(token) => interleave({ ...plain, token, tail: A.rest() }), [[]]],
  "unknown options": [(token) => interleave({ ...plain, token, files: args(pString, { unknown: true }) }), [[]]],
  "required option": [(token) => interleave({ ...plain, token, name: required(pString) }), [[]]],
  commands: [(token) => commands({ login: interleave({ ...plain, token }), status }), COMMANDS],
  "lazy commands": [
    (token) => commands({ login: A.lazy(() => interleave({ ...plain, token })), status: A.lazy(() => status) }),
    COMMANDS,
  ],
  global: [(token) => interleave({ token, command: commands({ login: interleave(plain), status }) }), COMMANDS],
  chain: [(token) => site.chain(() => interleave({ ...plain, token })), [["--site=a"], []]],
} as const;

/** The option's names, right and wrong. */
const SIMILAR = [
  ...["--api-token", "-t", "--passkey", "--apiToken", "--API_TOKEN", "-api-token", "—api-token", "–t", "-T"],
  ...["--api-tokne", "--api-tokn", "--aip-token", "--api", "--token", "--pasky", "--t"],
];
const BUNDLES = ["-vt", "-vT", "-xt"];
/** Names like none that is declared. Only a sign or a space shows where such a name ends. */
const GUESSES = ["--credential", "--pw", "-k"];
const BARE = ["api-token", "api_tokne", "API_TOKEN", "token"];

const APART = (name, value) => [name, ...value.replace(/^(auth|pin)=/, "$1\0").split("\0")];

const WAYS = [
  (name, value) => [name, value],
  (name, value) => [`${name}=${value}`],
  (name, value) => [`${name}:${value}`],
  (name, value) => [`${name} ${value}`],
  (name, value) => [name, "=", value],
  (name, value) => [`${name}=`, value],
  (name, value) => [name, `=${value}`],
  (name, value) => [name, "--", value],
  (name, value) => [name, value, name, value],
  APART,
];

const RUN_ON = (name, value) => [name + value];

const NOISE = [[], [], ["-v"], ["--usr", "ada"], ["--user=ada"], ["--force", "false"], ["--zzz"], ["--format", "jsno"]];

const SETTINGS = [
  {},
  {},
  { style: "single-dash" },
  { abbreviations: true },
  { permute: false },
  { doubtful: "error" },
  { spellings: { flagValues: "next", shortEquals: true, anyCase: true } },
];

const pick = (items) => fc.constantFrom(...items);

/** All that a result shows. A success has the secret in its value, so that is left out. */
function outputOf(grammar, result, value) {
  if (result.kind !== "success") return result;
  const inCommand = "name" in result.value && "value" in result.value;
  const { token } = inCommand ? result.value.value : result.value;
  // Where the line is valid and gives the word to another entry, nothing marks it as a secret.
  if (!JSON.stringify(token ?? "").includes(value.slice(-4))) return result.warnings;
  const paths = inCommand ? ["value.token", "value.verbose"] : ["token"];
  return [result.warnings, paths.map(result.origin), explain(grammar, result)];
}

/** Whether anything in the line shows that its value is meant for the secret. docs/errors.md states these limits. */
function isRecognisable({ shape, settings, spelling: [name, way] }) {
  const hasUnknownNames = /lazy|chain/.test(shape);
  if (hasUnknownNames && (way === RUN_ON || way === APART || BARE.includes(name))) return false;
  // There, repair may explain a bundle by the options that are known.
  if (hasUnknownNames && BUNDLES.includes(name)) return false;
  const isValidData = shape === "unknown options" || settings.permute === false;
  const isLikeItsName = SIMILAR.includes(name) && !hasUnknownNames && (way !== RUN_ON || name.length > 3);
  return !isValidData || isLikeItsName;
}

describe("the value of a secret", () => {
  it("is in no result or warning, however its option is spelt", () => {
    const lines = fc.record({
      secret: pick(Object.keys(SECRETS)),
      shape: pick(Object.keys(SHAPES)),
      opening: fc.nat(),
      spelling: fc.oneof(
        { weight: 8, arbitrary: fc.tuple(pick([...SIMILAR, ...BUNDLES, ...GUESSES]), pick(WAYS)) },
        fc.tuple(pick(BARE), pick(WAYS.slice(0, 2))),
        fc.tuple(pick([...SIMILAR.slice(0, 12), "-vt"]), fc.constant(RUN_ON)),
      ),
      value: pick(VALUES),
      before: pick(NOISE),
      after: pick(NOISE),
      settings: pick(SETTINGS),
    });
    const property = fc.property(lines.filter(isRecognisable), (line) => {
      const { secret, shape, opening, spelling, value, before, after, settings } = line;
      const [[entry, key], [around, openings], [name, way]] = [SECRETS[secret], SHAPES[shape], spelling];
      const words = [...openings[opening % openings.length], ...before, ...way(name, key + value), ...after];
      const grammar = around(entry);
      expectHidden(value, outputOf(grammar, run(grammar, words, settings), value), { secret, shape, words, settings });
    });
    fc.assert(property, { seed: 1, numRuns: 400, endOnFailure: true });
  });

  it("is in no failure as a positional, when it is refused, misplaced or named", () => {
    const pin = A.arg(pInt, { secret: true });
    const grammars = [
      interleave({ ...plain, pin }),
      interleave({ ...plain, name: required(pString), pin }),
      interleave({ ...plain, to: A.arg(A.pEnum(["eu", "us"])), pin }),
      commands({ unlock: interleave({ ...plain, pin }), list: interleave(plain) }),
    ];
    const ways = [
      (value) => [value],
      (value) => ["--pin", value],
      (value) => [`--pin=${value}`],
      (value) => ["1", value],
    ];
    const openings = [[], ["eu"], ["unlock"], ["unlok"], ["list"]];
    const parts = [grammars, openings, NOISE, ways, VALUES.filter((value) => value[0] !== "-"), NOISE].map(pick);
    const property = fc.property(fc.tuple(...parts), ([grammar, opening, before, way, value, after]) => {
      const words = [...opening, ...before, ...way(value), ...after];
      const result = run(grammar, words);
      expectHidden(value, result.kind === "success" ? result.warnings : result, [grammars.indexOf(grammar), words]);
    });
    fc.assert(property, { seed: 2, numRuns: 120, endOnFailure: true });
  });

  it("is in nothing that a program prints, from any source", async () => {
    const sources = [
      (text) => ({ argv: [`--api-token=${text}`] }),
      (text) => ({ env: { API_TOKEN: text } }),
      (text) => ({ config: [configText(`api-token = ${JSON.stringify(text)}`)] }),
      (text) => ({ config: [configText(`api-tokne = ${text}`)] }),
      (text) => ({ config: [configText(`passkey = "${text}\npattern = 0`)] }),
      (text) => ({ config: [configText(`token = ${text}\ntoken = ${text}`)] }),
      (text) => ({ config: [configObject({ token: text, patern: 1 })] }),
      (text) => ({ config: [configObject({ token: [{ text }] })] }),
      (text) => ({ env: { API_TOKEN: text }, argv: ["--api-token=1"] }),
    ];
    const requests = [
      [],
      [],
      ["--zzz"],
      ["--help"],
      ["--help=json"],
      ["--argriffle-complete", "words", "--api-token", ""],
    ];
    const parts = [Object.keys(SECRETS), sources, VALUES, requests, ["text", "json"]].map(pick);
    const property = fc.asyncProperty(fc.tuple(...parts), async ([secret, source, value, request, errors]) => {
      const [entry, key] = SECRETS[secret];
      const grammar = interleave({ ...plain, token: entry });
      const handler = (given, context) => {
        context.stdout.write(explain(grammar, context));
        throw new A.UsageError(`refused: ${JSON.stringify(given)}`);
      };
      const { argv = [], ...settings } = source(key + value);
      const output = await started(grammar, handler, [...request, ...argv], { ...settings, errors });
      expect(output.stdout + output.stderr !== "" || request[0] === "--argriffle-complete").to.equal(true);
      expectHidden(value, output, [secret, `${source}`, request]);
    });
    await fc.assert(property, { seed: 3, numRuns: 120, endOnFailure: true });
  });

  it("is in no help, page, schema or completion as a default or a choice", async () => {
    const [value] = VALUES;
    const choice = A.pEnum([value, "b"]);
    const completing = A.pValue({ parse: String, complete: () => [value] });
    const secrets = [
      option(pString, { ...info, default: value }),
      option(choice, info),
      option(completing, info),
      options(choice, { ...info, default: [value] }),
      option(A.pList(choice), info),
      pairs(choice, { ...info, default: { key: value } }),
      required(choice, info).chain(() => A.pure(1)),
    ];
    for (const [i, token] of secrets.entries()) {
      const grammar = interleave({ token });
      const settings = { name: "t" };
      const pages = [manPage, markdown, description].map((write) => write(grammar, settings));
      const lines = [["--help"], ["--help=json"], ["--api-token"], ["--api-token", "?"], []];
      const typing = ["", "key="].map((word) => ["--argriffle-complete", "words", "--api-token", word]);
      const printed = await Promise.all([...lines, ...typing].map((line) => started(grammar, () => {}, line)));
      expectHidden(value, [pages, printed, jsonSchema(grammar), configTemplate(grammar)], i);
    }
  });
});
