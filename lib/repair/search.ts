// One best-first search for the cheapest line that the grammar accepts.
// The rules propose edits, and the ordinary engine reads each edited line. So a repair always agrees with the grammar.

import { budgetFor, Limit, limitOf } from "../engine/limits.js";
import type { Violation } from "../engine/state.js";
import { lacking } from "../inspect/lacking.js";
import { type Need, sizeOf } from "../inspect/needs.js";
import { violationsIn } from "../inspect/rules.js";
import { MAX_ERRORS, type Message } from "../problems/problem.js";
import type { Span } from "../words/spans.js";
import { LIKELY } from "../words/spelling.js";
import * as COST from "./costs.js";
import { type Edit, edited, type Word } from "./line.js";
import { proposals } from "./rules.js";
import { isFree, type Job, type Trial, trial } from "./trial.js";

/** The search holds several readings of a line at once. Each letter of a bundle counts as a word. */
const MAX_LENGTH = 1_200_000;

/** If this many words hold more faults than can be reported, the rest of the line is left unread. */
const OPENING = 500;

/** How many lines may go on from one fault. Those that get there at a higher cost are dropped. */
const BEAM = 5;

/** The words that the search may read. Past them it hurries: it keeps to one line, and tries its `FEW` cheapest edits. */
const EFFORT = 30_000;
const FEW = 3;

/** A line that the search has reached. */
export interface Node extends Trial {
  /** Each edit, with the line that it was made to. */
  readonly steps: readonly (readonly [Node, Edit])[];
  /** What it lacks, if it has no fault, and what rules it breaks, if it lacks nothing. */
  readonly needs: readonly Need[];
  readonly violations: readonly Violation[];
  /** How much is still to mend: 0 for a line that is accepted. */
  readonly left: number;
  /** What its edits cost, and that with the cost of its free text. */
  readonly spent: number;
  readonly cost: number;
  /** The limit of the engine at which the search ended here. */
  readonly stopped?: Message;
}

/**
 * The cheapest accepted lines, the best first, or else the one line that got furthest. With `partial`, a source could
 * not be read, so nothing can be called missing.
 */
export function search(job: Job, typed: readonly string[], partial: boolean): Node[] {
  if (typed.reduce((sum, word) => sum + (word[0] === "-" && word[1] !== "-" ? word.length : 1), 0) > MAX_LENGTH)
    throw new Limit({ id: "tooLongToRepair", limit: MAX_LENGTH });
  const [opening] = typed.length > OPENING ? search(job, typed.slice(0, OPENING), true) : [];
  if (opening?.faults[1] && !opening.stopped) return [opening];
  const found: Node[] = [];
  const visits = new Map<number, number>();
  /** Lines to go on from, and edits to them that are yet to be read. The cheapest is last, and of equals the oldest. */
  const queue: (readonly [cost: number, Node, Edit?])[] = [];
  const enqueue = (...task: (typeof queue)[number]): unknown =>
    queue.splice(queue.findLastIndex(([cost]) => cost > task[0]) + 1, 0, task);
  const asTyped = typed.map((text, from) => ({ text, from }));
  let lead = nodeOf(trial(job, asTyped), [], 0, partial);
  let [bound, effort, hurried] = [Infinity, EFFORT, typed.length > EFFORT];
  if (!lead.left || job.rules.configOnly) return [lead];
  const read = (node: Node, edit: Edit): void => {
    const words = edit.words.filter(({ quotes }) => !quotes);
    const line = edited(node.line, words, edit.index, edit.count, edit.to);
    const spent = node.spent + edit.cost;
    effort -= line.length + 5;
    const next = nodeOf(trial(job, line), [...node.steps, [node, edit]], spent, partial);
    if (!edit.sure && (harms(node, edit, next) || (hurried && next.left >= node.left))) return;
    if (next.left) return void enqueue(next.cost + COST.JOIN + ahead(next), next);
    found.push(next);
    bound = Math.min(bound, next.cost + COST.NEAR);
  };
  const expand = (node: Node): void => {
    const { steps, left } = node;
    const count = visits.get(left) ?? 0;
    if (hurried || left < lead.left) lead = node;
    if (hurried) queue.length = 0;
    if (steps.length >= MAX_ERRORS || (!hurried && count >= BEAM)) return;
    visits.set(left, count + 1);
    effort -= 300;
    const moved = steps.some(([, { beside, sure }]) => beside && !sure);
    // An edit may find names in up to two of the words that were free text.
    const base = Math.max(node.spent, node.cost - 2 * COST.FREE) + ahead(node);
    for (const [n, edit] of proposals(node, node.needs, node.violations, moved).sort(cheaper).entries())
      if (!hurried || n < FEW || edit.sure) enqueue(base + edit.cost, node, edit);
  };
  try {
    for (expand(lead); ; ) {
      if (!hurried && !found.length && (effort < typed.length || !queue.length)) {
        hurried = true;
        expand(lead);
      }
      const [cost, node, edit] = queue.pop() ?? [Infinity];
      if (!node || cost > bound || (effort < 0 && !hurried)) break;
      if (edit) read(node, edit);
      else expand(node);
    }
  } catch (error) {
    lead = { ...lead, stopped: limitOf(error) };
    // Saying what was found takes a little more work.
    job.budget.steps = budgetFor(0).steps;
  }
  return found.length ? found.filter(({ cost }) => cost <= bound).sort((a, b) => a.cost - b.cost) : [lead];
}

/** The least that a line's later faults will cost. Where no word brings names into scope, each unknown one needs an edit. */
function ahead({ faults, reading }: Node): number {
  const unknown = faults.filter(({ code }) => code === "unknown-option" && !reading.match.layout.dynamic);
  return LIKELY * Math.max(0, unknown.length - 1);
}

/** Between edits that cost the same, the alphabet decides, and never the order of declaration. */
function cheaper(a: Edit, b: Edit): number {
  const key = ({ guess = [] }: Edit): string => `${guess.map(({ text }) => text)}`;
  return a.cost - b.cost || Number(key(a) > key(b)) - Number(key(a) < key(b));
}

function nodeOf(now: Trial, steps: Node["steps"], spent: number, partial: boolean): Node {
  const { plan, line, spans, faults, reading } = now;
  const { match, done, state, asked, unchecked } = reading;
  const judged = !faults.length && !asked && !partial;
  const needs = judged && !done ? lacking(match) : [];
  // A violation that lies within other sources is not the line's to mend.
  const violations = (judged && done ? violationsIn({ plan, state }) : []).filter((violation) =>
    violation.kind === "conflict" ? typeof violation.given.at === "number" : violation.because,
  );
  const left = faults[0] ? (line.length - faults[0].index) * 1e9 : sizeOf(needs) * 1e3 + violations.length;
  const cost = spent + COST.FREE * (spans.filter(isFree).length + unchecked.length);
  return { ...now, steps, needs, violations, left, spent, cost };
}

/** Whether an edit does to other words what no edit may. */
function harms({ line, spans, faults, reading }: Node, { to, count }: Edit, next: Trial): boolean {
  const [[was], [now]] = [faults, next.faults];
  const starts = (some: readonly Span[]): Set<Word> => new Set(some.map(({ index }) => line[index]));
  const suspects = starts([...faults, ...reading.unchecked]);
  const [first, word] = [line[was?.index], next.line[now?.index]];
  // An edit must not spoil words that were read before the fault, nor bring the first, and a move must get somewhere.
  if (word && !(first && (suspects.has(word) || word.made || word.from >= first.from))) return true;
  if (to === undefined && count) return false;
  if (word && count && (word === first ? !now.name || now.code === was.code : now.index <= was?.index)) return true;
  // A name must not turn into data because words have shifted round it.
  const names = starts(spans.filter((span) => !isFree(span)));
  return next.spans.concat(next.faults).some((span) => {
    const last = next.line[span.end - 1];
    const data = isFree(span) || span.end > span.index + 1;
    return data && (names.has(last) || (suspects.has(last) && /^-\D/.test(last.text)));
  });
}
