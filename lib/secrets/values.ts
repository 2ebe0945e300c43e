// The texts of the secret values in a parse, which a check's message may quote.

import { hitsOf } from "../engine/containers.js";
import { asHit, type Parse } from "../engine/state.js";
import { branches } from "../engine/walk.js";
import { isPlain } from "../grammar/data.js";
import { attempt } from "../grammar/parser.js";
import { reach } from "../grammar/reach.js";
import { isSecret } from "./secret.js";

/** The texts of the secrets in a parse. A default that stands for the whole of a plan with a secret is `guarded`. */
export function secretsOf(parse: Parse, guarded = false): string[] {
  const { plan, state } = parse;
  if (plan.kind === "pure") return guarded ? textsOf(plan.value) : [];
  if (plan.kind !== "leaf" || (!state && plan.standIn)) {
    const whole = !state && !!plan.standIn && reach(plan).atoms.some(isSecret);
    return branches(parse).flatMap((branch) => secretsOf(branch, whole));
  }
  const [atom] = plan.atoms;
  if (!atom.parser || !isSecret(atom)) return [];
  const values = state ? hitsOf(asHit(state)).map(({ value }) => value) : [plan.absent];
  const printed = values.map((value) => value !== undefined && attempt(() => atom.parser?.print(value)));
  const initial = typeof plan.keep === "object" ? plan.keep.initial : undefined;
  return textsOf([values, printed.filter((text) => typeof text === "string"), initial]);
}

/** Each piece of a value, as a message would quote it. */
function textsOf(value: unknown, seen = new Set<unknown>()): string[] {
  if (value === undefined || value === null || ["boolean", "symbol"].includes(typeof value) || seen.has(value))
    return [];
  seen.add(value);
  return Array.isArray(value) || isPlain(value)
    ? Object.values(value).flatMap((part) => textsOf(part, seen))
    : [`${value}`];
}
