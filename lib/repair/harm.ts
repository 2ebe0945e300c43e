// What no edit may do to the other words of a line.

import type { Span } from "../words/spans.js";
import type { Edit, Word } from "./line.js";
import { isFree, type Trial } from "./trial.js";

/** Whether an edit that turned `before` into `after` did such a thing. */
export function harms(before: Trial, { to, count, guess }: Edit, after: Trial): boolean {
  if (spoilsEarlierWords(before, after)) return true;
  if (to === undefined && count) return false;
  return (count > 0 && !guess && getsNowhere(before, after)) || turnsNameIntoData(before, after);
}

const openingWords = ({ line }: Trial, spans: readonly Span[]): Set<Word> =>
  new Set(spans.map(({ index }) => line[index]));
const suspectsOf = (now: Trial): Set<Word> => openingWords(now, [...now.faults, ...now.reading.unchecked]);
const wordAtFault = ({ line, faults }: Trial): Word | undefined => line[faults[0]?.index];

/** A word that was read before the fault, or in a line that had none, is now at fault. */
function spoilsEarlierWords(before: Trial, after: Trial): boolean {
  const [was, now] = [wordAtFault(before), wordAtFault(after)];
  if (!now) return false;
  return !was || !(now.made || now.key || now.from >= was.from || suspectsOf(before).has(now));
}

/** After a move, the same word has the same fault, or another word has one that comes no later. */
function getsNowhere(before: Trial, after: Trial): boolean {
  const [[was], [now]] = [before.faults, after.faults];
  if (!now) return false;
  return wordAtFault(before) === wordAtFault(after) ? !now.name || now.code === was.code : now.index <= was?.index;
}

/** An option or a command is now a value, because words have shifted round it. */
function turnsNameIntoData(before: Trial, after: Trial): boolean {
  const names = openingWords(
    before,
    before.spans.filter((span) => !isFree(span)),
  );
  const suspects = suspectsOf(before);
  return after.spans.concat(after.faults).some((span) => {
    const last = after.line[span.end - 1];
    const isData = isFree(span) || span.end > span.index + 1;
    return isData && (names.has(last) || (suspects.has(last) && /^-\D/.test(last.text)));
  });
}

/** Whether a value has gone to another entry than the one that it was typed for. */
export function partsValues({ line, spans }: Trial): boolean {
  return spans.some(({ index, end, atom }) => {
    const [{ valueFrom }, { key, from }] = [line[index], line[Math.max(index, end - 1)]];
    return (key !== undefined && key !== atom?.leaf.key) || (valueFrom !== undefined && valueFrom !== from);
  });
}
