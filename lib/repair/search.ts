// One best-first search for the cheapest line that the grammar accepts.
// The rules propose edits, and the ordinary engine reads each edited line. So a repair always agrees with the grammar.

import { budgetFor, Limit, limitOf } from "../engine/limits.js";
import { lacking } from "../inspect/lacking.js";
import { sizeOf } from "../inspect/needs.js";
import { violationsIn } from "../inspect/rules.js";
import { MAX_ERRORS, type Message } from "../problems/problem.js";
import { LIKELY } from "../words/spelling.js";
import { unlessBroken } from "./caution.js";
import * as COST from "./costs.js";
import { harms, partsValues } from "./harm.js";
import { cheaper, type Edit, edited } from "./line.js";
import { proposals } from "./proposals.js";
import { isFree, type Job, type Trial, trial, type Unmended } from "./trial.js";

/** The search holds several readings of a line at once. Each letter of a bundle counts as a word. */
const MAX_LENGTH = 1_200_000;

/** If this many words hold more faults than can be reported, the rest of the line is left unread. */
const OPENING = 500;

/** How many lines may go on from one fault. Those that get there at a higher cost are dropped. */
const BEAM = 5;

/** The words that the search may read. Beyond its own words, a reading counts as 5, and asking the rules as 300. */
const EFFORT = { total: 30_000, reading: 5, rules: 300 };

/** Past that effort, only this many of the cheapest edits are tried at each fault. */
const FEW = 3;

/** A line that the search has reached. */
export interface Node extends Unmended {
  /** Each edit, with the line that it was made to. */
  readonly steps: readonly (readonly [Node, Edit])[];
  /** How much is still to mend: 0 for a line that is accepted. */
  readonly left: number;
  /** What its edits cost, and that with the cost of its free text. */
  readonly spent: number;
  readonly cost: number;
  /** The limit of the engine at which the search ended here. */
  readonly stopped?: Message;
}

/** A line to go on from, or an edit to it that is yet to be read, with the least that it can cost in the end. */
interface Task {
  readonly cost: number;
  readonly node: Node;
  readonly edit?: Edit;
}

/** What a search has found so far. It is kept when a limit of the engine ends the search. */
interface Progress {
  readonly accepted: Node[];
  furthest: Node;
}

/** The cheapest accepted lines, the best first, or else the one line that got furthest. */
export function search(job: Job, typed: readonly string[]): Node[] {
  const length = typed.reduce((sum, word) => sum + (word[0] === "-" && word[1] !== "-" ? word.length : 1), 0);
  if (length > MAX_LENGTH) throw new Limit({ id: "tooLongToRepair", limit: MAX_LENGTH });
  const [opening] = typed.length > OPENING ? search({ ...job, isPartial: true }, typed.slice(0, OPENING)) : [];
  if (opening?.faults[1] && !opening.stopped) return [opening];
  const line = typed.map((text, from) => ({ text, from }));
  const progress: Progress = { accepted: [], furthest: nodeOf(trial(job, line), []) };
  if (!progress.furthest.left || job.rules.configOnly) return [progress.furthest];
  try {
    if (typed.length <= EFFORT.total) explore(progress, EFFORT.total, false);
    if (!progress.accepted.length) explore(progress, Infinity, true);
  } catch (error) {
    progress.furthest = { ...progress.furthest, stopped: limitOf(error) };
    // Saying what was found takes a little more work.
    job.budget.steps = budgetFor(0).steps;
  }
  const best = progress.accepted.filter(({ cost }) => cost <= boundOf(progress)).sort((a, b) => a.cost - b.cost);
  return best.length ? best : [progress.furthest];
}

/** A line that costs more than this is neither the best nor an alternative. */
function boundOf({ accepted }: Progress): number {
  return accepted.reduce((least, { cost }) => Math.min(least, cost), Infinity) + COST.NEAR;
}

/** Goes on from the furthest line, the cheapest task first. In a hurry, it keeps to one line and never turns back. */
function explore(progress: Progress, effort: number, isHurried: boolean): void {
  /** The cheapest is last, and of equals the oldest. */
  const queue: Task[] = [{ cost: 0, node: progress.furthest }];
  const enqueue = (task: Task): unknown =>
    queue.splice(queue.findLastIndex(({ cost }) => cost > task.cost) + 1, 0, task);
  const visits = new Map<number, number>();
  for (let task = queue.pop(); task && task.cost <= boundOf(progress); task = queue.pop()) {
    const { node, edit } = task;
    if (effort < (progress.accepted.length ? 0 : node.line.length)) return;
    if (edit) {
      effort -= node.line.length + EFFORT.reading;
      const next = after(node, edit);
      if (!next || (isHurried && !edit.sure && next.left >= node.left)) continue;
      if (next.left) enqueue({ cost: next.cost + COST.JOIN + ahead(next), node: next });
      else progress.accepted.push(next);
      continue;
    }
    if (isHurried || node.left < progress.furthest.left) progress.furthest = node;
    if (isHurried) queue.length = 0;
    const count = visits.get(node.left) ?? 0;
    if (node.steps.length >= MAX_ERRORS || (!isHurried && count >= BEAM)) continue;
    visits.set(node.left, count + 1);
    effort -= EFFORT.rules;
    tasksFrom(node, isHurried).forEach(enqueue);
  }
}

function tasksFrom(node: Node, isHurried: boolean): Task[] {
  // An edit may find names in up to two of the words that were free text.
  const base = Math.max(node.spent, node.cost - 2 * COST.FREE) + ahead(node);
  return proposals(node)
    .sort(cheaper)
    .filter((edit, n) => !isHurried || n < FEW || edit.sure)
    .map((edit) => ({ cost: base + edit.cost, node, edit }));
}

/** The line that an edit gives, unless it does harm, or leads into a lazy command that cannot be built. */
function after(node: Node, edit: Edit): Node | undefined {
  const words = edit.words.filter(({ quotes }) => !quotes);
  const line = edited(node.line, words, edit.index, edit.count, edit.to);
  const read = (): Node => nodeOf(trial(node, line), [...node.steps, [node, edit]]);
  const next = node.hasLazyCommands() ? unlessBroken(read) : read();
  if (!next || (!next.left && partsValues(next)) || isInVain(node, next)) return undefined;
  return edit.sure || !harms(node, edit, next) ? next : undefined;
}

/** Whether what was supplied to a line without a fault is refused, or goes to another entry and leaves a lack that was there before. */
function isInVain(node: Node, next: Node): boolean {
  if (node.faults.length) return false;
  const lackOf = ({ needs: [need], violations: [violation] }: Node): unknown =>
    need?.kind === "leaf" ? `${need.count} ${need.leaf.key}` : violation?.kind === "missing" && violation.part;
  const isSupplied = next.line[next.faults[0]?.index]?.made === "supplied";
  const lack = lackOf(next);
  return (
    isSupplied || (!!lack && next.steps.some(([earlier]) => earlier.left === next.left && lackOf(earlier) === lack))
  );
}

/** The least that a line's later faults will cost. Where no word brings names into scope, each unknown one needs an edit. */
function ahead({ faults, reading }: Node): number {
  const unknown = faults.filter(({ code }) => code === "unknown-option" && !reading.match.layout.dynamic);
  return LIKELY * Math.max(0, unknown.length - 1);
}

function nodeOf(now: Trial, steps: Node["steps"]): Node {
  const { plan, line, spans, faults, reading, isPartial } = now;
  const { match, done, state, asked, unchecked } = reading;
  const isWhole = !faults.length && !asked && !isPartial;
  const needs = isWhole && !done ? lacking(match) : [];
  // A violation that lies within other sources is not the line's to mend.
  const violations = (isWhole && done ? violationsIn({ plan, state }) : []).filter((violation) =>
    violation.kind === "conflict" ? typeof violation.given.at === "number" : violation.because,
  );
  // Any fault outweighs all needs, and any need all violations.
  const left = faults[0] ? (line.length - faults[0].index) * 1e9 : sizeOf(needs) * 1e3 + violations.length;
  const spent = steps.reduce((sum, [, edit]) => sum + edit.cost, 0);
  const cost = spent + COST.FREE * (spans.filter(isFree).length + unchecked.length);
  const isRearranged = steps.some(([, { beside, sure }]) => beside && !sure);
  const isSupplied = steps.some(([, { guess }]) => guess) && steps.some(([before]) => before.needs.length > 0);
  return { ...now, steps, needs, violations, isRearranged, isSupplied, left, spent, cost };
}
