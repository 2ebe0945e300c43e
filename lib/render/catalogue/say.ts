// Puts messages and problems into words, from the rest of the catalogue.

import type { ParseError } from "../../problems/errors.js";
import {
  type Coded,
  type CommonMessage,
  MAX_ERRORS,
  type Message,
  type Problem,
  type Table,
  TOO_MANY,
} from "../../problems/problem.js";
import { maskedText } from "../../secrets/mask.js";
import { either, type Sentences } from "./entry.js";
import { phrase } from "./errors.js";
import { OF_LINES } from "./lines.js";
import { OF_SOURCES } from "./sources.js";
import { OF_VALUES } from "./values.js";

const COMMON: Sentences<CommonMessage> = {
  ...OF_VALUES,
  ...OF_LINES,
  ...OF_SOURCES,
  either: ({ items }) => either(items.map(say)),
  all: ({ items }) => either(items.map(say), "and"),
  inItem: ({ number, reason }) => `item ${number}: ${say(reason)}`,
  within: ({ problems }) => capped(problems).map(worded).map(placeless).join("; "),
  masked: ({ message, secrets }) => maskedText(say(message), secrets),
};

const CATALOGUE: Table = COMMON;

export function say(message: Message): string {
  return typeof message === "string" ? message : lookUp(message);
}

function lookUp<K extends Coded["id"]>(message: Coded & { id: K }): string {
  const sentence: Table[K] = message.sentences?.[message.id] ?? CATALOGUE[message.id];
  return typeof sentence === "function" ? sentence(message) : (sentence ?? message.id);
}

/** As many problems as one run reports. */
export function capped(problems: readonly Problem[]): readonly Problem[] {
  return problems.length > MAX_ERRORS ? [...problems.slice(0, MAX_ERRORS), TOO_MANY] : problems;
}

/** The fields of a problem's error, less those that it does not have. */
export function worded({
  code,
  subject = "",
  reason,
  other,
  written,
  commands,
  ...rest
}: Problem): Omit<ParseError, "message"> {
  const fields = { ...rest, reason: reason && say(reason), other: other && say(other) };
  const given = Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined));
  return { subject: say(subject), expected: [], suggestions: [], code, ...given };
}

/** An error within one value, where a file and line would mean nothing. */
export function placeless(error: Omit<ParseError, "message">): string {
  return error.subject && error.code !== "missing" ? `${error.subject}: ${phrase(error)}` : phrase(error);
}
