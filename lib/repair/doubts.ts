// Rules for words that no edit explains. Such a word stays in the line, as a blank for the user to settle.

import type { Atom } from "../grammar/plan.js";
import { reach } from "../grammar/reach.js";
import { plansInScope } from "../inspect/elsewhere.js";
import { wayTo } from "../inspect/lacking.js";
import { homesOf, misplaced, namesAt, namesElsewhere, unknown } from "../inspect/names.js";
import { nextCommands } from "../inspect/next.js";
import type { Problem } from "../problems/problem.js";
import { isBundle, isDashed, spell } from "../words/dialect.js";
import type { Span } from "../words/spans.js";
import { closest } from "../words/spelling.js";
import * as COST from "./costs.js";
import { type Edit, edit, made, quoting, wordsFor } from "./line.js";
import { type AtFault, isFree, REACH, sitesAt, type Trial } from "./trial.js";
import { flagValue } from "./values.js";

/** A stray word like these, after a flag, was meant as its value. */
const SWITCH = /^(true|false|yes|no|on|off|always|never|auto|none)$/i;

/** Puts a span in doubt. Of a bundle, only its letter goes into the blank. */
export function doubted({ line, rules }: Trial, { index, end, name = "", atom }: Span, problem: Problem): Edit {
  const words = line.slice(index, Math.max(end, index + 1));
  const [{ text, from }, ...others] = words;
  const at = isBundle(text, rules) && name.length === 2 ? text.indexOf(name[1]) : -1;
  const after = atom?.parser ? text.length : at + 1;
  const left = text.slice(0, at) + text.slice(after);
  // A word that is unknown from its first letter on is more likely a name than a bundle.
  const whole = at < 0 || left === "-" || (!atom && at < 2 && text[4]);
  const letter = made(`-${text.slice(at, after)}`, from);
  const parts = whole ? [quoting(words)] : [made(left, from), quoting([letter, ...others])];
  // A later letter may take the next word, so nothing comes between them.
  if (!atom && text[after]) parts.reverse();
  return edit(index, words.length, parts, COST.DOUBT, whole ? problem : { ...problem, subject: name }, { sure: true });
}

/** An option that is not in scope: one letter of it, all of it, or it and the next word. */
export function unknownOption(site: AtFault): Edit[] {
  const { line, index, text, fault, homes, match, spans } = site;
  const [typed] = text.split("=", 1);
  const atom = fault.name === "-=" && match.find(`-${typed.at(-1)}`)?.atom;
  if (atom) return [flagValue(site, { ...fault, atom }, text.slice(typed.length + 1))];
  const valued = text === typed && /^(?!-\D)/.test(line[index + 1]?.text ?? "--");
  const takes = homes[0] && homes.every((home) => home.atom.takes === "value");
  const doubt = (name: string | undefined, end: number, cost: number): Edit => {
    const found = doubted(site, { ...fault, name, end }, { code: "unknown-option" });
    const subject = found.words[1] && name;
    const kept =
      valued &&
      text.endsWith(name?.slice(1) ?? "") &&
      end === fault.end &&
      spans.some((one) => one.index === end && isFree(one));
    const problem = (): Problem => {
      const names = subject ? [] : [...namesAt(site).keys(), ...namesElsewhere(site)].filter(isDashed).sort();
      const other = closest(typed, names, String)[0]?.candidate;
      return {
        ...unknown(site),
        subject,
        ...(misplaced(homes) ?? { other, reason: kept ? { id: "nextWordKept" } : undefined }),
      };
    };
    return { ...found, cost: COST.DOUBT + cost, problem, blames: [line[index]] };
  };
  const both = valued ? [doubt(undefined, index + 2, takes ? -1 : COST.FREE + 1)] : [];
  return [doubt(fault.name, fault.end, 0), doubt(undefined, fault.end, COST.MISREAD), ...both];
}

/** Two spans that cannot both stand. Either is put in doubt, and if neither is the likelier, both are one blank. */
export function clash(now: Trial, first: Span, second: Span, code: "conflict" | "repeated" = "conflict"): Edit[] {
  const { line, rules } = now;
  const side = (span: Span, { name, index }: Span): Edit => {
    const other = code === "conflict" ? name && spell(name, rules) : undefined;
    const cost = COST.DOUBT + (isFree(span) ? COST.FREE : 0);
    return { ...doubted(now, span, { code, other }), cost, beside: name ? undefined : line[index] };
  };
  const [later, earlier] = [side(second, first), { ...side(first, second), sure: false }];
  const [one, blames] = [first, second].map(({ index, end }) => line.slice(index, end));
  const words = [quoting(one, blames), ...line.slice(first.end, second.index)];
  const tied = { ...later, index: first.index, count: second.end - first.index, words, blames };
  return [later.words[1] || earlier.words[1] ? later : { ...later, tied }, earlier];
}

/** A word that is well formed, and that nothing takes. `named` says that it is close to a name. */
export function refused(site: AtFault, named: boolean): Edit[] {
  const { line, index, text, from, fault, match, spans, rules } = site;
  const { name } = fault;
  const withClaimed = (span: Span): Span => ({
    ...span,
    end: spans.reduce((end, one) => (one.claimed && one.index === end ? one.end : end), span.end),
  });
  const isIt = (atom: Atom): boolean => atom.allNames.includes(name ?? text);
  const earlier = spans.filter((span) => span.index <= index);
  const last = name ? undefined : earlier.findLast(({ end }) => end === index);
  if (last?.atom?.leaf.role === "flag" && SWITCH.test(text)) return [flagValue(site, last, text)];
  const way = wayTo(match, name, isIt);
  const twins = earlier.filter((span) => span.atom?.leaf.atoms.some(isIt) && (span.name || !name));
  const twin = last && !last.atom && last.value === text ? last : twins.at(-1);
  if (twin && (!twin.atom || isIt(twin.atom))) {
    const once = !twin.atom || (name && !twins[1] && twin.atom.leaf.max < 2 && !(way && twin.index < index));
    // The words that the first has claimed go with it, and as many with the second.
    const first = withClaimed(twin);
    const count = first.end - twin.end || Number(!!twin.atom?.moreValues && !fault.value);
    const after = (end: number): string[] => line.slice(end, end + count).map((word) => word.text);
    const second = { ...fault, end: fault.end + [...after(fault.end), "--"].findIndex(isDashed) };
    const repeat = doubted(site, second, { code: "repeated", reason: once ? undefined : { id: "notAgainHere" } });
    const values = ({ value, end }: Span, from: number): string =>
      JSON.stringify([value, after(from).slice(0, end - from)]);
    // What the line has already said goes without a trace.
    if (once && values(first, twin.end) === values(second, fault.end))
      return [{ ...repeat, words: repeat.words.slice(0, -1) }];
    return once ? clash(site, first, second, "repeated") : [repeat];
  }
  // The rival is the last span before which the word could still have come.
  const starts = way?.length ? [] : earlier.slice(-8 * REACH).map((span) => span.index);
  const open = sitesAt(site, starts).findLast((one) => wayTo(one.match, name, isIt) || namesAt(one, false).has(text));
  const rival = twin ?? earlier.find((span) => span.index === open?.index);
  if (rival && (name || rival.name)) {
    const [later, first] = clash(site, withClaimed(rival), fault);
    const heads = plansInScope(match).some((plan) => plan.kind === "chain" && reach(plan.part).atoms.some(isIt));
    if (!heads) return [later, first];
    // The head of a chain outweighs the options of the tail that it would replace.
    return [
      { ...later, cost: later.cost * REACH },
      { ...first, problem: misplaced(homesOf(site, rival.name ?? "")) ?? first.problem },
    ];
  }
  const due = nextCommands(match);
  const [commands] = due;
  const known = name || due.some(({ words }) => words.has(text));
  const alone = doubted(site, fault, known ? { code: "misplaced" } : unknown(site));
  if (!commands || named || known) return [alone];
  const words = wordsFor({ kind: "commands", commands }, from, rules);
  return [alone, { ...alone, words: words[0].blank ? words : [...words, ...alone.words], cost: COST.COMMAND }];
}
