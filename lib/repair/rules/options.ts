// Rules for an option that is guessed: by another word, as a flag for a choice or the reverse, or by its value alone.

import { isRefusal } from "../../grammar/parser.js";
import type { Atom } from "../../grammar/plan.js";
import { nameOf } from "../../inspect/labels.js";
import { pBool } from "../../values/scalars.js";
import { joined } from "../../words/dialect.js";
import { closest, ONE_LETTER, wordsIn } from "../../words/spelling.js";
import * as COST from "../costs.js";
import { isCommon, likeness, readingsOf, singular, slipsFor, wordingsOf } from "../likeness.js";
import { type Edit, made } from "../line.js";
import { isFree, type Site } from "../trial.js";
import { isNegative, isSelector } from "../vocabulary.js";
import { objectsAt, wordingsOfEntry } from "../wordings.js";
import { rewrite } from "./rewrite.js";
import {
  accepts,
  choicesLike,
  optionsAround,
  positionalsAround,
  type TypedOption,
  tellingChoices,
  typedOption,
} from "./typed-option.js";

/** Gives a typed option the name of `atom`, and keeps its value. */
function renamed(site: Site, atom: Atom, { value, isAttached }: TypedOption, cost: number): Edit {
  const name = nameOf(atom, site.rules);
  const text = isAttached && value ? joined(name, value.text, site.rules) : name;
  const word = { ...made(text, site.from), valueFrom: atom.takes === "value" ? value?.from : undefined };
  // An option that another command has under the typed name may well be another thing.
  const surcharge = site.homes().length ? COST.WEAK : 0;
  return rewrite(site, cost + surcharge, [text], { words: [word], guess: [made(name, -1)] });
}

/** The words that give an option or a positional this value. */
export function giving({ rules }: Site, atom: Atom, value: string): string[] {
  if (!atom.names.length) return [value];
  const name = nameOf(atom, rules);
  return atom.takes === "value" && !value.startsWith("-") ? [name, value] : [joined(name, value, rules)];
}

/** Whether an option could stand where the typed one does: with its value, or something close to that, or with none. */
function fits(atom: Atom, { value, isAttached }: TypedOption): boolean {
  if (atom.takes !== "value" && !isAttached) return true;
  if (!value) return false;
  if (!atom.parser) return !isRefusal(pBool.read(value.text));
  const isNearChoice = (): boolean =>
    slipsFor(value.text, tellingChoices(atom)).length + choicesLike(atom, readingsOf(value.text)).length > 0;
  return accepts(atom, value.text) || isNearChoice();
}

/** A slip has a rule of its own, which knows when not to mend one. A plural is more than a slip. */
function isMerelyMistyped({ text }: Site, { names }: Atom): boolean {
  const [typed] = text.split("=", 1);
  const isPlural = (name: string): boolean => name !== typed && singular(name) === singular(typed);
  return closest(typed, names, String).some(({ candidate, cost }) => cost <= ONE_LETTER && !isPlural(candidate));
}

/** `--silent` for `--quiet`, `-f` for `--force`. */
export function guessedOption(site: Site): Edit[] {
  const typed = typedOption(site);
  const objects = objectsAt(site.reading.match);
  return (typed.name.length ? optionsAround(site) : []).flatMap((atom) => {
    const cost = likeness(typed.name, wordingsOfEntry(atom, objects));
    if (cost === Infinity || isMerelyMistyped(site, atom) || !fits(atom, typed)) return [];
    const form = /^--|^-.(=|$)/.test(site.text) ? COST.STEP : COST.FORM + COST.STEP;
    return renamed(site, atom, typed, Math.max(cost, COST.SUGGESTED) + form);
  });
}

/** `--json` or `--format-json`, for `--format json`. */
export function choiceAsFlag(site: Site): Edit[] {
  const { name, isAttached } = typedOption(site);
  if (isAttached || !/^\W*\w\w/.test(site.text)) return [];
  return [...optionsAround(site), ...positionalsAround(site)].flatMap((atom) =>
    tellingChoices(atom).flatMap((choice) => {
      const wordings = [choice, ...atom.names.map((own) => `${own}-${choice}`)].flatMap((one) => wordingsOf(one));
      const cost = likeness(name, wordings);
      return cost < COST.RELATED ? rewrite(site, COST.RECAST + cost, giving(site, atom, choice)) : [];
    }),
  );
}

/** Whether dropping an option's name may reverse what the line says, as in `--skip tests`. */
const mayReverse = ({ name }: TypedOption): boolean => name.some((terms) => terms.some(({ text }) => isNegative(text)));

/** `--format json`, for `--json`. */
export function flagAsChoice(site: Site): Edit[] {
  const typed = typedOption(site);
  const { name, value, count } = typed;
  if (!name.length || !value || value.text.length < 2 || mayReverse(typed)) return [];
  // In `--pkg-version version`, the value only repeats the name.
  if (name[0].some(({ text }) => text === value.text)) return [];
  const terms = readingsOf(value.text);
  const isOperand = site.spans.some((span) => span.index === site.index + 1 && count === 2 && isFree(span));
  // A name that is dropped must at least be a word, as in `--theme dark`.
  const isWord = name[0].every(({ text }) => /[aeiouy]/.test(text));
  const picks = name[0].some(({ text }) => isSelector(text));
  return optionsAround(site).flatMap((atom) => {
    const longs = atom.parser ? [] : atom.names.filter((one) => one.length > 2);
    const cost = likeness(
      terms,
      longs.flatMap((one) => wordingsOf(one)),
    );
    if (cost >= COST.RELATED) return [];
    // The key of a choice of flags says what they are a choice of.
    const isKey = atom.leaf.role === "choice" && likeness(name, wordingsOf(atom.leaf.key ?? "")) < Infinity;
    // Only where the name too is evidence may the value be less than exact.
    if (!isKey && !picks && (isOperand || cost > 0 || !isWord)) return [];
    return rewrite(site, (isKey ? COST.RECAST : COST.BY_VALUE) + cost, [nameOf(atom, site.rules)], { count });
  });
}

/** `--output json`, for `--format json`, where the value is one that only that option takes. */
export function onlyTaker(site: Site): Edit[] {
  const typed = typedOption(site);
  const { name, value } = typed;
  // What is read and what is written may have the same choices.
  const isForInput = name.some((terms) => terms.some((term) => term.costAs("input") <= COST.SYNONYM));
  if (!name.length || !value || mayReverse(typed) || isForInput) return [];
  const entries = [...optionsAround(site), ...positionalsAround(site)];
  const listing = entries.filter((atom) => tellingChoices(atom).includes(value.text));
  const takers = listing.length ? listing : entries.filter((atom) => accepts(atom, value.text));
  if (takers.length !== 1 || takers[0].kind !== "option") return [];
  const [atom] = takers;
  return listing.length || isTelling(atom, name, value.text) ? [renamed(site, atom, typed, COST.BY_VALUE)] : [];
}

/**
 * Whether a value that is no listed choice tells which option it is for, as a URL or a date does. Any text, a number or
 * a path could be for anything, and `--before` is not `--since` even where that alone takes a date.
 */
function isTelling(atom: Atom, [terms]: TypedOption["name"], value: string): boolean {
  if (/^[-+]?[\d.]*$/.test(value) || typeof atom.parser?.complete === "string" || accepts(atom, "text")) return false;
  const others = terms.filter(({ text }) => isCommon(text));
  return !others.length || !wordsIn(atom.names[0]).some(isCommon);
}
