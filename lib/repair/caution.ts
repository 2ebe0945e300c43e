// What holds back a guess at a command: the harm that it could do, and the work of building a lazy one.

import { Limit } from "../engine/limits.js";
import { isPending } from "../grammar/awaiting.js";
import { isOverflow } from "../grammar/overflow.js";
import type { Command } from "../grammar/plan.js";
import { reach } from "../grammar/reach.js";
import { commandNamed } from "../inspect/next.js";
import * as COST from "./costs.js";
import { singular } from "./likeness.js";
import { cheaper, type Edit, tentative } from "./line.js";
import type { Site } from "./trial.js";
import { commonWords } from "./vocabulary.js";

/** How many lazy commands may be built for one word. */
export const MAX_BUILT = 3;

/** Leaves out all but the likeliest guesses at lazy commands, and makes blanks of the weak guesses. */
export function cautious(site: Site, edits: readonly Edit[]): Edit[] {
  if (!site.commandIsDue) return [...edits];
  const lazy = new Set<Command>();
  return edits.toSorted(cheaper).flatMap((one) => {
    const named = one.guess && one.index === site.index && commandNamed(site.match, one.words[0]?.text);
    const { commands, cost } = one.enters ?? { commands: named ? [named] : [], cost: one.cost };
    const last = commands.findLast((command) => command.lazy);
    if (last && !lazy.has(last) && lazy.size === MAX_BUILT) return [];
    if (last) lazy.add(last);
    if (named && !one.enters && isAnotherWord(site, one, named)) return weakAt(one, 0);
    const change = commands.findLastIndex(({ effect }) => effect === "change");
    // Where the command itself was typed, the parent that is put in is the guess.
    return change >= 0 && cost > COST.STRONG ? weakAt(one, Math.min(change, one.words.length - 1)) : one;
  });
}

function weakAt(edit: Edit, at: number): Edit {
  return { ...edit, words: edit.words.with(at, tentative(edit.words[at])) };
}

/** Whether an edit respells a real word as another command, `edit` as `exit`, with no command within to bear it out. */
function isAnotherWord({ text }: Site, { count, words }: Edit, command: Command): boolean {
  if (count !== 1 || !commonWords().has(text) || singular(text) === singular(words[0].text)) return false;
  return command.lazy === true || !reach(command.body()).plans.some(({ kind }) => kind === "commands");
}

/**
 * The result of work that builds a lazy command which the user may not have meant, or `undefined` if the building
 * fails. That failure is for the day when the command is typed. A limit, or a module to await, is not one.
 */
export function unlessBroken<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof Limit || isOverflow(error) || isPending(error)) throw error;
    return undefined;
  }
}
