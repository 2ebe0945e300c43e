// Chooses the clauses that say what is wrong.

import type { ParseError } from "../problems/errors.js";
import { isTypographic } from "../words/dialect.js";
import { type Language, translated } from "./catalogue/entry.js";
import { ERRORS } from "./catalogue/errors.js";

/** What is wrong, in words that follow the subject. */
export function phrase(error: Omit<ParseError, "message">, language: Language): string {
  return clauses(error, translated(ERRORS, language)).filter(Boolean).join("; ");
}

function clauses(
  { code, subject, expected, suggestions, reason, other = "", correction }: Omit<ParseError, "message">,
  texts: typeof ERRORS,
): (string | undefined)[] {
  const meant = suggestions.length ? texts.didYouMean({ names: suggestions }) : "";
  const close = other && (expected.includes(other) ? texts.closeButOther : texts.closeButUnfit)({ other });
  const orElse = meant || close || texts.nothingClose;
  switch (code) {
    case "unknown-option":
      if (isTypographic(subject)) return [texts.typographicDash, meant];
      return /^'-\S+ /.test(subject) && meant ? [texts.oneWord, meant] : [texts.unknownOption, orElse, reason];
    case "unknown-command":
      if (meant || !expected.length) return [texts.unknownCommand, orElse];
      return [texts.unknownCommand, close, texts.expectedOneOf({ names: expected })];
    case "unknown-key":
      return [texts.unknownKey, orElse];
    case "ambiguous":
      return [texts.ambiguous, meant];
    case "missing": {
      const names = suggestions.length ? suggestions : expected;
      const why = { before: other || undefined, reason };
      if (subject === "<COMMAND>") return [texts.commandRequired({ names: expected, ...why })];
      return [texts.isRequired({ names: names.length > 1 ? names : [subject], ...why })];
    }
    case "missing-value":
      return [
        texts.needsValue({ reason: meant ? undefined : reason }),
        meant && texts.attachValue({ word: suggestions[0] }),
      ];
    case "bad-value":
      return [texts.badValue({ other: other || undefined, reason }), meant];
    case "unexpected-value":
      return [texts.takesNoValue, meant, reason];
    case "repeated":
      return [reason ?? texts.onlyOnce, other && texts.alreadyGiven({ other })];
    case "conflict":
      return [texts.notWith({ other })];
    case "surplus":
      return [texts.surplus, meant];
    case "misplaced":
      if (correction?.to === undefined) return [other ? texts.onlyFor({ other }) : (reason ?? texts.notHere)];
      return [texts.wrongPlace({ other, before: correction.to < correction.index })];
    case "syntax":
      return [reason ?? texts.malformed, meant];
    default:
      return [reason];
  }
}
