// What is secret. The value parser of such an entry is in `grammar/conceal.ts`.

import type { Atom, Leaf } from "../grammar/plan.js";

/** Whether the author has called an entry secret. */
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
