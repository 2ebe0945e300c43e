// The engine over characters: Parsimmon parsers as pieces of a grammar, and a grammar as a Parsimmon parser.

import P from "parsimmon";
import { build, isDone, newFindings } from "../engine/build.js";
import { budgetFor, limitOf, NARROW, wider } from "../engine/limits.js";
import { Match } from "../engine/match.js";
import type { State } from "../engine/state.js";
import { token } from "../engine/token.js";
import { entry } from "../grammar/combinators.js";
import { planOf } from "../grammar/compile.js";
import { throwGrammarError } from "../grammar/error.js";
import { type Grammar, grammar as grammarOf, nodeOf, typed } from "../grammar/grammar.js";
import type { Scanned, Scanner } from "../grammar/parser.js";
import { type Atom, groupPlan, type Plan } from "../grammar/plan.js";
import { reach } from "../grammar/reach.js";
import { expectations, withinLimits } from "../render/notices.js";
import { scannerOf } from "../values/parsimmon.js";
import { isProvisional, pieceOf } from "./emptiness.js";

/** A grammar that reads one consecutive piece of input with a Parsimmon parser. If that accepts "", it is optional. */
export function mkG<T>(parser: P.Parser<T>): Grammar<T> {
  const { scanner, empty } = pieceOf(scannerOf(parser));
  // The parser may refer to one that is declared later, so it is not run before the grammar is compiled.
  const late = { min: { get: () => (empty() ? 0 : 1) }, defaultValue: { get: () => empty()?.value } };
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
  const planFor = (whole: Grammar<T>): Plan => groupPlan("seq", [textual(planOf(whole))]);
  let kept: Plan | undefined;
  return P((text, start) => {
    if (!isProvisional()) kept ??= planFor(grammar);
    const plan = kept ?? planFor(grammarOf(nodeOf(grammar, "mkP's argument")));
    try {
      const { best, furthest, expected } = longest(plan, separator, text, start);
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

function textual(plan: Plan): Plan {
  const { atoms, plans } = reach(plan);
  const other = atoms.find(({ kind }) => kind !== "text" && kind !== "literal");
  if (other || plans.some(({ kind }) => kind === "commands")) {
    throwGrammarError(
      `mkP and sepBy take only mkG and literal pieces, and ${other?.leaf.key ?? other?.names[0] ?? "one entry"} is neither`,
    );
  }
  return plan;
}

function longest(plan: Plan, separator: Scanner | undefined, text: string, start: number) {
  const budget = budgetFor(text.length - start);
  for (let width = NARROW; ; width = wider(width)) {
    const expected = new Set<string>();
    let furthest = start;
    let best: { state: State | undefined; end: number } | undefined;
    const scanAt = (scanner: Scanner, at: number) => {
      const reply = scanner.scan(text, at);
      if ("end" in reply) return reply;
      if (reply.furthest > furthest) expected.clear();
      if (reply.furthest >= furthest) for (const name of reply.expected) expected.add(name);
      furthest = Math.max(furthest, reply.furthest);
      return undefined;
    };
    let from: number | undefined;
    const scan = ({ scanner, value }: Atom): Scanned | undefined => {
      if (from === undefined) return undefined;
      const piece = scanAt(scanner ?? literally(`${value}`), from);
      return piece && piece.end > from ? piece : undefined;
    };
    const match = new Match(plan, budget, width, { scan, abbreviations: false, paths: {} });
    for (let at = start; ; at = match.next) {
      const state = match.state();
      if (isDone(plan, state)) best = { state, end: at };
      from = separator && at > start ? scanAt(separator, at)?.end : at;
      if (!match.read({ ...token("text", ""), index: at, end: at }).taken) break;
    }
    if (!match.truncated || best?.end === text.length) return { best, furthest, expected: [...expected].sort() };
  }
}

function literally(word: string): Scanner {
  return {
    source: word,
    scan: (text, at) =>
      text.startsWith(word, at) ? { value: word, end: at + word.length } : { expected: [`'${word}'`], furthest: at },
  };
}
