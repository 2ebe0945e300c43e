// The one place where secrets are taken out of problems and repaired lines, before any of that is put into words.

import type { Parse } from "../engine/state.js";
import { typed } from "../grammar/grammar.js";
import { allAtoms, builtFor, type CommandFilter, unlisted } from "../inspect/elsewhere.js";
import type { Message, Problem, Shown } from "../problems/problem.js";
import { type Entries, secretParts } from "../secrets/line.js";
import { DISTINCTIVE, MASK, maskedText } from "../secrets/mask.js";
import type { Version } from "../secrets/roles.js";
import { secretsOf } from "../secrets/values.js";
import { type LineSecrets, lineSecrets, maskedWord, maskedWords } from "../secrets/words.js";
import type { Reading } from "../words/spans.js";

/** What must not be shown: parts of the command line, and `texts` that an author's message may quote. */
export interface Secrets extends LineSecrets {
  readonly texts: readonly string[];
}

/** The secrets of input that was read without fault. */
export function secretsOfParse(parse: Parse): Secrets {
  return { ...lineSecrets([], [], [], new Set()), texts: secretsOf(parse) };
}

/** The secrets of a line that has faults. Each of the `repairs` lists the versions of the line, from the typed one on. */
export function secretsOfLine(repairs: readonly (readonly Version[])[]): Secrets {
  const words = repairs[0][0].line.map(({ text }) => text);
  const readings = repairs.map((versions) => versions[versions.length - 1].reading);
  const entries = entriesFor(readings);
  const found = repairs.flatMap((versions) => secretParts(words, versions, entries));
  const quotable = found.map(({ index, start }) => words[index].slice(start)).filter((text) => text[DISTINCTIVE - 1]);
  const values = readings.flatMap(({ done, match: { plan }, state }) => (done ? secretsOf({ plan, state }) : []));
  return { ...lineSecrets(words, found, new Set(repairs.flat()), entries.names), texts: [...quotable, ...values] };
}

/** The entries that can be known without building a lazy command that no reading has entered. */
function entriesFor(readings: readonly Reading[]): Entries {
  const filters = readings.map(({ match }) => builtFor(match));
  let complete = !readings.some(({ match }) => unlisted(match));
  const commands: string[] = [];
  const enters: CommandFilter = (command, depth) => {
    const isBuilt = filters.some((filter) => filter(command, depth));
    complete &&= isBuilt;
    commands.push(command.name, ...(command.aliases ?? []));
    return isBuilt;
  };
  const [{ match, rules }] = readings;
  const open = new Set(readings.flatMap((reading) => reading.match.scopes().map(({ plan }) => plan)));
  const atoms = [match.plan, ...open].flatMap((plan) => allAtoms(plan, rules, enters).map(({ atom }) => atom));
  return {
    atoms: [...new Set(atoms)],
    complete,
    names: new Set([...commands, ...atoms.flatMap(({ allNames }) => allNames)]),
  };
}

export function maskedProblem(problem: Problem, secrets: Secrets): Problem {
  const { subject, other, suggestions, correction } = problem;
  const name = (message: Message): Message => (typeof message === "string" ? message : maskedMessage(message, secrets));
  const reason = reasonToShow(problem, secrets);
  return {
    ...problem,
    subject: subject && name(subject),
    other: other && name(other),
    suggestions: suggestions?.map(name).filter((suggestion) => !isAllMask(suggestion)),
    reason: reason && maskedMessage(reason, secrets),
    correction: correction && { ...correction, words: correction.words.map((word) => maskedShown(word, secrets)) },
  };
}

/** Such a suggestion says nothing. */
function isAllMask(message: Message): boolean {
  return typeof message === "object" && message.id === "words" && message.words.every(({ text }) => text === MASK);
}

/** The parser of a secret entry gives nothing away. Any other may quote a part of a word that was not meant for it. */
function reasonToShow({ code, subject, other, reason, expected = [] }: Problem, { parts }: Secrets): Problem["reason"] {
  const quoted = [subject, other].flatMap((field) =>
    typeof field === "object" && field.id === "words" ? field.words : [],
  );
  const isSuspected = quoted.some(({ from }) => parts.get(from)?.certain === false);
  if (isSuspected && code === "bad-value") return { id: "expected", items: expected };
  return isSuspected && code === "missing" ? undefined : reason;
}

function maskedMessage(message: Message, secrets: Secrets): Message {
  if (typeof message === "string") return maskedText(message, secrets.texts);
  if (message.id === "words")
    return { ...message, words: message.words.map((word) => ({ ...word, text: maskedWord(word, secrets) })) };
  if (message.id === "within")
    return { ...message, problems: message.problems.map((problem) => maskedProblem(problem, secrets)) };
  // Of the other fields of a message, only a reason is free text. The rest are names, numbers and further messages.
  const masked = (field: unknown, key: string): unknown => {
    if (Array.isArray(field)) return field.map((item) => masked(item, key));
    return field && (key === "reason" || Object(field).id) ? maskedMessage(typed(field), secrets) : field;
  };
  return typed(Object.fromEntries(Object.entries(message).map(([key, field]) => [key, masked(field, key)])));
}

/** A repaired line. A masked secret is a blank in it, and a word of its own where it may be. */
export function maskedLine(line: readonly Shown[], secrets: Secrets): Shown[] {
  return line.flatMap((word) => {
    const texts = word.blank ? [] : maskedWords(word, secrets);
    if (texts.length < 2) return maskedShown(word, secrets);
    return [
      { ...word, text: texts[0] },
      { ...word, text: MASK, blank: true, changed: false },
    ];
  });
}

function maskedShown(word: Shown, secrets: Secrets): Shown {
  if (word.choices) return { ...word, choices: word.choices.map((words) => maskedLine(words, secrets)) };
  const text = word.blank ? word.text : maskedWord(word, secrets);
  return text === word.text ? word : { ...word, text, blank: true, changed: word.changed && text !== MASK };
}
