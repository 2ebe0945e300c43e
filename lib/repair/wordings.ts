// What a command or an entry may be called by someone who has not read its name: the grammar's evidence for a guess.

import type { Match } from "../engine/match.js";
import type { Atom, Command } from "../grammar/plan.js";
import { wordsIn } from "../words/spelling.js";
import * as COST from "./costs.js";
import { isCommon, singular, type Wording, wordingsOf } from "./likeness.js";
import { synonymsOf } from "./vocabulary.js";

const WORD = "[^\\s.,;:('-]+";
const ARTICLE = "(?:an?|the|all|your) ";
const ENDS = "(?=$|[.,;:(]| (?:to|from|in|into|of|for|on|with|by|as|and|or) )";

/** "Back up a database" has the verb "backup", and the object "database". An object with a qualifier is not taken. */
const SENTENCE = /* @__PURE__ */ RegExp(
  `^(${WORD})(?: (up|down|in|out|off)\\b)?(?: (?:(?:on|to) )?(${ARTICLE})?(new )?(${WORD})${ENDS})?`,
);

/** "The file to write" and "The number of workers" are about a file, and about workers. */
const NOUN_PHRASE = /* @__PURE__ */ RegExp(`^(?:${ARTICLE}(?:number of )?|number of |how many )(${WORD})${ENDS}`);

/** How a command's help opens. It `isAboutOne` if its object has "a" before it. */
function openingOf({ help = "" }: Command): { verb?: string; object?: string; isAboutOne?: boolean } {
  const [, verb, particle = "", article = "", isNew, object] =
    SENTENCE.exec(help.slice(0, 80).trim().toLowerCase()) ?? [];
  if (!verb) return {};
  // To "Start a new project" is to create one.
  return { verb: isNew ? "create" : singular(verb) + particle, object, isAboutOne: /^an? /.test(article) };
}

const suggested = (words: readonly string[] = []): Wording[] =>
  words.flatMap((word) => wordingsOf(word, COST.SUGGESTED));

/** A command's name and aliases, and what its author has listed for it. */
export function namesOfCommand({ name, aliases = [], suggestFor }: Command): Wording[] {
  // In `job:list`, what stands before the colon is a parent command in all but form, and may be left out like one.
  const last = name.slice(name.lastIndexOf(":") + 1);
  const short = last && last !== name ? wordingsOf(last, COST.OMISSION) : [];
  return [...[name, ...aliases].flatMap((word) => wordingsOf(word)), ...short, ...suggested(suggestFor)];
}

/** Its names, the verb that opens its help, and either of those with the object of that verb. */
export function wordingsOfCommand(command: Command): Wording[] {
  const names = namesOfCommand(command);
  const { verb, object, isAboutOne } = openingOf(command);
  if (!verb) return names;
  const own = wordsIn(command.name);
  // Where the help opens with a word that is related to the name, each bears out the other.
  const isBorneOut = own.length === 1 && own[0] !== verb && synonymsOf(own[0]).some(([word]) => word === verb);
  const verbs = [{ words: [verb], cost: isBorneOut ? COST.SYNONYM : isAboutOne ? COST.HELP_PHRASE : COST.HELP_WORD }];
  const withObject = [...names.filter(({ words }) => words.length === 1), ...verbs].flatMap(({ words, cost }) =>
    object ? { words: [...words, object], cost: cost + COST.STEP } : [],
  );
  // The verb alone says too little for `delete-all`, or for a `clean` whose help is "Remove old files".
  const isEnough =
    own.length === 1
      ? isBorneOut || object || !commonVerb(own[0])
      : !own.some((word) => word === verb || commonVerb(word));
  return [...names, ...withObject, ...(isEnough ? verbs : [])];
}

const commonVerb = (word: string): boolean => word === singular(word) && isCommon(word);

/** What the commands that a match has entered act on: `machine`, in `machine stop` or for "Stop a machine". */
export function objectsAt(match: Match): string[] {
  const commands = match.scopes().flatMap(({ command }) => command ?? []);
  const words = commands.flatMap((command, i) => {
    const own = wordsIn(command.name);
    const { object = [] } = openingOf(command);
    return i < commands.length - 1 ? own : [own.slice(1), object, i > 0 ? own : []].flat();
  });
  return [...new Set(words.map(singular))];
}

/** Whether an entry's own name says no more than that it tells which thing is meant. */
export function isIdentifier({ names: [name], leaf: { key = "" } }: Atom): boolean {
  return /^(name|id|title|number)s?$/.test(wordsIn(name ?? key).join(" "));
}

/** An option's or a positional's names, and what else its declaration calls its value. */
export function wordingsOfEntry(atom: Atom, objects: readonly string[]): Wording[] {
  const { names, leaf, parser, help = "" } = atom;
  const longs = names.filter((name) => name.length > 2);
  // The `--no-x` of a flag shares the flag's `suggestFor`, and means the opposite.
  const listed = leaf.role === "flag" && atom !== leaf.atoms[0] ? [] : suggested(leaf.info.suggestFor);
  if (!parser) return [...longs.flatMap((name) => wordingsOf(name)), ...listed];
  const own = [...longs, leaf.key ?? [], names.length ? [] : (leaf.info.metavar ?? [])].flat();
  const [, noun] = NOUN_PHRASE.exec(help.slice(0, 80).toLowerCase()) ?? [];
  const wordings = own.flatMap((name) => wordingsOf(name));
  // A flag is not guessed from its initial, as `-d` may be for `--delete` or `--debug`. A value bears the guess out.
  const initials = longs.map((name) => ({ words: [name[2]], cost: COST.RELATED + COST.STEP }));
  return [
    ...wordings,
    ...initials,
    ...listed,
    ...(noun ? wordingsOf(noun, COST.HELP_WORD) : []),
    ...qualified(atom, wordings, objects),
  ];
}

/** In `machine stop`, the `name` may be called `machine` or `machine-name`, and a `machine` may be `machine-id`. */
function qualified(atom: Atom, wordings: readonly Wording[], objects: readonly string[]): Wording[] {
  const priced = (words: readonly string[]): Wording => ({ words, cost: COST.SYNONYM });
  if (isIdentifier(atom))
    return objects.flatMap((object) => [[object], ...wordings.map(({ words }) => [object, ...words])].map(priced));
  const named = wordings.filter(({ words }) => words.length === 1 && objects.includes(singular(words[0])));
  return named.flatMap(({ words }) => ["name", "id"].map((suffix) => priced([...words, suffix])));
}
