// Rules for two parts of a line that cannot both stand: a repeat, or two that exclude each other.

import type { Atom } from "../../grammar/plan.js";
import { reach } from "../../grammar/reach.js";
import { plansInScope } from "../../inspect/elsewhere.js";
import { wayTo } from "../../inspect/lacking.js";
import { homesOf, misplaced, namesAt } from "../../inspect/names.js";
import { isDashed, spell } from "../../words/dialect.js";
import type { Span } from "../../words/spans.js";
import * as COST from "../costs.js";
import { type Edit, quoting, type Word } from "../line.js";
import { type AtFault, isFree, REACH, sitesAt, type Trial, type Unmended } from "../trial.js";
import { unexplained } from "./unexplained.js";

/** How many spans back to look for the one that shut a word out. */
const LOOK_BACK = 8 * REACH;

const isSupplied = ({ made }: Word): boolean => made === "supplied" || made === "placeholder";

/** Puts either span into a blank. If neither is the likelier, both go into one. */
function clash(now: Trial, first: Span, second: Span, code: "conflict" | "repeated"): Edit[] {
  const { line, rules } = now;
  const blank = (span: Span, { name, index }: Span): Edit => {
    const other = code === "conflict" ? name && spell(name, rules) : undefined;
    const cost = COST.UNEXPLAINED + (isFree(span) ? COST.FREE : 0);
    return { ...unexplained(now, span, { code, other }), cost, beside: name ? undefined : line[index] };
  };
  const [later, earlier] = [blank(second, first), { ...blank(first, second), sure: false }];
  // What an earlier edit supplied is needed, and is not the user's to settle.
  if (isSupplied(line[second.index])) return [{ ...earlier, sure: true }];
  if (isSupplied(line[first.index])) return [later];
  const [one, blames] = [first, second].map(({ index, end }) => line.slice(index, end));
  const words = [quoting(one, blames), ...line.slice(first.end, second.index)];
  const tied = { ...later, index: first.index, count: second.end - first.index, words, blames };
  const isInBundle = later.words.length > 1 || earlier.words.length > 1;
  return [isInBundle ? later : { ...later, tied }, earlier];
}

/** The test for an atom that has the name at fault. */
function naming({ fault, text }: AtFault): (atom: Atom) => boolean {
  return (atom) => atom.allNames.includes(fault.name ?? text);
}

/** A span, with the words after it that it has claimed. */
function withClaimed({ spans }: Trial, span: Span): Span {
  return { ...span, end: spans.reduce((end, one) => (one.claimed && one.index === end ? one.end : end), span.end) };
}

/** The earlier spans of the entry at fault, or the same command word right before it. */
function earlierUses(site: AtFault): Span[] {
  const { index, text, fault, spans } = site;
  const previous = fault.name ? undefined : spans.findLast(({ end }) => end === index);
  if (previous && !previous.atom && previous.value === text) return [previous];
  return spans.filter(
    (span) => span.index <= index && span.atom?.leaf.atoms.some(naming(site)) && (span.name || !fault.name),
  );
}

/** An option, literal or command that is given more often than it may be. */
export function repeated(site: AtFault): Edit[] {
  const { line, index, fault, match } = site;
  const uses = earlierUses(site);
  const last = uses.at(-1);
  if (!last || (last.atom && !naming(site)(last.atom))) return [];
  const mayComeLater = wayTo(match, fault.name, naming(site)) && last.index < index;
  const isOnceOnly = !last.atom || (!!fault.name && uses.length === 1 && last.atom.leaf.max < 2 && !mayComeLater);
  // The words that the first has claimed go with it, and as many with the second.
  const first = withClaimed(site, last);
  const claims = first.end - last.end || Number(!!last.atom?.moreValues && !fault.value);
  const after = (end: number): string[] => line.slice(end, end + claims).map((word) => word.text);
  const second = { ...fault, end: fault.end + [...after(fault.end), "--"].findIndex(isDashed) };
  if (!isOnceOnly) return [unexplained(site, second, { code: "repeated", reason: { id: "notAgainHere" } })];
  const valuesOf = ({ value, end }: Span, from: number): string =>
    JSON.stringify([value, after(from).slice(0, end - from)]);
  if (valuesOf(first, last.end) !== valuesOf(second, fault.end)) return clash(site, first, second, "repeated");
  // What the line has already said needs no blank.
  const repeat = unexplained(site, second, { code: "repeated" });
  return [{ ...repeat, words: repeat.words.filter(({ quotes }) => !quotes) }];
}

/** The span that shut out the word at fault: the last before which it could still have come. */
function rivalOf(site: AtFault): Span | undefined {
  const { index, text, fault, match, spans } = site;
  const way = wayTo(match, fault.name, naming(site));
  const earlier = way?.length ? [] : spans.filter((span) => span.index <= index).slice(-LOOK_BACK);
  const starts = earlier.map((span) => span.index);
  const open = sitesAt(site, starts).findLast(
    (one) => wayTo(one.match, fault.name, naming(site)) || namesAt(one, false).has(text),
  );
  return earlier.find((span) => span.index === open?.index);
}

/** A word that an earlier one excludes, by an `alt`, a choice or a chain. */
export function rivalled(site: AtFault): Edit[] {
  const { fault, match } = site;
  const rival = earlierUses(site).at(-1) ?? rivalOf(site);
  if (!rival || (!fault.name && !rival.name)) return [];
  const blanks = clash(site, withClaimed(site, rival), fault, "conflict");
  const isHead = plansInScope(match).some((plan) => plan.kind === "chain" && reach(plan.part).atoms.some(naming(site)));
  if (!isHead || blanks.length < 2) return blanks;
  const [later, earlier] = blanks;
  const problem = misplaced(homesOf(site, rival.name ?? "")) ?? earlier.problem;
  return [
    { ...later, cost: COST.CHAIN_HEAD },
    { ...earlier, problem },
  ];
}

/** Two entries that `conflicts` keeps apart. */
export function brokenConflict(now: Unmended): Edit[] {
  const [violation] = now.violations;
  if (violation?.kind !== "conflict") return [];
  const [first, second] = [violation.other, violation.given].map(({ at, by }) =>
    now.spans.find(({ index, atom }) => index === at && atom === by),
  );
  return first && second ? clash(now, first, second, "conflict") : [];
}
