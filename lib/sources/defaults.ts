// `settings.defaults` as the lowest source.

import { type Data, isPlain, own } from "../grammar/data.js";
import { throwGrammarError } from "../grammar/error.js";
import { type Alt, type Chain, type Commands, type Leaf, type Plan, purePlan, type Wrap } from "../grammar/plan.js";
import { childrenOf } from "../grammar/reach.js";
import { copy, preference, selectAlt, selectCommand, selectOptional, withBodies, withFallback } from "./fallbacks.js";

/** `plan`, with the parts of `value` in place of its entries' own defaults. */
export function withDefaults(plan: Plan, value: unknown): Plan {
  if (value === undefined) return plan;
  return withPartsOf(plan, value) ?? withFallback(plan, purePlan(value));
}

/** The same, unless `value` can only stand for the plan as a whole. */
function withPartsOf(plan: Plan, value: unknown): Plan | undefined {
  const record = isPlain(value) ? value : undefined;
  switch (plan.kind) {
    case "interleave":
    case "seq":
      if (typeof value !== "object" || !value) return undefined;
      return copy(plan, { parts: plan.parts.map((part, i) => withDefaults(part, own(value, plan.keys?.[i] ?? i))) });
    case "check":
    case "adjacent":
      return copy(plan, { part: withDefaults(plan.part, value) });
    case "lazy": {
      const target = withDefaults(plan.target(), value);
      return copy(plan, { target: () => target });
    }
    case "optional":
      return selectOptional(plan, withDefaults(plan.part, value));
    case "alt":
      return record && withDefaultAlternative(plan, record);
    case "commands":
      return withDefaultCommand(plan, record);
    case "map":
    case "chain":
      return record && throughFunction(plan, record);
    case "leaf":
      return withInitial(plan, value);
    case "pure":
      return plan;
    case "many":
    case "merged":
      return undefined;
  }
}

function withDefaultAlternative(alt: Alt, record: Data): Plan | undefined {
  const chosen = preference(alt).filter((i) => hasFields(alt.parts[i], record));
  const parts = alt.parts.map((part, i) => (chosen.includes(i) ? withDefaults(part, record) : part));
  return chosen.length ? selectAlt(alt, parts, chosen) : undefined;
}

function withDefaultCommand(plan: Commands, record: Data | undefined): Plan {
  const index =
    plan.words.get(`${record?.name}`) ?? throwGrammarError("the default for commands needs the name of one");
  const filled = withBodies(plan, (body, i) => (i === index ? withDefaults(body, record?.value) : body));
  return selectCommand(filled, index);
}

function throughFunction(plan: Wrap | Chain, record: Data): Plan | undefined {
  if (plan.kind === "map" && !keysOf(plan.part)) return undefined;
  if (plan.kind === "map" && plan.inverse) return copy(plan, { part: withDefaults(plan.part, plan.inverse(record)) });
  return throwGrammarError(
    `settings.defaults cannot reach the fields behind a ${plan.kind}; give its entries defaults of their own`,
  );
}

/** The default of a `fold` is also the value that its updates start from. */
function withInitial(leaf: Leaf, initial: unknown): Plan | undefined {
  if (typeof leaf.keep !== "object" || leaf.role) return undefined;
  return withFallback(copy(leaf, { keep: { ...leaf.keep, initial } }), purePlan(initial));
}

/** Whether a plan gives the value of its one part as it is. */
function isTransparent({ kind }: Plan): boolean {
  return kind === "check" || kind === "adjacent" || kind === "lazy";
}

/** The keys of the record that a plan gives, if it plainly gives one. */
function keysOf(plan: Plan): readonly string[] | undefined {
  if (plan.kind === "interleave" || plan.kind === "seq") return plan.keys;
  return isTransparent(plan) ? childrenOf(plan).map(keysOf)[0] : undefined;
}

/** Whether `plan` has every field of `record`. A constant, such as the tag of a union, must be the one given. */
function hasFields(plan: Plan, record: Data): boolean {
  if (isTransparent(plan) || plan.kind === "alt") return childrenOf(plan).some((part) => hasFields(part, record));
  const keys = keysOf(plan);
  const has = ([key, value]: [string, unknown]): boolean => {
    const field = childrenOf(plan)[keys?.indexOf(key) ?? -1];
    return value === undefined || (field !== undefined && (field.kind !== "pure" || field.value === value));
  };
  return keys !== undefined && Object.entries(record).every(has);
}
