// The declaration checks on one entry's `info`: a setting must make sense where it stands.

import { throwGrammarError } from "./error.js";
import type { CommandInfo, Entry } from "./tree.js";

export function checkInfo({ info, rows, min: least, keep, role }: Entry): void {
  const list = keep === "all" || role === "pairs";
  const { variadic, separate, min, max, unknown, formerly, defaultText, env, split, joined } = info;
  const { kind, names, parser } = rows[0];
  if (variadic && !(list && parser && names && max !== 0))
    throwGrammarError("variadic is for options and pairs, which keep every value");
  if (separate && (info.implicit === undefined || info.greedy || !(parser && names)))
    throwGrammarError("separate is for an option with an optional value: give it implicit, and not greedy");
  if ((min ?? max) !== undefined && (!list || kind === "rest"))
    throwGrammarError("min and max count the values of options, pairs and args; to bound a number, use pRange");
  if (info.merge && (!list || least > 1 || max))
    throwGrammarError("merge is for a list or pairs, with no max, or min above 1");
  if (split !== undefined && (keep !== "all" || kind === "rest" || !split || typeof split !== "string"))
    throwGrammarError('split is for options and args, and takes what stands between two values, such as ","');
  if (split && split === parser?.separator)
    throwGrammarError(`an entry and its values cannot both be cut at ${JSON.stringify(split)}`);
  if (joined !== undefined && !(list && names && (joined === "." || joined === ":")))
    throwGrammarError('joined is for options and pairs, and takes "." or ":"');
  if (info.otherKeys && role !== "pairs") throwGrammarError("otherKeys is for pairs");
  if (info.resolvePath && (parser?.item ?? parser)?.section) throwGrammarError("resolvePath goes inside a pConfig");
  if (unknown && (names || !list || (unknown !== true && typeof unknown !== "function")))
    throwGrammarError("unknown is for args and rest, and takes true or a function");
  if (defaultText !== undefined && least) throwGrammarError("defaultText is for an entry that may be left out");
  if (formerly !== undefined && !(areWords(formerly) && formerly.every((name) => /^-|[A-Z_]/.test(name))))
    throwGrammarError('formerly takes names with their dashes and variables, such as ["--old", "OLD"]');
  if (names !== info && formerly?.some((name) => name[0] === "-"))
    throwGrammarError("formerly can list old names only for an option, a flag or a row; here it takes only variables");
  if (info.suggestFor !== undefined && !areWords(info.suggestFor))
    throwGrammarError("suggestFor takes an array of words");
  if (typeof env === "object" && env && !(areWords(env) && env.length))
    throwGrammarError("env takes a variable, or an array of them");
}

export function checkCommandInfo({ aliases = [], suggestFor = [], effect = "read" }: CommandInfo): void {
  if (!Array.isArray(aliases ?? [])) throwGrammarError("a command's aliases are an array of words");
  if (!areWords(suggestFor)) throwGrammarError("suggestFor takes an array of words");
  if (!["read", "add", "change"].includes(effect)) throwGrammarError('effect is "read", "add" or "change"');
}

function areWords(list: unknown): boolean {
  return Array.isArray(list) && list.every((word) => word && typeof word === "string");
}
