// Binds the keys and sections that name commands.

import type { Command, Commands, Plan } from "../../grammar/plan.js";
import type { Problem } from "../../problems/problem.js";
import { selectCommand, tagged, withBodies, withPlaceholder } from "../../sources/fallbacks.js";
import { overrulable } from "../../sources/overruled.js";
import type { Use } from "../../sources/source.js";
import { pBool } from "../../values/scalars.js";
import type { Item } from "../formats/document.js";
import { type Claim, contentsOf } from "./claims.js";
import type { Context } from "./context.js";
import { deferring } from "./deferred.js";
import { innerLog, useOf } from "./log.js";

interface Choice {
  readonly item: Item;
  readonly index: number;
}

/** A command's section holds its settings. A key names the command to run, and so may a section: see `selects`. */
export function bindCommands(plan: Commands, claims: readonly Claim[], context: Context, uses: Use[]): Plan {
  const sections: Claim[][] = [];
  const named: Choice[] = [];
  const opened: Choice[] = [];
  const from = uses.length;
  for (const claim of claims) {
    const { item, target, rest } = claim;
    if (target.command !== undefined && (rest.length || item.section)) {
      (sections[target.command] ??= []).push(claim);
      if (context.selects) opened.push({ item, index: target.command });
      uses.push(useOf(item, undefined, context.selects || opensOptional(plan, claim) ? "selects" : "none"));
    } else if (!item.section) {
      const index = commandNamed(plan, claim);
      if (typeof index === "number") named.push({ item, index });
      uses.push(useOf(item, typeof index === "number" ? undefined : index));
    }
  }
  const bodies = sections.map((section, i) => bodyWith(plan.commands[i], section, context));
  const bound = withBodies(plan, (body, i) => bodies[i]?.() ?? body);
  // Once a command is named, the sections of the others are only their defaults.
  const choices = named.length ? named : opened;
  const [first] = choices;
  const rival = choices.find(({ index }) => index !== first.index);
  if (rival) {
    const label = plan.commands[first.index].name;
    uses.push(useOf(rival.item, { code: "conflict", other: { id: "place", place: first.item.place, label } }));
  }
  const refused = uses.slice(from).filter(({ problem }) => problem);
  if (refused.length) return overrulable(withPlaceholder(bound), refused);
  return first ? selectCommand(bound, first.index, first.item.place) : bound;
}

/** Where a command runs with no word, any command's settings open an `optional` around them, as an entry's would. */
function opensOptional({ fallback }: Commands, { item, target, rest }: Claim): boolean {
  const hasSettings = rest.length > 0 || !!item.members?.length;
  return hasSettings && !target.ways.length && fallback?.kind === "command";
}

/** A command's body with its section. It is bound at once, so that a slip is found in any section, unless it is lazy. */
function bodyWith({ body, lazy }: Command, section: readonly Claim[], context: Context): () => Plan {
  const log = innerLog(context.log, !lazy);
  const bound = (): Plan => {
    const [plan, items] = [body(), [...contentsOf(section)]];
    const own = deferring(log, () => context.binding.bind(plan, items, { ...context, log }, log.uses));
    return tagged(own, log);
  };
  if (lazy) {
    for (const { item } of section) context.log.exempt.push(item);
    return bound;
  }
  const plan = bound();
  return () => plan;
}

/** The command that `key = name`, or its name as a bare key, selects. */
function commandNamed({ words, commands }: Commands, { item: { value }, target }: Claim): number | Problem {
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
