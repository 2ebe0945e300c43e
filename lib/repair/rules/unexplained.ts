// Rules for words that no edit explains. Such a word stays in the line, as a blank for the user to settle.

import { misplaced, namesElsewhere, unknown } from "../../inspect/names.js";
import { nextCommands, nextWords } from "../../inspect/next.js";
import type { Problem } from "../../problems/problem.js";
import { isBundle, isDashed, readings } from "../../words/dialect.js";
import type { Span } from "../../words/spans.js";
import { nearest } from "../../words/spelling.js";
import * as COST from "../costs.js";
import { type Edit, edit, made, quoting, wordsFor } from "../line.js";
import { type AtFault, isFree, type Trial } from "../trial.js";
import { withoutValue } from "./values.js";

/** Puts a span into a blank. Of a bundle, only its letter goes there. */
export function unexplained({ line, rules }: Trial, { index, end, name = "", atom }: Span, problem: Problem): Edit {
  const words = line.slice(index, Math.max(end, index + 1));
  const [{ text, from }, ...others] = words;
  const at = isBundle(text, rules) && name.length === 2 ? text.indexOf(name[1]) : -1;
  const after = atom?.parser ? text.length : at + 1;
  const left = text.slice(0, at) + text.slice(after);
  // A long word that is unknown from its first letter on is more likely a name than a bundle.
  if (at < 0 || left === "-" || (!atom && at < 2 && text.length > 4))
    return edit(index, words.length, [quoting(words)], COST.UNEXPLAINED, problem, { sure: true });
  const parts = [made(left, from), quoting([made(`-${text.slice(at, after)}`, from), ...others])];
  // A later letter may take the next word, so nothing comes between them.
  if (!atom && text[after]) parts.reverse();
  return edit(index, words.length, parts, COST.UNEXPLAINED, { ...problem, subject: name }, { sure: true });
}

/** An option that is not in scope: one letter of it, all of it, or it and the next word. */
export function unknownOption(site: AtFault): Edit[] {
  const { line, index, text, fault, match } = site;
  const [typed] = text.split("=", 1);
  const flag = fault.name === "-=" && match.find(`-${typed.at(-1)}`)?.atom;
  if (flag) return [withoutValue(site, { ...fault, atom: flag }, text.slice(typed.length + 1))];
  const mayHaveValue = text === typed && /^(?!-\D)/.test(line[index + 1]?.text ?? "--");
  const blank = (name: string | undefined, end: number, surcharge: number): Edit => {
    const found = unexplained(site, { ...fault, name, end }, { code: "unknown-option" });
    const letter = found.words.length > 1 ? name : undefined;
    const leavesValue = mayHaveValue && end === fault.end && text.endsWith(name?.slice(1) ?? "");
    const problem = (): Problem => unknownOptionProblem(site, letter, leavesValue);
    return { ...found, cost: found.cost + surcharge, problem, blames: [line[index]] };
  };
  const homes = site.homes();
  const takesValue = homes.length > 0 && homes.every(({ atom }) => atom.takes === "value");
  const withValue = mayHaveValue ? [blank(undefined, index + 2, takesValue ? -COST.STEP : COST.FREE + COST.STEP)] : [];
  return [blank(fault.name, fault.end, 0), blank(undefined, fault.end, COST.MISREAD), ...withValue];
}

function unknownOptionProblem(site: AtFault, letter: string | undefined, leavesValue: boolean): Problem {
  const { text, spans, fault } = site;
  const problem = { ...unknown(site), subject: letter };
  if (site.homes().length) return { ...problem, ...misplaced(site.homes()) };
  const near = (names: Iterable<string>): string | undefined =>
    letter ? undefined : nearest(text.split("=", 1)[0], [...names].filter(isDashed));
  const isKept = leavesValue && spans.some((one) => one.index === fault.end && isFree(one));
  const other = near(site.names().keys()) ?? near(namesElsewhere(site));
  return { ...problem, other, reason: isKept ? { id: "nextWordKept" } : undefined };
}

/** A declared option that a positional before it has made a plain word, since `permute` is off. */
export function optionTooLate(site: AtFault): Edit[] {
  const { line, index, text, fault, match, rules, reading } = site;
  if (site.optionsAreOpen || line[reading.boundary - 1]?.text === "--") return [];
  const [route] = readings(text.split("=", 1)[0], rules).flatMap((name) => match.find(name) ?? []);
  if (route?.atom.kind !== "option") return [];
  const hasValue = route.atom.takes === "value" && !text.includes("=") && index + 1 < line.length;
  const span = { ...fault, end: index + (hasValue ? 2 : 1) };
  return [unexplained(site, span, { code: "misplaced", reason: { id: "afterOptions" } })];
}

/** A word that nothing takes. Where a command is due, it may have been meant as one, unless it is close to a name. */
export function strayWord(site: AtFault & { readonly isNearName: boolean }): Edit[] {
  const { text, from, fault, match, rules, isNearName } = site;
  const tables = nextCommands(match);
  if (fault.name || tables.some(({ words }) => words.has(text)))
    return [unexplained(site, fault, { code: "misplaced" })];
  const other = tables.length
    ? nearest(
        text,
        nextWords(match).map(({ word }) => word),
      )
    : undefined;
  const alone = unexplained(site, fault, { ...unknown(site), other });
  if (!tables.length || isNearName) return [alone];
  const [command] = wordsFor({ kind: "commands", commands: tables[0] }, from, rules);
  // A word that looks like no command, such as `a.txt`, is an argument of the one that is missing.
  const isData = !/^\p{L}[\p{L}\d:_-]*$/u.test(text);
  const kept = !command.blank ? alone.words : isData ? [site.line[site.index]] : [];
  return [alone, { ...alone, words: [command, ...kept], cost: COST.COMMAND }];
}
