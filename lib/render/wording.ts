import type { ParseError } from "../argv/result.js";
import { TYPOGRAPHIC } from "../argv/words.js";
import type { Hit } from "../engine/state.js";
import { either } from "../values/parser.js";
import { nameOf, type Spelling } from "./labels.js";
import { inert } from "./terminal.js";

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
  const orElse = meant || "; nothing is close to it";
  switch (code) {
    case "unknown-option":
      return TYPOGRAPHIC.test(subject) ? `starts with a typographic dash${meant}` : `unknown option${orElse}`;
    case "unknown-command":
      return `unknown command${meant || `; expected one of ${some(expected)}`}`;
    case "unknown-key":
      return `unknown key${orElse}`;
    case "ambiguous":
      return `is ambiguous${meant}`;
    case "missing": {
      const what = expected.length > 1 ? `one of ${some(expected)}` : subject;
      return `${what} is required${other ? ` ${other}` : ""}`;
    }
    case "missing-value":
      return `needs a value${suggestions.length ? `; if the next word is meant as one, write ${suggestions[0]}` : ""}`;
    case "bad-value":
      return `bad value${other ? ` for ${other}` : ""}${reason ? `: ${reason}` : ""}${meant}`;
    case "unexpected-value":
      return `takes no value${meant}`;
    case "repeated":
      return `${reason ?? "may be given only once"}${other ? `; it was already given ${other}` : ""}`;
    case "conflict":
      return `cannot be used with ${other}`;
    case "surplus":
      return `unexpected argument${meant}`;
    case "misplaced":
      if (correction?.kind === "move") return `is in the wrong place; it must come ${other}`;
      return reason ? `is only for ${reason}` : `cannot come here${other ? `; it must come ${other}` : ""}`;
    case "syntax":
      return `${reason ?? "is not well formed"}${meant}`;
    case "check":
    case "unreadable":
    case "limit":
      return `${reason}`;
  }
}

/** The line for a deprecated entry that was used. */
export function warning({ atom, at }: Hit, spelling: Spelling): string {
  const { deprecated } = atom.leaf.info;
  const where = typeof at === "number" ? "" : ` (in ${at.source === "env" ? at.variable : at.file})`;
  return inert(`${nameOf(atom, spelling)}${where} is deprecated${deprecated === true ? "" : `: ${deprecated}`}`);
}
