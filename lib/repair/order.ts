// Rules for words that are well written, but that the grammar cannot take where they stand or without others.

import { REST } from "../grammar/names.js";
import { pathsAt } from "../inspect/elsewhere.js";
import { lacking, wayTo } from "../inspect/lacking.js";
import { missing } from "../inspect/missing.js";
import { badValue, unknown } from "../inspect/names.js";
import type { Need } from "../inspect/needs.js";
import type { Problem } from "../problems/problem.js";
import * as COST from "./costs.js";
import { type Edit, edit, made, wordsFor } from "./line.js";
import { type AtFault, cutsNear, REACH, type Site, type Trial } from "./trial.js";

/** Moves the words at fault, or others near them. */
export function moves(site: AtFault): Edit[] {
  const { line, index, text, fault, spans, due } = site;
  // The further values of an option go with it.
  const values = spans.flatMap(({ atom, name, index }) => (!name && atom?.kind === "option" ? index : []));
  const cuts = cutsNear(site, index).filter((cut) => !values.includes(cut));
  // Where a command is due, a word that is none is hardly explained by becoming the data of one.
  const parks = due && !fault.name && !pathsAt(site.match).some((path) => path.at(-1) === text);
  const base = parks && /^[\p{L}-]+$/u.test(text) ? COST.PARK : due && !parks ? COST.SWAP : COST.MOVE;
  return cuts.slice(0, -1).flatMap((from, n) => {
    const first = line[from].text;
    const length = cuts[n + 1] - from;
    // An option that was not read as one may have a value to take along.
    const unread =
      length < 2 && /^-[^=]+$/.test(first) && line[from + 1] && !spans.some((one) => one.index === from && one.name);
    // Of moves that give one line, the error names that of the word at fault, or else that of an option.
    const blame = from === index ? 0 : first[0] === "-" ? 0.125 : 0.25;
    return (first === "--" || length > REACH ? [] : unread ? [1, 2] : [length]).flatMap((count) =>
      cuts.flatMap((to) => {
        const passed = cuts.filter((cut) => (to < from ? cut >= to && cut < from : cut >= from + count && cut < to));
        if (!passed.length || Math.min(from, to) > index) return [];
        const cost = base + passed.length - 1 + blame;
        const beside = line[passed[to < from ? 0 : passed.length - 1]];
        return edit(from, count, line.slice(from, from + count), cost, { code: "misplaced" }, { to, beside });
      }),
    );
  });
}

/** Puts before a site the words that bring it into scope. */
export function leading({ line, index, from }: Site, steps: readonly string[], cost: number): Edit {
  const subject = steps.join(" ");
  const words = steps.map((step) => made(step, from, "supplied"));
  const problem: Problem = { code: "missing", subject, expected: [subject] };
  return edit(index, 0, words, cost, problem, { beside: line[index], guess: words });
}

/** Supplies what must come before the fault. */
export function leadIns(site: AtFault): Edit[] {
  const { line, index, text, from, fault, match, rules } = site;
  const { code, name, atom } = fault;
  const insert = (need: Need, cost: number, more?: Partial<Problem>): Edit =>
    edit(index, 0, wordsFor(need, from, rules), cost, { ...missing(need, rules), ...more }, { beside: line[index] });
  if (code === "unknown-option") {
    // The command, or the head of a chain, that brings it. Where there are many, that is for the user to say.
    const entered = match.scopes().flatMap(({ command, byDefault }) => (command && !byDefault ? command.name : []));
    const homes = site.homes.filter(({ after }) => entered.every((step) => after.includes(step)));
    const cost = match.scopes().some(({ byDefault }) => byDefault) ? COST.DIVERT : COST.INSERT;
    return [
      ...(homes[4] ? [] : homes).flatMap(({ after }) => after.map((_, n) => leading(site, after.slice(n), cost))),
      ...lacking(match)
        .slice(0, 4)
        .map((need) => insert(need, COST.COMMAND)),
    ];
  }
  const way = wayTo(match, name, (one) => one.allNames.includes(name ?? text) || (!name && one.kind === "positional"));
  const found = way?.[0] ? [insert(way[0], COST.INSERT)] : [];
  // A bare word may be meant for the next positional, or for a rest.
  const { reason } = badValue(fault, rules);
  if (atom && !name) found.push(insert({ kind: "leaf", leaf: atom.leaf, count: 1 }, COST.INSERT, { reason }));
  const rest = !name && site.open && match.find(REST);
  const words = [made("--", from), made(text, from)];
  if (rest && !rest.atom.leaf.info.hidden)
    found.push(edit(index, 1, words, COST.INSERT + COST.WEAK, unknown(site), { guess: words }));
  return found;
}

/** Supplies something that the line lacks. It goes as late as it can. */
export function supplies({ line, spans, reading, rules }: Trial, need: Need, problem: Problem): Edit[] {
  const end = Math.min(reading.boundary - 1, line.length);
  const starts = spans.slice(-3 * REACH).map(({ index }) => index);
  return [...new Set([line.length, end, ...starts.reverse(), 0])].flatMap((index, n) => {
    const words = wordsFor(need, line[index]?.from ?? Infinity, rules);
    return words.length ? edit(index, 0, words, COST.INSERT + n / 64, problem, { sure: index === end }) : [];
  });
}
