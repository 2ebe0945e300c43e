// The sentence for each code of error, and the lines round them.

import type { ParseError } from "../../problems/errors.js";
import { isTypographic } from "../../words/dialect.js";
import { either } from "./entry.js";

function some(names: readonly string[]): string {
  return names.length > 8 ? `${names.slice(0, 8).join(", ")}, ...` : names.join(", ");
}

/** What is wrong, in words that follow the subject. */
export function phrase({
  code,
  subject,
  expected,
  suggestions,
  reason,
  other,
  correction,
}: Omit<ParseError, "message">): string {
  const meant = suggestions.length ? `; did you mean ${either(suggestions)}?` : "";
  const orElse = meant || (other ? `; ${other} is close, but does not fit here` : "; nothing is close to it");
  switch (code) {
    case "unknown-option":
      if (isTypographic(subject)) return `starts with a typographic dash${meant}`;
      return /^'-\S+ /.test(subject) && meant
        ? `arrived as one word${meant}`
        : `unknown option${orElse}${reason ? `; ${reason}` : ""}`;
    case "unknown-command":
      return `unknown command${meant || (expected.length ? `; expected one of ${some(expected)}` : orElse)}`;
    case "unknown-key":
      return `unknown key${orElse}`;
    case "ambiguous":
      return `is ambiguous${meant}`;
    case "missing": {
      const names = suggestions.length ? suggestions : expected;
      const what = names.length > 1 ? `one of ${some(names)}` : subject;
      const why = other ? ` before ${other}${reason ? ` (${reason})` : ""}` : reason ? ` ${reason}` : "";
      if (subject !== "<COMMAND>") return `${what} is required${why}`;
      return `a command is required${why}${expected.length ? `: ${some(expected)}` : ""}`;
    }
    case "missing-value":
      if (suggestions.length) return `needs a value; if the next word is meant as one, write ${suggestions[0]}`;
      return `needs a value${reason ? `, and the next word is not one: ${reason}` : ""}`;
    case "bad-value":
      return `bad value${other ? ` for ${other}` : ""}${reason ? `: ${reason}` : ""}${meant}`;
    case "unexpected-value":
      return `takes no value${meant}${reason ? `; ${reason}` : ""}`;
    case "repeated":
      return `${reason ?? "may be given only once"}${other ? `; it was already given ${other}` : ""}`;
    case "conflict":
      return `cannot be used with ${other}`;
    case "surplus":
      return `unexpected argument${meant}`;
    case "misplaced":
      if (correction?.to === undefined) return other ? `is only for ${other}` : "cannot come here";
      return `is in the wrong place; it must come ${correction.to < correction.index ? "before" : "after"} ${other}`;
    case "syntax":
      return `${reason ?? "is not well formed"}${meant}`;
    case "check":
    case "unreadable":
    case "limit":
      return `${reason}`;
  }
}

/** What stands round the errors. */
export const FRAME = {
  count: (count: number): string => (count === 1 ? "1 problem" : `${count} problems`),
  missing: "(missing)",
  repaired: "Try:",
  alternative: "Or:",
};
