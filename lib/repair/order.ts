// Edits for words that are well written, but that the grammar cannot take where they stand.

import { leadUp } from "../engine/lacking.js";
import { type Need, needsOf, sizeOf } from "../engine/needs.js";
import { placeOf } from "../engine/origin.js";
import type { Parse, State } from "../engine/state.js";
import { branches, hitsIn } from "../engine/walk.js";
import { type Atom, type Plan, purePlan } from "../grammar/plan.js";
import { reach } from "../grammar/reach.js";
import { missing } from "../inspect/missing.js";
import type { Message, Problem } from "../problems/problem.js";
import { isBundle, spell } from "../words/dialect.js";
import type { Span } from "../words/reading.js";
import { COST, type Edit, made, wordsFor } from "./line.js";
import { readUpTo, type Scene } from "./trial.js";

/** How many spans on either side of the fault may move, or be moved past. */
const REACH = 8;

/** Deletes a span. Of a bundle, only its letter goes. */
export function deletion({ line, rules }: Scene, span: Span, problem: Problem): Edit {
  const { index, name = "", value, atom } = span;
  const count = Math.max(span.end - index, 1);
  const { text, from } = line[index];
  const whole = { index, count, words: [], cost: COST.delete, problem, lastResort: true };
  if (atom?.kind !== "option" || !isBundle(text, rules)) return whole;
  const letters = count > 1 ? text : text.slice(0, text.length - (value?.length ?? 0));
  const at = letters.lastIndexOf(name.slice(1));
  const left = text.slice(0, at) + (atom.parser ? "" : text.slice(at + name.length - 1));
  return left === "-" ? whole : { ...whole, words: [made(left, from)], problem: { ...problem, subject: name } };
}

/** Supplies what must come before the fault. */
export function insertion({ line, fault, rules }: Scene, needs: readonly Need[], cost: number): Edit {
  const { index } = fault;
  const problems = needs.map((need) => missing(need, rules));
  const subjects = problems.map(({ subject }) => subject);
  return {
    index,
    count: 0,
    words: needs.flatMap((need) => wordsFor(need, line[index].from, rules)),
    cost,
    problem: needs.length > 1 ? { code: "missing", subject: { id: "all", items: subjects } } : problems[0],
    beside: line[index],
  };
}

/** A repeat, a conflict, a step that comes too early or too late, or one before which another is missing. */
export function outOfTurn(scene: Scene): Edit[] {
  const { line, fault, before, rules } = scene;
  const { index, end, name, value = "" } = fault;
  // The earlier letters of a bundle count.
  const { match, spans } = name && !line[index].text.startsWith("--") ? readUpTo(scene, line, end) : before;
  // Only the part of the grammar that has the name can have refused it.
  const unit = (name ? match.find(name)?.unit : match.layout.shared[0]) ?? -1;
  const plan = match.layout.units[unit] ?? purePlan(undefined);
  const lack = (state: State | undefined): number => sizeOf(needsOf({ plan, state }));
  const parse = {
    plan,
    state: match.candidates(unit).reduce((best, state) => (lack(state) < lack(best) ? state : best)),
  };
  const wanted = (atom: Atom): boolean => atom.names.includes(name ?? value) || (!name && atom.kind === "positional");
  const way = leadUp(parse.plan, parse.state, wanted);
  const found: Edit[] = [];
  // In an interleave of single entries no order is better than another, until the options end.
  const late = index >= before.boundary && match.find(value.split("=", 1)[0]);
  if (late) {
    found.push(...moves(scene, late.atom.takes === "value" && !value.includes("=") ? 2 : 1));
    const problem: Problem = { code: "syntax", reason: { id: "strayEnd" } };
    const stray = { index: before.boundary - 1, count: 1, words: [], cost: COST.move - 1, problem };
    if (line[stray.index].text === "--") found.push(stray);
  } else if (plan.kind !== "leaf") {
    found.push(...moves(scene, end - index));
  }
  if (way?.length) found.push(insertion(scene, way, COST.insert * way.length));
  const named = (atom: Atom): boolean => atom.names.includes(name ?? value);
  const twins = hitsIn(parse).filter(({ atom, at }) => typeof at === "number" && atom.leaf.atoms.some(named));
  const twin = twins.at(-1);
  const offers = (part: Plan): boolean =>
    reach(part).atoms.some(wanted) ||
    (!name && reach(part).plans.some((inner) => inner.kind === "commands" && inner.words.has(value)));
  const rival = twin && !named(twin.atom) ? twin : rivalOf(parse, offers);
  const against =
    !way && spans.findLast(({ index, atom }) => index === rival?.at && (!rival.atom || atom?.leaf === rival.atom.leaf));
  if (against) {
    const conflict = (span: Span, other: Span, cost: number): Edit => ({
      ...deletion(scene, span, { code: "conflict", other: other.name && spell(other.name, rules) }),
      beside: other.atom?.kind === "option" ? undefined : line[other.index],
      cost,
      lastResort: span === fault,
    });
    // The later word goes, unless the rest of the line sides with it.
    found.push(conflict(fault, against, COST.delete - 1), conflict(against, fault, COST.delete));
  } else if (twin) {
    const reason: Message | undefined =
      way || twins.length > 1 || twin.atom.leaf.max > 1 ? { id: "notAgainHere" } : undefined;
    found.push({ ...deletion(scene, fault, { code: "repeated", reason }), cost: COST.delete - 1 });
  } else if (name) {
    found.push(stranded(scene, spans) ?? deletion(scene, fault, { code: "misplaced" }));
  }
  return found;
}

/** Deletes an earlier option that only a chain's default tail has, when the option at fault chooses another tail. */
function stranded(scene: Scene, spans: readonly Span[]): Edit | undefined {
  const { line, fault, before, rules, residents } = scene;
  if (!before.match.layout.wild) return undefined;
  const { index, end, name = "" } = fault;
  const floor = before.spans.findLast(({ atom }) => !atom)?.end ?? 0;
  const headFirst = line.slice(0, floor).concat(line.slice(index, end), line.slice(floor, index));
  const [lost] = readUpTo(scene, headFirst, end).faults;
  if (lost?.code === "bad-value" && lost.index === floor) {
    // Which tail was meant is not known until the value is mended, so the option only moves.
    const move = moves(scene, end - index).find((edit) => edit.index === index && edit.to === floor);
    return move && { ...move, lastResort: true };
  }
  const span =
    lost?.code === "unknown-option" &&
    spans.find((span) => span.index === lost.index - (end - index) && span.name === lost.name);
  if (!span) return undefined;
  const homes = residents().filter(({ atom, hidden }) => !hidden && atom.names.includes(span.name ?? ""));
  const other: Message = { id: "either", items: [...new Set(homes.map(({ after }) => after.join(" ")))] };
  return deletion(
    scene,
    span,
    homes.length ? { code: "misplaced", other } : { code: "conflict", other: spell(name, rules) },
  );
}

/** The word that chose an alternative, and so ruled out one that `offers` what is wanted. A command has no atom. */
function rivalOf(parse: Parse, offers: (plan: Plan) => boolean): { at: unknown; atom?: Atom } | undefined {
  const { plan, state } = parse;
  const below = state ? branches(parse) : [];
  const closed = plan.kind === "alt" && state && !offers(below[0].plan) ? plan.parts.filter(offers) : [];
  if (closed.length) {
    const shared = closed.flatMap((part) => reach(part).atoms.flatMap(({ names }) => names));
    const hits = hitsIn(parse).filter(({ at }) => typeof at === "number");
    const at = placeOf(parse);
    if (!hits.some((hit) => hit.at === at)) return { at };
    return hits.find(({ atom }) => !atom.names.some((name) => shared.includes(name))) ?? hits[0];
  }
  for (const branch of below.reverse()) {
    const rival = rivalOf(branch, offers);
    if (rival) return rival;
  }
  return undefined;
}

/** Moves the `count` words at fault, or else a span near them. */
export function moves({ line, fault, before, reading }: Scene, count: number): Edit[] {
  const { index } = fault;
  const near = reading.spans.filter((span) => Math.abs(span.index - index) < 8 * REACH);
  const starts = [...near, ...reading.faults].map((span) => span.index);
  if (line[reading.boundary - 1]?.text === "--") starts.push(reading.boundary - 1);
  const earlier = new Set(starts.filter((start) => start < index).sort((a, b) => a - b));
  const later = new Set([...starts.filter((start) => start >= index + count).sort((a, b) => a - b), line.length]);
  const cuts = [...[...earlier].slice(-REACH), index, ...[...later].slice(0, REACH)];
  // A bare word stays behind its command, or it could take that command's place.
  const floor = (!fault.name && before.spans.findLast(({ atom }) => !atom)?.end) || 0;
  const found: Edit[] = [];
  cuts.slice(0, -1).forEach((from, n) => {
    const end = cuts[n + 1];
    for (const to of new Set([floor, ...cuts, line.length])) {
      if (Math.min(from, to) < floor || (to >= from && to <= end) || (from > index && to > index)) continue;
      found.push({
        index: from,
        count: end - from,
        words: line.slice(from, end),
        to,
        cost: COST.move + (from === index ? 0 : 1) + Math.abs(to - from) / line.length,
        problem: { code: "misplaced" },
        beside: line[to < from ? to : (cuts.findLast((cut) => cut < to) ?? from)],
      });
    }
  });
  return found;
}
