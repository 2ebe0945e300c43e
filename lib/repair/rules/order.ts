// Rules for words that are well written, but stand where the grammar cannot take them.

import * as COST from "../costs.js";
import { type Edit, edit } from "../line.js";
import { type AtFault, cutsNear, REACH, type Site } from "../trial.js";
import { namesNestedCommand } from "./commands.js";

/** Moves the words at fault, or others near them. */
export function moved(site: AtFault): Edit[] {
  const { line, index, spans } = site;
  // The further values of an option go with it.
  const values = spans.flatMap(({ atom, name, index }) => (!name && atom?.kind === "option" ? index : []));
  const cuts = cutsNear(site, index).filter((cut) => !values.includes(cut));
  const base = costOfMove(site);
  return cuts.slice(0, -1).flatMap((from, n) => {
    // Of moves that give one line, the error names that of the word at fault, or else that of an option.
    const rank = from === index ? 0 : line[from].text[0] === "-" ? 1 : 2;
    return lengthsAt(site, from, cuts[n + 1]).flatMap((count) =>
      cuts.flatMap((to) => {
        const passed = cuts.filter((cut) => (to < from ? cut >= to && cut < from : cut >= from + count && cut < to));
        if (!passed.length || Math.min(from, to) > index) return [];
        const cost = base + (passed.length - 1) * COST.STEP + rank * COST.TIE_BREAK;
        const beside = line[passed[to < from ? 0 : passed.length - 1]];
        return edit(from, count, line.slice(from, from + count), cost, { code: "misplaced" }, { to, beside });
      }),
    );
  });
}

function costOfMove(site: AtFault): number {
  if (!site.commandIsDue) return COST.MOVE;
  if (site.fault.name || namesNestedCommand(site)) return COST.SWAP;
  // Where a command is due, a word that is none is hardly explained by becoming the argument of one.
  return /^[\p{L}-]+$/u.test(site.text) ? COST.DEMOTE : COST.MOVE;
}

/** How many words may move together from `from`, where the next cut is at `next`. */
function lengthsAt({ line, spans }: Site, from: number, next: number): number[] {
  const { text } = line[from];
  if (text === "--" || next - from > REACH) return [];
  const wasRead = spans.some((one) => one.index === from && one.name);
  // An option that was not read as one may have a value to take along.
  return next === from + 1 && /^-[^=]+$/.test(text) && line[next] && !wasRead ? [1, 2] : [next - from];
}

/** A command that came after an option, and was taken for its value. */
export function swallowedCommand(site: Site): Edit[] {
  const { line, index, span, commandIsDue } = site;
  const words = line.slice(index + 1, span?.end ?? 0);
  if (!commandIsDue || words.length !== 1 || !site.names().has(words[0].text)) return [];
  return [edit(index + 1, 1, words, COST.SWAP, { code: "misplaced" }, { to: index, beside: line[index] })];
}
