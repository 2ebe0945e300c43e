// What the command line overrules cannot fail it. A source notes each problem on the plan that it is about, and the
// final parse then shows which of those the line has replaced or ruled out.

import type { Parse } from "../engine/state.js";
import { PLACEHOLDER } from "../engine/token.js";
import { branches, occurrencesIn } from "../engine/walk.js";
import type { Leaf, Plan } from "../grammar/plan.js";
import type { Place } from "../problems/place.js";
import type { Problem } from "../problems/problem.js";
import { copy } from "./fallbacks.js";
import type { Layering, Problems, Use } from "./source.js";

/** Problems of a source, and how to tell from what the line gave their plan whether it overrules them. */
interface Note {
  readonly problems: readonly Problem[];
  readonly isOverruledBy: (parse: Parse) => boolean;
}

// Registered, because the source and the run may be from different installed copies.
const NOTES = Symbol.for("argriffle.problems");

function notesOn(plan: Plan): readonly Note[] {
  return Reflect.get(plan, NOTES) ?? [];
}

/** `plan`, where the problems of `uses` do not count if the line gives it any word or, with a test, passes that test. */
export function overrulable<P extends Plan>(
  plan: P,
  uses: readonly Use[],
  isOverruledBy: Note["isOverruledBy"] = () => true,
): P {
  if (!uses.some(({ problem }) => problem)) return plan;
  const problems = uses.flatMap(({ problem }) => problem ?? []);
  return Object.assign(copy(plan, {}), { [NOTES]: [...notesOn(plan), { problems, isOverruledBy }] });
}

/** Whether the line overrules each problem that is noted in a parse. Within a repetition, every round must. */
export function overrulings(parse: Parse, isFromLine = true): Map<Problem, boolean> {
  const hasWords = isFromLine && parse.state !== undefined;
  const found = new Map<Problem, boolean>();
  for (const branch of parse.plan.kind === "leaf" ? [] : branches(parse)) {
    for (const [problem, overruled] of overrulings(branch, hasWords))
      found.set(problem, overruled && found.get(problem) !== false);
  }
  for (const { problems, isOverruledBy } of notesOn(parse.plan)) {
    const overruled = hasWords && isOverruledBy(parse);
    for (const problem of problems) found.set(problem, overruled || found.get(problem) === true);
  }
  return found;
}

/** The same for data in place of words: whether nothing is left in `parse` of a bad value for `entry`. */
export function isReplaced({ code }: Problem, entry: Leaf | undefined, parse: Parse): boolean {
  if (!entry || entry.info.merge || (code !== "bad-value" && code !== "missing-value")) return false;
  return !occurrencesIn(parse).some(({ atom, value }) => value === PLACEHOLDER && atom.leaf === entry);
}

/** A slip in a key is no value, so nothing overrules it. */
function isAboutKey({ code, more = [] }: Problems): boolean {
  return code === "unknown-key" || code === "ambiguous" || code === "limit" || more.some(isAboutKey);
}

function isEntered({ within }: Use, layering: Layering): boolean {
  return !within || layering.entered().has(within);
}

/** The first problem of each setting whose use passes `test`. */
function firstProblems(uses: readonly Use[], test: (use: Use, problem: Problems) => boolean): Problems[] {
  const problems = new Map<Place, Problems>();
  for (const use of uses)
    if (use.problem && !problems.has(use.place) && test(use, use.problem)) problems.set(use.place, use.problem);
  return [...problems.values()];
}

/** The problems that fail the run. A value may depend on the machine, so it counts only if its command runs. */
export function failuresIn(uses: readonly Use[], layering: Layering): Problems[] {
  return firstProblems(
    uses,
    (use, problem) => isAboutKey(problem) || (isEntered(use, layering) && !layering.isOverruled(problem, use.entry)),
  );
}

/** A warning for each bad value that the line overrules. */
export function overruledIn(uses: readonly Use[], layering: Layering): Problem[] {
  const isWarning = (use: Use, problem: Problems): boolean =>
    ["bad-value", "missing-value", "syntax"].includes(problem.code) &&
    isEntered(use, layering) &&
    layering.isOverruled(problem, use.entry);
  return firstProblems(uses, isWarning).map(({ subject, reason, variable, name, line, column }) => {
    return { code: "syntax", subject, reason: { id: "overruled", reason }, variable, name, line, column };
  });
}
