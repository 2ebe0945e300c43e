// What a schema is given for a word: the text and, only if it refuses that, what else the text plainly spells.

import { isPromise } from "../grammar/awaiting.js";
import { typed } from "../grammar/grammar.js";
import { isRefusal, type Refusal, refuse } from "../grammar/parser.js";
import { readDate } from "./date.js";
import { isHeld, readJson } from "./json.js";
import { pBigInt, pBool, pFloat, pInt } from "./scalars.js";
import { listedValues, type SchemaInput } from "./schema-input.js";
import { type Answer, type Issue, type Outcome, pathOf, type Validate } from "./schema-validator.js";

/** The outcome for a word. It is a promise as soon as one of the schema's answers is. */
export function validateWord(text: string, validate: Validate, input: () => SchemaInput): Answer {
  const steps = attempts(text, input);
  const resume = (outcome: Outcome): Answer => {
    const step = steps.next(outcome);
    if (step.done) return step.value;
    const answer = validate(step.value);
    return isPromise(answer) ? typed<PromiseLike<Outcome>>(answer).then(resume) : resume(answer);
  };
  return resume({});
}

/** Yields each value to try, is given its outcome, and returns the outcome that counts. So it serves async schemas too. */
function* attempts(text: string, input: () => SchemaInput): Generator<unknown, Outcome, Outcome> {
  const asText = yield text;
  if (!asText.issues) return asText;
  /** The first refusal of a value of a type that the schema takes. */
  let refused: Outcome | undefined;
  for (const value of readingsOf(text, asText)) {
    // To a schema that takes some numbers, 1 is one of them.
    if (typeof value === "boolean" && (refused || (/^\d/.test(text) && listsNumbers(input())))) break;
    const outcome = yield value;
    if (isAccepted(outcome)) {
      const coerces = kindOf(outcome.value) !== kindOf(value) && isAccepted(yield coercibleTo(value));
      return coerces ? asText : outcome;
    }
    // A schema may throw for any type but a string. The error counts if it asked for this type, and throws for no other.
    const isOwnError = outcome.thrown && mentionsType(asText, value) && !(yield coercibleTo(value)).thrown;
    if (isOwnError || refusesValue(outcome) || asksFor(asText, value)) refused ??= outcome;
  }
  return refusesValue(asText) ? asText : (refused ?? malformed(text, asText) ?? asText);
}

function listsNumbers(input: SchemaInput): boolean {
  return (listedValues(input) ?? []).some((value) => typeof value === "number" || typeof value === "bigint");
}

function readingsOf(text: string, asText: Outcome): unknown[] {
  const readings = /^\s*[[{]/.test(text) ? [readJson(text)] : [pBigInt.read(text), pBool.read(text)];
  // A schema for objects would take a `Date` for an empty one, so only one that asks for a date is given it.
  if (!refusesValue(asText) && mentionsType(asText, new Date(0))) readings.push(readDate(text));
  return [...(isHeld(text) ? [pFloat.read(text)] : []), ...readings].filter((reading) => !isRefusal(reading));
}

function isAccepted({ issues, thrown }: Outcome): boolean {
  return !issues && !thrown;
}

function kindOf(value: unknown): string {
  return Object.prototype.toString.call(value);
}

/**
 * Of no type that a schema asks for, but `Number` and `String` make of it what they make of `input`. A schema that takes
 * it coerces whatever it gets, so its refusal of the text stands: `yes` is not 1 to it, nor is `[]` 0.
 */
function coercibleTo(input: unknown): unknown {
  return Object.assign(() => {}, { valueOf: () => Object(input).valueOf(), toString: () => `${input}` });
}

/** What zod and ArkType call an input of the wrong type, or one that is none of a list. */
const MISMATCH = /^(invalid_(type|union|value|literal|enum_value)|domain|discriminant|unit|union|proto)$/;

/** Whether a refusal is known to be of the value, and not only of its type. */
function refusesValue({ issues = [], thrown }: Outcome): boolean {
  if (thrown) return !(thrown.error instanceof TypeError);
  return issues.some(
    ({ path, code, kind, expected }) =>
      path?.length ||
      kind === "validation" ||
      (typeof code === "string" && (!MISMATCH.test(code) || /^int(eger)?$/.test(`${expected}`))),
  );
}

/** Whether a refusal mentions the type of `input`. */
function mentionsType({ issues = [] }: Outcome, input: unknown): boolean {
  const type = RegExp(`\\b${kindOf(input).slice("[object ".length, -1)}\\b`, "i");
  return issues.some(({ expected, message }) => type.test(`${expected} ${message}`));
}

/** With a library whose issues have no codes, only the words tell that the text was refused for not being a number. */
function asksFor({ issues = [] }: Outcome, input: unknown): boolean {
  return issues.some(({ message, code, kind }) => !code && !kind && message.includes(typeof input));
}

/** Why a text that was meant for the type that a schema expects could not be given to it as that. */
function malformed(text: string, { issues = [] }: Outcome): Outcome | undefined {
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
  const lines = issues.map((issue) => {
    const { message } = issue;
    const place = pathOf(issue)
      .map((key, i) => (/^\d+$/.test(key) ? `[${key}]` : i ? `.${key}` : key))
      .join("");
    // ArkType and yup have put it there already.
    return !place || message.replace(/^value at /, "").startsWith(`${place} `) ? message : `${place}: ${message}`;
  });
  return refuse(lines.join("; ") || { id: "notAccepted" });
}
