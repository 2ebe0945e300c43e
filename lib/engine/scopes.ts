import { type Command, type Commands, type Plan, reach, type State } from "../grammar/plan.js";
import { isDone, link } from "./facts.js";
import { type Cursor, type Link, type Mix, partOf, type Rounds } from "./state.js";

/** A stretch of grammar whose names came into view as input was read: a command's body or a chain's tail. */
export interface Scope {
  readonly plan: Plan;
  readonly command?: Command;
  readonly among?: Commands;
}

/** Adds the scopes that are open in `state`, outermost first. */
export function openScopes(plan: Plan, state: State | undefined, scopes: Scope[]): void {
  if (plan.kind === "leaf" || !reach(plan).wild) return;
  const at = state as Cursor | undefined;
  switch (plan.kind) {
    case "interleave":
      plan.memo.wild ??= plan.parts.flatMap((part, i) => (reach(part).wild ? i : []));
      for (const i of plan.memo.wild) openScopes(plan.parts[i], partOf(state as Mix | undefined, i), scopes);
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
      for (const pool of (state as Rounds | undefined)?.pools ?? []) openScopes(plan.part, pool.heap.state, scopes);
      return openScopes(plan.part, undefined, scopes);
    case "chain": {
      const { head, tail, inner } = (state as Link | undefined) ?? link(plan, undefined);
      if (!inner) openScopes(plan.part, head, scopes);
      if (tail) scopes.push({ plan: tail });
      return tail && openScopes(tail, inner, scopes);
    }
    case "commands": {
      const command = at && plan.commands[at.index];
      if (command) scopes.push({ plan: command.body(), command, among: plan });
      return command && openScopes(command.body(), at.inner, scopes);
    }
    case "lazy":
      if (plan.endless) scopes.push({ plan: plan.target() });
      return openScopes(plan.target(), state, scopes);
    case "optional":
    case "map":
    case "check":
      return openScopes(plan.part, state, scopes);
    case "pure":
      return;
  }
}
