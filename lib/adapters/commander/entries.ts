// Commander's options and arguments, as our entries.

import { flag } from "../../entries/flags.js";
import { options, optionsl } from "../../entries/options.js";
import { arg, args } from "../../entries/positionals.js";
import { interleave } from "../../grammar/combinators.js";
import { type Grammar, grammar, nodeOf } from "../../grammar/grammar.js";
import { isRefusal, refuse, type ValueParser } from "../../grammar/parser.js";
import { pBool, pEnum, pString } from "../../values/scalars.js";
import { isSetByCode, namesOf } from "./commands.js";
import type { ParserCall } from "./parse.js";
import { conflictsOf } from "./private.js";
import type { Command, Option, Parameter } from "./types.js";

/** Commander before 13 also allows names such as `-ws`, which would be a bundle to us. */
export function isSpellable(name: string): boolean {
  return /^(-[^-=\s]|--[^-=\s][^=\s]*)$/u.test(name);
}

/** A command's options, without the names that are `taken`. */
export function optionsOf(command: Command, taken: readonly string[], calls: readonly ParserCall[]): Grammar<unknown> {
  const rows = command.options
    .map((option) => ({
      option,
      // `--color` and `--no-color` are an entry each, since each has its own help, variable and value.
      key: option.negate ? option.name() : option.attributeName(),
      names: namesOf(option).filter((name) => isSpellable(name) && !taken.includes(name)),
      isRequired: isRequired(option, command),
    }))
    .filter(({ names }) => names.length)
    .map((row, i, all) => (all.findIndex(({ key }) => key === row.key) < i ? { ...row, key: row.names[0] } : row));
  const free = rows.filter(({ isRequired }) => !isRequired);
  const conflicts = free.flatMap((one, i) =>
    free.slice(0, i).flatMap((other) => (areInConflict(one.option, other.option) ? [[other.key, one.key]] : [])),
  );
  const entries = rows.map(({ option, key, names, isRequired }) => {
    const entry = optionEntry(option, names, calls);
    return [key, isRequired ? atLeastOnce(entry) : entry];
  });
  return interleave(Object.fromEntries(entries), { conflicts });
}

/** Commander asks only that a mandatory option ends up with a value, which its negation or the author's code may give. */
function isRequired(option: Option, command: Command): boolean {
  const key = option.attributeName();
  const isAlone = command.options.every((other) => other === option || other.attributeName() !== key);
  return (
    option.mandatory && isAlone && !option.negate && option.defaultValue === undefined && !isSetByCode(command, key)
  );
}

function areInConflict(one: Option, other: Option): boolean {
  return conflictsOf(one).includes(other.attributeName()) || conflictsOf(other).includes(one.attributeName());
}

function optionEntry(option: Option, names: readonly string[], calls: readonly ParserCall[]): Grammar<unknown> {
  const long = names.filter((name) => name.startsWith("--")).map((name) => name.slice(2));
  const info = {
    ...detailsOf(option),
    long: long.length > 0 && long.toReversed(),
    short: names.filter((name) => !name.startsWith("--")).map((name) => name.slice(1)),
    heading: option.helpGroupHeading?.replace(/:$/, ""),
    hidden: option.hidden,
    env: variableOf(option),
  } as const;
  if (!option.required && !option.optional) return flag(info);
  const parser = parserOf(option, /[<[](.*?)(\.\.\.)?[>\]]/.exec(option.flags)?.[1], calls);
  const reading = option.required ? { greedy: true } : { implicit: true, separate: true };
  return option.variadic
    ? options(parser, { ...info, ...reading, variadic: true })
    : optionsl(parser, { ...info, ...reading });
}

/** To commander, any value of its variable turns a flag on. We would report one such as `*`, so it is left out. */
function variableOf({ envVar, required, optional }: Option): string | false {
  const value = envVar && !required && !optional ? process.env[envVar] : undefined;
  return envVar && !(value && isRefusal(pBool.read(value))) ? envVar : false;
}

/** A required option that may repeat, for which we have no entry of our own. */
function atLeastOnce(entry: Grammar<unknown>): Grammar<unknown> {
  const node = nodeOf(entry, "an option");
  return node.kind === "entry" ? grammar({ ...node, min: 1 }) : entry;
}

/** With `unknown`, a variadic argument also takes the options that nothing declares. */
export function argumentEntry(argument: Parameter, parser: ValueParser<string>, unknown: boolean): Grammar<unknown> {
  const { help, defaultText } = detailsOf(argument);
  const info = argument.required ? { help } : { help, defaultText };
  if (argument.variadic) return args(parser, { ...info, min: argument.required ? 1 : 0, unknown });
  return argument.required ? arg(parser, info) : arg(parser, { ...info, default: undefined });
}

function detailsOf({ description, defaultValue, defaultValueDescription }: Parameter) {
  return { help: description || undefined, defaultText: defaultValueDescription ?? textOf(defaultValue) };
}

/** A default as help shows it, if there is anything to show. */
function textOf(value: unknown): string | undefined {
  if (Array.isArray(value)) return value.flatMap((item) => textOf(item) ?? []).join(", ") || undefined;
  return value === undefined || value === null || value === false || Object(value) === value ? undefined : `${value}`;
}

/** Says of a word what the author's parser has said of it. Of any other word, only the choices can tell. */
export function parserOf(
  parameter: Parameter,
  metavar: string | undefined,
  calls: readonly ParserCall[],
): ValueParser<string> {
  const { argChoices } = parameter;
  const base = argChoices?.length ? pEnum(argChoices.map(String)) : { ...pString, complete: "file" as const };
  const said = new Map(calls.filter((call) => call.parameter === parameter).map(({ word, reason }) => [word, reason]));
  const read: ValueParser<string>["read"] = (word) => {
    const reason = said.get(word);
    if (reason === undefined) return said.has(word) ? word : base.read(word);
    // Commander's sentence for a choice is not the author's, and ours follows the setting `messages`.
    return reason === `Allowed choices are ${argChoices?.join(", ")}.` ? base.read(word) : refuse(reason);
  };
  return { ...base, type: metavar?.toUpperCase() || "VALUE", read };
}
