// `settings.defaults` as the lowest source.

import { type Data, isPlain, own } from "../grammar/data.js";
import { throwGrammarError } from "../grammar/error.js";
import { type Plan, purePlan } from "../grammar/plan.js";
import { childrenOf } from "../grammar/reach.js";
import { copy, preference, selectAlt, selectCommand, selectOptional, withBodies, withFallback } from "./fallbacks.js";

/** The keys of the record that a plan gives, if it plainly gives one. */
function keysOf(plan: Plan): readonly string[] | undefined {
  if (plan.kind === "interleave" || plan.kind === "seq") return plan.keys;
  return plan.kind === "check" || plan.kind === "adjacent" || plan.kind === "lazy"
    ? childrenOf(plan).map(keysOf)[0]
    : undefined;
}

/** Whether `plan` has every field of `record`. A constant, such as the tag of a union, must be the one given. */
function holds(plan: Plan, record: Data): boolean {
  if (plan.kind === "check" || plan.kind === "adjacent" || plan.kind === "lazy" || plan.kind === "alt")
    return childrenOf(plan).some((part) => holds(part, record));
  const keys = keysOf(plan);
  const has = ([key, value]: [string, unknown]): boolean => {
    const field = childrenOf(plan)[keys?.indexOf(key) ?? -1];
    return value === undefined || (field !== undefined && (field.kind !== "pure" || field.value === value));
  };
  return keys !== undefined && Object.entries(record).every(has);
}

/** `plan`, with the parts of `value` in place of its entries' own defaults. */
export function withDefaults(plan: Plan, value: unknown): Plan {
  if (value === undefined) return plan;
  const record = isPlain(value) ? value : undefined;
  switch (plan.kind) {
    case "interleave":
    case "seq":
      if (typeof value !== "object" || !value) break;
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
    case "alt": {
      const fits = plan.parts.map((part) => record !== undefined && holds(part, record));
      if (!fits.includes(true)) break;
      const parts = plan.parts.map((part, i) => (fits[i] ? withDefaults(part, value) : part));
      return selectAlt(
        plan,
        parts,
        preference(plan).filter((i) => fits[i]),
      );
    }
    case "commands": {
      const index =
        plan.words.get(`${record?.name}`) ?? throwGrammarError("the default for commands needs the name of one");
      return selectCommand(
        withBodies(plan, (body, i) => (i === index ? withDefaults(body, record?.value) : body)),
        index,
      );
    }
    case "map":
    case "chain":
      if (!record || (plan.kind === "map" && !keysOf(plan.part))) break;
      if (plan.kind === "map" && plan.inverse)
        return copy(plan, { part: withDefaults(plan.part, plan.inverse(value)) });
      return throwGrammarError(
        `settings.defaults cannot reach the fields behind a ${plan.kind}; give its entries defaults of their own`,
      );
    case "leaf":
      // The default of a `fold` is the field that its updates start from.
      if (typeof plan.keep !== "object" || plan.role) break;
      return copy(plan, { keep: { ...plan.keep, initial: value }, fallback: { kind: "plan", plan: purePlan(value) } });
    case "pure":
      return plan;
  }
  return withFallback(plan, purePlan(value));
}
