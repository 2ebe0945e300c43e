// What limits.spec.ts runs, each in a process of its own. A trial throws when its claim is false. This is JavaScript so
// that the process needs no loader, and the caps bear on the library alone.
import { equal, match, ok } from "node:assert/strict";
import { truncateSync, writeFileSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import {
  adjacent,
  alt,
  arg,
  args,
  commands,
  count,
  flag,
  interleave,
  lazy,
  literal,
  many,
  merged,
  option,
  optional,
  options,
  pairs,
  pEnum,
  pInt,
  pList,
  pNatural,
  pString,
  pure,
  required,
  rest,
  run,
  seq,
  toStream,
} from "argriffle";
import { configObject, runConfig } from "argriffle/config";
import { configFile, responseFiles } from "argriffle/files";
import { mkG, mkP } from "argriffle/text";
import P from "parsimmon";

const MILLION = 1_000_000;

const times = (length, make) => Array.from({ length }, (_, i) => make(i));
const repeat = (length, word) => new Array(length).fill(word);
const numbered = (length) => times(length, (i) => `w${i}`);

function gives(result, expected) {
  equal(result.kind, "success", result.text?.slice(0, 500));
  ok(isDeepStrictEqual(result.value, expected), "the value is wrong");
}

function failsWith(result, codes) {
  equal(result.errors?.map(({ code }) => code).join(), codes.join(), result.text?.slice(0, 500));
}

function stopsAt(result, limit) {
  equal(result.kind, "failure");
  equal(result.errors.at(-1).code, "limit", result.text.slice(0, 500));
  match(result.errors.at(-1).message, limit);
}

const tool = interleave({
  verbose: count({ short: "v" }),
  port: option(pNatural),
  mode: option(pEnum(["fast", "slow"])),
  files: args(pString),
});
const toolValue = (given) => ({ verbose: 0, port: undefined, mode: undefined, files: [], ...given });

/** Words in parentheses. Its value is how deep they lie, and the words. */
const nested = lazy(() =>
  alt(
    seq([literal("("), nested, literal(")")]).map(([, [depth, words]]) => [depth + 1, words]),
    many(literal("x"), { min: 1 }).map((words) => [0, words.length]),
  ),
);
const parenthesised = (depth, words) => [...repeat(depth, "("), ...repeat(words, "x"), ...repeat(depth, ")")];

/** A list by right recursion. Its value is its length. */
const list = lazy(() => optional(seq([literal("x"), list])).map((pair) => (pair ? pair[1] + 1 : 0)));

/** Every x may belong to any of the parts, each of which counts its own, and then "end" must come. */
const ambiguous = seq([
  interleave(times(12, () => many(seq([literal("x"), optional(literal("y"))]), { max: 50 }))),
  literal("end"),
]);

/** Rounds that only their own name can close. */
const jobs = merged(required(pString, { long: "start" }).chain((name) => literal(name)));

const longLines = {
  "reads a million words of options": () => {
    const numbers = times(MILLION / 2, (i) => i);
    gives(
      run(
        options(pInt, { short: "i" }),
        numbers.flatMap((n) => ["-i", `${n}`]),
      ),
      numbers,
    );
  },
  "reads a million words from the stream, and after --": () => {
    const words = numbered(MILLION);
    gives(run(interleave([flag({ short: "v" }), rest()]), toStream(["-v", "--", ...words])), [true, words]);
  },
  "reads a million words of SOURCE… DEST, inside a command": () => {
    const words = numbered(MILLION);
    const cp = commands({ cp: interleave([args(pString, { min: 1 }), arg(pString)]) });
    gives(run(cp, ["cp", ...words, "dest"]), { name: "cp", value: [words, "dest"] });
  },
  "reads a million words of a variadic option, before required positionals": () => {
    const words = numbered(MILLION);
    const grammar = interleave([
      options(pString, { short: "t", variadic: true }),
      args(pString, { min: 1 }),
      arg(pString),
    ]);
    gives(run(grammar, ["-t", ...words, "a", "b"]), [words, ["a"], "b"]);
  },
  "reads a million words of adjacent rounds and of variadic ones, before a command": () => {
    const point = adjacent(seq([required(pInt, { short: "p" }), arg(pInt)]));
    const body = interleave([merged(point), merged(options(pInt, { short: "t", variadic: true, min: 2, max: 2 }))]);
    const words = times(MILLION / 8, (i) => ["-p", `${i}`, "0", "-t", "1", "2"]).flat();
    const { value } = run(commands({ a: body, b: body }, { default: "b" }), [...words, "b"]);
    ok(value.value[0].every(([x], i) => x === i) && value.value[1].flat().length === MILLION / 4);
  },
  "reads a million words of repeated groups": () => {
    const groups = times(MILLION / 4, (i) => ({ rate: i, input: `w${i}` }));
    const words = groups.flatMap(({ rate, input }) => ["--rate", `${rate}`, "--input", input]);
    gives(run(many(seq({ rate: option(pInt), input: required(pString) })), words), groups);
  },
  "reads a million words of rounds that all overlap": () => {
    const rounds = times(MILLION / 4, (i) => ({ start: i, stop: -1 - i }));
    const words = ["start", "stop"].flatMap((key) => rounds.flatMap((round) => [`--${key}`, `${round[key]}`]));
    gives(run(merged(seq({ start: required(pInt), stop: required(pInt) })), words), rounds);
  },
  "reads a million words on which two alternatives agree, until the last": () => {
    const ending = (word) => seq([many(literal("x")), literal(word)]).map(([xs]) => [xs.length, word]);
    gives(run(alt(ending("a"), ending("b")), [...repeat(MILLION, "x"), "b"]), [MILLION, "b"]);
  },
  "reads a million words of pairs": () => {
    const keys = numbered(MILLION / 2);
    const { value } = run(
      pairs(pString, { short: "D" }),
      keys.flatMap((key) => ["-D", `${key}=${key}`]),
    );
    ok(keys.every((key) => value[key] === key));
  },
  "mends the one slip in a million words": () => {
    const words = [...numbered(MILLION), "--prot", "80"];
    const result = run(tool, words);
    failsWith(result, ["unknown-option"]);
    ok(isDeepStrictEqual(result.repaired, words.with(MILLION, "--port")));
  },
  "stops at the error limit in a million words of junk": () => {
    stopsAt(
      run(
        tool,
        times(MILLION, (i) => `--junk${i}`),
      ),
      /limit of 20 errors/,
    );
  },
  "stops at the error limit in a million rounds that never close": () => {
    stopsAt(run(merged(seq([literal("a"), literal("b")])), repeat(MILLION, "a")), /limit of 20 errors/);
  },
  "names the limit on repair for one slip in 4,000,000 words": () => {
    stopsAt(run(tool, [...repeat(4 * MILLION - 2, "a"), "--prot", "80"]), /1,?200,?000/);
  },
  "takes 4,000,000 words, and names the limit at one more": () => {
    gives(run(tool, repeat(4 * MILLION, "-v")), toolValue({ verbose: 4 * MILLION }));
    stopsAt(run(tool, repeat(4 * MILLION + 1, "-v")), /4,?000,?000/);
  },
};

const longWords = {
  "reads a bundle of 100,000 letters": () => {
    gives(run(tool, [`-${"v".repeat(100_000)}`]), toolValue({ verbose: 100_000 }));
  },
  "blames a bundle of 100,000 letters once, for one bad letter or for all": () => {
    failsWith(run(tool, [`-${"v".repeat(100_000)}z`]), ["unknown-option"]);
    failsWith(run(tool, [`-${"z".repeat(100_000)}`]), ["unknown-option"]);
  },
  "counts the letters of a bundle towards the size limit": () => {
    failsWith(run(tool, [`-${"v".repeat(30 * MILLION)}`]), ["limit"]);
  },
  "reads a value of 10 MB, and a list of a million items": () => {
    const word = "a".repeat(10 * MILLION);
    gives(run(tool, [word]), toolValue({ files: [word] }));
    gives(run(arg(pList(pInt)), [repeat(MILLION, 7).join()]), repeat(MILLION, 7));
  },
  "refuses a name, a number and a choice of 1 MB": () => {
    const word = "9".repeat(MILLION);
    failsWith(run(tool, [`--a${word}`]), ["unknown-option"]);
    failsWith(run(tool, [`--port=${word}x`]), ["bad-value"]);
    failsWith(run(tool, ["--mode", word]), ["bad-value"]);
  },
};

const recursion = {
  "reads parentheses 400 deep": () => gives(run(nested, parenthesised(400, 1)), [400, 1]),
  "names the depth limit at 100,000 open parentheses": () => {
    stopsAt(run(nested, repeat(100_000, "(")), /depth limit/);
    stopsAt(run(nested, parenthesised(100_000, 1)), /depth limit/);
  },
  "names the depth limit at 100,000 open parentheses in text": () => {
    const text = lazy(() => optional(seq([mkG(P.string("(")), text, mkG(P.string(")"))])));
    match(mkP(text).parse("(".repeat(100_000)).expected.join(), /depth limit/);
  },
  "names the depth limit when the recursion is inside a Parsimmon parser": () => {
    const inner = P.lazy(() => inner.wrap(P.string("("), P.string(")")).or(P.string("x")));
    match(run(arg(inner), ["(".repeat(100_000)]).text, /limit/);
  },
  "reads a right-recursive list of 400, and names the depth limit at 100,000": () => {
    gives(run(list, repeat(400, "x")), 400);
    stopsAt(run(list, repeat(100_000, "x")), /depth limit/);
  },
  "names the depth limit for a chain that never ends": () => {
    const endless = () => literal("x").chain(endless);
    stopsAt(run(endless(), repeat(100_000, "x")), /depth limit/);
  },
  "names the work limit for a million words at depth 400": () => {
    stopsAt(run(nested, parenthesised(400, MILLION)), /work limit/);
  },
};

const ambiguity = {
  "gives the preferred one of 2^99,999 parses": () => {
    const words = repeat(100_000, "x");
    gives(run(many(many(literal("x"), { min: 1 })), words), [words]);
  },
  "gives the preferred parse of a grammar that is ambiguous on purpose": () => {
    const result = run(
      ambiguous.map(([parts]) => parts.map((part) => part.length)),
      [...repeat(120, "x"), "end"],
    );
    gives(result, [50, 50, 20, ...repeat(9, 0)]);
  },
  "names a limit when every parse of that grammar must be tried": () => {
    stopsAt(run(ambiguous, repeat(120, "x")), /4,?096 live parses|work limit/);
  },
  "names a limit for a palindrome grammar, whose live parses never merge": () => {
    const mirror = lazy(() => optional(alt(...["a", "b"].map((word) => seq([literal(word), mirror, literal(word)])))));
    gives(
      run(
        mirror.map(() => "read"),
        repeat(100, "a"),
      ),
      "read",
    );
    stopsAt(run(mirror, repeat(100_001, "a")), /limit/);
  },
};

const chains = {
  "reads a chain whose head has 1,000 words, and names the work limit at 100,000": () => {
    const counted = many(literal("x")).chain((words) => pure(words.length));
    gives(run(counted, repeat(1000, "x")), 1000);
    stopsAt(run(counted, repeat(100_000, "x")), /work limit/);
  },
  "reads 30,000 chain rounds, one after another": () => {
    const names = numbered(30_000);
    gives(
      run(
        jobs,
        names.flatMap((name) => ["--start", name, name]),
      ),
      names,
    );
  },
  "reads 500 overlapping chain rounds, and names the work limit at 100,000": () => {
    const overlapping = (names) => run(jobs, [...names.flatMap((name) => ["--start", name]), ...names.toReversed()]);
    gives(overlapping(numbered(500)), numbered(500));
    stopsAt(overlapping(numbered(100_000)), /work limit/);
  },
};

/** Runs on the first of `levels` response files. Each holds `next` of the one below it, and the last holds `last`. */
function throughFiles(levels, next, last) {
  for (let i = 1; i <= levels; i++) writeFileSync(`${i}.rsp`, i < levels ? next(`@${i + 1}.rsp`) : last);
  return run(tool, ["@1.rsp"], { expand: responseFiles() });
}

const twice = (word) => `${word} ${word}`;

const files = {
  "follows response files 32 deep, and names the depth limit at 33": () => {
    gives(throughFiles(32, String, "-v"), toolValue({ verbose: 1 }));
    stopsAt(throughFiles(33, String, "-v"), /depth limit of 32/);
  },
  "names the size limit for response files that double at each level": () => {
    gives(throughFiles(11, twice, "-v"), toolValue({ verbose: 1024 }));
    stopsAt(throughFiles(30, twice, "-v"), /size limit/);
  },
  "names the size limit when the doubling ends in an empty file, or in one long word": () => {
    stopsAt(throughFiles(30, twice, ""), /size limit/);
    stopsAt(throughFiles(30, twice, "a".repeat(MILLION)), /size limit/);
  },
  "names the size limit for one response file of 30 million words": () => {
    stopsAt(throughFiles(1, String, "a ".repeat(30 * MILLION)), /size limit/);
  },
  "names the size limit for a file past 64 MiB": () => {
    writeFileSync("huge", "");
    truncateSync("huge", 64 * 2 ** 20 + 1);
    stopsAt(run(tool, ["@huge"], { expand: responseFiles() }), /64 MiB/);
    stopsAt(runConfig(tool, configFile("huge")), /64 MiB/);
  },
  "reads a config of 5 MB": () => {
    const hosts = times(200_000, (i) => `host${i}.example`);
    gives(runConfig(interleave({ allow: options(pString) }), hosts.map((host) => `allow = ${host}\n`).join("")), {
      allow: hosts,
    });
  },
  "names the nesting limit for JSON and for an object 100,000 deep": () => {
    writeFileSync("deep.json", `{"files":${"[".repeat(100_000)}`);
    match(runConfig(tool, configFile("deep.json")).text, /limit of 100/);
    const deep = repeat(100_000).reduce((inner) => ({ files: inner }), {});
    match(runConfig(tool, configObject(deep)).text, /limit of 100/);
  },
};

export const TRIALS = {
  "a long line": longLines,
  "a long word": longWords,
  recursion,
  ambiguity,
  chain: chains,
  "a file": files,
};
