// Lays one source over a plan. A source does not parse beside the command line: it gives a copy of the plan in which
// its values are the fallbacks wherever nothing is read. The engine then applies `required`, choices, chains and checks
// once, to all sources together.

import { blankOf } from "../engine/build.js";
import { throwGrammarError } from "../grammar/error.js";
import type { Group, Lazy, Plan } from "../grammar/plan.js";
import { overlayAlt } from "./alternatives.js";
import { copy, merges, selectOptional } from "./fallbacks.js";
import { overrulable } from "./overruled.js";
import { withRules } from "./rules.js";
import { type Descend, selects, type Use } from "./source.js";

/** What a source makes of the plan at a path in the record, or `undefined` to go on into the plan's parts. */
export type Supply = (plan: Plan, uses: Use[], descend: Descend, path: readonly string[]) => Plan | undefined;

/** How far the walk down a plan has got. */
interface Position {
  readonly supply: Supply;
  readonly path: readonly string[];
  /** The lazy plans on the way here. */
  readonly unfolded: readonly Plan[];
}

/** `root` with what `supply` has for it. The settings that it takes are added to `uses`. */
export function overlay(root: Plan, supply: Supply, uses: Use[], path: readonly string[] = []): Plan {
  return visit(root, uses, { supply, path, unfolded: [] });
}

function visit(plan: Plan, uses: Use[], at: Position): Plan {
  if (plan.kind === "chain" && merges(plan.part)) throwGrammarError("merge cannot be in the head of a chain");
  const descend: Descend = (part, into) => visit(part, into, at);
  const from = uses.length;
  const supplied = at.supply(plan, uses, descend, at.path);
  if (supplied) return isReplacedByLine(plan, supplied) ? overrulable(supplied, uses.slice(from)) : supplied;
  switch (plan.kind) {
    case "interleave":
    case "seq":
      return outranked(overlayGroup(plan, uses, at), uses, from);
    case "adjacent":
    case "map":
    case "check":
    case "chain":
      return outranked(copy(plan, { part: descend(plan.part, uses) }), uses, from);
    case "lazy":
      return outranked(overlayLazy(plan, uses, at), uses, from);
    case "optional": {
      const part = descend(plan.part, uses);
      return uses.slice(from).some(selects) ? selectOptional(plan, part) : copy(plan, { part });
    }
    case "alt":
      return overlayAlt(plan, uses, descend);
    default:
      return plan;
  }
}

/** Whether any word for a plan replaces all that the source gave it: the value of an entry, or a repetition's rounds. */
function isReplacedByLine(plan: Plan, supplied: Plan): boolean {
  if (plan.kind === "leaf") return !plan.info.merge;
  return (plan.kind === "many" || plan.kind === "merged") && "part" in supplied && supplied.part === plan.part;
}

/** A lower source's value for the whole of a plan gives way to this source's for a part of it. */
function outranked(plan: Plan, uses: readonly Use[], from: number): Plan {
  const givesWay = plan.fallback && uses.slice(from).some(({ force }) => force !== "none");
  return givesWay ? copy(plan, { fallback: undefined }) : plan;
}

function overlayGroup(group: Group, uses: Use[], at: Position): Plan {
  const { supply, path, unfolded } = at;
  const starts: number[] = [];
  const parts = group.parts.map((part, i) => {
    starts.push(uses.length);
    return visit(part, uses, { supply, path: path.toSpliced(path.length, 0, group.keys?.[i] ?? `${i}`), unfolded });
  });
  // A map has a copy of the group for each of its records, and they share one blank.
  if (!group.rules) return copy(group, { parts, blank: blankOf(group) });
  const byPart = parts.map((_, i) => uses.slice(starts[i], starts[i + 1]));
  return withRules(group, group.rules, parts, byPart, uses);
}

/** Only the outermost level of a recursive grammar can be set. */
function overlayLazy(plan: Lazy, uses: Use[], at: Position): Plan {
  if (plan.unbounded || at.unfolded.includes(plan)) return plan;
  const target = visit(plan.target(), uses, { ...at, unfolded: [...at.unfolded, plan] });
  return copy(plan, { target: () => target });
}
