// Rules for a command that is guessed: by other words, in another order, or without its parent.

import { once } from "../../grammar/once.js";
import type { Command, Plan } from "../../grammar/plan.js";
import { reach } from "../../grammar/reach.js";
import { MAX_DEPTH, MAX_SCOPES } from "../../inspect/elsewhere.js";
import { commandNamed, nextCommands } from "../../inspect/next.js";
import { builtinNames } from "../../words/builtins.js";
import { isDashed, spell } from "../../words/dialect.js";
import { wordsIn } from "../../words/spelling.js";
import { MAX_BUILT, unlessBroken } from "../caution.js";
import * as COST from "../costs.js";
import { likeness, readingsOf, reverses, singular, type Term, take, termsOf, type Wording } from "../likeness.js";
import { type Edit, made, tentative } from "../line.js";
import type { Site } from "../trial.js";
import { synonymsOf } from "../vocabulary.js";
import { namesOfCommand } from "../wordings.js";
import { rewrite } from "./rewrite.js";
import { isPlainSlip } from "./spelling.js";
import { leading } from "./supply.js";

/** A command, after those that lead to it. */
type Path = readonly Command[];

/** How many words in a row may make up one guess. */
const MAX_WORDS = 3;

const isNamed = ({ name, aliases = [] }: Command, word: string): boolean => name === word || aliases.includes(word);

/** The commands that may come next, and those within them. Of lazy ones, only a few that a term names are built. */
export function pathsAt({ match }: Site, terms: readonly Term[] = []): Path[] {
  const paths: Path[] = [];
  const levels: [readonly Plan[], Path][] = [[nextCommands(match), []]];
  let built = 0;
  for (const [plans, parents] of levels) {
    const commands = plans
      .flatMap((plan) => (plan.kind === "commands" ? plan.commands : []))
      .filter(({ hidden, builtin }) => !hidden && !builtin);
    const likely = likeliest(commands, terms).slice(0, MAX_BUILT - built);
    built += likely.length;
    for (const command of commands) {
      const path = [...parents, command];
      paths.push(path);
      if (levels.length >= MAX_SCOPES || path.length >= MAX_DEPTH) continue;
      const body = !command.lazy ? command.body() : likely.includes(command) && unlessBroken(command.body);
      if (body) levels.push([reach(body).plans, path]);
    }
  }
  return paths;
}

/** The lazy commands that some of the terms name, while others are left to name a command within. */
function likeliest(commands: readonly Command[], terms: readonly Term[]): Command[] {
  const costOf = (command: Command): number =>
    Math.min(
      ...namesOfCommand(command).map((wording) => {
        const taken = take(terms, wording);
        return taken?.left.length ? taken.cost : Infinity;
      }),
    );
  return commands
    .flatMap((command) => (command.lazy && terms.length > 1 ? { command, cost: costOf(command) } : []))
    .filter(({ cost }) => cost < Infinity)
    .sort((a, b) => a.cost - b.cost || (a.command.name < b.command.name ? -1 : 1))
    .map(({ command }) => command);
}

/** Whether the word at a site is the name of a command within one that may come next. */
export function namesNestedCommand(site: Site): boolean {
  return pathsAt(site).some((path) => path.length > 1 && isNamed(path[path.length - 1], site.text));
}

const ACTIONS = once(() => new Set(["create", "delete", "edit"].flatMap(synonymsOf).map(([word]) => word)));

/** To supply a parent such as `create` would be to choose the action. */
function mayBeLeftOut({ name }: Command): boolean {
  return !ACTIONS().has(name);
}

/** `add`, for `remote add`. */
export function parentLeftOut(site: Site): Edit[] {
  if (!site.fault || site.fault.name || !site.commandIsDue) return [];
  return pathsAt(site)
    .filter((path) => path.length > 1 && isNamed(path[path.length - 1], site.text))
    .filter((path) => path.slice(0, -1).every(mayBeLeftOut))
    .map((commands) => {
      const parents = commands.slice(0, -1).map(({ name }) => name);
      const enters = { commands, cost: COST.OMISSION * parents.length };
      return { ...leading(site, parents, COST.PARENT * parents.length), enters };
    });
}

/** What it costs to take some terms for a path, and how much of that is a guess at which command is meant. */
interface Fit {
  readonly cost: number;
  readonly guessed: number;
  /** The last command is named by a word that is merely related to its own. */
  readonly isLoose?: boolean;
}

/** The best way to match all the terms with the commands of a path. Any but the last may be left out. */
function fitOf(terms: readonly Term[], path: Path, wordingsOf: (command: Command) => Wording[], isLast = true): Fit {
  const command = path.at(-1);
  if (!command) return { cost: terms.length ? Infinity : 0, guessed: 0 };
  const after = (left: readonly Term[], cost: number, guessed: number): Fit => {
    const rest = fitOf(left, path.slice(0, -1), wordingsOf, false);
    return { cost: cost + rest.cost, guessed: guessed + rest.guessed };
  };
  let best =
    isLast || !mayBeLeftOut(command) ? { cost: Infinity, guessed: 0 } : after(terms, COST.PARENT, COST.OMISSION);
  for (const wording of wordingsOf(command)) {
    const taken = take(terms, wording);
    if (!taken || reverses(terms, wording)) continue;
    // Each further word that fits is more evidence, not less: only the verb is a guess.
    const verb = Math.min(...terms.map((term) => term.costAs(wording.words[0])));
    const fit = after(taken.left, taken.cost, isLast || command.effect ? wording.cost + verb : 0);
    if (fit.cost < best.cost) best = { ...fit, isLoose: verb >= COST.RELATED };
  }
  return best;
}

/** Terms that `count` words make up, and what it costs to take them for a command at all. */
interface Phrase {
  readonly terms: Term[];
  readonly count: number;
  readonly cost: number;
}

/** The phrases that start at a site. */
function phrasesAt({ line, index, text, fault }: Site): Phrase[] {
  const isOption = isDashed(text);
  if (isOption && (fault?.code !== "unknown-option" || !/^--?\w\w/.test(text))) return [];
  const cost = isOption ? COST.OMISSION : 0;
  const phrases = readingsOf(text).map((terms) => ({ terms, count: 1, cost }));
  if (!phrases.length) return [];
  let [{ terms }] = phrases;
  // A plural alone asks for a list.
  if (fault && terms.length === 1 && singular(terms[0].text) !== terms[0].text)
    phrases.push({ terms: [...terms, ...termsOf("list")], count: 1, cost: cost + COST.OMISSION });
  for (const [n, word] of line.slice(index + 1, index + MAX_WORDS).entries()) {
    const more = isDashed(word.text) || (word.made && word.made !== "piece") ? [] : termsOf(word.text);
    if (!more.length) break;
    terms = [...terms, ...more];
    phrases.push({ terms, count: n + 2, cost });
  }
  return phrases;
}

/** The phrases at a site that may be guesses at a command. */
function guessesAt(site: Site): Phrase[] {
  const { index, text, match, faults } = site;
  const isCommand = !!commandNamed(match, text);
  // A command that was read is doubted only together with a word after it, and then only on a line with a fault near.
  if (!faults.length || (isCommand && faults[0].index >= index + MAX_WORDS)) return [];
  const isSettled = isCommand || isPlainSlip(site);
  return phrasesAt(site).filter(({ count }) => count > 1 || !isSettled);
}

/** `ls` for `list`; `list machines`, `machines` or `list-machine` for `machine ls`; `--ls` for `list`. */
export function guessedCommand(site: Site): Edit[] {
  const phrases = guessesAt(site);
  const longest = phrases.reduce((best: Term[], { terms }) => (terms.length > best.length ? terms : best), []);
  const paths = phrases.length ? pathsAt(site, longest) : [];
  return paths.flatMap((path) =>
    phrases.flatMap((phrase) => {
      const fit = fitOf(phrase.terms, path, site.wordingsOf);
      return fit.cost < Infinity ? asPath(site, phrase, path, fit) : [];
    }),
  );
}

function asPath(site: Site, { terms, count, cost }: Phrase, commands: Path, fit: Fit): Edit[] {
  const { line, index, text } = site;
  const typed = line.slice(index, index + count).map((word) => word.text);
  const names = commands.map((command) => typed.find((word) => isNamed(command, word)) ?? command.name);
  // Where the first word is right and a command within it is meant, the next site has the edit.
  if (names[0] === text && (commands.length > 1 || count === 1)) return [];
  const plain = names.map((name, n) => made(name, line[index + Math.min(n, count - 1)].from));
  // One word is not enough to paste if only some tools use it for this, or if it is part of another command's name.
  const isWeak = terms.length === 1 && (fit.isLoose || isPartOfOther(site, names));
  const words = isWeak ? plain.with(-1, tentative(plain[plain.length - 1])) : plain;
  const total = cost + fit.cost + arrangementCost(typed, names);
  const enters = { commands, cost: cost + fit.guessed };
  const problem = count > 1 ? { problem: { code: "unknown-command" } as const } : {};
  return [rewrite(site, total, names, { count, words, guess: words, enters, ...problem })];
}

function isPartOfOther({ text, names }: Site, meant: readonly string[]): boolean {
  const hasWord = (name: string): boolean => !isDashed(name) && wordsIn(name).includes(text);
  return !meant.some(hasWord) && [...names().keys()].some(hasWord);
}

/** Beyond its terms, a guess costs something for its shape. So a rule for a plain slip, or a move, comes first. */
function arrangementCost(typed: readonly string[], names: readonly string[]): number {
  if (typed.length > 1 && names.every((name) => typed.includes(name))) return COST.SWAP + COST.STEP;
  return typed.length === names.length || (typed.length === 1 && names.length > 1 && /^[\p{L}\d]+$/u.test(typed[0]))
    ? COST.STEP
    : COST.JOIN + COST.FREE;
}

/** `help remote add`, where there is no such command, for `remote add --help`. */
export function helpFirst(site: Site): Edit[] {
  const { line, index, text, rules, commandIsDue } = site;
  const slip = commandIsDue && /^\p{L}{3,5}$/u.test(text) ? likeness([termsOf(text)], [HELP]) : Infinity;
  const name = builtinNames(rules, "help")
    .map((one) => spell(one, rules))
    .findLast((one) => site.names().has(one) && !site.names().get(one));
  const after = line.slice(index + 1, index + 1 + MAX_DEPTH);
  const topic = after.slice(
    0,
    [...after, made("-", -1)].findIndex((word) => isDashed(word.text)),
  );
  if (slip === Infinity || !name || !topic.length || site.names().has("help")) return [];
  const option = made(name, site.from);
  const to = index + 1 + topic.length;
  return [rewrite(site, COST.OMISSION - COST.STEP + slip, [name], { words: [option], to })];
}

const HELP: Wording = { words: ["help"], cost: 0 };
