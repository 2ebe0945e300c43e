// What is secret. No other folder reads an entry's `secret`.

import type { ValueParser } from "../grammar/parser.js";
import type { Atom, Leaf } from "../grammar/plan.js";

/** Whether the author has called an entry secret. Nothing that its value parser says or offers is shown. */
export function isConcealed({ info }: Leaf): boolean {
  return info.secret === true;
}

/** Whether an atom's value is a secret, or may hold one. */
export function isSecret({ leaf, parser }: Atom): boolean {
  return isConcealed(leaf) || parser?.holdsSecret === true;
}

/** Whether an atom reads a value that is secret. A flag has none. */
export function takesSecret(atom: Atom | undefined): boolean {
  return atom?.parser !== undefined && isSecret(atom);
}

/** An atom's value parser, if its choices, hints and completions may be shown. */
export function openParser({ leaf, parser }: Atom): ValueParser<unknown> | undefined {
  return isConcealed(leaf) ? undefined : parser;
}
