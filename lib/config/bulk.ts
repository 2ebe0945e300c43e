// Binds a long array or object in one pass over its text, and keeps only its values and their places. It takes only what
// is plainly right. Anything else it leaves to the ordinary way, which has the errors and the warnings.

import { build, isDone, outcome } from "../engine/build.js";
import { budgetFor, NARROW } from "../engine/limits.js";
import { Match } from "../engine/match.js";
import type { Cursor, Parse } from "../engine/state.js";
import { isRefusal, type ValueParser } from "../grammar/parser.js";
import type { Atom, Leaf, Occurrence, Plan, Repeat } from "../grammar/plan.js";
import { reach } from "../grammar/reach.js";
import type { Place } from "../problems/place.js";
import { isSecret } from "../secrets/secret.js";
import { meaningOf } from "../sources/meaning.js";
import { feed } from "../sources/settle.js";
import { copy, heldBy, merges, occurring } from "../sources/stand-ins.js";
import { type Claim, claimsOf } from "./claims.js";
import { doubtOf } from "./doubts.js";
import type { Bulk, Document, Item, Member } from "./item.js";
import { type Keys, keysOf, lookUp, type Target } from "./keys.js";
import type { Site } from "./site.js";
import { elementOf, membersOf, unpacked } from "./tree.js";
import { formOf, settingsOf } from "./values.js";

/** An occurrence that holds its place in itself, in half the room. */
class Cell implements Occurrence {
  constructor(
    readonly atom: Atom,
    readonly value: unknown,
    private readonly file: string,
    private readonly line: number,
    private readonly column: number,
  ) {}

  get at(): Place {
    return { source: "config", file: this.file, line: this.line, column: this.column };
  }
}

/** What a reader here gives for a member that it does not take. */
const LEFT = Symbol();

/** The plan of a target, with all of a bulk standing in for it. */
export interface Whole {
  readonly item: Item;
  readonly target: Target;
  readonly plan: Plan;
}

/** The items that are left to bind. Each bulk is added to `wholes`, is left for the command that it is in, or is unpacked. */
export function withoutBulk(items: readonly Item[], keys: Keys, site: Site, wholes: Map<Plan, Whole>): Item[] {
  const claimsFor = (item: Item): readonly Claim[] => {
    const claims = claimsOf(keys, item.bulk ? { ...item, section: item.bulk.keyed || isRepeated(item) } : item);
    return "code" in claims ? [] : claims;
  };
  const isRepeated = ({ path }: Item): boolean =>
    lookUp(keys.sections, path.join(".")).some(({ plan, round }) => plan === round);
  const opened = (item: Item, mayTake: boolean): Item[] => {
    if (!item.bulk) return [item];
    const [claim, rival] = claimsFor(item);
    const { target, rest } = claim ?? {};
    if (target?.command !== undefined && !target.round && rest.length) return [item];
    const alone = mayTake && target && !rival && !rest.length && !wholes.has(target.plan);
    const plan = alone ? boundWhole(target, item.bulk, site) : undefined;
    if (!plan) return unpacked(item).flatMap((inner) => opened(inner, mayTake));
    wholes.set(target.plan, { item, target, plan });
    site.ledger.known.push(item.place);
    if (reach(plan).atoms.some(isSecret)) site.ledger.secrets.push(item.place);
    return [];
  };
  const left = items.flatMap((item) => opened(item, true));
  // Another item may name an entry that was taken whole, and then their order counts.
  const clash =
    wholes.size > 0 && left.flatMap(claimsFor).some(({ target }) => wholes.has(target.round ?? target.plan));
  if (clash) wholes.clear();
  return clash ? items.flatMap((item) => opened(item, false)) : left;
}

function boundWhole(target: Target, bulk: Bulk, site: Site): Plan | undefined {
  const { plan, round, former } = target;
  if (plan.kind === "leaf") return round || former ? undefined : listed(plan, bulk, site.shared.document);
  return round === plan && !bulk.keyed ? rounds(round, target.path, bulk, site) : undefined;
}

function listed(leaf: Leaf, { keyed, each }: Bulk, document: Document): Plan | undefined {
  const [atom] = leaf.atoms;
  const parser = keyed ? atom.parser?.item : atom.parser;
  const fits = keyed ? leaf.role === "pairs" : leaf.keep === "all";
  if (!parser || !fits || leaf.resolves || atom.takes === "attached") return undefined;
  const read = valueReader(parser, document);
  const cells = [...heldBy(leaf)];
  // A key with dots may name a field of a record, and one that repeats adds to its record.
  const unfit = parser.section ? /^$|[=.]/ : /^$|=/;
  const keys = keyed && parser.section ? new Set<string>() : undefined;
  const whole = each((member) => {
    const { key, place } = member;
    const value = keyed && (unfit.test(key) || keys?.has(key)) ? LEFT : read(member);
    keys?.add(key);
    if (value === LEFT || isRefusal(value) || place.source !== "config") return false;
    cells.push(new Cell(atom, keyed ? [key, value] : value, place.file, place.line ?? 0, place.column ?? 0));
    return true;
  });
  return whole && cells.length >= leaf.min && cells.length <= leaf.max ? occurring(leaf, cells) : undefined;
}

/** Reads one value of a list or a map: a text, the items of a `pList`, or the fields of a `pConfig`. */
function valueReader(parser: ValueParser<unknown>, document: Document): (member: Member) => unknown {
  const { separator = "" } = parser;
  const reader = { parser, repeats: false, hidden: true };
  const form = formOf(parser);
  const record = form && recordReader(form.plan, [], document);
  return (member) => {
    const { value } = member;
    if (typeof value === "string")
      return member.form && doubtOf({ ...member, value }, reader) ? LEFT : parser.read(value);
    if (record) {
      const parse = record(member);
      const found = outcome();
      const built = parse && build(parse.plan, parse.state, found);
      return parse && !found.broken ? built : LEFT;
    }
    const items = separator && !form ? elementOf(member)?.value : undefined;
    if (typeof items !== "object") return LEFT;
    const texts = items.map((item) => (typeof item.value !== "string" || doubtOf(item, reader) ? "" : item.value));
    return texts.every((text) => text && !text.includes(separator)) ? parser.read(texts.join(separator)) : LEFT;
  };
}

function rounds(plan: Repeat, path: readonly string[], { each }: Bulk, site: Site): Plan | undefined {
  const part = site.shared.layering.withEnv(plan.part);
  const record = recordReader(part, path, site.shared.document);
  let last: Cursor | undefined;
  let count = 0;
  const whole = each((member) => {
    const parse = record?.(member);
    last = { kind: "cursor", done: true, index: count++, inner: parse?.state, before: last, at: undefined };
    return parse !== undefined;
  });
  if (!whole || count < plan.min || count > plan.max) return undefined;
  const inTurn = copy(plan, { kind: "many", part, standIn: undefined });
  return copy(plan, { standIn: { kind: "plan", plan: inTurn, state: last } });
}

/** For a plan whose entries do not depend on each other: what has the engine read an object as that plan. */
function recordReader(
  plan: Plan,
  base: readonly string[],
  document: Document,
): ((record: Member) => Parse | undefined) | undefined {
  const isFree = (part: Plan): boolean =>
    ["map", "check", "seq"].includes(part.kind) || (part.kind === "interleave" && !part.relations);
  if (!reach(plan).plans.every(isFree) || merges(plan)) return undefined;
  const keys = keysOf(plan, base);
  const known = new Map<string, Target | undefined>();
  const targetOf = (key: string): Target | undefined => {
    if (!known.has(key)) {
      const [target, rival] = lookUp(keys.values, key);
      known.set(key, rival || target?.former ? undefined : target);
    }
    return known.get(key);
  };
  const top = base.map((key) => `${key}.`).join("");
  const fed = (match: Match, record: Member, prefix: string, seen: Plan[]): boolean =>
    membersOf(record)?.every((member) => {
      const label = prefix + member.key;
      const target = targetOf(label);
      if (!target) return lookUp(keys.sections, label).length > 0 && fed(match, member, `${label}.`, seen);
      if (member.value === null) return true;
      const { plan: leaf } = target;
      const element = elementOf(member);
      if (!element || leaf.kind !== "leaf" || seen.includes(leaf)) return false;
      seen.push(leaf);
      const { value, form, place } = element;
      const settings = settingsOf(
        leaf,
        [{ item: { path: base, label, value, form, place }, target, rest: [] }],
        document,
      );
      if ("code" in settings || !settings.length || (settings.length > 1 && !leaf.atoms[0].parser)) return false;
      return settings.every((setting) => {
        const meaning = meaningOf(leaf, setting);
        return !setting.doubts && !("code" in meaning) && meaning.kind !== "denied" && !feed(match, meaning, setting);
      });
    }) ?? false;
  return (record) => {
    const match = new Match(plan, budgetFor(0), NARROW);
    if (!fed(match, record, top, [])) return undefined;
    const state = match.state();
    return isDone(plan, state) ? { plan, state } : undefined;
  };
}
