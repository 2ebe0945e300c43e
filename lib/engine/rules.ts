// Applies a group's `conflicts` and `requires`, by which of its parts are given.

import type { Atom, Given, Group, LayeredRules, Leaf, Plan } from "../grammar/plan.js";
import { roundsOf, stepsOf } from "./containers.js";
import type { LeafState, State, Trie, Violation } from "./state.js";
import { PLACEHOLDER } from "./token.js";

/** The first word, or setting, that makes a state count as given. A flag that ends up off does not. */
export function givenIn(state: State | undefined): Given | undefined {
  if (state?.kind === "leaf") return isOff(state) ? undefined : { rank: Infinity, at: state.at, by: state.atom };
  if (state?.kind === "cursor" && state.at !== undefined) return { rank: Infinity, at: state.at, by: undefined };
  return statesBelow(state).reduce((given: Given | undefined, inner) => given ?? givenIn(inner), undefined);
}

function isOff({ atom, value }: LeafState): boolean {
  if (atom.leaf.role === "count") return !value;
  // `--x=false` and `x = false` give a flag a value other than its own.
  return turnsOff(atom) || (!atom.parser && !atom.scanner && value !== atom.value && value !== PLACEHOLDER);
}

/** The highest of the settings that give a part, but for those whose entries `state` has read anew. */
function stillSupplied(supplied: Given | undefined, state: State | undefined): Given | undefined {
  const hasRead = (at: State | undefined, entry: Leaf): boolean =>
    at?.kind === "leaf" ? at.atom.leaf === entry : statesBelow(at).some((inner) => hasRead(inner, entry));
  let given = state?.kind === "leaf" ? undefined : supplied;
  while (given?.entry && hasRead(state, given.entry)) given = given.next;
  return given;
}

/** Whether an atom is the negation of a flag, or a row that gives `false`. */
export function turnsOff(atom: Atom): boolean {
  const { role, atoms } = atom.leaf;
  return role === "flag" ? atom !== atoms[0] : role === "choice" && atom.value === false;
}

function statesBelow(state: State | undefined): readonly (State | undefined)[] {
  switch (state?.kind) {
    case undefined:
    case "leaf":
      return [];
    case "cursor":
      return state.before ? stepsOf(state) : [state.inner];
    case "interleave":
      return statesIn(state);
    case "chain":
      return [state.head, state.inner];
    case "merged":
      return roundsOf(state);
  }
}

function statesIn(trie: Trie | undefined): (State | undefined)[] {
  return trie ? [...trie.parts, ...(trie.more ?? []).flatMap(statesIn)] : [];
}

/** What came of a group's rules. */
export interface Ruling {
  /** The group's parts, in which one that lost to a higher source is as it was before any source. */
  readonly parts: readonly Plan[];
  /** For each part that is given, and has not lost, by what. */
  readonly standing: readonly (Given | undefined)[];
  readonly violations: readonly Violation[];
}

export function ruling(group: Group, rules: LayeredRules, states: readonly (State | undefined)[]): Ruling {
  const { conflicts, requires, plain, supplied } = rules;
  const parts = [...group.parts];
  const standing: (Given | undefined)[] = [];
  const violations: Violation[] = [];
  const position = ({ at }: Given): number => (typeof at === "number" ? at : 0);
  const contenders: { i: number; given: Given }[] = [];
  for (const i of partsNamedBy(rules)) {
    const given = givenIn(states[i]) ?? stillSupplied(supplied?.[i], states[i]);
    if (given) contenders.push({ i, given });
  }
  // The highest source goes first, and within the command line the earliest word.
  contenders.sort((a, b) => b.given.rank - a.given.rank || position(a.given) - position(b.given));
  for (const { i, given } of contenders) {
    const conflict = conflicts.find(([a, b]) => a === i && standing[b]);
    const other = conflict && standing[conflict[1]];
    if (!other) standing[i] = given;
    else if (other.rank === given.rank || !plain?.[i]) violations.push({ kind: "conflict", given, other });
    else parts[i] = plain[i];
  }
  const missed = new Set<number>();
  for (const [a, b] of requires) {
    if (!standing[a] || standing[b] || missed.has(b)) continue;
    missed.add(b);
    violations.push({ kind: "missing", part: parts[b], because: standing[a] });
  }
  return { parts, standing, violations };
}

function partsNamedBy({ conflicts, requires }: LayeredRules): Set<number> {
  const named = new Set<number>();
  for (const [a, b] of [...conflicts, ...requires]) named.add(a).add(b);
  return named;
}
