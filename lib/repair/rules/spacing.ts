// Rules for words that break in the wrong places, or have a stray `=` or `--`.

import type { Atom } from "../../grammar/plan.js";
import type { Problem } from "../../problems/problem.js";
import { isDashed, joined, withoutTypographic } from "../../words/dialect.js";
import { folded } from "../../words/folded.js";
import { isAffix } from "../../words/spelling.js";
import * as COST from "../costs.js";
import { type Edit, edit, made } from "../line.js";
import { endOfOptions, type Site } from "../trial.js";
import { isQualifier } from "../vocabulary.js";
import { rewrite } from "./rewrite.js";

/** A longer word is data, and is not searched for an option. */
const MAX_LETTERS = 999;

const syntax = (
  id: "spaceAfterDash" | "missingSpace" | "detachedValue" | "strayEquals" | "strayEnd" | "textLikeOption",
): Problem => ({ code: "syntax", reason: { id } });

const isShort = (name: string): boolean => /^-.$/.test(name);

/** Whether a word with white space reads as prose: it opens with a lone dash, or has plain words in a row. */
function isSentence(text: string): boolean {
  const pieces = text.trim().split(/\s+/, MAX_LETTERS);
  const isPlain = (piece: string | undefined): boolean => !!piece && !isDashed(piece);
  return !folded(pieces[0]) || pieces.some((piece, i) => isPlain(piece) && isPlain(pieces[i + 1]));
}

/** Options that were quoted together: `'--force --port 80'`. */
export function quotedTogether(site: Site): Edit[] {
  const { text } = site;
  if (!isDashed(text) || !/\s/.test(text) || isSentence(text)) return [];
  return [rewrite(site, COST.FORM + COST.STEP, text.trim().split(/\s+/))];
}

/** A sentence that starts with a dash, and so needs a `--` before it. The options after it go before that. */
export function textLikeOption(site: Site): Edit[] {
  const { line, index, text, from, spans } = site;
  if (!/^[^=]*\S\s+\S/.test(text.slice(0, MAX_LETTERS)) || !isSentence(text)) return [];
  const end = endOfOptions(site);
  const later = line.slice(index + 1, end);
  const isOption = (at: number): boolean => spans.some((span) => span.name && span.index <= at && at < span.end);
  const [options, others] = [true, false].map((kind) => later.filter((_, i) => isOption(index + 1 + i) === kind));
  // An unknown option would pass for data after the `--`.
  if (others.some((word) => isDashed(word.text) && !/\s/.test(word.text))) return [];
  const words = [...options, made("--", from, "supplied"), line[index], ...others];
  const count = end - index + Number(line[end]?.text === "--");
  return [edit(index, count, words, COST.OMISSION + COST.WEAK, syntax("textLikeOption"), { blames: [line[index]] })];
}

/** Two words in one: a name, and what follows it. */
export function split(site: Site): Edit[] {
  const { text } = site;
  // A long name may have the wrong dashes too.
  const redashed = isDashed(text) ? withoutTypographic(text).replace(/^-*/, "--") : text;
  const found: Edit[] = [];
  for (const [name, atom] of site.names()) {
    const whole = name[1] === "-" ? redashed : text;
    if (!whole.startsWith(name)) continue;
    const tail = whole.slice(name.length);
    if (continuesName(site, name, atom, tail)) continue;
    const texts = atom?.parser ? withValue(site, name, atom, tail) : withOperand(site, name, tail);
    // The longer the name, the less likely that a word starts with it by chance.
    const cost = COST.SPLIT + COST.STEP / name.length + (isPlain(tail) ? COST.WEAK : 0);
    if (texts) found.push(rewrite(site, cost + (whole === text ? 0 : COST.FORM), texts));
  }
  return found;
}

const isPlain = (tail: string): boolean => /^\p{L}[\p{L}-]*$/u.test(tail);

/** Whether what follows a name looks like the rest of a longer one. `-h` is never split off: it would excuse any line. */
function continuesName(site: Site, name: string, atom: Atom | undefined, tail: string): boolean {
  if ((isShort(name) && !atom) || /^([=\s_]|$|\w{1,2}--|-[a-z][a-z-]{3,}$)/.test(tail)) return true;
  if ((isAffix(name) && isPlain(tail)) || (!isShort(name) && isQualifier(tail.replace(/^-/, "")))) return true;
  if (name[1] !== "-") return false;
  const [word] = /^[A-Z.][a-z]{2,}/.exec(tail) ?? [];
  if (word && [...site.names().keys()].some((other) => other.startsWith(name + word))) return true;
  const letters = /^-([a-z]{2,3})$/.exec(tail)?.[1] ?? "";
  const isNoBundle = [...letters].some((one) => site.names().get(`-${one}`)?.parser);
  return isNoBundle || /^([A-Z]|\.)[a-z]+(=|$)/.test(tail) || (tail[0] === ":" && !atom?.parser);
}

function withValue({ line, index, rules }: Site, name: string, atom: Atom, tail: string): string[] | undefined {
  // Before a word that may be its value, even `-pw` is more likely a name than `-p w`.
  const isFollowed = !!line[index + 1] && !isDashed(line[index + 1].text);
  const likeAName = isShort(name) ? /^(-|[a-z_-]{3,}(=|$))/i : /^-\D|^[a-z]([a-z]?$|-)/;
  if (likeAName.test(tail) || (isShort(name) && isFollowed && isPlain(tail))) return undefined;
  const value = tail.replace(/^:/, "");
  // An attached value would stand alone, where more may follow.
  return isShort(name) || atom.moreValues === "many" ? [name, value] : [joined(name, value, rules)];
}

/** Many a word starts with a very short name. By the length of the name, the fewest plain letters that may follow it. */
const SHORTEST_TAIL = [0, Infinity, 6, 2];

function withOperand(site: Site, name: string, tail: string): string[] | undefined {
  // A bundle with one bad letter is no flag with an operand.
  const unknownLetters = (): number => [...tail.slice(0, 99)].filter((one) => !site.names().has(`-${one}`)).length;
  if (isShort(name) && /^\w+$/.test(tail) && unknownLetters() < 2) return undefined;
  return isPlain(tail) && tail.length < (SHORTEST_TAIL[name.length] ?? 0) ? undefined : [name, tail];
}

/** An option that runs on from a word of any kind: `a.txt--force`. */
export function runOn(site: Site): Edit[] {
  const { line, span, index } = site;
  const at = span?.end === index + 2 ? index + 1 : index;
  const { text, made: how } = line[at];
  const cut = how || text.length > MAX_LETTERS ? -1 : text.search(/(?<=[^-\s])(--([^\s-]\S*)?|-\p{L})$/u);
  if (cut <= 0) return [];
  const texts = [text.slice(0, cut), text.slice(cut)];
  return [rewrite(site, COST.SPLIT + COST.STEP, texts, { index: at, problem: syntax("missingSpace") })];
}

/** A name with a space in it: `sta tus`, `--dry run`, `-- port`. */
export function rejoined(site: Site): Edit[] {
  const { line, index, text } = site;
  const count = text.includes(" ") ? 1 : 2;
  const whole = count > 1 ? `${text} ${line[index + 1]?.text ?? ""}` : text;
  const [, typed, value] = /^([^=]+ -*[^-=][^=]*)(.*)/s.exec(whole) ?? [];
  if (site.made || !typed) return [];
  const [closed, letters, last] = [typed.replace(" ", ""), folded(text) && folded(typed), typed.at(-1)?.toLowerCase()];
  const more = /^--?$/.test(text) ? { count, problem: syntax("spaceAfterDash") } : { count };
  const isAlike = (name: string): boolean =>
    name.at(-1) === last && isDashed(text) === (name[0] === "-") && folded(name) === letters;
  return [...site.names().keys()]
    .filter((name) => name === closed || isAlike(name))
    .map((name) => rewrite(site, COST.JOIN + (name === closed ? 0 : COST.STEP), [name + value], more));
}

/** `--port = 80`, `--port =80`, `--port= 80`, `-p=80`, and an optional value that is not attached. */
export function reattached(site: Site): Edit[] {
  const { line, index, text, span, fault, faults, rules } = site;
  const [first] = faults;
  // The fault shows at the option, or at the word after it.
  if (!span?.name || !span.atom?.parser || !first || span.end < first.index) return [];
  const { end, value } = span;
  const name = (end > index + 1 || !value ? text : text.slice(0, -value.length)).replace(/=$/, "");
  const problem = syntax(value === undefined ? "detachedValue" : "strayEquals");
  const attach = (word: string, until: number): Edit[] => [
    rewrite(site, COST.FORM, [joined(name, word, rules)], { count: until - index, problem }),
  ];
  const wantsNext = value === undefined ? !first.name && !span.atom.moreValues : value === "=" || text === `${name}=`;
  if (wantsNext) return line[end] ? attach(line[end].text, end + 1) : [];
  return fault && value?.[0] === "=" ? attach(value.slice(1), end) : [];
}

/** Words that say nothing: the program's own name, and a `--` that options follow. */
export function redundant(site: Site): Edit[] {
  const { line, index, span, rules, reading, faults } = site;
  const name = rules.name?.split(" ");
  const isOption = (word: string): unknown => reading.match.find(word.split("=", 1)[0]);
  if (!index && name?.every((word, i) => line[i]?.text === word)) {
    const problem: Problem = { code: "repeated", reason: { id: "ownName" } };
    return [rewrite(site, COST.FORM, [], { count: name.length, problem })];
  }
  const isStrayEnd = !span && !site.made && faults.length && reading.words.slice(index).some(isOption);
  return isStrayEnd ? [rewrite(site, COST.OMISSION, [], { problem: syntax("strayEnd") })] : [];
}
