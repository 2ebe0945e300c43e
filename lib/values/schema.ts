// A Standard Schema as a value parser.

import { awaited, currentPass, isPromise, needsStart } from "../grammar/awaiting.js";
import { isPlain } from "../grammar/data.js";
import { throwGrammarError } from "../grammar/error.js";
import { typed } from "../grammar/grammar.js";
import { once } from "../grammar/once.js";
import { callAuthor } from "../grammar/overflow.js";
import { attempt, type Refusal, recursing, type ValueParser } from "../grammar/parser.js";
import { pBool, pFloat, type ValueDefinition } from "./scalars.js";
import { type Facts, factsOf } from "./schema-facts.js";
import { hearing, refusalOf, type Verdict } from "./schema-readings.js";

/** As much of a Standard Schema (zod, valibot, ArkType and others) as `pSchema` uses. */
export interface StandardSchema<out T> {
  readonly "~standard": {
    readonly validate: (value: unknown) => unknown;
    readonly types?: { readonly output: T } | undefined;
  };
}

type Answer = Verdict | PromiseLike<Verdict>;

const TYPES = new Map<unknown, string>([
  ["integer", "INT"],
  ["bigint", "INT"],
  ["number", "NUMBER"],
  ["boolean", "BOOL"],
  ["date", "DATE"],
]);

/**
 * What a Standard Schema accepts. It is given the word as a string and, if it refuses that, as the number, bigint,
 * boolean, date, or JSON object or array that the word spells. An async one works under `start`.
 */
export function pSchema<T>(
  schema: StandardSchema<T>,
  { type, print, choices, complete }: Omit<ValueDefinition<NoInfer<T>>, "parse"> = {},
): ValueParser<T> {
  const standard = schema?.["~standard"] ?? throwGrammarError("pSchema takes a Standard Schema");
  // Asking a schema about itself takes time, and a successful parse has no need to.
  const facts = once(() => factsOf(schema));
  const listed = once(() => choices ?? choicesIn(facts()));
  const isBoolean = (): boolean => onlyType(facts()) === "boolean";
  let awaits = Object(schema).async === true || Object(standard).vendor === "yup";

  const read = (text: string): T | Refusal => {
    const shared = currentPass();
    // zod's `validate` runs an async refinement twice, and leaves the first one's rejection unhandled.
    const isZod = typeof Object(schema).safeParseAsync === "function";
    const ask = (input: unknown): Answer =>
      shared && isZod ? zodLater(schema, input) : typed(standard.validate(input));
    if (shared && (awaits || isZod)) return awaited(schema, text, async () => outcomeOf(await heard(text, facts, ask)));
    const answer = attempt(() =>
      recursing((word) => {
        const outcome = heard(word, facts, shared ? ask : (input) => atOnce(schema, input, ask(input)));
        return isPromise(outcome) ? outcome : outcomeOf<T>(outcome);
      }, text),
    );
    if (!isPromise(answer)) return typed(answer);
    if (!shared) needsStart();
    // Only this answer has shown that the schema is async. It is used, so that the word is not judged twice.
    awaits = true;
    return awaited(schema, text, async () => outcomeOf(typed(await answer)));
  };

  return {
    get type() {
      return type ?? TYPES.get(onlyType(facts())) ?? "VALUE";
    },
    get choices() {
      return listed();
    },
    get hints() {
      return isBoolean() ? pBool.hints : undefined;
    },
    get complete() {
      return complete ?? (isBoolean() ? pBool.complete : undefined);
    },
    print: (value) => (print ? callAuthor(print, value) : printed(value, facts())),
    keepsText: (text) => !listed() && read(text) === text,
    isAsync: awaits,
    read,
  };
}

/** The outcome on a word, which is a promise as soon as one of the schema's answers is. It never throws or rejects. */
function heard(text: string, facts: () => Facts, ask: (input: unknown) => Answer): Answer {
  const steps = hearing(text, facts);
  const failed = (error: unknown): Answer => after({ thrown: { error } });
  const after = (outcome: Verdict): Answer => {
    const step = steps.next(outcome);
    if (step.done) return step.value;
    let answer: Answer;
    try {
      answer = ask(step.value);
    } catch (error) {
      return failed(error);
    }
    return isPromise(answer) ? typed<PromiseLike<Verdict>>(answer).then(after, failed) : after(answer);
  };
  return after({});
}

async function zodLater(schema: unknown, input: unknown): Promise<Verdict> {
  const { data, error } = await Object(schema).safeParseAsync(input);
  return { value: data, issues: error?.issues };
}

/** zod also answers with a promise when a transform throws, and only its own method tells the two apart. */
function atOnce(schema: unknown, input: unknown, answer: Answer): Answer {
  if (!isPromise(answer)) return answer;
  try {
    Object(schema).safeParse?.(input);
  } catch (error) {
    if (/synchronous parse/i.test(`${error}`)) return answer;
    answer.then(undefined, () => undefined);
    throw error;
  }
  return answer;
}

function outcomeOf<T>({ value, issues, thrown }: Verdict): T | Refusal {
  if (thrown) throw thrown.error;
  return issues ? refusalOf(issues) : typed(value);
}

function onlyType({ types }: Facts): unknown {
  return types.length === 1 ? types[0] : undefined;
}

function choicesIn(facts: Facts): string[] | undefined {
  const words = (facts.values ?? []).filter((value) => value !== null && value !== undefined);
  const spelt = words.length && words.every((value) => Object(value) !== value);
  return spelt && onlyType(facts) !== "boolean" ? [...new Set(words.map(String))] : undefined;
}

/** An array that the schema itself made of a string, as by cutting it at commas, goes back to such a string. */
function printed(value: unknown, { types }: Facts): string {
  if (typeof value === "number") return pFloat.print(value);
  if (value instanceof Date) return `${value.toJSON()}`;
  const isJson =
    isPlain(value) || (Array.isArray(value) && /array|tuple/.test(`${types}`) && !types.includes("string"));
  return isJson ? JSON.stringify(value, (_, part) => (typeof part === "bigint" ? `${part}` : part)) : String(value);
}
