// The sentences that only configs and response files need. Their problems carry them, so other programs are spared them.

import type { ConfigMessage, Message, Problem } from "../problems/problem.js";
import { either, type Sentences } from "../render/catalogue/entry.js";
import { whereIs } from "../render/catalogue/sources.js";

const times = (count: number): string => (count === 1 ? "once" : `${count} times`);

const JSON_PARTS: Record<string, string> = {
  end: "the end",
  string: "a string in double quotes, closed on its line, with each backslash doubled",
  value: "a value: text in double quotes, a number, true, false, null, { or [",
};

export const OF_CONFIGS: Sentences<ConfigMessage> = {
  sections({ sections, key }) {
    const where = either(sections.map((section) => (section ? `[${section}]` : "the top level, above the sections")));
    return key === undefined ? where : `${where}, as ${key}`;
  },
  place: ({ place, label }) => (label === undefined ? whereIs(place) : `${label} ${whereIs(place)}`),
  atLeast: (message) => `must be given at least ${times(message.times)}`,
  atMost: (message) => `may be given only ${times(message.times)}`,
  onAndOff: "cannot be both on and off",
  repeatedCount: "may be repeated only as a bare key",
  toFinishRound: "to finish the repeated group",
  inEachSection: ({ section }) => `in each [${section}]`,
  expectedSection: "expected a section, not a value",
  expectedValue: "expected a value, not a section",
  expectedOne: "expected one value, not a list",
  listOfLists: "expected a list of values, not of lists",
  emptyItem: "its only item is empty",
  emptyKey: "the key is empty",
  emptySection: "the section is empty, and is not read: this key takes a value",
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
  looksLikeJson: "this looks like JSON, which is read only from a file of its own",
  unclosedSection: "the [ is not closed",
  doubleBrackets: "a section has single brackets, even one that repeats",
  textAfterSection: "text follows the section's name",

  notJson: ({ expected }) => `not JSON: expected ${either(expected.map((part) => JSON_PARTS[part] ?? part).sort())}`,
  jsonComment: "not JSON: comments start with //",
  unclosedComment: "not JSON: the /* is not closed",
  jsonInfinite: "not JSON: a number must be finite",
  jsonQuotes: "not JSON: a string needs straight double quotes",
  jsonDecimal: "not JSON: a number needs a decimal point, not a comma",
  notAnObject: "a config must be an object",
  objectInList: "a list cannot hold an object here",
  nullInList: "a list cannot hold null",
  invalidDate: "the date is not valid",
  containsItself: "it contains itself",
  notASetting: ({ type }) => `a ${type} is not a setting`,

  notFormat: ({ format, words }) =>
    `not ${format}: ${words.replace(/^[A-Z](?![A-Z])/, (first) => first.toLowerCase())}`,
  markdownFence: "this line is a Markdown code fence; remove the fences, and any text outside them",
  unusualSpace: ({ code, noBreak }) =>
    `${noBreak ? "a no-break space" : "an unusual space"} (${code}) stands for a plain one here; replace it, or put the text in quotes`,
  needsFormat: ({ format }) =>
    `this needs a ${format.toUpperCase()} reader: the program must import { ${format} } from "argriffle/${format}" and pass formats: [${format}]`,
  secondDocument: "a second document starts here, and a config has only one",
  customTag: "a custom tag is not read; put text that starts with ! in quotes",
  unfitTag: ({ tag }) => `this !!${tag} cannot be a setting; write it as text, a list or a map, with no tag`,
  unknownAlias: "no anchor above has this name; put text that starts with * in quotes",
  mergeOfValue: "<< takes a map, or a list of maps",

  booleanAsText: ({ text }) =>
    `a boolean is read as ${text ? `the text "${text}"` : "text"}; put it in quotes to mean that, or leave the key out`,
  numberAsText: ({ text }) =>
    `a number is read as ${text ? `the text "${text}"` : "text"}, not as it is written; put it in quotes`,
  commentInValue({ text, at }) {
    if (text === undefined || text.length > 60)
      return "what looks like a comment is part of the value; start a comment with # and a space, or put the value in quotes";
    const [value, note] = [text.slice(0, at).trim(), text.slice(at).replace(/^\s*(;+|#+|\/\/)\s*/, "")];
    const comment = `${value} # ${note}`.trim();
    return `what looks like a comment is part of the value; write ${comment} for a comment, or "${text.replaceAll('"', '""')}" to keep it`;
  },
  bracketsInValue: ({ separator }) =>
    `the brackets are part of the value; ${separator ? "leave them out" : "repeat the key for each item"}, or put the value in quotes`,
  spaceInList: ({ separator }) =>
    `the space beside "${separator}" is part of an item; remove it, or put the value in quotes`,
  commasInValue: "this is one item, commas and all; repeat the key for each item, or put the value in quotes",
  commasInScalar: "this is one item, commas and all; write a list as [a, b], or put the value in quotes",
  commasInVariable:
    "this is one item, commas and all, as a variable gives only one; put the value in quotes to mean that",
  keyReplaced: "this replaces the value that the key has above; give all of its items in one value",
  itemForEachKey: "each key here makes an item of its own; write a list with the text of each item",
  continuedLine:
    "the next line is a setting of its own, and not more of this one; join the lines, or put the value in quotes",
  commentAmongSettings: "the value ends at the #; put the value in quotes, with the # if it belongs to it",
  colonInKey: "the key ends at the first :; put spaces round the = to end it there, or put the value in quotes",
  doubtInSecret: "a key or a value in this section may not be read as it was meant",
  notAssignment: "this line sets nothing; write NAME=value",
  strayLine: "this line is not part of the value above it; put a value of several lines in quotes",
  unpairedQuote: "the quotes do not pair up, and may be part of the value; put the value in quotes of another kind",
  cutAtHash: "the value ends at the #; put it in quotes, or put spaces round the # of a comment",
  notExpanded: "a variable in a value is not expanded; write it out, or put the value in single quotes",
  keptBackslash: 'the backslash before " is part of the value; put the value in single quotes, without it',
  guessedEncoding:
    "the file is not UTF-8, and is read as Windows-1252; save it as UTF-8, or have the program give its encoding",
  namedTooLate: "the file that this names is not read, because it is named too late; name it on the command line",
  looksLikeYaml: ({ file }) =>
    `this line is read as plain text, not as YAML; rename the file to ${file}.yaml, or write key = value`,
  isCode: "is not read, because a config never runs code",

  notInEncoding: ({ encoding }) => `it is not text in Unicode or ${encoding}`,
  expectedPath: "expected the path of a file, or a list of them",
  unknownProfile: ({ names }) =>
    `no config has this profile; ${names.length ? `expected ${either(names)}` : "there are none"}`,
  absentBase: ({ path }) => `there is no file ${path}`,
  extendsCycle: ({ paths }) => `the files form a cycle: ${paths.join(" -> ")}`,
  rivalFiles: ({ paths }) => `there is also a config in ${either(paths, "and")}; keep only one`,
  unreadable: ({ cause }) => `cannot be read: ${cause}`,
  absentResponseFile: ({ reason }) => `${reason}; for a word that starts with @, write @@`,
  notText: "it is not text in UTF-8, UTF-16 or Windows-1252",
  brokenUtf16: "it is neither whole UTF-16 nor any other text",
  mixedUtf16: "it is UTF-16, but ends in text of another encoding",
  mixedUtf8: ({ line }) => `it is UTF-8, but line ${line} is in another encoding; save all of it as UTF-8`,
  posixPath: "this may be a Windows path, or hold an escape; put a path in quotes: '...', or \"...\" if it holds a '",
  windowsPath: "a backslash before a quote escapes it; double the backslash that ends the path",
  typographicQuote: "this quote is typographic; use a straight one, round it too if it belongs to the word",
  responseCycle: ({ paths }) => `response files form a cycle: ${paths.join(" -> ")}`,

  requiredKey: "Required.",
  repeatableKey: "Repeat the key for each item.",
  oneOfChoices: ({ choices }) => `One of ${either(choices)}.`,
  keyDefault: ({ text }) => `Default: ${text}`,
  repeatedGroup: ({ section }) => `For several, give each a section [${section}].`,
  unsetValue: "(unset)",
  valueOrigin({ source, variable, file, line }) {
    if (file !== undefined) return line ? `${file}:${line}` : file;
    return source === "argv" ? "command line" : variable ? `variable ${variable}` : "default";
  },

  nestedTooDeep: ({ limit }) => `nesting is past the limit of ${limit}`,
  tooManySettings: ({ limit }) => `it is past the size limit of ${limit} settings`,
  tooManyTokens: ({ limit }) => `it is past the size limit of ${limit} tokens`,
  tooManyRepeats: ({ limit }) => `shared values repeat past the limit of ${limit}`,
  extendsTooDeep: ({ limit }) => `files extend each other past the depth limit of ${limit}`,
  moreDoubts: ({ limit }) => `stopped at the limit of ${limit} warnings; there may be more`,
  responsesTooDeep: ({ limit }) => `response files are nested past the depth limit of ${limit}`,
  sectionTooLong: ({ levels, characters }) =>
    `the section is past the limit of ${levels} levels or ${characters} characters`,
  fileTooLarge: ({ mebibytes }) => `it is past the size limit of ${mebibytes} MiB`,
  responsesTooLarge: ({ mebibytes, words }) =>
    `response files are past the size limit of ${mebibytes} MiB or ${words} words`,
};

/** A message of a config, with the sentences that it needs. */
export function carrying(message: Message): Message {
  return typeof message === "string" ? message : { sentences: OF_CONFIGS, ...message };
}

/** A problem of a config or a response file, with the sentences that it needs. */
export function withSentences(problem: Problem): Problem {
  const { reason, other } = problem;
  return { ...problem, ...(reason && { reason: carrying(reason) }), ...(other && { other: carrying(other) }) };
}
