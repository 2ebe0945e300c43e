import type { Problem } from "../argv/result.js";
import type { Leaf } from "../grammar/plan.js";
import type { Setting } from "../sources/settle.js";
import { type Item, MAX_NESTING } from "./item.js";
import { exclusive, type Keys, lookUp, type Target } from "./keys.js";

/** An item, what it names, and the part of its path that leads on inside that. */
export interface Claim {
  readonly item: Item;
  readonly target: Target;
  readonly rest: readonly string[];
}

/** What an item names in a scope: nothing, one thing, or one in each of several alternatives. */
export function claimsOf(keys: Keys, item: Item): Claim[] | Problem {
  const { path, value } = item;
  const targets = lookUp(item.section ? keys.sections : keys.values, path.join("."));
  if (
    !item.section &&
    targets.some((a) => targets.some((b) => a !== b && !exclusive(a, b) && !(a.round && a.round === b.round)))
  ) {
    return {
      code: "ambiguous",
      suggestions: targets.map((target) => (target.rank && target.path.length ? target.path.join(".") : target.key)),
    };
  }
  if (targets.length) return targets.map((target) => ({ item, target, rest: [] }));
  for (let depth = Math.min(path.length, MAX_NESTING); depth > 0; depth--) {
    const rest = path.slice(depth);
    const found = lookUp(keys.sections, path.slice(0, depth).join("."));
    // An array gives the parts of a tuple by position, or leaves a repetition with no rounds.
    if (!rest.length && typeof value === "object" && found.length) {
      if (!value.length && found[0].plan === found[0].round) return [{ item, target: found[0], rest }];
      const parts = value.map((element, i) => claimsOf(keys, { ...element, path: [...path, `${i}`] }));
      if (parts.every((claims) => Array.isArray(claims) && claims.length)) return parts.flat() as Claim[];
    }
    const within = found.filter(
      ({ plan, round, command }) => rest.length && (plan.kind === "leaf" || plan === round || command !== undefined),
    );
    if (within.length) return within.map((target) => ({ item, target, rest }));
  }
  return [];
}

/** What the items that name a leaf say about it. */
export function settingsOf(leaf: Leaf, claims: readonly Claim[]): Setting[] | Problem {
  const { parser, takes } = leaf.atoms[0];
  const settings: Setting[] = [];
  const bad = (reason: string): Problem => ({ code: "bad-value", reason });
  const joined = (texts: readonly unknown[]): string | undefined => {
    const separator = parser?.separator;
    return separator && texts.every((text) => typeof text === "string" && !text.includes(separator))
      ? texts.join(separator)
      : undefined;
  };
  const keyed = claims.filter(({ item, rest }) => rest.length && !item.section);
  if (
    claims.some(
      ({ item, rest, target }) => (item.section && !(leaf.role === "choice" && target.path.length)) || rest.length,
    )
  ) {
    // A section holds the entries of a map.
    const texts = keyed.map(({ item, rest }) =>
      typeof item.value === "string" ? `${rest.join(".")}=${item.value}` : undefined,
    );
    if (!parser?.type.startsWith("KEY=") || texts.includes(undefined)) return bad("expected a value, not a section");
    const all = leaf.role === "pairs" ? texts : [joined(texts)];
    if (all.includes(undefined)) return bad(`a key or value holds the separator ${parser.separator}`);
    all.forEach((text, i) => {
      const { place, path } = (keyed[i] ?? claims[0]).item;
      settings.push({ place, label: path.join("."), text });
    });
  }
  for (const { item, target, rest } of claims) {
    if (item.section || rest.length) continue;
    const repeats = target.round !== undefined || (leaf.max > 1 && leaf.keep !== "last" && leaf.keep !== "first");
    for (const { value, place, affirms } of typeof item.value === "object" && repeats ? item.value : [item]) {
      const text = typeof value === "object" ? joined(value.map((element) => element.value)) : value;
      if (typeof value === "object" && text === undefined)
        return bad(
          parser?.separator ? `an item holds the separator ${parser.separator}` : "expected one value, not a list",
        );
      const bare = affirms && takes === "attached" && parser?.type !== "BOOL";
      settings.push({ place, label: item.path.join("."), text: bare ? undefined : text, atom: target.atom });
    }
  }
  return settings;
}
