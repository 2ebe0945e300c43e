// The problems for the values that a `check` refused.

import { placeOf } from "../engine/origin.js";
import type { Outcome, Parse } from "../engine/state.js";
import { hitsIn } from "../engine/walk.js";
import { reach } from "../grammar/reach.js";
import { placed } from "../problems/place.js";
import type { Problem } from "../problems/problem.js";
import { secretsOf } from "../secrets/values.js";
import type { Spelling } from "../words/dialect.js";
import { nameOf } from "./labels.js";

/** The errors for the values that a `check` refused. */
export function refusals({ refusals: refused }: Outcome, whole: Parse, spelling: Spelling): Problem[] {
  const secrets = refused.length ? secretsOf(whole) : [];
  return refused.slice(0, 100).map(({ message, ...parse }): Problem => {
    const [hit] = hitsIn(parse);
    // A check of one entry points at it. A check of several points at none.
    const single = hit && reach(parse.plan).atoms.every(({ leaf }) => leaf === hit.atom.leaf);
    const place = placed(single ? placeOf(parse) : undefined);
    const subject = single
      ? (place.variable ?? nameOf(hit.atom, { style: spelling.style, standalone: place.name !== undefined }))
      : "";
    return {
      code: "check",
      subject,
      reason: { id: "masked", message, secrets },
      ...place,
    };
  });
}
