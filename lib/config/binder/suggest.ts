// The keys that an unknown one may stand for.

import type { Plan } from "../../grammar/plan.js";
import type { CommandFilter } from "../../inspect/elsewhere.js";
import { folded } from "../../words/folded.js";
import { AS_LIKELY, closest } from "../../words/spelling.js";
import type { Item } from "../formats/document.js";
import { type Keys, keysOf, lookUp, type Target } from "./keys.js";

export function isHidden({ plan, command, former }: Target): boolean {
  if (plan.kind === "leaf") return plan.info.hidden === true || former === true;
  return plan.kind === "commands" && plan.commands[command ?? -1]?.hidden === true;
}

/** The keys at the top of a config, or in the section of a command. */
export interface Scope {
  readonly keys: Keys;
  readonly section: readonly string[];
}

/** Commands may nest without end, so only so many, and only so deep, are searched for a key. */
const SEARCHED = { scopes: 2000, depth: 8 };

/** The scopes of a grammar, the outermost first, in the commands that `enters` passes. */
export function scopesOf(root: Plan, enters: CommandFilter): Scope[] {
  const scopes: Scope[] = [{ keys: keysOf(root, []), section: [] }];
  for (const { keys, section } of scopes) {
    const plans = new Set([...keys.sections.values()].flat().map(({ plan }) => plan));
    for (const command of [...plans].flatMap((plan) => (plan.kind === "commands" ? plan.commands : []))) {
      const hasRoom = scopes.length < SEARCHED.scopes && section.length < SEARCHED.depth;
      if (hasRoom && !command.hidden && enters(command, section))
        scopes.push({ keys: keysOf(command.body(), []), section: [...section, command.name] });
    }
  }
  return scopes;
}

/** The other sections that have the longest ending of `path` as a key. */
export function homesOf(path: readonly string[], scopes: readonly Scope[]): { section: string; target: Target }[] {
  const here = folded(path.slice(0, -1).join("."));
  for (let from = Math.max(0, path.length - SEARCHED.depth); from < path.length; from++) {
    const homes = scopes
      .flatMap(({ keys, section }) =>
        lookUp(keys.values, path.slice(from).join(".")).map((target) => ({
          section: [...section, ...target.path.slice(0, -1)].join("."),
          target,
        })),
      )
      .filter(({ section, target }) => folded(section) !== here && target.command === undefined && !isHidden(target));
    if (homes.length) return homes;
  }
  return [];
}

/** The keys that an unknown one resembles most. */
export function resembling(item: Item, among: readonly Keys[]): Target[] {
  const tables = among.flatMap(({ values, sections }) => (item.section ? [sections] : [values, sections]));
  const near = tables
    .flatMap((table) => [...table.values()].flat())
    .filter((target) => !isHidden(target))
    .map((target) => ({ target, cost: distance(item.path, target) }))
    .filter(({ cost }) => cost < Infinity)
    .sort((a, b) => a.cost - b.cost);
  const best = near.filter(({ cost }) => cost <= near[0].cost + AS_LIKELY).map(({ target }) => target);
  const meaning = ({ plan, command }: Target): unknown =>
    plan.kind === "leaf"
      ? plan.atoms
      : plan.kind === "commands"
        ? (plan.commands[command ?? -1]?.name ?? plan.words)
        : plan;
  return best.filter((a, i) => best.findIndex((b) => meaning(a) === meaning(b) || a.key === b.key) === i);
}

function distance(path: readonly string[], { key, rank }: Target): number {
  const parts = key.split(".");
  // The sections that both are in would make any two keys look alike.
  let shared = 0;
  while (shared < Math.min(parts.length, path.length - 1) && folded(parts[shared]) === folded(path[shared])) shared++;
  if (shared === parts.length) return Infinity;
  const [slip] = closest(path.slice(shared).join("."), [parts.slice(shared).join(".")], String);
  // A key that belongs above a section is easily written below it.
  const fallen = folded(parts[parts.length - 1]) === folded(path[path.length - 1]);
  return Math.min(slip?.cost ?? Infinity, fallen ? 15 + rank * (AS_LIKELY + 1) : Infinity);
}
