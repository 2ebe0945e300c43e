// Binds a long array or object of a JSON file in one pass, and keeps only its values and their places. It takes the parts
// that are plainly right. The odd ones go to the ordinary binder as items, and that has all the errors and warnings.

import type { Leaf, Occurrence, Plan, Repeat } from "../../grammar/plan.js";
import { reach } from "../../grammar/reach.js";
import { MAX_ERRORS } from "../../problems/problem.js";
import { isSecret } from "../../secrets/secret.js";
import { arrayOf, copy, heldBy, occurring, unknowable } from "../../sources/fallbacks.js";
import { type Bulk, byPlace, type Item, labelOf, type Member } from "../formats/document.js";
import { elementOf, isRecord, unpacked } from "../formats/tree.js";
import { type Adder, addersOf, type Pass } from "./cells.js";
import { type Claim, claimsOf } from "./claims.js";
import { Column } from "./column.js";
import { exclusive, hasStrangers, type Keys, keysOf, lookUp, type Target } from "./keys.js";
import { addRound, listOf, type Rounds } from "./moulds.js";
import { recordReader, sectionReader } from "./records.js";
import { reportOf } from "./report.js";
import { admitted, ledger, type Site } from "./site.js";
import { formerOf } from "./values.js";

/** A bulk that has been read for the entry or the repetition that it names. */
export interface Whole {
  readonly item: Item;
  readonly target: Target;
  /** The items of its odd parts, and the plan to bind them to. */
  readonly odd: readonly Item[];
  readonly bare: Plan;
  /** The plan of the target with all the parts standing in for it, given `bare` with the odd ones. */
  joined(bound: Plan): Plan;
}

/** A bulk, and what is needed to read it. */
interface Task {
  readonly item: Item;
  readonly bulk: Bulk;
  readonly target: Target;
  readonly root: Plan;
  readonly site: Site;
  readonly pass: Pass;
}

/** Enough parts to give more errors or warnings than can be shown, if each has one. */
const ENOUGH = 32;

/**
 * The items that are left to bind. Each bulk is added to `wholes`, is left for the command that it is in, or is unpacked.
 * One that this scope has no key for is abridged, and the tail of a chain gets it back by `restored`.
 */
export function withoutBulk(root: Plan, items: readonly Item[], site: Site, wholes: Map<Plan, Whole>): readonly Item[] {
  const keys = keysOf(root, site.base);
  const { document, layering } = site.shared;
  const sound = new Set<Item>();
  const took = (item: Item, bulk: Bulk, targets: readonly Target[]): boolean => {
    const notes = { lenient: false, skipped: false, metSecret: false };
    const pass = { document, withEnv: layering.withEnv, sectionReader, recordReader, notes };
    const read: Whole[] = [];
    for (const target of targets) {
      const whole = wholes.has(target.plan) ? undefined : wholeOf({ item, bulk, target, root, site, pass });
      // Alternatives are weighed by the items that each takes, so they must all see the same ones.
      if (!whole || (whole.odd.length && targets.length > 1)) return false;
      read.push(whole);
    }
    for (const whole of read) wholes.set(whole.target.plan, whole);
    if (!read[0].odd.length && !notes.skipped) sound.add(item);
    if (notes.metSecret) site.ledger.secrets.push(item.place);
    return true;
  };
  const opened = (item: Item, mayTake: boolean): readonly Item[] => {
    const { bulk } = item;
    if (!bulk) return [item];
    const claims = claimsFor(keys, item);
    const [{ target, rest } = { target: undefined, rest: [] }, ...rivals] = claims ?? [];
    const alone = !rest.length && !hasStrangers(keys, item.path, target?.round);
    if (alone && claims && !target && (bulk.size > ENOUGH || !keys.open)) return abridged(item, bulk);
    // This scope answers for all of it now, whatever one around it made of its first parts.
    for (const { place } of abridgements.get(bulk) ?? []) site.ledger.known.push(place);
    if (target?.command !== undefined && !target.round && rest.length && !rivals.length) return [item];
    const apart = target && alone && rivals.every((rival) => !rival.rest.length && exclusive(rival.target, target));
    // Past its `max`, an entry has an error for each further part, and a repetition has one.
    const { max = Infinity } = apart && !rivals.length && !bulk.keyed && isRepeated(target.plan) ? target.plan : {};
    const some = bulk.size > max + ENOUGH ? firstOf(bulk, max + ENOUGH) : undefined;
    if (apart && mayTake && !some && took(item, bulk, [target, ...rivals.map((rival) => rival.target)])) return [];
    return unpacked(item, some).flatMap((inner) => opened(inner, mayTake));
  };
  let left = items.flatMap((item) => opened(item, true));
  // Another item may name an entry that was taken whole, and then their order counts.
  const clashes = (item: Item) => claimsFor(keys, item)?.some(({ target }) => wholes.has(target.round ?? target.plan));
  if (wholes.size && left.some(clashes)) {
    wholes.clear();
    left = items.flatMap((item) => opened(item, false));
  }
  for (const { item, target, odd } of wholes.values()) {
    // The lines of a bulk may be shown if all of it is known, and none of it is a secret.
    if (sound.has(item)) site.ledger.known.push(item.place);
    if (reach(target.plan).atoms.some(isSecret)) site.ledger.secrets.push(item.place);
    left = left.concat(odd);
  }
  return admitted(left, site.shared);
}

function claimsFor(keys: Keys, item: Item): readonly Claim[] | undefined {
  const { bulk, path } = item;
  const repeated = bulk && lookUp(keys.sections, path.join(".")).some(({ plan, round }) => plan === round);
  const claims = claimsOf(keys, bulk ? { ...item, section: bulk.keyed || bulk.records || !!repeated } : item);
  return "code" in claims ? undefined : claims;
}

/** Whether each element of an array counts towards its `max`. */
function isRepeated(plan: Plan): plan is Leaf | Repeat {
  return (
    plan.kind === "many" ||
    plan.kind === "merged" ||
    (plan.kind === "leaf" && plan.keep === "all" && !plan.atoms[0].parser?.separator)
  );
}

function firstOf({ each }: Bulk, count: number): Member[] {
  const parts: Member[] = [];
  each((part) => parts.push(part) < count);
  return parts;
}

/** A place is also an identity, so every scope must see the same items for the start of a bulk. */
const abridgements = new WeakMap<Bulk, readonly Item[]>();
const originals = new WeakMap<Item, Item>();

/** The items of the first parts of a bulk, which are enough to say that its key is unknown. */
function abridged(item: Item, bulk: Bulk): readonly Item[] {
  const items =
    abridgements.get(bulk) ??
    unpacked(item, firstOf(bulk, ENOUGH)).flatMap((inner) => (inner.bulk ? abridged(inner, inner.bulk) : inner));
  abridgements.set(bulk, items);
  for (const inner of items) originals.set(inner, item);
  return items;
}

/** These items, with each bulk in the place of its abridgement. */
export function restored(items: readonly Item[]): Item[] {
  return [...new Set(items.map((item) => originals.get(item) ?? item))];
}

function wholeOf(task: Task): Whole | undefined {
  const { plan, round } = task.target;
  if (plan.kind === "leaf") return round ? undefined : listed(plan, task);
  return round === plan && !task.bulk.keyed ? repeated(round, task) : undefined;
}

/** The items of the odd parts. If those are sure to fail, the parts after them are not read, and the bulk is `cut`. */
interface Sifted {
  readonly odd: readonly Item[];
  readonly cut: boolean;
}

/** Offers each part of a bulk to `take`. Those that it leaves are odd. */
function sifted(task: Task, take: (part: Member) => boolean): Sifted {
  const { item, bulk, target, pass } = task;
  const odd: Member[] = [];
  // What is long within a round is for that round's scope to read.
  const opened = (inner: Item): Item[] =>
    inner.bulk && !(target.round && inner.path.length > item.path.length) ? unpacked(inner).flatMap(opened) : [inner];
  const items = (): Item[] => (odd.length ? unpacked(item, odd).flatMap(opened) : []);
  const cut = !bulk.each((part) => {
    if (take(part)) return true;
    const count = odd.push(part);
    // An element that cannot be in a list is the one error of the whole list.
    if (!bulk.keyed && !bulk.records && !elementOf(part)) return false;
    if (count !== ENOUGH && count !== ENOUGH ** 2) return true;
    const { problems, warnings: doubts } = trial(items(), task);
    pass.notes.lenient ||= doubts().length > MAX_ERRORS;
    return problems().length <= MAX_ERRORS;
  });
  return { odd: items(), cut };
}

/** What would be said of these items alone. Once they give more than can be shown, later ones can add nothing. */
function trial(items: readonly Item[], { root, site }: Task) {
  const layering = { ...site.shared.layering, entered: () => new Set<object>() };
  const document = { ...site.shared.document, problems: [], doubts: [] };
  const scratch = {
    ...site,
    ledger: ledger(),
    shared: { document, layering, tails: [], deferred: [], suspects: Infinity },
  };
  site.bind(root, admitted(items, scratch.shared), scratch, scratch.ledger.uses);
  return reportOf(document, root, scratch);
}

function listed(leaf: Leaf, task: Task): Whole | undefined {
  const { item, bulk, target, pass } = task;
  const atom = target.atom ?? leaf.atoms[0];
  const former = formerOf({ item: { ...item, section: bulk.keyed }, target, rest: [] }, pass.document);
  const adders = addersOf(leaf, atom, former, pass);
  if (!adders) return undefined;
  const cells = new Column(atom, former, bulk.size);
  let { odd, cut }: Sifted = { odd: [], cut: false };
  const sift = (add: Adder<Member>): void => {
    cells.length = 0;
    ({ odd, cut } = sifted(task, (part) => {
      const { length } = cells;
      if (add(part, cells)) return true;
      cells.length = length;
      return false;
    }));
  };
  const { members } = adders;
  const element = bulk.keyed ? undefined : adders.elements(bulk.records);
  if (element) {
    sift(element);
  } else if (bulk.keyed && members) {
    const met = atom.parser?.item?.separator ? new Map<string, number>() : undefined;
    sift(members(met));
    // All the members with the key of one record or list must be bound together.
    if (met && met.size < bulk.size && odd.length) {
      const twice = [...met].filter(([, times]) => times > 1);
      if (twice.length) sift(members(new Map(twice)));
    }
  } else {
    // The whole of it is one value. As a text, that is a single item.
    const { place } = bulk.tree;
    const text = adders.text(bulk.tree);
    if (text === undefined) adders.one(bulk.tree, cells);
    else odd = [{ path: item.path, label: bulk.keyed ? target.key : labelOf(item), place, value: text }];
  }
  const most = odd.reduce((sum, { value }) => sum + (typeof value === "object" ? value.length : 1), cells.length);
  if (most > leaf.max || !most) return undefined;
  const joined = (bound: Plan): Plan => {
    if (cut) return unknowable(leaf);
    const own = bound.fallback?.kind === "given" ? arrayOf(bound.fallback.given) : [];
    if (!cells.length && !own.length) return bound === bare || leaf.info.merge ? leaf : bound;
    const held = heldBy(leaf);
    const all = own.length ? merged(arrayOf(cells), own) : cells;
    return occurring(leaf, held.length ? held.concat(arrayOf(all)) : all);
  };
  const bare = copy(leaf, { fallback: undefined });
  return { item, target, odd, bare, joined };
}

/** Two lists that are each in the order of the file, as one. The second is mostly short. */
function merged(cells: readonly Occurrence[], few: readonly Occurrence[]): Occurrence[] {
  const all = new Array<Occurrence>(cells.length + few.length);
  for (let n = 0, i = 0, j = 0; n < all.length; n++)
    all[n] = j === few.length || (i < cells.length && byPlace(cells[i].at, few[j].at) < 0) ? cells[i++] : few[j++];
  return all;
}

function repeated(plan: Repeat, task: Task): Whole | undefined {
  const { item, bulk, target, root, site, pass } = task;
  if (bulk.size < plan.min || bulk.size > plan.max) return undefined;
  const { read } = recordReader(pass.withEnv(plan.part), target.path, item, pass);
  const rounds: Rounds = { plans: [], states: [] };
  /** The positions of the odd rounds. */
  const gaps: number[] = [];
  const { odd, cut } = sifted(task, (part) => {
    const isRound = isRecord(part) === bulk.records;
    const parse = isRound ? read(part) : undefined;
    if (isRound && !parse) gaps.push(rounds.plans.length);
    if (isRound) addRound(rounds, parse ?? { plan });
    return parse !== undefined;
  });
  // Where an element is neither a round nor an error, the keys are read in order.
  const keys = keysOf(root, site.base);
  const isLoose = (inner: Item): boolean => {
    if (inner.section || inner.fault || inner.path.length > item.path.length) return false;
    const claims = claimsFor(keys, inner);
    return bulk.records ? claims !== undefined : !claims?.[0]?.item.section;
  };
  if (odd.some(isLoose)) return undefined;
  const joined = ({ fallback }: Plan): Plan => {
    const own = fallback?.kind === "plan" && fallback.plan.kind === "seq" ? fallback.plan.parts : [];
    if (cut || own.length !== gaps.length) return unknowable(plan);
    for (const [i, gap] of gaps.entries()) rounds.plans[gap] = own[i];
    return copy(plan, { fallback: { kind: "plan", ...listOf(rounds) } });
  };
  return { item, target, odd, bare: copy(plan, { min: 0, fallback: undefined }), joined };
}
