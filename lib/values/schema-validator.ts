// Runs a Standard Schema for the synchronous engine. An async one is awaited between two passes of `start`.

import { awaited, currentPass, isPromise, needsStart } from "../grammar/awaiting.js";
import { GrammarError } from "../grammar/error.js";
import { typed } from "../grammar/grammar.js";
import { type Refusal, refusalFor } from "../grammar/parser.js";

/** As much of a Standard Schema (zod, valibot, ArkType and others) as argriffle uses. */
export interface StandardSchema<out T> {
  readonly "~standard": {
    readonly validate: (value: unknown) => unknown;
    readonly types?: { readonly output: T } | undefined;
  };
}

export interface Issue {
  readonly message: string;
  readonly path?: readonly unknown[] | undefined;
  // These are not in the standard, but most libraries have one of them.
  readonly code?: unknown;
  readonly kind?: unknown;
  readonly expected?: unknown;
}

/** A schema's answer, or else what it threw. */
export interface Outcome {
  readonly value?: unknown;
  readonly issues?: readonly Issue[] | undefined;
  readonly thrown?: { readonly error: unknown };
}

export type Answer = Outcome | PromiseLike<Outcome>;

/** Gives the schema an input. It never throws or rejects. */
export type Validate = (input: unknown) => Answer;

export interface Validator {
  /** The schema is known to be async. Some show it only by their first answer. */
  isAsync: boolean;
  /** What `finish` makes of the answer that `ask` gets, or a pending refusal. `key` stands for the input. It throws what the schema does. */
  run<T>(key: string, ask: (validate: Validate) => Answer, finish: (outcome: Outcome) => T | Refusal): T | Refusal;
}

export function validatorOf(schema: StandardSchema<unknown>): Validator {
  const standard = schema["~standard"];
  const plain = (input: unknown): Answer => typed(standard.validate(input));
  // zod's `validate` runs an async refinement twice, and leaves the first one's rejection unhandled.
  const isZod = typeof Object(schema).safeParseAsync === "function";
  const later = catching(isZod ? (input) => validateZodAsync(schema, input) : plain);
  const now = catching((input) => unlessZodThrew(schema, input, plain(input)));
  return {
    isAsync: Object(schema).async === true || Object(standard).vendor === "yup",
    run(key, ask, finish) {
      const finished = (outcome: Outcome) => {
        if (outcome.thrown) throw outcome.thrown.error;
        return finish(outcome);
      };
      const canAwait = currentPass() !== undefined;
      if (canAwait && (this.isAsync || isZod)) return awaited(schema, key, async () => finished(await ask(later)));
      const answer = ask(now);
      if (!isPromise(answer)) return finished(answer);
      if (!canAwait) needsStart();
      this.isAsync = true;
      return awaited(schema, key, async () => finished(typed(await answer)));
    },
  };
}

/** The result of `run`, or what the schema threw as a refusal. */
export function refusingErrors<T>(run: () => T): T | Refusal {
  try {
    return run();
  } catch (error) {
    if (error instanceof GrammarError) throw error;
    return refusalFor(error);
  }
}

function catching(validate: Validate): Validate {
  const failed = (error: unknown): Outcome => ({ thrown: { error } });
  return (input) => {
    try {
      const answer = validate(input);
      return isPromise(answer) ? typed(answer.then(undefined, failed)) : answer;
    } catch (error) {
      return failed(error);
    }
  };
}

async function validateZodAsync(schema: unknown, input: unknown): Promise<Outcome> {
  const { data, error } = await Object(schema).safeParseAsync(input);
  return { value: data, issues: error?.issues };
}

/** zod also answers with a promise when a transform throws, and only its own method tells the two apart. */
function unlessZodThrew(schema: unknown, input: unknown, answer: Answer): Answer {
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

/** The keys that lead to what an issue is about. */
export function pathOf({ path = [] }: Issue): string[] {
  // ArkType's arrays are of classes whose `map` does not give an array of what it maps to.
  return Array.from(path, (step) => String(Object(step).key ?? step));
}
