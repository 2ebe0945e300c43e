// Reads the value of one key in a plain record, for the entry, the repetition or the command that it names.

import { fallbackOf, isDone } from "../../engine/build.js";
import { leafStateAfter } from "../../engine/containers.js";
import { asCursor, asLeaf, type CursorState, type LeafState, type Parse } from "../../engine/state.js";
import { isRefusal } from "../../grammar/parser.js";
import type { Command, Commands, Leaf, Occurrence, Plan, Repeat } from "../../grammar/plan.js";
import { isSecret } from "../../secrets/secret.js";
import { copy, heldBy, unknowable, valued } from "../../sources/fallbacks.js";
import type { Use } from "../../sources/source.js";
import { labelOf, type Tree } from "../formats/document.js";
import { everyElement, everyMember, hasRecords, isList, isRecord } from "../formats/tree.js";
import { type Adder, addersOf, Cell, cellOf, ODD, type Pass } from "./cells.js";
import type { Claim } from "./claims.js";
import { commandNamed } from "./commands.js";
import { bindLeaf } from "./leaf.js";
import { addRound, listOf, type Rounds, type Said, type Slot } from "./moulds.js";
import { use } from "./site.js";
import { formerOf } from "./values.js";

/** Reads the value of a key into a slot's `parse`, and says how it is given, if it is plain. */
export type Taker = (part: Tree) => Said | undefined;

export function roundsTaker(plan: Repeat, { item, target }: Claim, slot: Slot, pass: Pass): Taker {
  const { read } = pass.recordReader(pass.withEnv(plan.part), target.path, item, pass);
  const said = { use: use(item), plan: unknowable(plan) };
  const none = remembered(valued(plan, [], item.place), plan, said.use);
  return (part) => {
    const rounds: Rounds = { plans: [], states: [] };
    const add = (round: Tree): boolean => {
      const parse = isRecord(round) === item.section ? read(round) : undefined;
      if (parse) addRound(rounds, parse);
      return parse !== undefined;
    };
    if (!(isRecord(part) ? add(part) : everyElement(part, add))) return undefined;
    const { length } = rounds.plans;
    if (length < plan.min || length > plan.max) return undefined;
    if (!length) return none?.(slot, part);
    slot.parse = listOf(rounds);
    return said;
  };
}

/** A record may give a command by its name, by its section, or by both. A second command is not plain. */
export function commandTaker(plan: Commands, claim: Claim, slot: Slot, pass: Pass): Taker {
  const said = { use: use(claim.item), plan: unknowable(plan) };
  /** For each parse of a body, commands that have just that one. */
  const holders = new WeakMap<Plan, Commands>();
  const select = (command: Command, { plan: body, state }: Parse, at: CursorState["at"]): Said => {
    const holder = holders.get(body) ?? copy(plan, { commands: [{ ...command, body: () => body }] });
    holders.set(body, holder);
    const done = isDone(body, state);
    slot.parse = { plan: holder, state: { kind: "cursor", done, index: 0, inner: state, before: undefined, at } };
    return said;
  };
  /** The command that the record has given already, and whether that was by its section. */
  const earlier = () => {
    const { plan: holder, state } = slot.parse ?? {};
    const [own] = holder?.kind === "commands" ? holder.commands : [];
    return (
      own && { name: own.name, body: { plan: own.body(), state: asCursor(state)?.inner }, at: asCursor(state)?.at }
    );
  };
  if (!claim.item.section) {
    return (part) => {
      const index = commandNamed(plan, { ...claim, item: { ...claim.item, value: `${part.value}` } });
      if (typeof index !== "number") return undefined;
      const [command, before] = [plan.commands[index], earlier()];
      if (before && (before.name !== command.name || !before.body.state)) return undefined;
      return select(command, before?.body ?? { plan: command.body() }, part.place);
    };
  }
  const command = plan.commands[claim.target.command ?? 0];
  const { read } = pass.recordReader(command.body(), [], { ...claim.item, path: [], label: labelOf(claim.item) }, pass);
  return (part) => {
    const before = earlier();
    const body = before && (before.name !== command.name || before.body.state) ? undefined : read(part);
    return body && select(command, body, before?.at ?? part.place);
  };
}

export function leafTaker(leaf: Leaf, claim: Claim, slot: Slot, pass: Pass): Taker {
  const { item, target } = claim;
  const atom = target.atom ?? leaf.atoms[0];
  const former = formerOf(claim, pass.document);
  const adders = addersOf(leaf, atom, former, pass);
  const held = heldBy(leaf);
  pass.notes.metSecret ||= isSecret(atom);
  const said = { use: use(item), plan: unknowable(leaf) };
  const refused = { ...said, use: use(item, { code: "bad-value" }) };

  // What needs no value parser is the same whenever it is written the same.
  const known = new Map<string | undefined, ReturnType<typeof remembered>>();
  const constant = (part: Tree, text?: string): Said | undefined => {
    if (!known.has(text)) {
      const uses: Use[] = [];
      const written = { ...item, value: text ?? item.value, form: part.form };
      const bound = bindLeaf(leaf, [{ ...claim, item: written }], pass.document, uses);
      const [own = { ...said.use, force: "none" as const }] = uses;
      known.set(text, own.warnings?.length ? undefined : remembered(bound, leaf, own));
    }
    return known.get(text)?.(slot, part);
  };

  if (item.value === "") {
    return (part) => {
      const text = `${part.value}`;
      if (!adders || (part.form === "boolean" && atom.takes === "attached"))
        return atom.scanner || (atom.parser && text !== "true") ? undefined : constant(part, text);
      const value = adders.value(part);
      if (value === ODD || isRefusal(value)) return value === ODD || value.pending ? undefined : refused;
      const cell = cellOf(atom, value, part.place, former);
      slot.parse = { plan: leaf, state: held.length ? leafStateAfter([...held, cell], leaf.min) : hitOf(cell, leaf) };
      return leaf.min < 2 && leaf.max > 0 ? said : undefined;
    };
  }
  return (part) => {
    if (!adders) return undefined;
    const cells: Occurrence[] = [];
    if (!addAll(part, adders, cells) || cells.length > leaf.max) return undefined;
    if (!cells.length) {
      const empty = constant(part);
      return empty?.use.problem ? undefined : empty;
    }
    const state =
      cells.length + held.length > 1 ? leafStateAfter([...held, ...cells], leaf.min) : hitOf(cells[0], leaf);
    slot.parse = { plan: leaf, state };
    return state?.done ? said : undefined;
  };
}

function addAll(part: Tree, { one, elements, members }: NonNullable<ReturnType<typeof addersOf>>, cells: Occurrence[]) {
  const member = isRecord(part) && members?.();
  if (member) return everyMember(part, (inner) => member(inner, cells));
  const element: Adder | undefined = isList(part) ? elements(hasRecords(part)) : undefined;
  return element ? everyElement(part, (inner) => element(inner, cells)) : one(part, cells);
}

function hitOf(cell: Occurrence, { min }: Leaf): LeafState | undefined {
  return cell instanceof Cell && min < 2 ? cell : leafStateAfter([cell], min);
}

/** What fills a slot as `plan` was `bound` to one key, but at the place of another. */
function remembered(bound: Plan, plan: Plan, own: Use): ((slot: Slot, part: Tree) => Said) | undefined {
  const said = { use: own, plan: bound };
  const { fallback } = bound;
  const inner = fallback?.kind === "plan" ? fallback.plan : bound;
  const hit = bound === plan ? undefined : asLeaf(fallbackOf(inner)?.state);
  if (hit && (hit.count > 1 || !hit.done)) return undefined;
  const shared = inner === bound ? plan : inner.kind === "leaf" ? copy(inner, { role: undefined }) : inner;
  const unchanged = { plan: bound };
  return (slot, { place }) => {
    const cell = hit && cellOf(hit.atom, hit.value, place, hit.former);
    slot.parse = cell ? { plan: shared, state: cell instanceof Cell ? cell : leafStateAfter([cell], 0) } : unchanged;
    return said;
  };
}
