import { placeOf } from "../argv/origin.js";
import type { Problem } from "../argv/result.js";
import type { Outcome } from "../engine/build.js";
import type { Place } from "../engine/token.js";
import { hitsIn } from "../engine/walk.js";
import { type Parse, reach } from "../grammar/plan.js";
import { nameOf, type Spelling } from "../render/labels.js";
import { MASK } from "./secrets.js";

/** The fields of an error that say where it is. */
export function placed(at: number | Place | undefined): Omit<Problem, "code"> {
  if (typeof at !== "object") return { index: at };
  return at.source === "env" ? { variable: at.variable } : { name: at.file, line: at.line, column: at.column };
}

/** The errors for the values that a `check` refused. */
export function refusals({ refusals: refused }: Outcome, whole: Parse, spelling: Spelling): Problem[] {
  const secrets = refused.length
    ? hitsIn(whole).filter(({ atom, value }) => atom.leaf.info.secret && atom.parser && typeof value !== "symbol")
    : [];
  const texts = secrets.map(({ atom, value }) => atom.parser?.print(value) ?? "").filter(Boolean);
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
