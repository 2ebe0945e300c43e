// The options, commands and literals that may come next, in alphabetical order.

import type { Parse } from "../engine/state.js";
import { token } from "../engine/token.js";
import { branches } from "../engine/walk.js";
import type { Atom, Command, Plan } from "../grammar/plan.js";
import { reach } from "../grammar/reach.js";
import { nearest } from "../inspect/needs.js";
import { nextCommands, nextOptions, nextWords } from "../inspect/next.js";
import { excludedIn } from "../inspect/rules.js";
import type { Builtin } from "../words/builtins.js";
import { longName, spell } from "../words/dialect.js";
import type { Reading } from "../words/reading.js";
import { inAnyCase } from "../words/spellings.js";
import { type Candidate, type Prefix, startsWith } from "./candidates.js";

/** The options that start with `prefix`. Under the spelling `anyCase`, `--dryR` starts `--dry-run`. */
export function matchingOptions(reading: Reading, builtins: readonly Builtin[], prefix: Prefix): Candidate[] {
  const { rules } = reading;
  const startsOf = (name: string): string[] => [...name].map((_, i) => longName(name.slice(0, i + 1), rules));
  const isSpeltOtherwise = (name: string): boolean =>
    !!rules.spellings?.anyCase &&
    prefix.text[0] === "-" &&
    name.length > 2 &&
    inAnyCase(longName(prefix.text, rules), startsOf(name)).length > 0;
  return optionNames(reading, builtins).filter(({ value }) => startsWith(value, prefix) || isSpeltOtherwise(value));
}

function optionNames({ match, rules }: Reading, builtins: readonly Builtin[]): Candidate[] {
  const parse = nearest(match);
  const excluded = new Set(excludedIn(parse));
  const group = unfinishedGroup(parse);
  const isOffered = (atom: Atom): boolean =>
    !atom.leaf.info.deprecated &&
    !excluded.has(atom) &&
    (!group || reach(group).dynamic || reach(group).atoms.includes(atom));
  const declared = nextOptions(match).flatMap(({ word, help, atom }) => {
    if (!atom || !isOffered(atom)) return [];
    return { value: atom.kind === "literal" ? word : spell(word, rules), help: help ?? atom.leaf.info.help };
  });
  return sorted([
    ...declared,
    ...builtins.flatMap((builtin) => builtin.names.map((value) => ({ value, help: builtin }))),
  ]);
}

/** An `adjacent` that has begun and lacks something, so that nothing else may come next. */
function unfinishedGroup(parse: Parse): Plan | undefined {
  if (!parse.state || parse.state.done) return undefined;
  return parse.plan.kind === "adjacent" ? parse.plan : branches(parse).map(unfinishedGroup).findLast(Boolean);
}

export function commandsAndLiterals(reading: Reading): Candidate[] {
  const commands = nextCommands(reading.match).flatMap((table) => table.commands);
  const candidates = nextWords(reading.match).flatMap(({ word: value, help, meaning }): Candidate[] => {
    const command = commands.find((one) => one === meaning);
    if (command && (command.deprecated || isRuledOut(command, reading))) return [];
    return [{ value, help: command?.builtin ? { kind: "help" } : help }];
  });
  return sorted(candidates);
}

/** Whether the line has options of the default command that `command` lacks. A lazy one is not built to find out. */
function isRuledOut({ name, lazy }: Command, { match, spans }: Reading): boolean {
  if (lazy || !spans.length || !match.scopes().some(({ byDefault }) => byDefault)) return false;
  return !match.probe(token("word", name, name)).some(({ kind }) => kind === "commands");
}

/** Shells are told to keep the order of candidates, because that of values is the author's. */
function sorted(candidates: Candidate[]): Candidate[] {
  return candidates.sort((a, b) => Number(a.value > b.value) - Number(a.value < b.value));
}
