// Rules for a value that is missing, refused or not wanted.

import { isRefusal } from "../../grammar/parser.js";
import { staysOn } from "../../inspect/flags.js";
import { metavar, nameOf } from "../../inspect/labels.js";
import { badValue } from "../../inspect/names.js";
import { pBool } from "../../values/scalars.js";
import { HELP_FORMATS } from "../../words/builtins.js";
import { isBundle, isDashed, joined } from "../../words/dialect.js";
import type { Fault, Span } from "../../words/spans.js";
import * as COST from "../costs.js";
import { readingsOf, slipsFor } from "../likeness.js";
import { type Edit, edit, made, placeholder, quoting, surcharged, type Word } from "../line.js";
import type { AtFault, Site, Trial } from "../trial.js";
import { accepts, choicesLike } from "./typed-option.js";

/** A stray word like these, after a flag, was meant as its value. */
const SWITCH = /^(true|false|yes|no|on|off|always|never|auto|none)$/i;

const DETACHED = { code: "syntax", reason: { id: "detachedValue" } } as const;

/** With no atom, the value is that of `--help`. After a key, as in `--tag.team`, only the key's value is blank. */
function blankFor({ atom }: Span, isAfterKey = false): string {
  return `<${atom ? (isAfterKey && atom.parser?.item?.type) || metavar(atom) : HELP_FORMATS.join("|")}>`;
}

/** An option's name, without the mark that joins a value to it. */
function withoutJoiner(name: string, { atom }: Span): string {
  return name.endsWith("=") || name.at(-1) === atom?.leaf.info.joined ? name.slice(0, -1) : name;
}

/** Leaves a blank for the value of the option at fault. */
export function missingValue({ line, index, text, from, fault, rules }: AtFault): Edit[] {
  const next = line[index + 1];
  const { expected, reason } = badValue(fault, rules);
  const fits = next && !isRefusal(fault.atom?.parser?.read(next.text));
  const guess = fits ? [made(joined(text, next.text, rules), next.from)] : undefined;
  const problem = { code: "missing-value", expected, reason: fault.reason && reason } as const;
  const blank = placeholder(blankFor(fault, fault.code === "missing-value" && !!fault.value), from);
  const name = withoutJoiner(text, fault);
  const isApart = name !== text && fits && !isDashed(next.text);
  if (isApart) return [edit(index, 1, [made(name, from)], COST.FORM, DETACHED, { sure: true })];
  if (name !== text) return [edit(index, 1, [made(name, from), blank], COST.BLANK, problem, { sure: true })];
  return [edit(index + 1, 0, [blank], COST.BLANK, problem, { blames: [line[index]], guess, sure: true })];
}

type Refused = Omit<Fault, "code">;

/** The last word of a span, as what stands before a refused value and that value. A key may be in the word before. */
function holderOf({ line }: Trial, { end, value = "" }: Refused): { name: string; value: string; from: number } {
  const { text, from } = line[end - 1];
  const cut = Math.max(0, text.length - value.length);
  return { name: text.slice(0, cut), value: text.slice(cut), from };
}

function blankValue(now: Trial, span: Refused): Edit {
  const { atom, end } = span;
  const { name, value, from } = holderOf(now, span);
  const blank = blankFor(span, value !== (span.value ?? ""));
  const words =
    name && atom?.takes !== "value"
      ? [placeholder(name + blank, from, name + (atom ? blank : "plain"))]
      : [...(name ? [made(withoutJoiner(name, span), from)] : []), ...amongPieces(now, span, placeholder(blank, from))];
  return edit(end - 1, 1, words, COST.BLANK, badValue(span, now.rules), { sure: true });
}

/** Under `split`, the pieces round a bad one are kept. Each run of them has the option's name again. */
function amongPieces(now: Trial, span: Refused, blank: Word): Word[] {
  const { atom } = span;
  const { value, from } = holderOf(now, span);
  const mark = atom?.leaf.split;
  const pieces = atom && mark ? value.split(mark) : [];
  const bad = pieces.findIndex((piece) => atom && !accepts(atom, piece));
  if (!atom || bad < 0) return [blank];
  const run = (some: string[]): Word[] => (some.length ? [made(some.join(mark), from)] : []);
  const name = (): Word[] => (atom.names.length ? [made(nameOf(atom, now.rules), from, "supplied")] : []);
  return [...run(pieces.slice(0, bad)), blank, ...run(pieces.slice(bad + 1))].flatMap((word, n) =>
    n ? [...name(), word] : word,
  );
}

/** The choices that a refused value is a slip for, or another word for. In a list, it is one item that is wrong. */
function otherChoices(now: Trial, span: Refused): Edit[] {
  const { atom, end } = span;
  const { name, value, from } = holderOf(now, span);
  const { separator = atom?.leaf.split, hints = [], choices = hints } = atom?.parser ?? {};
  const items = separator ? value.split(separator) : [value];
  const wrong = items.findIndex((item) => !choices.includes(item));
  if (!atom || wrong < 0 || !choices.length) return [];
  const slips = slipsFor(items[wrong], choices).map(({ candidate, cost }) => ({ choice: candidate, cost }));
  const guesses = choicesLike(atom, readingsOf(items[wrong])).filter(({ cost }) => cost < COST.RELATED);
  return [...slips, ...guesses].map(({ choice, cost }) => {
    const word = made(name + items.with(wrong, choice).join(separator), from);
    const guess = [made(choice, -1)];
    return edit(end - 1, 1, [word], Math.max(cost, COST.FORM), badValue(span, now.rules), { guess });
  });
}

/** Puts in place of a refused value a blank, or a choice that it resembles. */
export function badValues(site: AtFault): Edit[] {
  return [blankValue(site, site.fault), ...otherChoices(site, site.fault)];
}

/** How many values that were refused, and then taken by another entry, are looked at again. */
const LATEST = 3;

/** A value that one parse refused, and that another took and then failed. */
export function valuesTakenElsewhere(now: Trial): Edit[] {
  const [fault] = now.faults;
  const before = now.reading.refusedValues.filter(({ token }) => !fault || token.index < fault.index);
  return before.slice(-LATEST).flatMap(({ atom, token, reason }) => {
    const span = { ...token, name: token.kind === "name" ? token.key : undefined, atom, reason };
    return surcharged([...(fault ? [blankValue(now, span)] : []), ...otherChoices(now, span)], COST.HINDSIGHT);
  });
}

/** `--force=yes`. */
export function flagWithValue(site: AtFault): Edit[] {
  const { fault, rules } = site;
  const found = withoutValue(site, fault, fault.value ?? "");
  return [fault.code === "bad-value" ? { ...found, problem: badValue(fault, rules) } : found];
}

/** The flag right before a site, if the word there looks like a value for it. */
export function flagBefore({ index, text, fault, spans }: Site): Span | undefined {
  const previous = fault?.name ? undefined : spans.findLast(({ end }) => end === index);
  return previous?.atom?.leaf.role === "flag" && SWITCH.test(text) ? previous : undefined;
}

/** `--force true`. */
export function flagWithNextWord(site: AtFault): Edit[] {
  const flag = flagBefore(site);
  return flag ? [withoutValue(site, flag, site.text)] : [];
}

/** Takes its value from a flag. `--color=false` asks for the opposite, and what `--color=never` asks is not guessed. */
export function withoutValue(site: AtFault, { index, atom }: Span, value: string): Edit {
  const { line, fault, rules } = site;
  const { text, from } = line[index];
  const [typed] = text.split("=", 1);
  const [name, others] = isBundle(typed, rules) ? [`-${typed.at(-1)}`, [made(typed.slice(0, -1), from)]] : [typed, []];
  const rows = atom?.leaf.role === "flag" ? atom.leaf.atoms : [];
  const [opposite] = rows.flatMap((one) => (one === atom ? [] : nameOf(one, rules)));
  const becomes = (words: Word[], cost: number, more?: Partial<Edit>): Edit =>
    edit(index, fault.end - index, words, cost, { code: "unexpected-value" }, { sure: true, ...more });
  const on = pBool.read(value);
  if (on === true) return becomes([made(typed, from)], COST.FORM);
  if (on === false && opposite) {
    const words = [...others, made(opposite, from)];
    return becomes(words, COST.FORM, { guess: words });
  }
  if (on === false && atom && !atom.leaf.min) {
    if (!staysOn(site.match, site.spans, atom, index)) return becomes(others, COST.FORM);
    const problem = { code: "unexpected-value", reason: { id: "staysOn" } } as const;
    return becomes([...others, quoting([made(`${name}=${value}`, from)])], COST.BLANK, { problem });
  }
  const either = { ...made(name, from), blank: `<${name}|${opposite ?? "nothing"}>` };
  return becomes([...others, either], on === false ? COST.FORM : COST.BLANK);
}
