// Rules that put in what is missing: before a word that needs it, or at the end of the line.

import { REST } from "../../grammar/names.js";
import { reach } from "../../grammar/reach.js";
import { lacking, wayTo } from "../../inspect/lacking.js";
import { missing } from "../../inspect/missing.js";
import { badValue, unknown } from "../../inspect/names.js";
import { anyOf, type Need } from "../../inspect/needs.js";
import { violationProblem } from "../../inspect/refusals.js";
import { MAX_ERRORS, type Problem } from "../../problems/problem.js";
import * as COST from "../costs.js";
import { type Edit, edit, made, wordsFor } from "../line.js";
import { type AtFault, REACH, type Site, type Trial, type Unmended } from "../trial.js";
import { unexplained } from "./unexplained.js";

/** Where more commands than this have an option, or more things are missing before it, no one of them is guessed. */
const FEW = 4;

/** Puts before a site the words that bring it into scope. */
export function leading({ line, index, from }: Site, steps: readonly string[], cost: number): Edit {
  const subject = steps.join(" ");
  const words = steps.map((step) => made(step, from, "supplied"));
  const problem: Problem = { code: "missing", subject, expected: [subject] };
  return edit(index, 0, words, cost, problem, { beside: line[index], guess: words });
}

function inserted({ line, index, from, rules }: Site, need: Need, cost: number, more?: Partial<Problem>): Edit {
  const problem = { ...missing(need, rules), ...more };
  return edit(index, 0, wordsFor(need, from, rules), cost, problem, { beside: line[index] });
}

/** The command, or the head of a chain, that brings an option into scope. */
export function leadInToOption(site: AtFault): Edit[] {
  const scopes = site.match.scopes();
  const entered = scopes.flatMap(({ command, byDefault }) => (command && !byDefault ? command.name : []));
  const homes = site.homes().filter(({ after }) => entered.every((step) => after.includes(step)));
  const cost = scopes.some(({ byDefault }) => byDefault) ? COST.DIVERT : COST.INSERT;
  const ways = homes.length > FEW ? [] : homes.flatMap(({ after }) => after.map((_, n) => after.slice(n)));
  const needs = lacking(site.match).slice(0, FEW);
  return [...ways.map((way) => leading(site, way, cost)), ...needs.map((need) => inserted(site, need, COST.COMMAND))];
}

/** The step that a word must follow. A bare word may also be meant for the next positional, or for a rest. */
export function leadInToWord(site: AtFault): Edit[] {
  const { index, text, from, fault, match, rules } = site;
  const { name, atom } = fault;
  const way = wayTo(match, name, (one) => one.allNames.includes(name ?? text) || (!name && one.kind === "positional"));
  const found = way?.[0] ? [inserted(site, way[0], COST.INSERT)] : [];
  if (name) return found;
  const { reason } = badValue(fault, rules);
  if (atom) found.push(inserted(site, { kind: "leaf", leaf: atom.leaf, count: 1 }, COST.INSERT, { reason }));
  const rest = site.optionsAreOpen && match.find(REST);
  const words = [made("--", from), made(text, from)];
  if (rest && !rest.atom.leaf.info.hidden)
    found.push(edit(index, 1, words, COST.INSERT + COST.WEAK, () => unknown(site), { guess: words }));
  return found;
}

/** Supplies something that the line lacks. It goes as late as it can. */
function supplied({ line, spans, reading, rules }: Trial, need: Need, problem: Problem, base: number): Edit[] {
  const end = Math.min(reading.boundary - 1, line.length);
  const starts = spans.slice(-3 * REACH).map(({ index }) => index);
  return [...new Set([line.length, end, ...starts.reverse(), 0])].flatMap((index, n) => {
    const words = wordsFor(need, line[index]?.from ?? Infinity, rules);
    const cost = base + n * COST.TIE_BREAK;
    return words.length ? edit(index, 0, words, cost, problem, { sure: index === end }) : [];
  });
}

export function unmetNeed(now: Unmended): Edit[] {
  const { needs, rules } = now;
  if (!needs.length || needs.length > MAX_ERRORS) return [];
  return supplied(now, needs[0], missing(needs[0], rules), now.isSupplied ? COST.STEP : COST.INSERT);
}

/** Supplies what a `requires` asks for. */
export function brokenRequirement(now: Unmended): Edit[] {
  const { line, spans, rules, violations } = now;
  const [violation] = violations;
  if (violation?.kind !== "missing") return [];
  const [need, problem] = [anyOf(violation.part), violationProblem(violation, rules)];
  // If the line names it and yet it is not given, the user has turned it off, and must be the one to undo that.
  const off = spans.findLast(({ atom }) => atom && reach(violation.part).atoms.includes(atom));
  if (!off) return supplied(now, need, problem, COST.INSERT);
  const blank = unexplained(now, off, problem);
  return [{ ...blank, words: [...blank.words, ...wordsFor(need, line[off.index].from, rules)] }];
}
