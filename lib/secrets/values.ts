// The secret values of a parse, as a message might quote them.

import { occurrencesOf } from "../engine/containers.js";
import { asLeaf, type Parse } from "../engine/state.js";
import { branches } from "../engine/walk.js";
import { isPlain } from "../grammar/data.js";
import { attempt } from "../grammar/parser.js";
import type { Leaf } from "../grammar/plan.js";
import { reach } from "../grammar/reach.js";
import { maskedText } from "./mask.js";
import { isSecret } from "./secret.js";

/** `text`, with the mask in place of each secret value of the parse, from whichever source. */
export function withoutSecrets(text: string, parse: Parse): string {
  return maskedText(text, secretsOf(parse));
}

/** The texts of the secret values in a parse. */
export function secretsOf(parse: Parse): string[] {
  const { plan, state } = parse;
  const fallsBack = !state && plan.fallback !== undefined;
  if (plan.kind === "leaf" && !fallsBack) return secretsOfEntry(plan, state);
  // A default may be one value for a whole plan. If that plan has a secret, all of the value counts as one.
  const hasSecretDefault = fallsBack && reach(plan).atoms.some(isSecret);
  return branches(parse).flatMap((branch) =>
    branch.plan.kind === "pure" && hasSecretDefault ? textsOf(branch.plan.value) : secretsOf(branch),
  );
}

function secretsOfEntry({ atoms: [atom], defaultValue, keep }: Leaf, state: Parse["state"]): string[] {
  const { parser } = atom;
  if (!parser || !isSecret(atom)) return [];
  const values = state ? occurrencesOf(asLeaf(state)).map(({ value }) => value) : [defaultValue];
  const printed = values.map((value) => value !== undefined && attempt(() => parser.print(value)));
  const initial = typeof keep === "object" ? keep.initial : undefined;
  return [...printed.filter((text) => typeof text === "string"), ...textsOf([values, initial])];
}

/** Each string, number and the like within a value. */
function textsOf(value: unknown, seen = new Set<unknown>()): string[] {
  if (value === undefined || value === null || ["boolean", "symbol"].includes(typeof value)) return [];
  if (!Array.isArray(value) && !isPlain(value)) return [`${value}`];
  if (seen.has(value)) return [];
  seen.add(value);
  return Object.values(value).flatMap((part) => textsOf(part, seen));
}
