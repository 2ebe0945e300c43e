// The problem for something that the input lacks.

import type { Problem } from "../problems/problem.js";
import type { Spelling } from "../words/dialect.js";
import { nameOf, namesFor } from "./labels.js";
import type { Need } from "./needs.js";

/** The blank for one of `names`. */
export function oneOf(names: readonly string[], otherwise: string): string {
  const all = names.map((name) => name.replace(/^<(.*)>$/, "$1")).join("|");
  return `<${all && all.length <= 60 ? all : otherwise}>`;
}

/** The error for a need that is not met. */
export function missing(need: Need, spelling: Spelling): Problem & { subject: string } {
  const expected = namesFor(need, spelling);
  const least = need.kind === "leaf" ? need.leaf.min : 1;
  return {
    code: "missing",
    subject: need.kind === "commands" ? "<COMMAND>" : expected.length === 1 ? expected[0] : oneOf(expected, "OPTION"),
    expected,
    commands: need.kind === "commands" ? need.commands.commands.filter(({ hidden }) => !hidden) : undefined,
    reason: need.round
      ? { id: "toFinishGroup", opener: nameOf(need.round, spelling) }
      : least > 1
        ? { id: "withValues", least }
        : undefined,
  };
}
