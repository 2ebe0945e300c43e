// Compiled, never run. A comment that starts with "is" gives the exact type of the constant after it.
import {
  adjacent,
  alt,
  arg,
  args,
  change,
  choose,
  command,
  commands,
  count,
  field,
  flag,
  flags,
  fold,
  fromParseArgs,
  type Grammar,
  type Handlers,
  type Infer,
  type Info,
  interleave,
  lazy,
  literal,
  type Messages,
  many,
  merged,
  option,
  optional,
  options,
  optionsf,
  optionsl,
  pAsync,
  pairs,
  pBigInt,
  pBool,
  pEnum,
  pFloat,
  pInt,
  pList,
  pMap,
  pNatural,
  pRange,
  pSchema,
  pString,
  pTuple,
  pure,
  pValue,
  type Row,
  required,
  rest,
  run,
  seq,
  start,
  toggle,
  unparse,
  type Value,
} from "argriffle";
import { pConfig } from "argriffle/config";
import { main, pDir, pFile, pPath, pPathName } from "argriffle/node";
import { mkG } from "argriffle/text";
import P from "parsimmon";
import * as v from "valibot";
import { z } from "zod";

declare const maybe: string | undefined;

// is { a: ValueParser<string>; b: ValueParser<boolean>; c: ValueParser<number>; d: ValueParser<bigint> }
export const scalars = { a: pString, b: pBool, c: pFloat, d: pBigInt };
// is ValueParser<string>[]
export const paths = [pFile, pDir, pPath, pPathName];
// is ValueParser<"small" | "large">
export const pSize = pEnum(["small", "large"]);
// is ValueParser<("small" | "large")[]>
export const pSizes = pList(pSize);
// is ValueParser<[number, "a" | "b", string]>
export const pTriple = pTuple([pInt, pEnum(["a", "b"]), P.letters]);
// is ValueParser<Record<string, number>>
export const pLimits = pMap(pNatural);
// is ValueParser<number>
export const pPort = pRange(pInt, { min: 1, max: 65535 });
// is ValueParser<Date>
export const pDate = pValue({ parse: (text) => new Date(text), print: (date) => date.toISOString() });
// is ValueParser<number>
export const pZod = pSchema(z.string().transform((text) => text.length));
// is ValueParser<"x" | "y">
export const pValibot = pSchema(v.picklist(["x", "y"]));
// is ValueParser<{ ro: boolean }>
export const pMount = pConfig(interleave({ ro: flag() }));

// is Grammar<{ a: number; b: "small" | "large"; c: string; d: number | true }>
export const demanded = interleave({
  a: required(pInt),
  b: required(pSize),
  c: required(P.letters),
  d: required(pInt, { implicit: true }),
});
// is Grammar<{ a: number | undefined; b: number; c: number | null; d: string | undefined; e: number | undefined }>
export const single = interleave({
  a: option(pInt),
  b: option(pInt, { default: 1 }),
  c: option(pInt, { default: null }),
  d: option(pString, { default: maybe }),
  e: option(pInt, {
    long: ["x", "y"],
    short: "e",
    help: "",
    metavar: "",
    env: "E",
    greedy: true,
    hidden: true,
    deprecated: "",
    secret: true,
  }),
});
// is Grammar<{ a: "small" | "large"; b: "x" | "y"; c: number[]; d: [number, string]; e: boolean }>
export const defaulted = interleave({
  a: option(pSize, { default: "small" }),
  b: option(pEnum(["x", "y"]), { default: "x" }),
  c: option(pList(pInt), { default: [] }),
  d: option(pTuple([pInt, pString]), { default: [1, "a"] }),
  e: option(pBool, { default: false }),
});
// is Grammar<{ a: string | undefined; b: "small" | "large"; c: string | true | undefined; d: number[] | undefined }>
export const implicit = interleave({
  a: option(pString, { implicit: "" }),
  b: option(pSize, { implicit: "large", default: "small" }),
  c: option(pString, { implicit: true }),
  d: option(pList(pInt), { implicit: [1] }),
});
// is Grammar<{ a: number[]; b: ("small" | "large")[]; c: number | undefined; d: number; e: Record<string, number> }>
export const repeated = interleave({
  a: options(pInt),
  b: options(pSize, { default: ["small"] }),
  c: optionsl(pInt),
  d: optionsf(pInt, { default: 1 }),
  e: pairs(pInt, { default: { a: 1 } }),
});
// is Grammar<{ sum: number; seen: Set<string>; all: string }>
export const folded = interleave({
  sum: fold(pInt, 0, (sum, n) => sum + n),
  seen: fold(pString, new Set<string>(), (seen, word) => seen.add(word)),
  all: fold(pInt, "", (text, n) => text + n.toFixed(), { short: "a" }),
});
// is Grammar<{ a: boolean; b: boolean; c: "on" | undefined; d: "on" | "off"; e: "on"; f: boolean; g: number }>
export const switches = interleave({
  a: flag(),
  b: flag({ negatable: true, default: true }),
  c: flag({ value: "on" }),
  d: flag({ value: "on", default: "off" }),
  e: flag({ value: "on", required: true }),
  f: flag({ required: true }),
  g: count({ short: "g" }),
});
// is Grammar<{ a: "agda" | "elm"; b: 1 | 2 | undefined; c: 0 | 1; d: "fast" | undefined; e: "fast" | "normal" }>
export const choices = interleave({
  a: choose([
    { long: "agda", value: "agda" },
    { long: "elm", value: "elm" },
  ]),
  b: flags([
    { short: "o", value: 1 },
    { short: "t", value: 2 },
  ]),
  c: flags([{ long: "one", value: 1 }], { default: 0 }),
  d: change([{ long: "fast", value: "fast" }]),
  e: change([{ long: "quick", value: "fast" }], { default: "normal" }),
});
// is Grammar<"all" | 1 | null>
export const mixed = choose([
  { long: "all", value: "all" },
  { long: "one", value: 1 },
  { long: "none", value: null },
]);
const rows = [{ long: "one", value: 1 }];
// is Grammar<{ a: number; b: { readonly n: 1 } | { readonly s: "s" } | undefined; c: number | undefined }>
export const tabled = interleave({
  a: choose(rows),
  b: change([
    { long: "n", value: { n: 1 } },
    { long: "s", value: { s: "s" } },
  ]),
  c: flags([...rows, { long: "two", value: 2 }]),
});
// is Grammar<[number, number, number | undefined, number | null, string | undefined, number[], string[]]>
export const positionals = interleave([
  arg(pInt),
  arg(pInt, { default: 1 }),
  arg(pInt, { default: undefined }),
  arg(pInt, { default: null }),
  arg(pString, { default: maybe }),
  args(pInt, { min: 1 }),
  rest({ eager: true }),
]);
// is Grammar<{ db: { port: number; tls: { cert: string | undefined } } }>
export const nested = interleave({
  db: field({ port: required(pInt), tls: field({ cert: option(pString) }) }, { prefix: "db" }),
});
// is Grammar<{ a: string | undefined; b: boolean; c: string[] | undefined; d: boolean[] }>
export const migrated = fromParseArgs({
  a: { type: "string", short: "a" },
  b: { type: "boolean", default: false },
  c: { type: "string", multiple: true },
  d: { type: "boolean", multiple: true, default: [] },
});

// is Grammar<["go", number, 1]>
export const steps = seq([literal("go"), arg(pInt), pure(1)]);
// is Grammar<{ kind: "tcp"; port: number } | { kind: "pipe"; path: string }>
export const either = alt(
  seq({ kind: pure("tcp"), port: required(pInt) }),
  interleave({ kind: pure("pipe"), path: required(pString) }),
);
// is Grammar<{ a: number | undefined; b: { n: number }[]; c: [string, "end"][] }>
export const rounds = interleave({
  a: optional(arg(pInt)),
  b: many(seq({ n: required(pInt) }), { min: 1 }),
  c: merged(seq([mkG(P.letters), literal("end")])),
});
// is Grammar<string>
export const mapped = arg(pInt)
  .check((n) => (n > 9 ? "too high" : undefined))
  .map((n) => n.toFixed());
// is Grammar<{ n: number } | { s: string }>
export const chained = arg(pBool).chain((on) => (on ? seq({ n: required(pInt) }) : seq({ s: required(pString) })));

// is Command<{ force: boolean }>
export const push = command(interleave({ force: flag() }), { help: "Send", aliases: ["p"] });
// is Grammar<{ v: boolean; command: { name: "push"; value: { force: boolean } } | { name: "db:seed"; value: number } | { name: "remote"; value: { name: "add"; value: string } } }>
export const tool = interleave({
  v: flag(),
  command: commands({ push, "db:seed": lazy(() => arg(pInt)), remote: commands({ add: arg(pString) }) }),
});

export function narrows(): boolean | number | string {
  const value = main(tool);
  switch (value.command.name) {
    case "push":
      // @ts-expect-error: only remote has a name
      value.command.value.name;
      return value.command.value.force;
    case "db:seed":
      return value.command.value.toFixed();
    case "remote":
      return value.command.value.value;
  }
}

// is OptionResult<{ db: { port: number; tls: { cert: string | undefined } } }>
export const result = run(nested, [], { defaults: { db: { tls: {} } } });
// is { db: { port: number; tls: { cert: string | undefined } } }
export const inferred = {} as Infer<typeof nested>;

// What a lazy grammar is declared to give must not leak into the entries inside it.
export type Tree = { size: "small" | "large"; level: 1 | undefined; on: boolean; n: number | undefined; kids: Tree[] };
export const tree: Grammar<Tree> = lazy(() =>
  interleave({
    size: option(pEnum(["small", "large"]), { default: "small" }),
    level: flags([{ long: "one", value: 1 }]),
    on: flag(),
    n: option(pInt),
    kids: many(seq([literal("("), tree, literal(")")]).map(([, kid]) => kid)),
  }),
);
export const wide: Grammar<{ n: number | string | undefined } | string | undefined> = lazy(() =>
  alt(
    interleave({ n: option(pInt, { default: 1 }).map((n) => n.toFixed()) }),
    seq({ n: required(pInt), m: flags([{ long: "m", value: 1 }], { default: 2 }) }).map(({ n, m }) =>
      (n + m).toFixed(),
    ),
  ),
);
// @ts-expect-error: it may be absent
export const absent: Grammar<{ n: number }> = lazy(() => interleave({ n: option(pInt) }));
// @ts-expect-error: it may be absent
export const absentRow: Grammar<{ n: 1 }> = lazy(() => interleave({ n: flags([{ long: "one", value: 1 }]) }));
// @ts-expect-error: it may be absent
export const absentFlag: Grammar<{ n: 1 }> = lazy(() => interleave({ n: flag({ value: 1 }) }));

// A user's own helpers, and the entries under other names, can be exported too.
export const hidden = <T>(parser: Value<T>, info?: Info) => option(parser, { ...info, hidden: true });
export const several = <T>(parser: Value<T>, absent: T) =>
  interleave({ a: option(parser, { default: absent }), b: options(parser), c: arg(parser) });
export const bare = <T, I>(parser: Value<T>, implicit: I) => option(parser, { implicit });
export const level = <D>(absent: D) => flags([{ long: "one", value: 1 }], { default: absent });
export const last = <V>(rows: Row<V>[]) => flags(rows);
export const verbose = <T>(inner: Grammar<T>) => commands({ run: interleave({ v: flag(), inner }) });
export const renamed = { option, optionsl, optionsf, options, required, flag, flags, change, arg, field, commands };
// is Grammar<{ a: number | undefined; b: { a: string; b: string[]; c: string } }>
export const helped = interleave({ a: hidden(pInt), b: several(pString, "") });

// @ts-expect-error: wrong default
option(pInt, { default: "1" });
// @ts-expect-error: wrong default
option(pSize, { default: "huge" });
// @ts-expect-error: wrong default
optionsl(pEnum(["a"]), { default: "b" });
// @ts-expect-error: wrong default
options(pInt, { default: 1 });
// @ts-expect-error: wrong default
arg(pSize, { default: "huge" });
// @ts-expect-error: wrong default
args(pInt, { default: ["1"] });
// @ts-expect-error: wrong default
pairs(pInt, { default: { a: "1" } });
// @ts-expect-error: wrong default
flag({ default: "yes" });
// @ts-expect-error: wrong default
count({ default: true });
// @ts-expect-error: what is required has no default
required(pInt, { default: 1 });
// @ts-expect-error: what is required has no default
choose([{ long: "a", value: 1 }], { default: 1 });
// @ts-expect-error: wrong default
run(nested, [], { defaults: { db: { port: "1" } } });
// @ts-expect-error: unknown field
run(nested, [], { defaults: { bd: {} } });
// @ts-expect-error: unknown key
option(pInt, { shrot: "n" });
// @ts-expect-error: unknown key
option(pInt, { default: 1, shrot: "n" });
// @ts-expect-error: unknown key
options(pInt, { help: "", negatable: true });
// @ts-expect-error: unknown key
flag({ help: "", greedy: true });
// @ts-expect-error: unknown key
flag({ value: 1, shrot: "n" });
// @ts-expect-error: unknown key
flags([{ long: "a", value: 1, hlep: "" }]);
// @ts-expect-error: unknown key
arg(pInt, { help: "", short: "n" });
// @ts-expect-error: unknown key
rest({ help: "", eagre: true });
// @ts-expect-error: unknown key
field({}, { heading: "", prefx: "a" });
// @ts-expect-error: unknown key
command(flag(), { help: "", alias: "a" });
// @ts-expect-error: unknown setting
run(nested, [], { name: "", permutes: false });
// @ts-expect-error: a row needs a value
choose([{ long: "a" }]);
// @ts-expect-error: not a value parser
option(Number);
// @ts-expect-error: not a grammar
interleave({ n: pInt });
// @ts-expect-error: not a grammar
interleave({ push });
// @ts-expect-error: not a grammar
commands({ go: { v: flag() } });
// @ts-expect-error: not a number
pRange(pString, { min: "a" });
// @ts-expect-error: not its value
unparse(steps, ["go", "1", 1]);
// @ts-expect-error: only a success has a value
result.value;

const lines = interleave(
  {
    wrap: toggle(),
    tags: options(pString, { variadic: true, min: 1, formerly: ["--tag"] }),
    host: option(pString, { implicit: true, separate: true, env: ["A", "B"] }),
    point: adjacent(seq([required(pInt), arg(pString)])),
    command: commands({ a: flag(), b: count() }, { default: "a" }),
  },
  { conflicts: [["wrap", "host"]], requires: { host: ["tags"] } },
);
// is { wrap: boolean | undefined; tags: string[]; host: string | true | undefined; point: [number, string]; command: { name: "a"; value: boolean } | { name: "b"; value: number }; }
export const linesValue = main(lines);
// @ts-expect-error: not a key
interleave({ a: flag(), b: flag() }, { conflicts: [["a", "c"]] });
// @ts-expect-error: not a key
field({ a: flag(), b: flag() }, { requires: { c: ["a"] } });
// @ts-expect-error: not a command
commands({ a: flag() }, { default: "b" });
// @ts-expect-error: only for a list
option(pInt, { variadic: true });
// @ts-expect-error: only for a list of positionals
arg(pString, { unknown: true });

const program = interleave({
  verbose: flag(),
  command: commands({
    push: interleave({ force: flag() }),
    remote: commands({ add: arg(pAsync({ parse: async (text) => text.length })), list: interleave({}) }),
  }),
});
const remoteHandlers = { add: () => {}, list: async () => 3 };
// is Promise<number>
export const status = start(program, {
  push: ({ force }, { root, stdout }) => stdout.write(`${force satisfies boolean} ${root.verbose satisfies boolean}`),
  remote: { add: (length) => length satisfies number, list: () => {} },
});
start(program, { push: () => {}, remote: ({ name }) => void (name satisfies "add" | "list") });
start(program, ({ command }) => void (command.name satisfies "push" | "remote"));
export const apart: Handlers<Infer<typeof program>> = { push: () => {}, remote: remoteHandlers };
// @ts-expect-error: a handler is missing
start(program, { push: () => {} });
// @ts-expect-error: a handler is missing further down
start(program, { push: () => {}, remote: { add: () => {} } });
// @ts-expect-error: a handler is surplus
start(program, { push: () => {}, remote: remoteHandlers, pull: () => {} });
// @ts-expect-error: not its value
start(program, { push: (value: string) => void value, remote: remoteHandlers });
// What is not a number is no status, and is passed over.
start(program, { push: () => "done", remote: remoteHandlers });
// @ts-expect-error: it has no commands
start(interleave({ name: required(pString), value: flag() }), {});

const handlers = { push: () => {}, remote: remoteHandlers };
const surplus = { ...handlers, pull: () => {} };
const surplusBelow = { ...handlers, remote: { ...remoteHandlers, prune: () => {} } };
start(program, handlers);
start(program, { ...handlers, push: Object.assign(() => {}, { calls: 0 }) });
start<Infer<typeof program>>(program, handlers);
export const wrapped = <T>(grammar: Grammar<T>, table: Handlers<T>) => start(grammar, table);
// @ts-expect-error: a handler is surplus, in a variable
start(program, surplus);
// @ts-expect-error: the same, further down
start(program, surplusBelow);
// @ts-expect-error: the same, within a literal
start(program, { push: ({ force }) => void force, remote: surplusBelow.remote });

const pair = interleave({ name: required(pEnum(["a", "b"])), value: flag() });
// @ts-expect-error: a record is no command
start(pair, { a: () => {}, b: () => {} });
// @ts-expect-error: nor is one with further fields
start(interleave({ name: literal("a"), value: flag(), more: flag() }), { a: () => {} });
start(interleave({ pair, command: commands({ go: arg(pInt) }) }), { go: (n) => n });
start(interleave({ name: required(pEnum(["a"])), value: flag(), command: commands({ go: arg(pInt) }) }), {
  go: (n) => n,
});

const int = arg(pInt);
const methods = commands({ call: int, apply: int, bind: int, name: int, length: int, valueOf: int, 1: int });
start(commands({ call: methods }), {
  call: {
    call: (n) => n,
    apply: (n) => n,
    bind: (n) => n,
    name: (n) => n,
    length: (n) => n,
    valueOf: (n) => n,
    1: (n) => n,
  },
});

export const dutch: Messages = {
  usageHeading: "Gebruik",
  inItem: ({ number, reason }) => `${number satisfies number}: ${reason satisfies string}`,
  didYouMean: ({ names }) => names.join(" of "),
  // @ts-expect-error: not one of its fields
  tooDeep: ({ depth }) => depth,
};
// @ts-expect-error: not a key
run(program, [], { messages: { usage: "Gebruik" } });
