// Lists the tails of a chain, where its head has listed values.

import { chainState } from "../engine/build.js";
import { budgetFor } from "../engine/limits.js";
import { Match } from "../engine/match.js";
import { token } from "../engine/token.js";
import type { Atom, Chain, Plan } from "../grammar/plan.js";
import { reach } from "../grammar/reach.js";

/** The tails of a chain whose head is one entry with listed values, each with the atom and value that select it. */
export function variantsOf(chain: Chain): { atom: Atom; value: string | undefined; tail: Plan }[] {
  const { atoms } = reach(chain.part);
  return atoms.flatMap((atom) => {
    if (atom.leaf !== atoms[0].leaf || atom.kind === "text") return [];
    return (atom.parser ? (atom.parser.choices ?? []) : [undefined]).flatMap((value) => {
      const match = new Match(chain.part, budgetFor(1), 1);
      const route = match.find(atom.names[0] ?? "");
      const { taken } = match.read(token(route ? "name" : "word", atom.names[0] ?? value, value, atom.depth), route);
      const tail = taken && chainState(chain, match.state()).tail;
      return tail ? [{ atom, value, tail }] : [];
    });
  });
}
