// The value parser of a secret entry. It gives nothing away, so errors, help and completion need no test of their own.

import { isRefusal, type ValueParser } from "./parser.js";
import type { Details } from "./tree.js";

/** A parser that reads as `parser` does, but offers no values, and refuses a word with only the name of its type. */
export function concealed(parser: ValueParser<unknown>): ValueParser<unknown> {
  const { item, compound } = parser;
  const type = typeWithoutChoices(parser);
  const reason = { id: "expected", items: [type] } as const;
  return {
    ...parser,
    type,
    choices: undefined,
    hints: undefined,
    complete: undefined,
    concealedChoices: parser.choices,
    item: item && concealed(item),
    compound: compound && { ...compound, parts: compound.parts.map(concealed) },
    read(...input) {
      const value = parser.read(...input);
      return isRefusal(value) ? { ...value, reason } : value;
    },
  };
}

/** The type of a list, a tuple or a pair may spell out the choices of its items, as in `KEY=a|b`. */
function typeWithoutChoices({ type, item, compound }: ValueParser<unknown>): string {
  const parts = compound?.parts ?? (item ? [item] : []);
  return parts.reduce(
    (text, part) => text.replace(part.choices?.join("|") ?? part.type, () => typeWithoutChoices(part)),
    type,
  );
}

/** Whether the author has called an entry secret. */
export function isConcealed({ info }: { readonly info: Details | undefined }): boolean {
  return !!info?.secret;
}
