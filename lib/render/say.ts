// Puts messages and problems into words, from the catalogue or from the author's own sentences.

import { own } from "../grammar/data.js";
import { typed } from "../grammar/grammar.js";
import { subjectOf } from "../inspect/labels.js";
import type { ParseError } from "../problems/errors.js";
import { MAX_ERRORS, type Message, type Problem, type Table, TOO_MANY } from "../problems/problem.js";
import { type Language, overriding } from "./catalogue/entry.js";
import { REASONS } from "./catalogue/reasons.js";
import { textOf } from "./pasting.js";
import { phrase } from "./phrase.js";

export function say(message: Message, language: Language, table?: Table): string {
  if (typeof message === "string") return message;
  if (message.id === "words") return subjectOf(message.words.map(({ text }) => text));
  if (message.id === "within")
    return capped(message.problems)
      .map((problem) => placeless(worded(problem, language), language))
      .join("; ");
  const { id, sentences = table, ...given } = message;
  // The messages inside one are put into words first.
  const spoken = (field: unknown): unknown =>
    Array.isArray(field) ? field.map(spoken) : Object(field).id ? say(typed(field), language, sentences) : field;
  const fields = Object.fromEntries(Object.entries(given).map(([key, field]) => [key, spoken(field)]));
  const ours: unknown = sentences?.[id] ?? own(REASONS, id) ?? id;
  return overriding(language, id, fields) ?? (typeof ours === "function" ? ours(fields) : `${ours}`);
}

/** As many problems as one run reports. */
export function capped(problems: readonly Problem[]): readonly Problem[] {
  return problems.length > MAX_ERRORS ? [...problems.slice(0, MAX_ERRORS), TOO_MANY] : problems;
}

/** The fields of a problem's error, less those that it does not have. */
export function worded(
  { code, subject = "", reason, other, suggestions = [], correction, written, commands, ...rest }: Problem,
  language: Language,
): Omit<ParseError, "message"> {
  const fields = {
    ...rest,
    reason: reason && say(reason, language),
    other: other && say(other, language),
    correction: correction && { ...correction, words: correction.words.map(textOf) },
  };
  const given = Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined));
  const meant = [...new Set(suggestions.map((suggestion) => say(suggestion, language)))];
  return { subject: say(subject, language), expected: [], suggestions: meant, code, ...given };
}

/** An error within one value, where a file and line would mean nothing. */
export function placeless(error: Omit<ParseError, "message">, language: Language): string {
  return error.subject && error.code !== "missing"
    ? `${error.subject}: ${phrase(error, language)}`
    : phrase(error, language);
}
