// Which rules are asked for edits, and where: at what is first wrong with a line, and at the words that led up to it.

import type { Violation } from "../engine/state.js";
import { reach } from "../grammar/reach.js";
import { unlisted } from "../inspect/elsewhere.js";
import { missing } from "../inspect/missing.js";
import { anyOf, type Need } from "../inspect/needs.js";
import { violationProblem } from "../inspect/refusals.js";
import { MAX_ERRORS } from "../problems/problem.js";
import * as COST from "./costs.js";
import { clash, doubted, refused, unknownOption } from "./doubts.js";
import { type Edit, wordsFor } from "./line.js";
import { leadIns, moves, supplies } from "./order.js";
import { rewrites } from "./rewrites.js";
import { cutsNear, isFree, sitesAt, type Trial } from "./trial.js";
import { flagValue, otherValues, valueFor } from "./values.js";

/** The edits that may mend a line's first fault or, with none, the first of its needs or violations. */
export function proposals(
  now: Trial,
  needs: readonly Need[],
  [violation]: readonly Violation[],
  moved: boolean,
): Edit[] {
  const { line, spans, rules } = now;
  const [fault, next] = now.faults;
  const end = fault?.index ?? line.length;
  const found: Edit[] = [];
  const add = (edits: readonly Edit[], more = 0): void => {
    for (const edit of edits) found.push({ ...edit, cost: edit.cost + more });
  };
  // The step or the command that the word at fault needs may stand further on, misspelt.
  const ahead = next?.index > end ? [next.index] : [];
  for (const site of sitesAt(now, [...cutsNear(now, end).filter((cut) => cut <= end && line[cut]), ...ahead])) {
    const others = rewrites(site);
    add(others, site.index === end ? 0 : COST.HINDSIGHT);
    if (site.index !== end) continue;
    const at = { ...site, fault };
    const { code, value = "" } = fault;
    const bad = code === "bad-value";
    const unknown = code === "unknown-option" || code === "ambiguous";
    // A bad value may also be a good word in the wrong place, or the word after one that is missing.
    const misread = bad ? COST.MISREAD : 0;
    const stray = code === "refused" || (bad && isFree(fault));
    if (bad) add(otherValues(now, fault));
    const named = others.some(({ count }) => count === 1);
    if (stray) add(refused(at, named), misread);
    if (code === "missing-value" || (bad && fault.end > end + 1)) add([valueFor(at)], misread);
    if (code === "unexpected-value") add([flagValue(at, fault, value)]);
    if (unknown) add(unknownOption(at));
    if (stray || site.homes[0] || (unknown && unlisted(site.match)))
      add([...leadIns(at), ...moves(at)], moved ? COST.AGAIN : 0);
  }
  // One parse refused a value, and another took it and then failed.
  for (const { atom, token, reason } of now.reading.refusedValues.filter(({ token }) => token.index < end).slice(-3)) {
    const span = { ...token, name: token.kind === "name" ? token.key : undefined, atom, reason };
    add(otherValues(now, span).slice(fault ? 0 : 1), COST.HINDSIGHT);
  }
  if (needs[0] && !needs[MAX_ERRORS]) add(supplies(now, needs[0], missing(needs[0], rules)));
  if (violation?.kind === "missing") {
    const [need, problem] = [anyOf(violation.part), violationProblem(violation, rules)];
    // If the line names it and yet it is not given, the user has turned it off, and must be the one to undo that.
    const off = spans.findLast(({ atom }) => atom && reach(violation.part).atoms.includes(atom));
    const doubt = off && doubted(now, off, problem);
    const on = wordsFor(need, line[off?.index ?? 0]?.from, rules);
    add(doubt ? [{ ...doubt, words: [...doubt.words, ...on] }] : supplies(now, need, problem));
  }
  if (violation?.kind === "conflict") {
    const [first, second] = [violation.other, violation.given].map(({ at, by }) =>
      spans.find(({ index, atom }) => index === at && atom === by),
    );
    if (first && second) add(clash(now, first, second));
  }
  return found;
}
