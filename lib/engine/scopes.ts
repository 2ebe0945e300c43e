// The commands and tails of chains that are open in a parse, and so have names in view.

import type { Command, Commands, Plan } from "../grammar/plan.js";
import { reach } from "../grammar/reach.js";
import { asChain, isDone } from "./build.js";
import { partOf } from "./containers.js";
import { tables } from "./facts.js";
import { asCursor, asInterleave, asMerged, type State } from "./state.js";

/** A stretch of grammar whose names came into view as input was read: a command's body or a chain's tail. */
export interface Scope {
  readonly plan: Plan;
  readonly command?: Command;
  readonly table?: Commands;
  /** It is a default command, and a command word may yet come. */
  readonly byDefault?: boolean;
}

/** Adds the scopes that are open in `state`, outermost first. */
export function openScopes(plan: Plan, state: State | undefined, scopes: Scope[]): void {
  if (plan.kind === "leaf" || !reach(plan).dynamic) return;
  const at = asCursor(state);
  switch (plan.kind) {
    case "interleave":
      for (const i of tables(plan).dynamic) openScopes(plan.parts[i], partOf(asInterleave(state), i), scopes);
      return;
    case "seq":
      for (let i = at?.index ?? 0, inner = at?.inner; i < plan.parts.length; i++, inner = undefined) {
        openScopes(plan.parts[i], inner, scopes);
        if (!isDone(plan.parts[i], inner)) break;
      }
      return;
    case "alt":
      for (const part of at ? [plan.parts[at.index]] : plan.parts) openScopes(part, at?.inner, scopes);
      return;
    case "many":
      if (at) openScopes(plan.part, at.inner, scopes);
      return openScopes(plan.part, undefined, scopes);
    case "merged":
      for (const pool of asMerged(state)?.pools ?? []) openScopes(plan.part, pool.heap.state, scopes);
      return openScopes(plan.part, undefined, scopes);
    case "chain": {
      const { head, tail, inner } = asChain(plan, state);
      if (!inner) openScopes(plan.part, head, scopes);
      if (tail) scopes.push({ plan: tail });
      return tail && openScopes(tail, inner, scopes);
    }
    case "commands": {
      const command: Command | undefined = plan.commands[at ? at.index : (plan.default ?? -1)];
      if (command) scopes.push({ plan: command.body(), command, table: plan, byDefault: !at || !!at.held });
      return command && openScopes(command.body(), at?.inner, scopes);
    }
    case "adjacent":
      return openScopes(plan.part, at?.inner, scopes);
    case "lazy":
      if (plan.unbounded) scopes.push({ plan: plan.target() });
      return openScopes(plan.target(), state, scopes);
    case "optional":
    case "map":
    case "check":
      return openScopes(plan.part, state, scopes);
    case "pure":
      return;
  }
}
