// What a completer may ask about the line so far.

import { build, newFindings } from "../engine/build.js";
import type { Parse } from "../engine/state.js";
import { branches } from "../engine/walk.js";
import { reach } from "../grammar/reach.js";

/** The value of the innermost and latest entry with a name or, for a positional, a key. One that is refused has none. */
export function givenValue(parse: Parse, name: string): unknown {
  const entries = (at: Parse): Parse[] => (at.plan.kind === "leaf" ? [at] : branches(at).flatMap(entries));
  const isIt = ({ plan }: Parse): boolean =>
    plan.kind === "leaf" &&
    plan.atoms.some(
      ({ kind, names }) => names.includes(name) || (plan.key === name && (kind !== "option" || !names.length)),
    );
  const depth = ({ plan }: Parse): number => reach(plan).atoms[0].depth;
  const entry = entries(parse)
    .filter(isIt)
    .sort((a, b) => depth(a) - depth(b))
    .at(-1);
  const found = newFindings();
  const value = entry && build(entry.plan, entry.state, found);
  return found.broken ? undefined : value;
}
