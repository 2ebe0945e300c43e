// What `conflicts` and `requires` say about a whole parse.

import type { Parse, Violation } from "../engine/state.js";
import { branches, rulingOn } from "../engine/walk.js";
import type { Atom } from "../grammar/plan.js";
import { reach } from "../grammar/reach.js";

/** The rules that a parse breaks. It need not be done, and no function of the author's runs but for a chain's. */
export function violationsIn(parse: Parse): Violation[] {
  const { plan, state } = parse;
  if (plan.kind === "leaf" && plan.requiredFromSource && !state && !plan.fallback)
    return [{ kind: "missing", part: plan, because: undefined }];
  return [...(rulingOn(parse)?.violations ?? []), ...branches(parse).flatMap(violationsIn)];
}

/** The atoms that a word of the parse conflicts with. In a repetition none is, because it may begin a new round. */
export function excludedIn(parse: Parse): Atom[] {
  const { plan } = parse;
  if (plan.kind === "many" || plan.kind === "merged") return [];
  const { standing = [], parts = [] } = rulingOn(parse) ?? {};
  const conflicts = (plan.kind === "interleave" && plan.rules?.conflicts) || [];
  const rivals = conflicts.flatMap(([a, b]) => (typeof standing[a]?.at === "number" ? reach(parts[b]).atoms : []));
  return [...rivals, ...branches(parse).flatMap(excludedIn)];
}
