// The engine over characters: Parsimmon parsers as pieces of a grammar, and a grammar as a Parsimmon parser.

import P from "parsimmon";
import { build, newFindings } from "../engine/build.js";
import { limitOf } from "../engine/limits.js";
import { entry } from "../grammar/combinators.js";
import { planOf } from "../grammar/compile.js";
import { throwGrammarError } from "../grammar/error.js";
import { type Grammar, grammar as grammarOf, nodeOf, typed } from "../grammar/grammar.js";
import type { Scanner } from "../grammar/parser.js";
import { groupPlan, type Plan } from "../grammar/plan.js";
import { reach } from "../grammar/reach.js";
import { expectations, withinLimits } from "../render/notices.js";
import { scannerOf } from "../values/parsimmon.js";
import { isProvisional, pieceOf } from "./emptiness.js";
import { longestMatch } from "./longest.js";

/** A grammar that reads one consecutive piece of input with a Parsimmon parser. If that accepts "", it is optional. */
export function mkG<T>(parser: P.Parser<T>): Grammar<T> {
  const { scanner, onEmpty } = pieceOf(scannerOf(parser));
  // The parser may refer to one that is declared later, so it is not run before the grammar is compiled.
  const late = { min: { get: () => (onEmpty() ? 0 : 1) }, defaultValue: { get: () => onEmpty()?.value } };
  return grammarOf(Object.defineProperties(nodeOf(entry([{ kind: "text", scanner }]), "mkG"), late));
}

/** A Parsimmon parser for a grammar of `mkG` and `literal` pieces. It reads the longest complete match. */
export function mkP<T>(grammar: Grammar<T>): P.Parser<T> {
  return parserOf(grammar, undefined);
}

/** As `mkP`, with `separator` between the pieces. */
export function sepBy<T>(grammar: Grammar<T>, separator: P.Parser<unknown>): P.Parser<T> {
  return parserOf(grammar, scannerOf(separator));
}

function parserOf<T>(grammar: Grammar<T>, separator: Scanner | undefined): P.Parser<T> {
  // Made on first use, so that a recursive grammar may mention its own parser. As a `seq` it is matched as one unit.
  const planFor = (whole: Grammar<T>): Plan => groupPlan("seq", [checkedForText(planOf(whole))]);
  let kept: Plan | undefined;
  return P((text, start) => {
    if (!isProvisional()) kept ??= planFor(grammar);
    const plan = kept ?? planFor(grammarOf(nodeOf(grammar, "mkP's argument")));
    try {
      const { best, furthest, expected } = longestMatch(plan, separator, text, start);
      if (!best) return P.makeFailure(furthest, expected);
      const found = newFindings();
      const [value] = typed<[T]>(build(plan, best.state, found));
      if (found.broken) return P.makeFailure(start, expectations(found, { plan, state: best.state }));
      // A success remembers its furthest failure, so that the error for leftover text says what could have come.
      return Object.assign(P.makeSuccess(best.end, value), { furthest, expected });
    } catch (error) {
      return P.makeFailure(start, withinLimits(limitOf(error)));
    }
  });
}

/** Throws for a plan that has anything but pieces of text. */
function checkedForText(plan: Plan): Plan {
  const { atoms, plans } = reach(plan);
  const other = atoms.find(({ kind }) => kind !== "text" && kind !== "literal");
  if (other || plans.some(({ kind }) => kind === "commands")) {
    const name = other?.leaf.key ?? other?.names[0] ?? "one entry";
    throwGrammarError(`mkP and sepBy take only mkG and literal pieces, and ${name} is neither`);
  }
  return plan;
}
