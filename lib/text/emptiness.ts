// What a piece does where there is nothing for it to read. The engine takes only pieces that consume something, so one
// that accepts "" is optional, and one that only looks at the text cannot be a piece.

import { GrammarError } from "../grammar/error.js";
import { forAuthor } from "../grammar/overflow.js";
import { attempt, isRefusal, type Scanned, type Scanner } from "../grammar/parser.js";
import { sameData } from "../grammar/same.js";

type Reply = ReturnType<Scanner["scan"]>;

/** The pieces that are being tried on "". A recursive one meets itself, and then counts as required. */
const inProgress = new Set<Scanner>();

/** The pieces that have refused "" while others were in progress. They are tried again if any turns out to accept it. */
const refusedForNow = new Set<Scanner>();

/** Whether a piece may count as required only for now, so that a plan which is made now must not be kept. */
export function isProvisional(): boolean {
  return inProgress.size > 0;
}

/** Gives what a piece makes of "", if it accepts that. It is not tried until it is asked for. */
function resultOnEmpty(scanner: Scanner): () => Scanned | undefined {
  let empty: Scanned | undefined;
  let settled = false;
  return () => {
    if (settled || inProgress.has(scanner) || refusedForNow.has(scanner)) return empty;
    inProgress.add(scanner);
    try {
      const reply = scanner.scan("", 0);
      if ("end" in reply) empty = reply;
    } finally {
      inProgress.delete(scanner);
      refusedForNow.add(scanner);
      if (empty || !isProvisional()) refusedForNow.clear();
    }
    settled = !!empty || !isProvisional();
    return empty;
  };
}

/** How much of the text at hand is searched for something that a piece consumes. */
const MAX_SEARCH = 1000;

/** Whether it consumes any of: the text at hand, what it says that it expected, or one character of ASCII. */
function consumes(scanner: Scanner, text: string, at: number, reply: Reply): boolean {
  const takes = (sample: string, offset = 0): boolean => {
    const taken = attempt(() => scanner.scan(sample, offset));
    return !isRefusal(taken) && "end" in taken && taken.end > offset;
  };
  const expected =
    "expected" in reply ? reply.expected.flatMap((name) => [name.slice(1, -1), ...name.split(/\W+/)]) : [];
  for (let code = 0; code < 128; code++) if (takes(String.fromCharCode(code))) return true;
  for (let i = Math.max(0, at - MAX_SEARCH); i < Math.min(text.length, at + MAX_SEARCH); i++)
    if (takes(text, i)) return true;
  return expected.some((sample) => takes(sample));
}

/** As `scanner`, but it throws once it turns out only to look ahead, since the engine would ignore such a piece. */
function checkedToConsume(scanner: Scanner, onEmpty: () => Scanned | undefined): Scanner {
  let proven = false;
  return {
    source: scanner.source,
    scan(text, at) {
      const reply = scanner.scan(text, at);
      if (proven || isProvisional()) return reply;
      proven = "end" in reply && reply.end > at;
      const empty = onEmpty();
      const asOnEmpty = "end" in reply ? empty && sameData(reply.value, empty.value) : !empty;
      if (proven || asOnEmpty) return reply;
      proven = consumes(scanner, text, at, reply);
      if (proven) return reply;
      throw forAuthor(
        new GrammarError(
          "mkG needs a parser that consumes input: join a lookahead, notFollowedBy, eof or index to a piece beside it, as in mkG(a.notFollowedBy(b))",
        ),
      );
    },
  };
}

/** The scanner for a piece, and what it makes of "". */
export function pieceOf(given: Scanner): { scanner: Scanner; onEmpty: () => Scanned | undefined } {
  const onEmpty = resultOnEmpty(given);
  const scanner = checkedToConsume(given, onEmpty);
  let probing = false;
  return {
    scanner,
    onEmpty() {
      if (!onEmpty() || isProvisional() || probing) return onEmpty();
      probing = true;
      try {
        // No piece is tried after the last word of a command line, so one that only gives its position is checked now.
        attempt(() => scanner.scan(" ", 1));
      } finally {
        probing = false;
      }
      return onEmpty();
    },
  };
}
