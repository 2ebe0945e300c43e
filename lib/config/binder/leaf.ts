// Binds items to one entry.

import { deepCopy } from "../../grammar/data.js";
import type { Leaf, Plan } from "../../grammar/plan.js";
import { copy, withValue } from "../../sources/fallbacks.js";
import type { Setting } from "../../sources/meaning.js";
import { withSettings } from "../../sources/settle.js";
import type { Use } from "../../sources/source.js";
import { type Item, labelOf, moved } from "../formats/document.js";
import { faultIn } from "../formats/tree.js";
import { type Claim, contentsOf } from "./claims.js";
import type { Binding, Context } from "./context.js";
import { isMap } from "./keys.js";
import { append, UseLimit, useOf } from "./log.js";
import { mapSettings, withReplacedKeys } from "./maps.js";
import { recordSetting } from "./records.js";
import { repeatCheck } from "./repeats.js";
import { faulted, formerOf, refused, settingMaker, valueSettings, warningAt } from "./values.js";

export function bindLeaf(leaf: Leaf, all: readonly Claim[], { binding, isContested }: Context, uses: Use[]): Plan {
  const claims = meantFor(leaf, all, uses);
  if (!claims.length) return leaf;
  const { item, rest } = claims[0];
  if (claims.length === 1 && typeof item.value === "string" && !rest.length)
    return withSettings(leaf, [settingMaker(leaf, claims[0], binding.document)(item, item.value)], uses);
  const before = uses.length;
  const latest: Use[] = [];
  const limit = new UseLimit(isContested);
  // Each setting has been read, and its use added to `latest`, by the time that the next is asked for.
  function* settings(): Iterable<Setting> {
    for (const setting of settingsOf(leaf, claims, binding)) {
      yield setting;
      for (const use of latest.splice(0)) limit.add(use, uses);
      if (limit.isPassed) return;
    }
  }
  const bound = withSettings(leaf, settings(), latest, repeatCheck(leaf));
  // Alternatives are compared by all their uses, and the line overrules one key of merged `pairs` at a time.
  if (!isContested && !(leaf.role === "pairs" && leaf.info.merge)) append(uses, withOneRepeat(uses.splice(before)));
  return uses.length > before ? bound : emptied(leaf, item, uses);
}

/** Of the settings that are too many for an entry, only the first is an error. */
function withOneRepeat(uses: readonly Use[]): Use[] {
  // The problems of a record are about the entries inside it, and come with `more`.
  const isRepeat = ({ problem }: Use): boolean => problem?.code === "repeated" && !problem.more;
  const first = uses.find(isRepeat);
  return uses.filter((use) => use === first || !isRepeat(use));
}

/** The claims, without the headers that say nothing about the entry. */
function meantFor(leaf: Leaf, claims: readonly Claim[], uses: Use[]): readonly Claim[] {
  if (!claims.some(({ item }) => item.section)) return claims;
  const hasValue = claims.some(({ item, rest }) => !item.section && !rest.length);
  return claims.filter(({ item, rest, isShared }, i) => {
    if (!item.section || rest.length || item.members?.length || claims[i + 1]?.rest.length) return true;
    if (isShared) return item.form === "inArray";
    if (!hasValue || isMap(leaf) || leaf.role === "choice" || item.form === "inArray") return true;
    uses.push({
      ...useOf(item, undefined, "none"),
      warnings: [warningAt(item, labelOf(item), { id: "emptySection" })],
    });
    return false;
  });
}

/** An empty array or section empties a list, unless sources add up. */
function emptied(leaf: Leaf, item: Item, uses: Use[]): Plan {
  const { keep, info, fallback, min } = leaf;
  if ((typeof keep !== "object" && keep !== "all") || (info.merge && fallback)) return leaf;
  uses.push({ place: item.place, label: labelOf(item), force: "selects", off: true });
  if (min) return copy(leaf, { fallback: undefined });
  return withValue(leaf, keep === "all" ? [] : deepCopy(keep.initial), item.place);
}

/** What the items that name an entry say about it, in order. There may be millions, so they come one at a time. */
export function settingsOf(leaf: Leaf, claims: readonly Claim[], binding: Binding): Iterable<Setting> {
  return withReplacedKeys(leaf, eachSetting(leaf, claims, binding));
}

function* eachSetting(leaf: Leaf, claims: readonly Claim[], binding: Binding): Iterable<Setting> {
  // Each header begins a value, except that all the sections of `pairs` are one map.
  const goesOn = ({ item, rest }: Claim): boolean => rest.length > 0 || (leaf.role === "pairs" && !!item.section);
  for (let from = 0, to = 1; from < claims.length; from = to++) {
    const { item, rest } = claims[from];
    if (item.section || rest.length) {
      while (to < claims.length && goesOn(claims[to])) to++;
      yield* sectionSettings(leaf, claims.slice(from, to), binding);
    } else if (item.fault) {
      yield faulted(item);
    } else {
      yield* valueSettings(leaf, claims[from], binding.document);
    }
  }
}

/** A section, or a run of dotted keys, as one record or as the entries of a map. */
function sectionSettings(leaf: Leaf, claims: readonly Claim[], binding: Binding): Iterable<Setting> {
  const { item, target } = claims[0];
  const { parser } = leaf.atoms[0];
  if (leaf.role === "choice") return [];
  const head = moved(item, item.path, target.key);
  if (!parser || !isMap(leaf)) {
    const fault = faultIn(item);
    return [fault ? faulted(fault) : refused(head, { id: "expectedValue" })];
  }
  const reader = { leaf, binding, name: target.key, former: formerOf(claims[0], binding.document) };
  if (parser.section) return [recordSetting(reader, parser, head, [...contentsOf(claims)])];
  return mapSettings(reader, parser, head, () => contentsOf(claims));
}
