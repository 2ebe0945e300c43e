// The grammar of a commander program. It serves repair, completion and documents, and never decides what runs.

import { commands, type Command as Described, command as described } from "../../entries/groups.js";
import { arg, args, rest } from "../../entries/positionals.js";
import { alt, interleave, seq } from "../../grammar/combinators.js";
import type { Grammar } from "../../grammar/grammar.js";
import { refuse, type ValueParser } from "../../grammar/parser.js";
import { pEnum, pString } from "../../values/scalars.js";
import { helpCommandOf, namesOf, visibleCommands, wordsFor } from "./commands.js";
import { argumentEntry, optionsOf, parserOf } from "./entries.js";
import type { ParserCall } from "./parse.js";
import { traitsOf } from "./private.js";
import type { Command, Parameter } from "./types.js";

/** Our commands, by the placeholders that they have in commander's program. */
export type Moved = ReadonlyMap<Command, Described<unknown>>;

export interface GrammarContext {
  /** What the author's parsers have said of the line. */
  readonly calls: readonly ParserCall[];
  /** The names of options that something further out reads first. */
  readonly taken: readonly string[];
  readonly moved: Moved;
}

export function grammarOf(command: Command, context: GrammarContext): Grammar<unknown> {
  const { isExecutable, hasPositionalOptions, passesThrough } = traitsOf(command);
  if (isExecutable) return wordsForExecutable(command);
  const options = optionsOf(command, context.taken, context.calls);
  if (!command.commands.length) return interleave({ options, arguments: argumentsOf(command, context) });
  if (hasPositionalOptions || passesThrough) return withPositionalOptions(command, options, context);
  // Commander takes a command's options out of the whole line, before a subcommand sees it.
  const taken = [...context.taken, ...command.options.flatMap(namesOf)];
  const below = subcommandsOf(command, { ...context, taken });
  return interleave({ options, command: runsAlone(command) ? alt(below, argumentsOf(command, context)) : below });
}

/** The options stand before a command word, but anywhere among the command's own arguments. */
function withPositionalOptions(command: Command, options: Grammar<unknown>, context: GrammarContext): Grammar<unknown> {
  const below = seq({ options, command: subcommandsOf(command, context) });
  return runsAlone(command) ? alt(below, interleave({ options, arguments: argumentsOf(command, context) })) : below;
}

/** Whether a command that has subcommands also runs with none of them. */
function runsAlone(command: Command): boolean {
  return traitsOf(command).hasAction && defaultOf(command) === undefined;
}

export function defaultOf(command: Command): string | undefined {
  const { defaultCommand, hasAction } = traitsOf(command);
  // `*` is the old way to declare a default.
  const word = defaultCommand ?? (hasAction ? "" : "*");
  return command.commands.find((one) => wordsFor(one).includes(word))?.name();
}

function subcommandsOf(parent: Command, context: GrammarContext): Grammar<unknown> {
  return commands(tableOf(parent, context), { default: defaultOf(parent) });
}

/** A command's subcommands by their names, with commander's own `help`. */
export function tableOf(parent: Command, context: GrammarContext): Record<string, Described<unknown>> {
  const visible = visibleCommands(parent);
  const named = parent.commands.filter((command) => isWord(command.name()));
  const table = named.map((command) => [
    command.name(),
    context.moved.get(command) ?? described(grammarOf(command, context), infoOf(command, !visible.includes(command))),
  ]);
  const help = helpCommandOf(parent);
  if (help && !named.flatMap(wordsFor).includes(help.name())) {
    const topics = named.filter((one) => visible.includes(one)).flatMap(wordsFor);
    const topic = arg({ ...(topics.length ? pEnum(topics) : pString), type: "COMMAND" }, { default: undefined });
    table.push([help.name(), described(interleave({ command: topic }), infoOf(help, false))]);
  }
  return Object.fromEntries(table);
}

/** Commander lets a command have a name such as `--list`. */
function isWord(name: string): boolean {
  return /^[^-\s]\S*$/.test(name);
}

function infoOf(command: Command, hidden: boolean) {
  return {
    help: command.summary() || command.description() || undefined,
    description: command.description() || undefined,
    aliases: command.aliases().filter(isWord),
    heading: command.helpGroup?.().replace(/:$/, "") || undefined,
    hidden,
  };
}

function argumentsOf(command: Command, { calls }: GrammarContext): Grammar<unknown> {
  const { allowsExcess, allowsUnknown, passesThrough } = traitsOf(command);
  const declared = command.registeredArguments;
  const entries = declared.map((argument, i): [string, Grammar<unknown>] => {
    const parser = except(parserOf(argument, argument.name(), calls), wordsBarredAt(i, command, calls));
    const entry =
      passesThrough && argument.variadic
        ? passedThrough(argument, parser, i === 0, allowsUnknown)
        : argumentEntry(argument, parser, allowsUnknown);
    const isRepeated = declared.findIndex((other) => other.name() === argument.name()) < i;
    return [isRepeated ? `${argument.name()} ${i + 1}` : argument.name(), entry];
  });
  if (allowsExcess && !declared.at(-1)?.variadic) {
    const info = { hidden: true, unknown: allowsUnknown };
    const parser = except(pString, wordsBarredAt(declared.length, command, calls));
    entries.push(["...", passesThrough ? rest({ ...info, eager: true }) : args(parser, info)]);
  }
  return seq(Object.fromEntries(entries));
}

/**
 * The words that we would give to an argument and commander would not: to the first, a subcommand's name, and to a later
 * one, a word that an optional argument has refused.
 */
function wordsBarredAt(index: number, command: Command, calls: readonly ParserCall[]): string[] {
  if (index === 0) return command.commands.flatMap(wordsFor);
  const earlier = command.registeredArguments.slice(0, index);
  return calls.flatMap(({ parameter, word, reason }) => (reason && earlier.includes(parameter) ? word : []));
}

function except(parser: ValueParser<string>, words: readonly string[]): ValueParser<string> {
  return { ...parser, read: (word) => (words.includes(word) ? refuse("") : parser.read(word)) };
}

function passedThrough(argument: Parameter, parser: ValueParser<string>, isFirst: boolean, unknown: boolean) {
  const info = { help: argument.description || undefined, metavar: parser.type, eager: true, unknown };
  return argument.required && isFirst ? seq([arg(parser), rest(info)]) : rest(info);
}

function wordsForExecutable({ registeredArguments }: Command): Grammar<unknown> {
  const metavar = registeredArguments.at(-1)?.name().toUpperCase() ?? "ARGS";
  return interleave({ arguments: rest({ eager: true, unknown: true, metavar }) });
}
