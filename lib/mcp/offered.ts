// A record as it is offered to a client: without what is withheld, and not requiring what the server supplies.

import { formOf } from "../config/binder/form.js";
import { shapesIn } from "../config/tools/schema.js";
import { loneEntry, rowName, shapeOf } from "../config/tools/shape.js";
import { type Group, type Leaf, type Plan, purePlan } from "../grammar/plan.js";
import { reach } from "../grammar/reach.js";
import { isSourceOnly } from "../inspect/labels.js";
import { variantsOf } from "../inspect/variants.js";
import { isSecret } from "../secrets/secret.js";
import { copy, withTails } from "../sources/fallbacks.js";
import { SAYS } from "./sentences.js";

/** Thrown for an input that no object can express. Its message says why. */
export class Inexpressible extends Error {}

/** Whether a call may not give an entry. Nor may it give one that help keeps quiet about, or that no word could give. */
export function isWithheld(leaf: Leaf, fixed: ReadonlySet<Leaf>): boolean {
  const [atom] = leaf.atoms;
  return fixed.has(atom.leaf) || isSecret(atom) || isSourceOnly(atom) || (!!leaf.info.hidden && !leaf.min);
}

interface Position {
  readonly fixed: ReadonlySet<Leaf>;
  /** The lazy plans, chains and `pConfig`s around it. */
  readonly depth: number;
}

/** An input that nests more deeply than this is taken to be recursive. */
const MAX_DEPTH = 8;

/** `record` has the server's sources laid over it. What comes back is only for `scopeSchema`. */
export function offered(record: Plan, fixed: ReadonlySet<Leaf>): Plan {
  return offeredScope(record, { fixed, depth: 0 });
}

function offeredScope(plan: Plan, at: Position, isRound = false): Plan {
  const scope = offeredPart(plan, at);
  if (shapesIn(shapeOf(scope, isRound)).some(({ kind }) => kind === "open")) throw new Inexpressible(SAYS.unlisted);
  return scope;
}

function offeredPart(plan: Plan, at: Position): Plan {
  if (at.depth > MAX_DEPTH) throw new Inexpressible(SAYS.recursive);
  const inner = { ...at, depth: at.depth + 1 };
  switch (plan.kind) {
    case "leaf":
      return isWithheld(plan, at.fixed) ? purePlan(undefined) : offeredEntry(plan, inner);
    case "interleave":
    case "seq":
      return offeredGroup(plan, at);
    case "alt": {
      const parts = plan.parts.map((part) => offeredPart(part, at));
      if (differOnlyByName(parts)) throw new Inexpressible(SAYS.sharedKey);
      return copy(plan, { parts });
    }
    case "optional":
    case "adjacent":
    case "map":
    case "check":
      return copy(plan, { part: offeredPart(plan.part, at) });
    case "many":
    case "merged": {
      const part = loneEntry(plan.part) ? offeredPart(plan.part, at) : offeredScope(plan.part, at, true);
      return reach(part).atoms.length ? copy(plan, { part }) : purePlan(undefined);
    }
    case "chain": {
      const chain = withTails(plan, offeredPart(plan.part, at), (tail) => offeredPart(tail, inner));
      // This visits each tail that can be listed.
      variantsOf(chain);
      return chain;
    }
    case "lazy":
      return offeredPart(plan.target(), inner);
    case "commands":
      throw new Inexpressible(SAYS.innerCommands);
    case "pure":
      return plan;
  }
}

/**
 * Whether two alternatives are lone entries, which so share a key, and only an option's name says which is meant. That
 * does no harm where both would give the same.
 */
function differOnlyByName(parts: readonly Plan[]): boolean {
  const open = parts.flatMap((part) => {
    const atom = loneEntry(part)?.atoms[0];
    const isListed = !atom || atom.kind === "literal" || atom.leaf.role === "choice" || atom.parser?.choices;
    return isListed ? [] : [{ part, atom }];
  });
  const giveTheSame = open.every(
    ({ part, atom }) =>
      part.kind === "leaf" && atom.parser === open[0].atom.parser && atom.value === open[0].atom.value,
  );
  return open.length > 1 && open.some(({ atom }) => atom.named) && !giveTheSame;
}

/** A rule says nothing to a client about a part that is withheld, and does not ask it for one that the server gives. */
function offeredGroup(group: Group, at: Position): Plan {
  const parts = group.parts.map((part) => offeredPart(part, at));
  if (!group.rules) return copy(group, { parts });
  const { conflicts, requires, supplied } = group.rules;
  const areOffered = (pair: readonly number[]): boolean => pair.every((i) => reach(parts[i]).atoms.length);
  const rules = {
    conflicts: conflicts.filter(areOffered),
    requires: requires.filter((pair) => areOffered(pair) && !supplied?.[pair[1]]),
  };
  return copy(group, { parts, rules });
}

function offeredEntry(leaf: Leaf, inner: Position): Leaf {
  const { parser } = leaf.atoms[0];
  const record = parser && formOf(parser.item ?? parser);
  if (record) offeredScope(record.plan, inner);
  // A schema requires no entry that has a variable. Here that is to hold just for those that a source has given.
  const env = leaf.fallback ? "supplied" : undefined;
  return copy(leaf, { info: { ...leaf.info, env, otherKeys: undefined, help: descriptionOf(leaf) } });
}

/** The entry's help, and what a JSON type does not tell: the kind of text, or what each row of a choice is for. */
function descriptionOf({ info, role, atoms }: Leaf): string {
  const { parser } = atoms[0];
  const value = parser?.item ?? parser;
  const isTold = !value || value.choices || value.separator || /^(STRING|BOOL|INT|NATURAL|NUMBER)$/.test(value.type);
  const rows = role === "choice" ? atoms.filter(({ help }) => help).map((row) => `${rowName(row)}: ${row.help}`) : [];
  const notes = [
    ...(isTold ? [] : [value.type]),
    ...rows,
    ...(info.defaultText ? [`default: ${info.defaultText}`] : []),
  ];
  return [info.help, notes.length ? `(${notes.join("; ")})` : ""].filter(Boolean).join(" ");
}
