// `argriffle`: combinators, entries, value parsers, and the ways to run a grammar.

export { fromParseArgs } from "./adapters/parse-args.js";
export { change, choose, count, type FlagInfo, flag, flags, type Row, toggle } from "./entries/flags.js";
export { type Command, command, commands, field } from "./entries/groups.js";
export { fold, type Info, option, options, optionsf, optionsl, pairs, required } from "./entries/options.js";
export { arg, args, rest } from "./entries/positionals.js";
export { adjacent, alt, interleave, lazy, literal, many, merged, optional, pure, seq } from "./grammar/combinators.js";
export { GrammarError } from "./grammar/error.js";
export type { Grammar, Infer } from "./grammar/grammar.js";
export type { Completer, Value, ValueParser } from "./grammar/parser.js";
export type { CommandInfo, Example } from "./grammar/tree.js";
export type { Correction, ErrorCode, Failure, ParseError } from "./problems/errors.js";
export { UsageError } from "./problems/usage-error.js";
export type { Context, Handlers } from "./program/handlers.js";
export { main } from "./program/main.js";
export { start } from "./program/start.js";
export type { Messages } from "./render/catalogue/messages.js";
export type { OptionResult, Origin } from "./run/result.js";
export { run } from "./run/run.js";
export type { Settings } from "./run/settings.js";
export { unparse } from "./run/unparse.js";
export type { ConfigSource } from "./sources/source.js";
export { pList, pMap, pTuple } from "./values/compound.js";
export { pAsync, pBigInt, pBool, pEnum, pFloat, pInt, pNatural, pRange, pString, pValue } from "./values/scalars.js";
export { pSchema } from "./values/schema.js";
export type { Expansion } from "./words/expansion.js";
export type { WordRules } from "./words/rules.js";
export { EOT, toStream } from "./words/stream.js";
