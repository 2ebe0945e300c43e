// Whether leaving a flag out of the line would turn it off.

import { build, newFindings } from "../engine/build.js";
import type { Match } from "../engine/match.js";
import type { Atom, Plan } from "../grammar/plan.js";
import { childrenOf, reach } from "../grammar/reach.js";
import type { Span } from "../words/spans.js";

/** Whether a flag would be on without the word at `index`: by its default, another source or another word. */
export function staysOn(match: Match, spans: readonly Span[], atom: Atom, index: number): boolean {
  if (spans.some((span) => span.atom === atom && span.index !== index)) return true;
  const otherwise = build(layeredLeaf(match, atom), undefined, newFindings());
  return atom.leaf.role === "count" ? !!otherwise : otherwise === atom.value;
}

/** An atom's entry with the other sources laid over it. The atom itself points to the entry as it was declared. */
function layeredLeaf(match: Match, atom: Atom): Plan {
  const plans = [match, ...match.scopes()].flatMap(({ plan }) => [plan, ...reach(plan).plans.flatMap(childrenOf)]);
  return plans.find((plan) => plan.kind === "leaf" && plan.atoms.includes(atom)) ?? atom.leaf;
}
