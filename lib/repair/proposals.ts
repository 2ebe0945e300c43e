// The tables of rules: which are asked for edits, and where.

import { unlisted } from "../inspect/elsewhere.js";
import type { Fault } from "../words/spans.js";
import { cautious } from "./caution.js";
import * as COST from "./costs.js";
import { type Edit, surcharged } from "./line.js";
import { brokenConflict, repeated, rivalled } from "./rules/clashes.js";
import { guessedCommand, helpFirst, parentLeftOut } from "./rules/commands.js";
import { choiceAsFlag, flagAsChoice, guessedOption, onlyTaker } from "./rules/options.js";
import { moved, swallowedCommand } from "./rules/order.js";
import { optionAsPositional, positionalAsOption } from "./rules/positionals.js";
import { quotedTogether, reattached, redundant, rejoined, runOn, split, textLikeOption } from "./rules/spacing.js";
import { isPlainSlip, rebundled, respelt, respeltBeforeKey } from "./rules/spelling.js";
import { brokenRequirement, leadInToOption, leadInToWord, unmetNeed } from "./rules/supply.js";
import { optionTooLate, strayWord, unknownOption } from "./rules/unexplained.js";
import { badValues, flagWithNextWord, flagWithValue, missingValue, valuesTakenElsewhere } from "./rules/values.js";
import { type AtFault, cutsNear, isFree, REACH, type Site, sitesAt, type Unmended } from "./trial.js";

/** Where the test holds, each of the rules is asked. */
type Row<S> = readonly [test: (site: S) => boolean, ...rules: ((site: S) => Edit[])[]];

const always = (): boolean => true;
const isTyped = ({ made }: Site): boolean => !made || made === "piece";

/** A declared name is no slip, whatever else is wrong with it. But `-port` is read as `-p ort`. */
function mayBeMistyped(site: Site): boolean {
  const { span, fault, text } = site;
  const isNameless = fault ? !fault.name || !fault.atom : !!span && isFree(span);
  return isTyped(site) && (isNameless || /^-[^-=]{2}/.test(text));
}

/** With `flagValues`, a flag too can have a bad value. */
const isFlag = ({ atom }: Fault): boolean => atom?.takes === "nothing";
const isUnknown = ({ fault }: Site): boolean => fault?.code === "unknown-option" || fault?.code === "ambiguous";
/** A word that an edit has moved forward was known where it stood. */
const isMoved = ({ line, index, from }: Site): boolean =>
  line.slice(index + 1, index + REACH).some((word) => !word.made && word.from < from);

/** A plain slip is no guess, however well a guess would supply what the line lacks. */
const mayBeGuessedOption = (site: Site): boolean =>
  isTyped(site) && isUnknown(site) && !isPlainSlip(site) && !isMoved(site);
const isBadValue = ({ fault }: Site): boolean => fault?.code === "bad-value" && !isFlag(fault);

/** A bad value for a positional may also be a good word in the wrong place, or the word after one that is missing. */
const isStray = ({ fault }: Site): boolean =>
  fault?.code === "refused" || (fault?.code === "bad-value" && isFree(fault));

const lacksValue = (site: AtFault): boolean =>
  site.fault.code === "missing-value" || (isBadValue(site) && site.fault.end > site.index + 1);

const hasUnwantedValue = ({ fault }: AtFault): boolean =>
  fault.code === "unexpected-value" || (fault.code === "bad-value" && isFlag(fault));

const mayBelongElsewhere = (site: Site): boolean =>
  isStray(site) || site.homes().length > 0 || (isUnknown(site) && unlisted(site.match));

/** Other ways to write a word: the one at fault, one that led up to it, or the next at fault. */
const REWRITES: readonly Row<Site>[] = [
  [always, rejoined, runOn, reattached, redundant, swallowedCommand],
  [mayBeMistyped, respelt, respeltBeforeKey, rebundled, split, quotedTogether, parentLeftOut, helpFirst],
  [(site) => isTyped(site) && site.commandIsDue, guessedCommand],
  [mayBeGuessedOption, guessedOption, choiceAsFlag, flagAsChoice, onlyTaker, positionalAsOption],
  [(site) => isTyped(site) && isUnknown(site), textLikeOption],
  [(site) => isTyped(site) && isStray(site), optionAsPositional],
];

/** The first fault, with whether a rewrite has found a name that it is close to. */
type FirstFault = AtFault & { readonly isNearName: boolean };

/** What may be done about the first fault with the words as they are. Some rule here always gets past it. */
const AT_FAULT: readonly Row<FirstFault>[] = [
  [isBadValue, badValues],
  [isStray, misreading(firstOf(flagWithNextWord, optionTooLate, repeated, rivalled, strayWord))],
  [lacksValue, misreading(missingValue)],
  [hasUnwantedValue, flagWithValue],
  [isUnknown, unknownOption],
];

/** Ways to give the first fault a place where it fits. */
const REARRANGEMENTS: readonly Row<AtFault>[] = [
  [(site) => site.fault.code === "unknown-option" && mayBelongElsewhere(site), leadInToOption],
  [isStray, leadInToWord],
  [mayBelongElsewhere, moved],
];

/** Rules that look at the line as a whole. */
const WHOLE_LINE: readonly Row<Unmended>[] = [
  [always, valuesTakenElsewhere, unmetNeed, brokenRequirement, brokenConflict],
];

/** The edits that may mend a line's first fault or, with none, the first of its needs or violations. */
export function proposals(now: Unmended): Edit[] {
  const [fault, next] = now.faults;
  const end = fault?.index ?? now.line.length;
  const before = cutsNear(now, end).filter((cut) => cut <= end && now.line[cut]);
  // The step or the command that the word at fault needs may stand further on, misspelt.
  const ahead = next?.index > end ? [next.index] : [];
  const local = sitesAt(now, [...before, ...ahead]).flatMap((site) => {
    const rewrites = cautious(site, asked(REWRITES, site));
    if (site.index !== end) return surcharged(rewrites, COST.HINDSIGHT);
    const first = {
      ...site,
      fault,
      isNearName: rewrites.some(({ count, enters }) => count === 1 || (count > 1 && !!enters)),
    };
    const rearrangements = surcharged(asked(REARRANGEMENTS, first), now.isRearranged ? COST.AGAIN : 0);
    return [...rewrites, ...asked(AT_FAULT, first), ...rearrangements];
  });
  return [...local, ...asked(WHOLE_LINE, now)];
}

function asked<S>(table: readonly Row<S>[], site: S): Edit[] {
  return table.flatMap(([test, ...rules]) => (test(site) ? rules.flatMap((rule) => rule(site)) : []));
}

/** The edits of the first of these rules that has any. */
function firstOf<S>(...rules: ((site: S) => Edit[])[]): (site: S) => Edit[] {
  return (site) => rules.reduce((found: Edit[], rule) => (found.length ? found : rule(site)), []);
}

/** A rule that, given a bad value, takes it for no value at all. */
function misreading<S extends Site>(rule: (site: S) => Edit[]): (site: S) => Edit[] {
  return (site) => surcharged(rule(site), isBadValue(site) ? COST.MISREAD : 0);
}
