// What limits.spec.ts runs. A trial throws when its claim is false. At full size each has a process of its own, and this
// is JavaScript so that the process needs no loader, and the cap on its heap bears on the library alone.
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
import { toml } from "argriffle/toml";
import { yaml } from "argriffle/yaml";
import P from "parsimmon";

export const FULL_SIZE = !!process.env.FULL_SIZE;

const MILLION = 1_000_000;

/** The length of a long input. The smaller is still too much for a recursion, or for work that grows with its square. */
const MANY = FULL_SIZE ? MILLION : 24_000;

/** A trial that must reach a limit, and takes many seconds to. */
const slow = (trial) => (FULL_SIZE ? trial : undefined);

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

const overlapping = (names) => run(jobs, [...names.flatMap((name) => ["--start", name]), ...names.toReversed()]);

const longLines = {
  "reads many words of options": () => {
    const numbers = times(MANY / 2, (i) => i);
    gives(
      run(
        options(pInt, { short: "i" }),
        numbers.flatMap((n) => ["-i", `${n}`]),
      ),
      numbers,
    );
  },
  "reads many words from the stream, and after --": () => {
    const words = numbered(MANY);
    gives(run(interleave([flag({ short: "v" }), rest()]), toStream(["-v", "--", ...words])), [true, words]);
  },
  "reads many words of SOURCE… DEST, inside a command": () => {
    const words = numbered(MANY);
    const cp = commands({ cp: interleave([args(pString, { min: 1 }), arg(pString)]) });
    gives(run(cp, ["cp", ...words, "dest"]), { name: "cp", value: [words, "dest"] });
  },
  "reads many words of a variadic option, before required positionals": () => {
    const words = numbered(MANY);
    const grammar = interleave([
      options(pString, { short: "t", variadic: true }),
      args(pString, { min: 1 }),
      arg(pString),
    ]);
    gives(run(grammar, ["-t", ...words, "a", "b"]), [words, ["a"], "b"]);
  },
  "reads many words of adjacent rounds and of variadic ones, before a command": () => {
    const point = adjacent(seq([required(pInt, { short: "p" }), arg(pInt)]));
    const body = interleave([merged(point), merged(options(pInt, { short: "t", variadic: true, min: 2, max: 2 }))]);
    const words = times(MANY / 8, (i) => ["-p", `${i}`, "0", "-t", "1", "2"]).flat();
    const { value } = run(commands({ a: body, b: body }, { default: "b" }), [...words, "b"]);
    ok(value.value[0].every(([x], i) => x === i) && value.value[1].flat().length === MANY / 4);
  },
  "reads many words of repeated groups": () => {
    const groups = times(MANY / 4, (i) => ({ rate: i, input: `w${i}` }));
    const words = groups.flatMap(({ rate, input }) => ["--rate", `${rate}`, "--input", input]);
    gives(run(many(seq({ rate: option(pInt), input: required(pString) })), words), groups);
  },
  "reads many words of rounds that all overlap": () => {
    const rounds = times(MANY / 4, (i) => ({ start: i, stop: -1 - i }));
    const words = ["start", "stop"].flatMap((key) => rounds.flatMap((round) => [`--${key}`, `${round[key]}`]));
    gives(run(merged(seq({ start: required(pInt), stop: required(pInt) })), words), rounds);
  },
  "reads many words on which two alternatives agree, until the last": () => {
    const ending = (word) => seq([many(literal("x")), literal(word)]).map(([xs]) => [xs.length, word]);
    gives(run(alt(ending("a"), ending("b")), [...repeat(MANY, "x"), "b"]), [MANY, "b"]);
  },
  "reads many words of pairs": () => {
    const keys = numbered(MANY / 2);
    const { value } = run(
      pairs(pString, { short: "D" }),
      keys.flatMap((key) => ["-D", `${key}=${key}`]),
    );
    ok(keys.every((key) => value[key] === key));
  },
  "mends the one slip in many words": () => {
    const words = [...numbered(MANY), "--prot", "80"];
    const result = run(tool, words);
    failsWith(result, ["unknown-option"]);
    ok(isDeepStrictEqual(result.repaired, words.with(MANY, "--port")));
  },
  "stops at the error limit in many words of junk": () => {
    stopsAt(
      run(
        tool,
        times(MANY, (i) => `--junk${i}`),
      ),
      /limit of 20 errors/,
    );
  },
  "stops at the error limit in a million rounds that never close": slow(() => {
    stopsAt(run(merged(seq([literal("a"), literal("b")])), repeat(MILLION, "a")), /limit of 20 errors/);
  }),
  "names the limit on repair for one slip in 4,000,000 words": slow(() => {
    stopsAt(run(tool, [...repeat(4 * MILLION - 2, "a"), "--prot", "80"]), /1,?200,?000/);
  }),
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
  "reads a value of 10 MB, and a list of many items": () => {
    const word = "a".repeat(10 * MILLION);
    gives(run(tool, [word]), toolValue({ files: [word] }));
    gives(run(arg(pList(pInt)), [repeat(MANY, 7).join()]), repeat(MANY, 7));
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
  "names the work limit for a million words at depth 400": slow(() => {
    stopsAt(run(nested, parenthesised(400, MILLION)), /work limit/);
  }),
};

const ambiguity = {
  "gives the preferred one of exponentially many parses": () => {
    const words = repeat(MANY / 10, "x");
    gives(run(many(many(literal("x"), { min: 1 })), words), [words]);
  },
  "gives the preferred parse of a grammar that is ambiguous on purpose": () => {
    const result = run(
      ambiguous.map(([parts]) => parts.map((part) => part.length)),
      [...repeat(120, "x"), "end"],
    );
    gives(result, [50, 50, 20, ...repeat(9, 0)]);
  },
  "names a limit when every parse of that grammar must be tried": slow(() => {
    stopsAt(run(ambiguous, repeat(120, "x")), /4,?096 live parses|work limit/);
  }),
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
  "reads many chain rounds, one after another": () => {
    const names = numbered(MANY * 0.03);
    gives(
      run(
        jobs,
        names.flatMap((name) => ["--start", name, name]),
      ),
      names,
    );
  },
  "reads 500 overlapping chain rounds": () => gives(overlapping(numbered(500)), numbered(500)),
  "names the work limit at 100,000 overlapping chain rounds": slow(() => {
    stopsAt(overlapping(numbered(100_000)), /work limit/);
  }),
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
  "names the size limit when the doubling ends in an empty file, or in one long word": slow(() => {
    stopsAt(throughFiles(30, twice, ""), /size limit/);
    stopsAt(throughFiles(30, twice, "a".repeat(MILLION)), /size limit/);
  }),
  "names the size limit for one response file of 30 million words": slow(() => {
    stopsAt(throughFiles(1, String, "a ".repeat(30 * MILLION)), /size limit/);
  }),
  "names the size limit for a file past 64 MiB": () => {
    writeFileSync("huge", "");
    truncateSync("huge", 64 * 2 ** 20 + 1);
    stopsAt(run(tool, ["@huge"], { expand: responseFiles() }), /64 MiB/);
    stopsAt(runConfig(tool, configFile("huge")), /64 MiB/);
  },
};

/** The most values in a config, and as many of them as a trial reads. A few are left for the keys at the top. */
const MAX_VALUES = 3 * MILLION;
const VALUES = FULL_SIZE ? MAX_VALUES - 4 : 6000;

const configGrammar = interleave({
  list: options(pInt),
  map: pairs(pInt),
  jobs: many(interleave({ id: required(pInt), on: flag() })),
  text: option(pString),
});

function readConfig(extension, text) {
  if (text) writeFileSync(`big.${extension}`, text);
  return runConfig(configGrammar, configFile(`big.${extension}`, { formats: [toml, yaml] }));
}

/** Each shape of file: what opens it, its nth part, what closes it, and how much of the limit one part uses. */
const SHAPES = {
  conf: {
    list: ["", (n) => `list = ${n}\n`, "", 1],
    map: ["[map]\n", (n) => `k${n} = ${n}\n`, "", 1],
    jobs: ["", (n) => `[jobs]\nid = ${n}\non\n`, "", 3],
  },
  json: {
    list: ['{"list":[', (n) => `${n},`, "]}", 1],
    map: ['{"map":{', (n) => `"k${n}":${n},`, "}}", 1],
    jobs: ['{"jobs":[', (n) => `{"id":${n},"on":true},`, "]}", 3],
  },
  toml: {
    list: ["list = [", (n) => `${n},`, "]", 1],
    map: ["[map]\n", (n) => `k${n} = ${n}\n`, "", 1],
    jobs: ["", (n) => `[[jobs]]\nid = ${n}\non = true\n`, "", 3],
  },
  // These are tokens, of which there may be 6.5 for each 3 values of another format.
  yaml: {
    list: ["list: [", (n) => `${n},`, "]", (3 * 3) / 6.5],
    map: ["map:\n", (n) => ` k${n}: ${n}\n`, "", (3.75 * 3) / 6.5],
    jobs: ["jobs:\n", (n) => `- id: ${n}\n  on: true\n`, "", (10.5 * 3) / 6.5],
  },
};

function writeParts(name, [start, part, end], parts) {
  writeFileSync(name, start + times(parts, part).join("") + end);
}

const configs = {
  "names the nesting limit for each format and for an object, 100,000 deep": () => {
    const deep = {
      json: ['{"list":', "["],
      toml: ["list = ", "[", "{a="],
      yaml: ["list:\n ", "[", "{a: ", "- "],
    };
    for (const [extension, [start, ...levels]] of Object.entries(deep))
      for (const level of levels) stopsAt(readConfig(extension, start + level.repeat(100_000)), /limit of 100\b/);
    for (const extension of ["toml", "conf"])
      stopsAt(readConfig(extension, `[${"a.".repeat(100_000)}a]`), /limit of 100\b/);
    const object = repeat(100_000).reduce((inner) => ({ list: inner }), {});
    match(runConfig(configGrammar, configObject(object)).text, /limit of 100/);
  },
  "names the limit on tokens for YAML of too many lines": () => {
    stopsAt(readConfig("yaml", `text: |\n${" a\n".repeat(7 * MILLION)}`), /limit of 6,?500,?000 tokens/);
  },
  "reads the longest strings of TOML and YAML": slow(() => {
    equal(readConfig("toml", `text = "${"ab\\n".repeat(16 * MILLION)}"`).value.text.length, 48 * MILLION);
    equal(readConfig("yaml", `text: "${"a".repeat(51 * MILLION)}"`).value.text.length, 51 * MILLION);
    equal(readConfig("yaml", `text: |\n${" ab\n".repeat(6_400_000)}`).value.text.length, 19_200_000);
  }),
  "stops at the first of millions of errors in YAML": slow(() => {
    for (const text of [`list: [${",".repeat(3 * MILLION)}]`, "]".repeat(6 * MILLION), "---\n".repeat(5 * MILLION)])
      failsWith(readConfig("yaml", text), ["syntax"]);
  }),
};

for (const [extension, shapes] of Object.entries(SHAPES)) {
  for (const [key, [, , , share]] of Object.entries(shapes)) {
    configs[`reads the ${key} of a .${extension} file that is just within the limit`] = () => {
      const parts = Math.floor(VALUES / share);
      writeParts(`big.${extension}`, shapes[key], parts);
      const { value, text } = readConfig(extension);
      ok(value, text);
      const numberAt = (n) => (key === "map" ? value.map[`k${n}`] : (value[key][n]?.id ?? value[key][n]));
      for (let n = 0; n <= parts; n++) equal(numberAt(n), n < parts ? n : undefined);
    };
  }
  const [start, part, end, share] = shapes.list;
  configs[`names the limit for a .${extension} file that is just past it, and for one of 60 MB`] = slow(() => {
    for (const parts of [Math.ceil(MAX_VALUES / share) + 1, Math.floor((60 * MILLION) / part(1).length)])
      stopsAt(readConfig(extension, start + part(1).repeat(parts) + end), /size limit of (3,?0|6,?5)00,?000/);
  });
}

const withoutSkipped = (trials) => Object.fromEntries(Object.entries(trials).filter(([, trial]) => trial));

export const TRIALS = {
  "a long line": withoutSkipped(longLines),
  "a long word": longWords,
  recursion: withoutSkipped(recursion),
  ambiguity: withoutSkipped(ambiguity),
  chain: withoutSkipped(chains),
  "a file": withoutSkipped(files),
  "a config": withoutSkipped(configs),
};
