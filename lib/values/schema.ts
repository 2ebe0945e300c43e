// A Standard Schema as a value parser.

import { awaited, awaiting, isPromise, needsStart } from "../grammar/awaiting.js";
import { faulty } from "../grammar/error.js";
import { typed } from "../grammar/grammar.js";
import { attempt, isRefusal, type Refusal, refuse, type ValueParser } from "../grammar/parser.js";
import type { ValueDefinition } from "./scalars.js";

/** As much of a Standard Schema (zod, valibot, ArkType and others) as `pSchema` uses. */
export interface StandardSchema<out T> {
  readonly "~standard": {
    readonly validate: (value: unknown) => unknown;
    readonly types?: { readonly output: T } | undefined;
  };
}

interface Verdict<T> {
  readonly value: T;
  readonly issues?: readonly { readonly message: string }[];
}

/** A word, passed as a string to a Standard Schema. An async one works under `start`. */
export function pSchema<T>(
  schema: StandardSchema<T>,
  { type = "VALUE", print = String, choices, complete }: Omit<ValueDefinition<NoInfer<T>>, "parse"> = {},
): ValueParser<T> {
  const standard = schema?.["~standard"] ?? faulty("pSchema takes a Standard Schema");
  const judged = (answer: unknown): T | Refusal => {
    const { value, issues } = typed<Verdict<T>>(answer);
    return issues ? refuse(issues.map((issue) => issue.message).join("; ")) : value;
  };
  let awaits = Object(schema).async === true;
  return {
    type,
    choices,
    complete,
    print,
    awaits,
    read(text) {
      const shared = awaiting();
      // zod's `validate` runs an async refinement twice, and leaves the first one's rejection unhandled.
      if (shared && typeof Object(schema).safeParseAsync === "function")
        return awaited(schema, text, async () => {
          const { data, error } = await Object(schema).safeParseAsync(text);
          return judged({ value: data, issues: error?.issues });
        });
      if (awaits && shared) return awaited(schema, text, async () => judged(await standard.validate(text)));
      const verdict = attempt(() => standard.validate(text));
      if (isRefusal(verdict)) return verdict;
      if (!isPromise(verdict)) return judged(verdict);
      verdict.then(undefined, () => undefined);
      if (shared) {
        // Only this answer has shown that the schema is async. It is used, so that the word is not judged twice.
        awaits = true;
        return awaited(schema, text, () => verdict.then(judged));
      }
      // zod also answers with a promise when a transform throws, and only its own method tells the two apart.
      const retried = attempt((): unknown => Object(schema).safeParse?.(text));
      return isRefusal(retried) && !/synchronous parse/i.test(`${retried.reason}`) ? retried : needsStart();
    },
  };
}
