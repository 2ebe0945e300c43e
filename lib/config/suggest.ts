import { AS_LIKELY, closest, folded } from "../repair/spelling.js";
import type { Item } from "./item.js";
import type { Keys, Target } from "./keys.js";

export function isHidden({ plan, command }: Target): boolean {
  if (plan.kind === "leaf") return plan.info.hidden === true;
  return plan.kind === "commands" && plan.commands[command ?? -1]?.hidden === true;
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
