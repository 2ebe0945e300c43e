// Binds items to one entry.

import { deepCopy } from "../../grammar/data.js";
import type { Leaf, Plan } from "../../grammar/plan.js";
import { copy, unknowable, valued } from "../../sources/fallbacks.js";
import { settle } from "../../sources/settle.js";
import type { Use } from "../../sources/source.js";
import type { Document } from "../formats/document.js";
import type { Claim } from "./claims.js";
import { refereeOf } from "./repeats.js";
import { use } from "./site.js";
import { settingsOf } from "./values.js";

export function bindLeaf(leaf: Leaf, claims: readonly Claim[], document: Document, uses: Use[]): Plan {
  const settings = settingsOf(leaf, claims, document);
  const [{ item }] = claims;
  if ("code" in settings) {
    uses.push(use(item, settings));
    return unknowable(leaf);
  }
  if (settings.length) return settle(leaf, settings, uses, settings.length > 1 ? refereeOf(leaf) : undefined);
  // An empty array or section empties a list, unless sources add up.
  if ((typeof leaf.keep !== "object" && leaf.keep !== "all") || (leaf.info.merge && leaf.fallback)) return leaf;
  uses.push({ ...use(item), off: true });
  if (leaf.min) return copy(leaf, { fallback: undefined });
  return valued(leaf, leaf.keep === "all" ? [] : deepCopy(leaf.keep.initial), item.place);
}
