// What a schema is given for a word: the text and, only if it refuses that, what else the text plainly spells.

import { isRefusal, type Refusal, refuse } from "../grammar/parser.js";
import { readDate } from "./date.js";
import { isHeld, readJson } from "./json.js";
import { pBigInt, pBool, pFloat, pInt } from "./scalars.js";
import type { Facts } from "./schema-facts.js";

interface Issue {
  readonly message: string;
  readonly path?: readonly unknown[] | undefined;
  // These are the libraries' own.
  readonly code?: unknown;
  readonly kind?: unknown;
  readonly expected?: unknown;
}

/** A schema's answer, or else what it threw. */
export interface Verdict {
  readonly value?: unknown;
  readonly issues?: readonly Issue[] | undefined;
  readonly thrown?: { readonly error: unknown };
}

/** It yields each input, is told the outcome, and ends with the one that counts. So it serves async schemas too. */
export type Hearing = Generator<unknown, Verdict, Verdict>;

export function* hearing(text: string, facts: () => Facts): Hearing {
  const first = yield text;
  if (!first.issues) return first;
  let telling = isPastType(first) ? first : undefined;
  let numeric = false;
  for (const input of readingsOf(text, first)) {
    // To a schema that takes some numbers, 1 is one of them.
    if (typeof input === "boolean" && (numeric || (/^\d/.test(text) && listsNumbers(facts())))) break;
    const outcome = yield input;
    if (isAccepted(outcome)) {
      const converts = kindOf(outcome.value) !== kindOf(input) && isAccepted(yield likeness(input));
      return converts ? first : outcome;
    }
    // A schema may trip over any type but a string. If it asked for this one, and refuses another cleanly, it has not.
    const isOwnError = outcome.thrown && names(first, input) && !(yield likeness(input)).thrown;
    if (!isOwnError && !isPastType(outcome) && !asksFor(first, input)) continue;
    telling ??= outcome;
    numeric = true;
  }
  return telling ?? unspelt(text, first) ?? first;
}

function listsNumbers({ values = [] }: Facts): boolean {
  return values.some((value) => typeof value === "number" || typeof value === "bigint");
}

function readingsOf(text: string, first: Verdict): unknown[] {
  const readings = /^\s*[[{]/.test(text) ? [readJson(text)] : [pBigInt.read(text), pBool.read(text)];
  // A schema for objects would take a `Date` for an empty one, so only one that asks for a date is given it.
  if (!isPastType(first) && names(first, new Date(0))) readings.push(readDate(text));
  return [...(isHeld(text) ? [pFloat.read(text)] : []), ...readings].filter((reading) => !isRefusal(reading));
}

function isAccepted({ issues, thrown }: Verdict): boolean {
  return !issues && !thrown;
}

function kindOf(value: unknown): string {
  return Object.prototype.toString.call(value);
}

/**
 * Of no type that a schema asks for, but `Number` and `String` make of it what they make of `input`. A schema that takes
 * it converts whatever it gets, so it has had its say on the text: `yes` is not 1 to it, nor is `[]` 0.
 */
function likeness(input: unknown): unknown {
  return Object.assign(() => {}, { valueOf: () => Object(input).valueOf(), toString: () => `${input}` });
}

/** What zod and ArkType call an input of the wrong type, or one that is none of a list. */
const MISMATCH = /^(invalid_(type|union|value|literal|enum_value)|domain|discriminant|unit|union|proto)$/;

/** Whether a refusal is known to be of the value, and not only of its type. */
function isPastType({ issues = [], thrown }: Verdict): boolean {
  if (thrown) return !(thrown.error instanceof TypeError);
  return issues.some(
    ({ path, code, kind, expected }) =>
      path?.length ||
      kind === "validation" ||
      (typeof code === "string" && (!MISMATCH.test(code) || /^int(eger)?$/.test(`${expected}`))),
  );
}

/** Whether a refusal mentions the type of `input`. */
function names({ issues = [] }: Verdict, input: unknown): boolean {
  const type = RegExp(`\\b${kindOf(input).slice("[object ".length, -1)}\\b`, "i");
  return issues.some(({ expected, message }) => type.test(`${expected} ${message}`));
}

/** With a library whose issues have no codes, only the words tell that the text was refused for not being a number. */
function asksFor({ issues = [] }: Verdict, input: unknown): boolean {
  return issues.some(({ message, code, kind }) => !code && !kind && message.includes(typeof input));
}

/** Why a text that was meant for the type that a schema expects could not be given to it as that. */
function unspelt(text: string, { issues = [] }: Verdict): Verdict | undefined {
  const expects = (type: RegExp): boolean => issues.some(({ expected }) => type.test(`${expected}`));
  if (expects(/number/) && /^[-+]?\d+$/.test(text) && !isHeld(text)) return { value: pInt.read(text) };
  const json = expects(/object|array|record|tuple/i) && /^\s*[[{]/.test(text) && readJson(text);
  if (!isRefusal(json) || typeof json.reason === "string") return undefined;
  const { reason } = json;
  if (reason.id === "notJsonValue") return { value: refuse(reason.cause) };
  return { value: refuse({ id: reason.id === "jsonKeyTwice" ? "keyTwice" : "numberTooLarge" }) };
}

/** Each issue's message, after its path. */
export function refusalOf(issues: readonly Issue[]): Refusal {
  const lines = issues.map(({ message, path = [] }) => {
    // ArkType's arrays are of classes whose `map` does not give an array of what it maps to.
    const keys = Array.from(path, (step) => String(Object(step).key ?? step));
    const place = keys.map((key, i) => (/^\d+$/.test(key) ? `[${key}]` : i ? `.${key}` : key)).join("");
    // ArkType and yup have put it there already.
    return !place || message.replace(/^value at /, "").startsWith(`${place} `) ? message : `${place}: ${message}`;
  });
  return refuse(lines.join("; ") || { id: "notAccepted" });
}
