// The sentences that only configs and response files need. Their problems carry them, so other programs are spared them.

import type { ConfigMessage, Message, Problem } from "../../problems/problem.js";
import { either, type Sentences } from "./entry.js";
import { say } from "./say.js";
import { times } from "./sources.js";

const JSON_PARTS: Record<string, string> = {
  end: "the end",
  string: "a string in double quotes, closed on its line, with each backslash doubled",
  value: "a value: text in double quotes, a number, true, false, null, { or [",
};

const OF_CONFIGS: Sentences<ConfigMessage> = {
  sections({ sections, key }) {
    const where = either(sections.map((section) => (section ? `[${section}]` : "the top level, above the sections")));
    return key === undefined ? where : `${where}, as ${key}`;
  },
  atLeast: (message) => `must be given at least ${times(message.times)}`,
  toFinishRound: "to finish the repeated group",
  inEachSection: ({ section }) => `in each [${section}]`,
  expectedSection: "expected a section, not a value",
  expectedValue: "expected a value, not a section",
  expectedOne: "expected one value, not a list",
  listOfLists: "expected a list of values, not of lists",
  emptyItem: "its only item is empty",
  unfitKey: "this cannot be a key here",
  separatorInItem: ({ separator }) => `an item holds the separator ${separator}`,
  separatorInValue: ({ separator }) => `it holds the separator ${separator}`,

  unclosedQuote: "the quote is not closed",
  textAfterQuote: "text follows the closing quote; a quote inside quotes is written twice",
  typographicQuotes: "these quotes are typographic; use \" or ', round them too if they belong to the value",
  cutComment: "a separator follows this #; quote the value, or give the comment a line of its own",
  slashComment: "a comment starts with #",
  missingKey: "the key is missing",
  quotedKey: "a key cannot be quoted",
  missingEquals: "expected = between a key and its value",
  nulInText: "this is not text: it holds a NUL",
  looksLikeJson: "this looks like JSON, which needs a file name that ends in .json",
  unclosedSection: "the [ is not closed",
  doubleBrackets: "a section has single brackets, even one that repeats",
  textAfterSection: "text follows the section's name",

  notJson: ({ expected }) => `not JSON: expected ${either(expected.map((part) => JSON_PARTS[part] ?? part).sort())}`,
  jsonComment: "not JSON: it cannot hold comments",
  jsonComma: "not JSON: no comma may follow the last item",
  jsonInfinite: "not JSON: a number must be finite",
  jsonQuotes: "not JSON: a string needs straight double quotes",
  jsonDecimal: "not JSON: a number needs a decimal point, not a comma",
  notAnObject: "a config must be an object",
  objectInList: "a list cannot hold an object here",
  nullInList: "a list cannot hold null",
  invalidDate: "the date is not valid",
  containsItself: "it contains itself",
  notASetting: ({ type }) => `a ${type} is not a setting`,

  unreadable: ({ cause }) => `cannot be read: ${say(carrying(cause))}`,
  absentResponseFile: ({ reason }) => `${say(carrying(reason))}; for a word that starts with @, write @@`,
  notText: "it is not text in UTF-8, UTF-16 or Windows-1252",
  brokenUtf16: "it is neither whole UTF-16 nor any other text",
  mixedUtf16: "it is UTF-16, but ends in text of another encoding",
  mixedUtf8: ({ line }) => `it is UTF-8, but line ${line} is in another encoding`,
  posixPath: "this may be a Windows path, or hold an escape; put a path in quotes: '...', or \"...\" if it holds a '",
  windowsPath: "a backslash before a quote escapes it; double the backslash that ends the path",
  typographicQuote: "this quote is typographic; use a straight one, round it too if it belongs to the word",
  responseCycle: ({ paths }) => `response files form a cycle: ${paths.join(" -> ")}`,

  nestedTooDeep: ({ limit }) => `nesting is past the limit of ${limit}`,
  tooManySettings: ({ limit }) => `it is past the size limit of ${limit} settings`,
  tooManyRepeats: ({ limit }) => `shared values repeat past the limit of ${limit}`,
  responsesTooDeep: ({ limit }) => `response files are nested past the depth limit of ${limit}`,
  sectionTooLong: ({ levels, characters }) =>
    `the section is past the limit of ${levels} levels or ${characters} characters`,
  fileTooLarge: ({ mebibytes }) => `it is past the size limit of ${mebibytes} MiB`,
  responsesTooLarge: ({ mebibytes, words }) =>
    `response files are past the size limit of ${mebibytes} MiB or ${words} words`,
};

function carrying(message: Message): Message {
  return typeof message === "string" ? message : { sentences: OF_CONFIGS, ...message };
}

/** A problem of a config or a response file, with the sentences that it needs. */
export function withSentences(problem: Problem): Problem {
  const { reason, other } = problem;
  return { ...problem, ...(reason && { reason: carrying(reason) }), ...(other && { other: carrying(other) }) };
}
