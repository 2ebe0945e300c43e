// A Standard Schema as a value parser.

import { faulty } from "../grammar/error.js";
import { typed } from "../grammar/grammar.js";
import { attempt, isRefusal, refuse, type ValueParser } from "../grammar/parser.js";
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

/** A word, passed as a string to a synchronous Standard Schema. */
export function pSchema<T>(
  schema: StandardSchema<T>,
  { type = "VALUE", print = String, choices, complete }: Omit<ValueDefinition<NoInfer<T>>, "parse"> = {},
): ValueParser<T> {
  const asynchronous = (): never => faulty("pSchema cannot use an async schema, because parsing is synchronous");
  const standard = schema?.["~standard"] ?? faulty("pSchema takes a Standard Schema");
  if (Object(schema).async === true) asynchronous();
  return {
    type,
    choices,
    complete,
    print,
    read(text) {
      const verdict = attempt(() => typed<Verdict<T> | Promise<unknown>>(standard.validate(text)));
      if (isRefusal(verdict)) return verdict;
      if ("then" in verdict) {
        verdict.then(undefined, () => undefined);
        // zod also answers with a promise when a transform throws, and only its own method tells the two apart.
        const retried = attempt((): unknown => Object(schema).safeParse?.(text));
        return isRefusal(retried) && !/synchronous parse/i.test(`${retried.reason}`) ? retried : asynchronous();
      }
      return verdict.issues ? refuse(verdict.issues.map((issue) => issue.message).join("; ")) : verdict.value;
    },
  };
}
