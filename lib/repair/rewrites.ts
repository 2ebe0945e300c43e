// Rules that write the user's words otherwise: with other letters or dashes, or broken in other places.

import { pathsAt } from "../inspect/elsewhere.js";
import { type Names, namesAt, namesElsewhere, unknown } from "../inspect/names.js";
import type { Problem } from "../problems/problem.js";
import { isSecret } from "../secrets/secret.js";
import { bundles, isDashed, joined, withoutTypographic } from "../words/dialect.js";
import { folded } from "../words/folded.js";
import { LIKELY, respellings } from "../words/spelling.js";
import * as COST from "./costs.js";
import { type Edit, edit, made } from "./line.js";
import { leading } from "./order.js";
import { isFree, type Site } from "./trial.js";

/** Proposes `texts` in place of the word at the site, or of `count` words. */
type Propose = (cost: number, texts: readonly string[], more?: Partial<Edit>) => void;
type Rule = (site: Site, propose: Propose, names: Names) => void;

const syntax = (id: "spaceAfterDash" | "missingSpace" | "detachedValue" | "strayEquals" | "strayEnd"): Problem => ({
  code: "syntax",
  reason: { id },
});

const dashesOf = (word: string): string => word.replace(/[^-].*/s, "");

/** A name with wrong letters, letter case or dashes, or one that is cut too short. */
const respelt: Rule = (site, propose, names) => {
  const { text, fault, rules, homes } = site;
  const dashed = isDashed(text);
  const [, typed = "", gap, value = ""] =
    (dashed ? /^\s*([^\s=]*)(=|\s*=?\s*)(.*)/s : /^([^=]*)(=?)(.*)/s).exec(text) ?? [];
  const letters = folded(typed);
  const rename = (word: string, cost: number, more?: Partial<Edit>): void => {
    const attached = names.get(word)?.takes === "nothing" ? `${word}=${value}` : joined(word, value, rules);
    propose(cost, gap === "=" ? [attached] : value ? [word, value] : [word], { guess: [made(word, -1)], ...more });
  };
  const begun = [...names.keys()].filter((word) => rules.abbreviations && letters && word.startsWith(typed));
  if (fault && begun[1]) {
    for (const word of begun) rename(word, COST.FORM, { problem: { ...unknown(site), code: "ambiguous" } });
    return;
  }
  const near = respellings(typed, [...names.keys()], String);
  // An option of another command is not a misspelling of one here, but it may be misspelt itself.
  if (dashed && !homes[0] && !(near[0]?.cost < COST.OMISSION))
    near.push(...respellings(typed, namesElsewhere(site), String));
  for (const { candidate: word, cost } of near) {
    const exact = folded(word) === letters;
    const redashed = dashesOf(word) !== dashesOf(typed);
    const slip = exact ? cost && COST.FORM : cost + (folded(word).length < 3 ? COST.WEAK : 0);
    // An option is taken for a bare word, or the other way round, only when it has all the letters of a long name.
    if (dashed !== word.startsWith("-")) {
      if (exact && word.length > 2) rename(word, COST.OMISSION + cost);
    } else if (word !== text && (exact || !homes[0])) rename(word, slip + (redashed || !slip ? COST.FORM : 0));
  }
};

/** Short names after the wrong dashes, or with one in the wrong case. They may end in a number or `=value`. */
const rebundled: Rule = ({ text, rules }, propose, names) => {
  const [, letters = "", value = ""] = /^-*(\p{L}{1,19})(\d+|=.+)?$/su.exec(withoutTypographic(text)) ?? [];
  const { size } = new Set(letters);
  // Where most letters are options, many a long word spells a bundle.
  if (!bundles(rules) || !isDashed(text) || (size > 1 && (size > 4 || letters[size]))) return;
  const meant = [...letters].map((one) =>
    [one, one.toLowerCase(), one.toUpperCase()].find((its) => names.has(`-${its}`)),
  );
  const slips = meant.filter((one, i) => one !== letters[i]).length + Number(dashesOf(text) !== "-");
  // Only the last may take a value.
  const fits = meant.every(
    (one, i) => one && (names.get(`-${one}`)?.parser ? !letters[i + 1] : letters[i + 1] || !value),
  );
  const bundle = `-${meant.join("")}${value.replace("=", "")}`;
  if (fits && slips === 1 && bundle[2]) propose(COST.FORM + size - 0.5, [bundle]);
};

/** `remote add`, for `remote-add` or for `add` alone. */
const nested: Rule = (site, propose) => {
  const { text, span, fault } = site;
  const paths = span?.name ? [] : pathsAt(site.match);
  const long = paths.filter((path) => text.length > path.slice(0, -1).join().length + 1);
  for (const { candidate, cost } of respellings(text, long, (path) => path.join("-")))
    if (cost < COST.OMISSION) propose(COST.JOIN + Math.max(cost, COST.FREE), candidate);
  for (const { candidate, cost } of respellings(text, fault ? paths : [], (path) => path[path.length - 1])) {
    const [parents, name] = [candidate.slice(0, -1), candidate[candidate.length - 1]];
    const total = COST.OMISSION * parents.length + cost;
    if (name === text) propose(total, [], leading(site, parents, total));
    // With its parent guessed as well, a word that has one letter for another is too often a different word.
    else if (cost <= (name.length === text.length ? LIKELY : COST.OMISSION)) propose(total, candidate);
  }
};

/** Two words in one: a name and what follows it, or several that were quoted together. */
const split: Rule = ({ text, rules }, propose, names) => {
  if (isDashed(text) && /\s/.test(text)) propose(COST.FORM + 1, text.trim().split(/\s+/));
  for (const [word, atom] of names) {
    // A long name may have the wrong dashes too.
    const whole = word[1] === "-" && isDashed(text) ? withoutTypographic(text).replace(/^-*/, "--") : text;
    if (!whole.startsWith(word)) continue;
    const tail = whole.slice(word.length);
    const short = /^-.$/.test(word);
    // What looks like the rest of a name is no word of its own, and `-h` would excuse any line.
    if ((short && !atom) || /^([=\s_]|$|\w{1,2}--|-[a-z][a-z-]{3,}$)/.test(tail)) continue;
    const letters = /^-([a-z]{2,3})$/.exec(tail)?.[1] ?? "";
    const continues = /^([A-Z]|\.)[a-z]+(=|$)/.test(tail) || [...letters].some((one) => names.get(`-${one}`)?.parser);
    if (word[1] === "-" && (continues || (tail[0] === ":" && !atom?.parser))) continue;
    const plain = /^\p{L}[\p{L}-]*$/u.test(tail);
    // The longer the name, the less likely that a word starts with it by chance.
    const cost = COST.SPLIT + 1 / word.length + (plain ? COST.WEAK : 0) + (whole === text ? 0 : COST.FORM);
    if (atom?.parser) {
      const wordy = short ? /^(-|[a-z_-]{3,}(=|$))/i : /^-\D|^[a-z]([a-z]?$|-)/;
      const value = tail.replace(/^:/, "");
      // An attached value would stand alone, where more may follow.
      if (!wordy.test(tail) && !(short && isSecret(atom)))
        propose(cost, short || atom.moreValues === "many" ? [word, value] : [joined(word, value, rules)]);
    } else {
      // A bundle with one bad letter is no flag with an operand, and many a word starts with a very short name.
      const bundle =
        short && /^\w+$/.test(tail) && [...tail.slice(0, 99)].filter((one) => !names.has(`-${one}`)).length < 2;
      if (!bundle && !(plain && tail.length < [0, Infinity, 6, 2][word.length])) propose(cost, [word, tail]);
    }
  }
};

/** An option that runs on from a word of any kind: `a.txt--force`. Where a secret ends cannot be known. */
const runOn: Rule = ({ line, span, index }, propose, names) => {
  const at = span?.end === index + 2 ? index + 1 : index;
  const { text, made: how } = line[at];
  const cut = how || text.length > 999 ? -1 : text.search(/(?<=[^-\s])(--([^\s-]\S*)?|-\p{L})$/u);
  if (cut > 0 && ![...names.values()].some((atom) => atom && isSecret(atom)))
    propose(COST.SPLIT + 1, [text.slice(0, cut), text.slice(cut)], { index: at, problem: syntax("missingSpace") });
};

/** A name with a space in it: `sta tus`, `--dry run`, `-- port`. */
const rejoined: Rule = ({ line, index, text, made: how }, propose, names) => {
  const count = text.includes(" ") ? 1 : 2;
  const whole = count > 1 ? `${text} ${line[index + 1]?.text ?? ""}` : text;
  const [, name, value] = /^([^=]+ -*[^-=][^=]*)(.*)/s.exec(whole) ?? [];
  if (how || !name) return;
  const [closed, letters, last] = [name.replace(" ", ""), folded(text) && folded(name), name.at(-1)?.toLowerCase()];
  const more = /^--?$/.test(text) ? { count, problem: syntax("spaceAfterDash") } : { count };
  for (const word of names.keys()) {
    const alike = word.at(-1) === last && isDashed(text) === (word[0] === "-");
    if (word === closed || (alike && folded(word) === letters))
      propose(COST.JOIN + Number(word !== closed), [word + value], more);
  }
};

/** `--port = 80`, `--port =80`, `--port= 80`, `-p=80`, and an optional value that is not attached. */
const reattached: Rule = ({ line, index, text, span, fault, faults: [first], rules }, propose) => {
  // The fault shows at the option, or at the word after it.
  if (!span?.name || !span.atom?.parser || !(span.end >= first?.index)) return;
  const { end, value } = span;
  const name = (end > index + 1 || !value ? text : text.slice(0, -value.length)).replace(/=$/, "");
  const attach = (until: number, word = line[end]?.text): void => {
    const problem = syntax(value === undefined ? "detachedValue" : "strayEquals");
    if (word !== undefined) propose(COST.FORM, [joined(name, word, rules)], { count: until - index, problem });
  };
  if (value === undefined ? !first.name && !span.atom.moreValues : value === "=" || text === `${name}=`)
    attach(end + 1);
  else if (fault && value?.[0] === "=") attach(end, value.slice(1));
};

/** Words that say nothing: the program's own name, and a `--` that options follow. */
const redundant: Rule = ({ line, index, span, rules, reading, faults }, propose) => {
  const name = rules.name?.split(" ");
  const isOption = (word: string): unknown => reading.match.find(word.split("=", 1)[0]);
  if (!index && name?.every((word, i) => line[i]?.text === word))
    propose(COST.FORM, [], { count: name.length, problem: { code: "repeated", reason: { id: "ownName" } } });
  if (!span && faults.length && reading.words.slice(index).some(isOption))
    propose(COST.OMISSION, [], { problem: syntax("strayEnd") });
};

/** A command that came after an option, and was taken for its value. */
const swallowed: Rule = ({ line, index, span, due }, propose, names) => {
  const words = line.slice(index + 1, span?.end ?? 0);
  if (due && words.length === 1 && names.has(words[0].text))
    propose(COST.SWAP, [], { index: index + 1, words, to: index, problem: { code: "misplaced" }, beside: line[index] });
};

/** Other ways to write the words at a site. */
export function rewrites(site: Site): Edit[] {
  const { line, index, text, span, fault } = site;
  const found: Edit[] = [];
  const propose: Propose = (cost, texts, more) => {
    // A value comes last, so the new words count as coming from the last old one.
    const last = line[(more?.index ?? index) + (more?.count ?? 1) - 1];
    const words = texts.map((one) => made(one, last.from, texts[1] ? "piece" : "rewritten"));
    const guess = texts[0] ? words : undefined;
    found.push(edit(index, 1, words, cost, () => unknown(site), { guess, ...more }));
  };
  // A declared name is no slip, whatever else is wrong with it. But `-port` is read as `-p ort`.
  const nameless = span && (fault ? !fault.name || !fault.atom : isFree(span));
  const doubtful = (nameless || /^-[^-=]{2}/.test(text)) && (site.made ?? "piece") === "piece";
  const names = namesAt(site, site.open);
  for (const rule of [rejoined, runOn, reattached, redundant, swallowed]) rule(site, propose, names);
  for (const rule of doubtful ? [respelt, rebundled, split, nested] : []) rule(site, propose, names);
  return found;
}
