// From the value of a key to an entry's settings. A value parser reads text, so an array that stands for one value is
// written as that parser's text.

import type { ValueParser } from "../../grammar/parser.js";
import type { Atom, Leaf } from "../../grammar/plan.js";
import { type Place, placed } from "../../problems/place.js";
import type { Message, Problem } from "../../problems/problem.js";
import type { Setting } from "../../sources/meaning.js";
import { type Document, type Element, type Item, labelOf, problemOf } from "../formats/document.js";
import type { Claim } from "./claims.js";
import { holdsSecret } from "./secrets.js";
import { type Reader, takesList, warningFor } from "./warnings.js";

/** The settings of an item that is no section: one, or one for each element of its array. */
export function* valueSettings(leaf: Leaf, claim: Claim, document: Document): Iterable<Setting> {
  const { item, target } = claim;
  const { parser } = leaf.atoms[0];
  const settingOf = settingMaker(leaf, claim, document);
  // In the section of a `pConfig`, an array stands for its key repeated, whatever the entry.
  const repeats = takesList(leaf) || target.round !== undefined || (document.nested && !parser?.separator);
  for (const element of typeof item.value === "object" && repeats ? item.value : [item]) {
    const text = typeof element.value === "object" ? listText(element.value, parser) : element.value;
    if (typeof text === "object") return yield refused(item, text);
    yield settingOf(element, text);
  }
}

/** Makes the setting for a claim's item, or for an element of its array, given the text of that. */
export function settingMaker(
  leaf: Leaf,
  claim: Claim,
  document: Document,
): (element: Element, text: string | undefined) => Setting {
  const { item, target } = claim;
  const { atom = leaf.atoms[0] } = target;
  const { parser, takes } = leaf.atoms[0];
  const repeats = takesList(leaf) && typeof item.value !== "object";
  const reader: Reader = { parser, repeats, split: leaf.split, hidden: holdsSecret(leaf) };
  const label = labelOf(item);
  const former = formerOf(claim, document);
  return (element, text) => {
    const { place, form } = element;
    const isBare = takes === "attached" && form === "boolean" && /^t/i.test(`${text}`) && parser?.type !== "BOOL";
    const warnings = isBare ? undefined : warningsOf(element, label, reader);
    const meaning = isBare || text === undefined ? whenBare(atom, label, place) : undefined;
    return { place, label, text, meaning, atom: target.atom, former, paths: document.paths, warnings };
  };
}

/** What a key with no value means for an atom that takes one. */
function whenBare(atom: Atom, label: string, place: Place): Setting["meaning"] {
  if (!atom.parser) return undefined;
  if (atom.takes === "attached") return { kind: "on", atom, given: atom };
  return { code: "missing-value", subject: label, expected: [atom.parser.type], ...placed(place) };
}

/** An array as the text of a `pList` or a `pTuple`, at any depth, or why it cannot be that. */
export function listText(elements: readonly Element[], parser: ValueParser<unknown> | undefined): string | Coded {
  const { separator, compound } = parser ?? {};
  if (!separator) return { id: "expectedOne" };
  const texts: string[] = [];
  for (const [i, { value = "" }] of elements.entries()) {
    const part = compound?.kind === "map" ? undefined : compound?.parts[compound.kind === "tuple" ? i : 0];
    if (typeof value === "object" && !part?.separator) return { id: "listOfLists" };
    const text = typeof value === "object" ? listText(value, part) : value;
    if (typeof text === "object") return text;
    if (text.includes(separator)) return { id: "separatorInItem", separator };
    texts.push(text);
  }
  return texts.length === 1 && !texts[0] ? { id: "emptyItem" } : texts.join(separator);
}

type Coded = Exclude<Message, string>;

/** The warning about a value, or about the first item of an array that deserves one. */
export function warningsOf(element: Element, subject: string, reader: Reader): Problem[] | undefined {
  if (typeof element.value !== "object") {
    const reason = warningFor(element, reader);
    return reason ? [warningAt(element, subject, reason)] : undefined;
  }
  for (const inner of element.value) {
    const found = warningsOf(inner, subject, reader);
    if (found) return found;
  }
  return undefined;
}

export function warningAt({ place }: { place: Place }, subject: string, reason: Message): Problem {
  return { code: "syntax", subject, reason, ...placed(place) };
}

/** What a warning calls the key of a claim, if that is a former one. In a `pConfig` it is the same for every record. */
export function formerOf({ item, target, rest }: Claim, { nested }: Document): string | undefined {
  if (!target.former) return undefined;
  return item.section || rest.length ? target.key : nested ? item.path.join(".") : labelOf(item);
}

/** The setting of an item that has an error. */
export function failed(item: Item, problem: Problem): Setting {
  const [{ place }, label] = [item, labelOf(item)];
  return { place, label, text: "", meaning: { subject: label, ...placed(place), ...problem } };
}

export function refused(item: Item, reason: Message): Setting {
  return failed(item, { code: "bad-value", reason });
}

/** The same, for an item that has a `fault`. */
export function faulted(item: Item): Setting {
  return failed(item, problemOf(item, item.fault ?? ""));
}
