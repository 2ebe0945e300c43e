// The command `help [command...]`, added to a plan as an ordinary command.

import { once } from "../grammar/once.js";
import { type Command, NEW, type Plan, purePlan } from "../grammar/plan.js";
import { reach } from "../grammar/reach.js";
import type { WordRules } from "../words/rules.js";
import { copy, withBodies } from "./fallbacks.js";
import { overlay, type Supply } from "./overlay.js";

/** `root`, with `help` among its outermost commands if the settings ask for it and the grammar has none. */
export function withHelpCommand(root: Plan, { builtins }: WordRules): Plan {
  const supply: Supply = (plan) => {
    if (plan.kind !== "commands" || plan.words.has("help")) return undefined;
    const help: Command = { name: "help", builtin: true, body: once(() => mirrored([plan], 1)) };
    return copy(plan, {
      commands: [...plan.commands, help],
      words: new Map(plan.words).set("help", plan.commands.length),
    });
  };
  return builtins?.helpCommand ? overlay(root, supply, []) : root;
}

/** The commands among `plans`, and those inside them, with nothing to read but their words. */
function mirrored(plans: readonly Plan[], depth: number): Plan {
  const parts = plans.flatMap((plan) => {
    if (plan.kind !== "commands") return [];
    const bare = withBodies(plan, (body) => mirrored(reach(body).plans, depth + 1));
    return copy(bare, { depth, default: undefined, fallback: undefined });
  });
  return { kind: "alt", parts: [...parts, purePlan(undefined)], ...NEW };
}
