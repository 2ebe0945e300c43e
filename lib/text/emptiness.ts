// What a piece does where there is nothing for it to read. The engine takes only pieces that consume something, so one
// that accepts "" is optional, and one that only looks at the text cannot be a piece.

import { GrammarError } from "../grammar/error.js";
import { forAuthor } from "../grammar/overflow.js";
import { attempt, isRefusal, type Scanned, type Scanner } from "../grammar/parser.js";
import { sameData } from "../grammar/same.js";

type Reply = ReturnType<Scanner["scan"]>;

/** The pieces that are being tried on "". A recursive one meets itself, and then counts as required. */
const trying = new Set<Scanner>();

/** Those that have refused "" meanwhile. They are tried again if any turns out to accept it. */
const refusing = new Set<Scanner>();

/** Whether a piece may count as required only for now, so that a plan which is made now must not be kept. */
export function isProvisional(): boolean {
  return trying.size > 0;
}

/** Gives what a piece makes of "", if it accepts that. It is not tried until it is asked for. */
function emptyOf(scanner: Scanner): () => Scanned | undefined {
  let empty: Scanned | undefined;
  let settled = false;
  return () => {
    if (settled || trying.has(scanner) || refusing.has(scanner)) return empty;
    trying.add(scanner);
    try {
      const reply = scanner.scan("", 0);
      if ("end" in reply) empty = reply;
    } finally {
      trying.delete(scanner);
      refusing.add(scanner);
      if (empty || !isProvisional()) refusing.clear();
    }
    settled = !!empty || !isProvisional();
    return empty;
  };
}

/** How much of the text at hand is searched for something that a piece consumes. */
const SEARCHED = 1000;

/** Whether it consumes any of: the text at hand, what it says that it expected, or one character of ASCII. */
function consumes(scanner: Scanner, text: string, at: number, reply: Reply): boolean {
  const takes = (sample: string, offset = 0): boolean => {
    const taken = attempt(() => scanner.scan(sample, offset));
    return !isRefusal(taken) && "end" in taken && taken.end > offset;
  };
  const named = "expected" in reply ? reply.expected.flatMap((name) => [name.slice(1, -1), ...name.split(/\W+/)]) : [];
  for (let code = 0; code < 128; code++) if (takes(String.fromCharCode(code))) return true;
  for (let i = Math.max(0, at - SEARCHED); i < Math.min(text.length, at + SEARCHED); i++)
    if (takes(text, i)) return true;
  return named.some((sample) => takes(sample));
}

/** As `scanner`, but it throws on showing that it only looks at the text, where its effect would be lost. */
function consuming(scanner: Scanner, empty: () => Scanned | undefined): Scanner {
  let proven = false;
  return {
    source: scanner.source,
    scan(text, at) {
      const reply = scanner.scan(text, at);
      if (proven || isProvisional()) return reply;
      proven = "end" in reply && reply.end > at;
      const otherwise = empty();
      const asOnEmpty = "end" in reply ? otherwise && sameData(reply.value, otherwise.value) : !otherwise;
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
export function pieceOf(given: Scanner): { scanner: Scanner; empty: () => Scanned | undefined } {
  const empty = emptyOf(given);
  const scanner = consuming(given, empty);
  let probing = false;
  return {
    scanner,
    empty() {
      if (!empty() || isProvisional() || probing) return empty();
      probing = true;
      try {
        // No piece is tried after the last word of a command line, so one whose value is its place must show itself now.
        attempt(() => scanner.scan(" ", 1));
      } finally {
        probing = false;
      }
      return empty();
    },
  };
}
