// Matches a plan against a text, piece by piece, and keeps the longest complete match.

import { isDone } from "../engine/build.js";
import { type Budget, budgetFor, NARROW, wider } from "../engine/limits.js";
import { Match } from "../engine/match.js";
import type { State } from "../engine/state.js";
import { token } from "../engine/token.js";
import type { Scanned, Scanner } from "../grammar/parser.js";
import type { Atom, Plan } from "../grammar/plan.js";

export interface Longest {
  readonly best: { readonly state: State | undefined; readonly end: number } | undefined;
  /** The furthest offset at which a piece failed, and what was expected there. */
  readonly furthest: number;
  readonly expected: string[];
}

export function longestMatch(plan: Plan, separator: Scanner | undefined, text: string, start: number): Longest {
  const budget = budgetFor(text.length - start);
  for (let width = NARROW; ; width = wider(width)) {
    const source = new Source(text, start, separator);
    const { best, truncated } = matchWithin(width, plan, source, budget);
    if (!truncated || best?.end === text.length)
      return { best, furthest: source.furthest, expected: [...source.expected].sort() };
  }
}

/** With at most `width` live parses. It is `truncated` if there would have been more. */
function matchWithin(width: number, plan: Plan, source: Source, budget: Budget) {
  const scan = (atom: Atom): Scanned | undefined => source.piece(atom);
  const match = new Match(plan, budget, width, { scan, abbreviations: false, paths: {} });
  let best: Longest["best"];
  for (let at = source.start; ; at = match.next) {
    const state = match.state();
    if (isDone(plan, state)) best = { state, end: at };
    source.moveTo(at);
    if (!match.read({ ...token("text", ""), index: at, end: at }).taken) return { best, truncated: match.truncated };
  }
}

/** A text that pieces are read from. It remembers the furthest failure, as Parsimmon does. */
class Source {
  furthest: number;
  readonly expected = new Set<string>();
  /** Where the next piece starts. There is no such place if the separator is missing. */
  private next: number | undefined;

  constructor(
    private readonly text: string,
    readonly start: number,
    private readonly separator: Scanner | undefined,
  ) {
    this.furthest = start;
  }

  moveTo(offset: number): void {
    this.next = this.separator && offset > this.start ? this.scan(this.separator, offset)?.end : offset;
  }

  /** What an atom reads next. It must consume something. */
  piece({ scanner, value }: Atom): Scanned | undefined {
    if (this.next === undefined) return undefined;
    const piece = this.scan(scanner ?? literalScanner(`${value}`), this.next);
    return piece && piece.end > this.next ? piece : undefined;
  }

  private scan(scanner: Scanner, offset: number): Scanned | undefined {
    const reply = scanner.scan(this.text, offset);
    if ("end" in reply) return reply;
    if (reply.furthest > this.furthest) this.expected.clear();
    if (reply.furthest >= this.furthest) for (const name of reply.expected) this.expected.add(name);
    this.furthest = Math.max(this.furthest, reply.furthest);
    return undefined;
  }
}

function literalScanner(word: string): Scanner {
  return {
    source: word,
    scan: (text, at) =>
      text.startsWith(word, at) ? { value: word, end: at + word.length } : { expected: [`'${word}'`], furthest: at },
  };
}
