import { placeOf } from "../argv/origin.js";
import type { Problem } from "../argv/result.js";
import type { Outcome } from "../engine/build.js";
import { type Hit, hitsOf } from "../engine/state.js";
import type { Place } from "../engine/token.js";
import { branches, hitsIn } from "../engine/walk.js";
import { isPlain } from "../grammar/data.js";
import { type Parse, reach } from "../grammar/plan.js";
import { nameOf, type Spelling } from "../render/labels.js";
import { attempt } from "../values/parser.js";
import { isSecret, MASK } from "./secrets.js";

/** The fields of an error that say where it is. */
export function placed(at: number | Place | undefined): Omit<Problem, "code"> {
  if (typeof at !== "object") return { index: at };
  return at.source === "env" ? { variable: at.variable } : { name: at.file, line: at.line, column: at.column };
}

/** The texts of the secrets in a parse. A default that stands for the whole of a plan with a secret is `guarded`. */
function secretsOf(parse: Parse, guarded = false): string[] {
  const { plan, state } = parse;
  if (plan.kind === "pure") return guarded ? textsOf(plan.value) : [];
  if (plan.kind !== "leaf" || (!state && plan.fallback)) {
    const whole = !state && !!plan.fallback && reach(plan).atoms.some(isSecret);
    return branches(parse).flatMap((branch) => secretsOf(branch, whole));
  }
  const [atom] = plan.atoms;
  if (!atom.parser || !isSecret(atom)) return [];
  const values = state ? hitsOf(state as Hit).map(({ value }) => value) : [plan.absent];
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

/** The errors for the values that a `check` refused. */
export function refusals({ refusals: refused }: Outcome, whole: Parse, spelling: Spelling): Problem[] {
  // The longest go first, because one may hold another.
  const texts = refused.length
    ? [...new Set(secretsOf(whole))].filter(Boolean).sort((a, b) => b.length - a.length)
    : [];
  return refused.slice(0, 100).map(({ message, ...parse }) => {
    const [hit] = hitsIn(parse);
    // A check of one entry points at it. A check of several points at none.
    const single = hit && reach(parse.plan).atoms.every(({ leaf }) => leaf === hit.atom.leaf);
    const place = placed(single ? placeOf(parse) : undefined);
    const subject = single
      ? (place.variable ?? nameOf(hit.atom, { ...spelling, standalone: place.name !== undefined }))
      : "";
    return {
      code: "check",
      subject,
      reason: texts.reduce((safe, text) => safe.replaceAll(text, MASK), message),
      ...place,
    };
  });
}
