// From items to an entry's settings. A value parser reads text, so an array or a section that stands for one value is
// written as that parser's text.

import type { SectionForm, ValueParser } from "../grammar/parser.js";
import type { Leaf } from "../grammar/plan.js";
import { placed } from "../problems/place.js";
import type { Message, Problem } from "../problems/problem.js";
import type { Setting } from "../sources/meaning.js";
import type { Claim } from "./claims.js";
import { type Item, labelOf } from "./item.js";
import { isMap } from "./keys.js";

/** What the items that name an entry say about it, in order. */
export function settingsOf(leaf: Leaf, claims: readonly Claim[]): Setting[] | Problem {
  const settings: Setting[] = [];
  for (let from = 0, to = 1; from < claims.length; from = to++) {
    const { item, rest } = claims[from];
    const whole = !item.section && !rest.length;
    while (!whole && claims[to]?.rest.length) to++;
    const found = whole ? fromValue(leaf, claims[from]) : fromSection(leaf, claims.slice(from, to));
    if ("code" in found) return found;
    for (const setting of found) settings.push(setting);
  }
  return settings;
}

function refused(item: Item, reason: Message): Problem {
  return { code: "bad-value", subject: labelOf(item), reason, ...placed(item.place) };
}

function fromValue(leaf: Leaf, { item, target }: Claim): Setting[] | Problem {
  const { parser, takes } = leaf.atoms[0];
  const repeats = target.round !== undefined || (leaf.max > 1 && leaf.keep !== "last" && leaf.keep !== "first");
  const label = labelOf(item);
  const settings: Setting[] = [];
  for (const { value, place, affirms } of typeof item.value === "object" && repeats ? item.value : [item]) {
    const text = typeof value === "object" ? joined(value, parser, item) : value;
    if (typeof text === "object") return text;
    const bare = affirms && takes === "attached" && parser?.type !== "BOOL";
    settings.push({
      place,
      label,
      text: bare ? undefined : text,
      atom: target.atom,
      former: target.former ? label : undefined,
    });
  }
  return settings;
}

/** An array as the text of a `pList` or a `pTuple`. */
function joined(elements: readonly Item[], parser: ValueParser<unknown> | undefined, item: Item): string | Problem {
  const separator = parser?.separator;
  const texts = elements.flatMap(({ value }) => (typeof value === "string" ? value : []));
  if (!separator) return refused(item, { id: "expectedOne" });
  if (texts.length < elements.length) return refused(item, { id: "listOfLists" });
  if (texts.some((text) => text.includes(separator))) return refused(item, { id: "separatorInItem", separator });
  return texts.length === 1 && !texts[0] ? refused(item, { id: "emptyItem" }) : texts.join(separator);
}

/** A section, or a run of dotted keys, as the entries of a map. */
function fromSection(leaf: Leaf, claims: readonly Claim[]): Setting[] | Problem {
  const [{ item: first, target }] = claims;
  if (leaf.role === "choice") return [];
  if (!isMap(leaf)) return refused({ ...first, label: target.key }, { id: "expectedValue" });
  const { separator, section } = leaf.atoms[0].parser ?? {};
  const former = target.former ? target.key : undefined;
  const { statement, problemsIn } = section ?? {};
  const settings: Setting[] = [];
  const items: Parameters<SectionForm["problemsIn"]>[0][number][] = [];
  for (const { item, rest } of claims.filter((claim) => claim.rest.length && !claim.item.section)) {
    const key = rest.join(".");
    for (const { value, place } of typeof item.value === "object" && statement ? item.value : [item]) {
      if (typeof value === "object") return refused(item, { id: "expectedOne" });
      const text = statement?.(key, value) ?? `${key}=${value}`;
      if (!(statement ? /^[^=:#[\r\n]+$/ : /^[^=]+$/).test(key)) return refused(item, { id: "unfitKey" });
      if (!statement && value === undefined) return { ...refused(item, ""), code: "missing-value", reason: undefined };
      if (separator && (statement ? key : text).includes(separator))
        return refused(item, { id: "separatorInValue", separator });
      settings.push({ place, label: labelOf(item), text, former });
      items.push({ path: rest, label: labelOf(item), value, place });
    }
  }
  if (leaf.role === "pairs") return settings;
  const { place } = first;
  const explain = (): Problem[] =>
    problemsIn?.(items).map((problem) => (problem.name === undefined ? { ...problem, ...placed(place) } : problem)) ??
    [];
  return [{ place, label: target.key, former, text: settings.map(({ text }) => text).join(separator), explain }];
}
