// Reads the plain records of a long JSON file. What a key names, what a text means for a flag or a choice, and what the
// structure makes of a set of keys are each asked of the ordinary binder once, and remembered.

import { build, newFindings } from "../../engine/build.js";
import type { Parse } from "../../engine/state.js";
import { once } from "../../grammar/once.js";
import type { Leaf, Plan } from "../../grammar/plan.js";
import { tieLike } from "../../sources/fallbacks.js";
import { type Item, isTooLong, labelOf, type Member, type Tree } from "../formats/document.js";
import { everyElement, everyMember, hasRecords, isRecord } from "../formats/tree.js";
import { type Loose, ODD, type Pass, type RecordReader } from "./cells.js";
import { claimsOf, takesOne } from "./claims.js";
import { hasStrangers, keysOf, lookUp, type Target } from "./keys.js";
import { filled, mouldOf, type Slot, slotsOf } from "./moulds.js";
import { commandTaker, leafTaker, roundsTaker, type Taker } from "./takers.js";
import { Trails } from "./trails.js";
import type { SectionForm } from "./values.js";

/** Reads the value of a key. The answer is whether it is plain. */
type Step = (part: Tree) => boolean;

/** How many tails of one chain are remembered. Its function may make a new grammar for each value. */
const MAX_TAILS = 1000;

/** What a key may name depends on what its value is. */
const [TEXT, LIST, RECORD, RECORDS] = [0, 1, 2, 3];

function kindOf(part: Tree): number {
  return typeof part.value === "string" ? TEXT : isRecord(part) ? RECORD : hasRecords(part) ? RECORDS : LIST;
}

/** What reads an object, or an array by position, as `root`. That stands at `base`, which is written as in `head`. */
export function recordReader(root: Plan, base: readonly string[], head: Item, pass: Pass): RecordReader {
  const keys = keysOf(root, base);
  const slotAt = slotsOf(root);
  const given: Slot[] = [];
  const trails = new Trails();
  /** The keys of the record at hand that are left for the tails of chains. */
  const loose: Loose[] = [];

  const into = (slot: Slot, take: Taker, company: readonly Slot[]): Step => {
    return (part) => {
      const said = slot.said && slot.plan.kind !== "commands" ? undefined : take(part);
      if (!said) return false;
      slot.said = said;
      given.push(slot);
      if (slot.tied) trails.follow(slot, said, company);
      return slot.tied || !said.use.problem;
    };
  };

  /** The step for a key. It is `unknown` if this scope has no such key, and there is none if the key is never plain. */
  const stepFor = (item: Item, kind: number, byPosition: boolean): Step | undefined => {
    const key = item.path.join(".");
    const sections = kind === TEXT ? [] : lookUp(keys.sections, key);
    const spreads = kind === LIST && sections.length > 0 && lookUp(keys.values, key).every(takesOne);
    if (item.section && isTooLong(item.path)) return undefined;
    if (sections.length && (spreads || kind === RECORD) && sections.every(isGroup)) return scope(item);
    if (sections.length && kind === RECORD && sections.every(holdsCommands)) return scope(item);
    const claims = claimsOf(keys, item);
    if ("code" in claims || (spreads && sections[0].plan !== sections[0].round)) return undefined;
    if (!claims.length) return byPosition || hasStrangers(keys, item.path) ? undefined : unknown;
    // Alternatives are weighed by their number of settings, so each must make the same of a list or a section.
    if (kind !== TEXT && !claims.every(({ target }) => target === claims[0].target || alike(target, claims[0].target)))
      return undefined;
    const company = claims.map(({ target }) => slotAt(target.plan, target.path));
    const steps: Step[] = [];
    for (const [i, claim] of claims.entries()) {
      const { plan, round } = claim.target;
      const slot = company[i];
      if (claim.rest.length || (item.section && hasStrangers(keys, item.path, round))) return undefined;
      let take: Taker;
      if (plan === round && kind !== TEXT) take = roundsTaker(round, claim, slot, pass);
      else if (plan.kind === "leaf" && !round) take = leafTaker(plan, claim, slot, pass);
      else if (plan.kind === "commands" && !round && (kind === TEXT || kind === RECORD))
        take = commandTaker(plan, claim, slot, pass);
      else return undefined;
      steps.push(into(slot, take, company));
    }
    return steps.length > 1 ? (part) => steps.every((step) => step(part)) : steps[0];
  };

  const unknown: Step = ({ value }) => {
    const { document, notes } = pass;
    notes.skipped = true;
    // In a map of records, such a text may be a record of its own.
    if (document.nested && typeof value === "string" && value.includes("=")) return false;
    return document.unknownKeys === "ignore" || (document.unknownKeys === "warn" && notes.lenient);
  };

  /** The keys that this scope has left, as against those that a scope around it has. */
  const own: Loose[] = [];
  const leaving = (item: Item): Step => {
    return (part) => {
      const left = { item, part, taken: false };
      return loose.push(left) + own.push(left) > 0;
    };
  };

  /** The step for a group. */
  const scope = (outer: Item): Step => {
    const tables = Array.from({ length: 8 }, () => new Map<string, Step | null>());
    const field = (key: string, part: Tree, byPosition: boolean): boolean => {
      const kind = kindOf(part);
      const table = tables[byPosition ? kind + 4 : kind];
      let step = table.get(key);
      if (step === undefined) {
        const path = outer.path.concat(key.split("."));
        const label = outer.path.length || outer.label ? `${labelOf(outer)}.${key}` : key;
        const value = kind === TEXT ? "" : kind === LIST ? [] : undefined;
        const item = { path, label, value, section: kind >= RECORD, place: part.place };
        step = stepFor(item, kind, byPosition) ?? null;
        if (step === unknown && keys.open) step = leaving(item);
        table.set(key, step);
      }
      return step ? step(part) : false;
    };
    const member = (part: Member): boolean => part.value === null || field(part.key, part, false);
    return (group) => {
      if (isRecord(group)) return everyMember(group, member);
      let i = 0;
      const element = (part: Tree): boolean =>
        part.value !== null && kindOf(part) < RECORD && field(`${i++}`, part, true);
      return everyElement(group, element) && i > 0;
    };
  };

  const tails = new Map<Slot, Map<unknown, RecordReader>>();
  const readers = new WeakMap<Plan, RecordReader>();
  const tailFor = (chain: Slot, value: unknown): Parse | undefined => {
    const known = tails.get(chain) ?? new Map<unknown, RecordReader>();
    let reader = known.get(value);
    if (!reader && chain.plan.kind === "chain") {
      const tail = chain.plan.tail(value);
      reader = readers.get(tail) ?? recordReader(tail, chain.keys, head, pass);
      readers.set(tail, reader);
      if (known.size < MAX_TAILS && value !== Object(value) && !Object.is(value, -0)) known.set(value, reader);
      tails.set(chain, known);
    }
    return reader?.adopt(loose);
  };

  /** The parse of the record whose keys have been read, if they were `plain`. */
  const concluded = (plain: boolean): Parse | undefined => {
    const trail = trails.at;
    if (plain && trail.mould === undefined) trail.mould = mouldOf(root, base, slotAt) ?? null;
    let parse = plain && trail.mould ? filled(trail.mould, tailFor) : undefined;
    for (let left = own.pop(); left; left = own.pop()) if (!left.taken && !unknown(left.part)) parse = undefined;
    for (let slot = given.pop(); slot; slot = given.pop()) slot.said = slot.parse = undefined;
    while (loose.pop());
    trails.restart();
    if (parse) tieLike(parse.plan, root);
    return parse;
  };

  const adopted = new Map<Item, Step | undefined>();
  const adopt = (left: Loose): boolean => {
    const { item, part } = left;
    if (!adopted.has(item)) adopted.set(item, stepFor(item, kindOf(part), false));
    const step = adopted.get(item);
    if (step === unknown) return loose.push(left) > 0;
    left.taken = true;
    return step ? step(part) : false;
  };

  const read = scope(head);
  return { read: (record) => concluded(read(record)), adopt: (lefts) => concluded(lefts.every(adopt)) };
}

/** Whether it is the section that holds those of some commands. */
function holdsCommands({ plan, round, command }: Target): boolean {
  return !round && plan.kind === "commands" && command === undefined;
}

function isGroup({ plan, round }: Target): boolean {
  return !round && (plan.kind === "interleave" || plan.kind === "seq");
}

function alike({ plan: a }: Target, { plan: b }: Target): boolean {
  const kind = ({ max, keep, role, atoms }: Leaf): string =>
    `${max} ${typeof keep === "string" && keep} ${role} ${atoms[0].parser?.separator}`;
  return a.kind === "leaf" && b.kind === "leaf" && kind(a) === kind(b);
}

/** What reads an object as the value of a `pConfig`. */
export function sectionReader({ plan, note }: SectionForm, outer: Pass): (section: Tree) => unknown {
  const pass = { ...outer, document: { ...outer.document, nested: true }, withEnv: (same: Plan) => same };
  const head: Item = { path: [], value: undefined, place: { source: "config", file: "" } };
  const reader = once(() => recordReader(plan, [], head, pass));
  return (section) => {
    const parse = reader().read(section);
    const found = newFindings();
    const value = parse && build(parse.plan, parse.state, found);
    if (!parse || found.broken) return ODD;
    note(value, { outdated: found.outdated, doubts: [] });
    return value;
  };
}
