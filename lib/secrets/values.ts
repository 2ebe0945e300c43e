// The texts of the secret values in a parse, which a check's message may quote.

import { occurrencesOf } from "../engine/containers.js";
import { asLeaf, type Parse } from "../engine/state.js";
import { branches } from "../engine/walk.js";
import { isPlain } from "../grammar/data.js";
import { attempt } from "../grammar/parser.js";
import { reach } from "../grammar/reach.js";
import { isSecret } from "./secret.js";

/** The texts of the secrets in a parse. A default that stands for the whole of a plan with a secret is `guarded`. */
export function secretsOf(parse: Parse, guarded = false, texts: string[] = []): string[] {
  const { plan, state } = parse;
  if (plan.kind === "pure") return guarded ? textsOf(plan.value, texts) : texts;
  if (plan.kind !== "leaf" || (!state && plan.fallback)) {
    const whole = !state && !!plan.fallback && reach(plan).atoms.some(isSecret);
    for (const branch of branches(parse)) secretsOf(branch, whole, texts);
    return texts;
  }
  const [atom] = plan.atoms;
  if (!atom.parser || !isSecret(atom)) return texts;
  for (const { value } of state ? occurrencesOf(asLeaf(state)) : [{ value: plan.defaultValue }]) {
    const printed = value !== undefined && attempt(() => atom.parser?.print(value));
    if (typeof printed === "string") texts.push(printed);
    textsOf(value, texts);
  }
  return typeof plan.keep === "object" ? textsOf(plan.keep.initial, texts) : texts;
}

/** Adds each piece of a value, as a message would quote it. */
function textsOf(value: unknown, texts: string[], seen?: Set<unknown>): string[] {
  if (Array.isArray(value) || isPlain(value)) {
    const met = seen ?? new Set();
    if (met.size < met.add(value).size) for (const part of Object.values(value)) textsOf(part, texts, met);
  } else if (value !== undefined && value !== null && !["boolean", "symbol"].includes(typeof value)) {
    texts.push(`${value}`);
  }
  return texts;
}
