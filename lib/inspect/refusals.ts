// The problems that show when a value is built: refusals by a `check`, and broken rules.

import type { Findings, Violation } from "../engine/state.js";
import { occurrencesIn } from "../engine/walk.js";
import type { Given } from "../grammar/plan.js";
import { reach } from "../grammar/reach.js";
import { placed } from "../problems/place.js";
import type { Problem } from "../problems/problem.js";
import type { Spelling } from "../words/dialect.js";
import { nameOf, namesIn } from "./labels.js";
import { oneOf } from "./missing.js";
import { locate, placeOf } from "./origin.js";
import { type Naming, variablesOf } from "./variables.js";

/** More than a failure reports, so that it can tell that there are more. */
const MAX_LISTED = 100;

export function refusals(found: Findings, spelling: Spelling & Naming): Problem[] {
  const violations = found.violations.slice(0, MAX_LISTED).map((violation) => violationProblem(violation, spelling));
  return [...violations, ...checked(found, spelling)];
}

export function violationProblem(violation: Violation, spelling: Spelling & Naming): Problem {
  const label = ({ by, at }: Given): string =>
    typeof by === "object"
      ? nameOf(by, { style: spelling.style, keyOf: spelling.keyOf, configOnly: typeof at !== "number" })
      : (by ?? "<COMMAND>");
  if (violation.kind === "conflict") {
    const { given, other } = violation;
    return { code: "conflict", subject: label(given), other: label(other), ...placed(given.at) };
  }
  const { part, because } = violation;
  const expected = namesIn(part, spelling);
  const subject = expected.length === 1 ? expected[0] : oneOf(expected, "OPTION");
  if (because) {
    const place = typeof because.at === "number" || because.at.source === "env" ? undefined : because.at;
    return { code: "missing", subject, expected, reason: { id: "requiredBy", name: label(because), place } };
  }
  const variable = !spelling.configOnly && part.kind === "leaf" && variablesOf(part, spelling).length > 0;
  return {
    code: "missing",
    subject,
    expected,
    reason: spelling.configOnly ? undefined : { id: variable ? "inEnvironment" : "inConfig" },
  };
}

function checked({ refusals: refused }: Findings, spelling: Spelling): Problem[] {
  return refused.slice(0, MAX_LISTED).map(({ message, path, ...whole }): Problem => {
    const { rest, ...parse } = (path && locate(whole, path)) || { ...whole, rest: "" };
    const { atoms } = reach(parse.plan);
    const atom = occurrencesIn(parse)[0]?.atom ?? (path ? atoms[0] : undefined);
    // A refusal of one entry points at it. One of several points at none.
    const isSingle = atom && atoms.every(({ leaf }) => leaf === atom.leaf);
    const place = placed(isSingle ? placeOf(parse, rest) : undefined);
    const configOnly = spelling.configOnly || place.name !== undefined;
    const subject = isSingle
      ? (place.variable ?? nameOf(atom, { style: spelling.style, keyOf: spelling.keyOf, configOnly }))
      : (path ?? "");
    return { code: "check", subject, reason: message, ...place };
  });
}
