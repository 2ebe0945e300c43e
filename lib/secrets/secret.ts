// What is secret. The value parser of such an entry is in `grammar/conceal.ts`.

import { isConcealed } from "../grammar/conceal.js";
import type { Atom } from "../grammar/plan.js";

export { isConcealed };

/** Whether an atom's value is a secret, or may hold one. */
export function isSecret({ leaf, parser }: Atom): boolean {
  return isConcealed(leaf) || parser?.holdsSecret === true;
}

/** Whether an atom reads a value that is secret. A flag has none. */
export function takesSecret(atom: Atom | undefined): boolean {
  return atom?.parser !== undefined && isSecret(atom);
}
