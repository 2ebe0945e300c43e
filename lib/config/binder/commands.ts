// Binds the keys and sections that name commands.

import type { Commands, Plan } from "../../grammar/plan.js";
import type { Problem } from "../../problems/problem.js";
import { scoped, selectCommand, unknowable, withBodies } from "../../sources/fallbacks.js";
import type { Use } from "../../sources/source.js";
import { pBool } from "../../values/scalars.js";
import { type Item, labelOf } from "../formats/document.js";
import type { Claim } from "./claims.js";
import { deferring } from "./deferred.js";
import { type Site, use } from "./site.js";

interface Choice {
  readonly item: Item;
  readonly index: number;
}

/** A command's section holds its settings. A key names the command to run; where `site.selects`, so does a section. */
export function bindCommands(plan: Commands, claims: readonly Claim[], site: Site, uses: Use[]): Plan {
  const inner = plan.commands.map((): Item[] => []);
  const named: Choice[] = [];
  const opened: Choice[] = [];
  let broken = false;
  for (const claim of claims) {
    const { item, target, rest } = claim;
    if (target.command !== undefined && (rest.length || item.section)) {
      if (rest.length) inner[target.command].push({ ...item, label: labelOf(item), path: rest });
      if (site.selects) opened.push({ item, index: target.command });
      uses.push(use(item, undefined, site.selects ? "selects" : "none"));
    } else if (!item.section) {
      const index = commandNamed(plan, claim);
      if (typeof index === "number") named.push({ item, index });
      else broken = true;
      uses.push(use(item, typeof index === "number" ? undefined : index));
    }
  }
  // Bound now rather than on need, so that a slip in a key is found in the section of any command.
  const bodies = inner.map((items, i) => {
    if (!items.length) return undefined;
    const own: Use[] = [];
    const body = deferring(site.shared.deferred, own, () => site.bind(plan.commands[i].body(), items, site, own));
    for (const taken of own) site.ledger.uses.push({ ...taken, within: taken.within ?? own });
    return scoped(body, own);
  });
  const bound = withBodies(plan, (body, i) => bodies[i] || body);
  if (broken) return unknowable(bound);
  // Once a command is named, the sections of the others are only their defaults.
  const choices = named.length ? named : opened;
  const [first] = choices;
  const rival = choices.find(({ index }) => index !== first.index);
  if (!rival) return first ? selectCommand(bound, first.index, first.item.place) : bound;
  uses.push(
    use(rival.item, {
      code: "conflict",
      other: { id: "place", place: first.item.place, label: plan.commands[first.index].name },
    }),
  );
  return unknowable(bound);
}

/** The command that `key = name`, or its name as a bare key, selects. */
export function commandNamed({ words, commands }: Commands, { item: { value }, target }: Claim): number | Problem {
  const text = typeof value === "string" ? value : "";
  if (target.command !== undefined) {
    if (value === undefined || pBool.read(text) === true) return target.command;
    return { code: "bad-value", reason: { id: "expectedSection" } };
  }
  const index = words.get(text);
  if (index !== undefined) return index;
  const expected = commands.flatMap(({ name, hidden }) => (hidden ? [] : name));
  return { code: "bad-value", reason: { id: "expected", items: expected }, expected, written: text };
}
