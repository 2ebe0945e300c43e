import { nextCommands, nextOptions, nextWords, type Offer } from "../argv/next.js";
import type { Problem } from "../argv/result.js";
import { type Reading, type Span, TYPOGRAPHIC } from "../argv/words.js";
import { nameOf, spell } from "../render/labels.js";
import { type Candidate, COST, made, type Scene } from "./line.js";
import { closest } from "./spelling.js";

// Edits that keep what the user wrote and mend how it was written.

/** Only the likeliest few are tried against the rest of the line. */
const TRIED = 8;

/** Other spellings of the word at fault. */
export function guesses(scene: Scene): Candidate[] {
  const { line, fault, before } = scene;
  const { text } = line[fault.index];
  const { code, name } = fault;
  // A declared name that is written out in full is no slip, whatever else is wrong with it.
  const exact = code !== "unknown-option" && code !== "ambiguous" && name !== undefined && !/^-[^-]../.test(text);
  const found = [...respaced(scene), ...(code === "bad-value" ? values(scene, fault, fault.reason) : [])];
  if (!exact && fault.index < before.boundary) found.push(...options(scene));
  if (name === undefined) found.push(...words(scene, fault.index, before));
  return found;
}

function options({ line, fault, before, spelling }: Scene): Candidate[] {
  const { index } = fault;
  const word = line[index];
  const cut = word.text.indexOf("=");
  const [typed, value] = cut < 0 ? [word.text] : [word.text.slice(0, cut), word.text.slice(cut + 1)];
  const offers: Offer[] = [
    ...nextOptions(before.match),
    ...before.injected().map((name) => ({ word: name, help: undefined, meaning: [] })),
  ];
  const spelt = ({ word: name, atom }: Offer): string => (atom?.kind === "literal" ? name : spell(name, spelling));
  const expected = offers.map(spelt);
  const dashed = /^\s*-/.test(typed) || TYPOGRAPHIC.test(typed);
  const problem: Problem = {
    code: fault.code === "ambiguous" ? "ambiguous" : dashed ? "unknown-option" : "surplus",
    expected,
  };
  const candidate = (cost: number, ...texts: string[]): Candidate => {
    const words = texts.map((text) => made(text, word));
    return { index, count: 1, words, cost, problem, shows: words };
  };
  // A word that is known, or has no dash, is taken for another option only when it has all of its letters.
  const strict = !dashed || (fault.code !== "unknown-option" && fault.code !== "ambiguous");
  const near = fault.candidates?.length
    ? offers.filter((offer) => fault.candidates?.includes(offer.word)).map((offer) => ({ candidate: offer, cost: 0 }))
    : closest(typed, offers, (offer) => offer.word).filter(
        ({ candidate: offer, cost }) => !strict || (cost < COST.reshape && offer.word.length > 2),
      );
  const found = near.slice(0, TRIED).map(({ candidate: offer, cost }): Candidate => {
    const name = spelt(offer);
    const equals = offer.word.startsWith("--") || spelling.style === "single-dash" || !offer.atom?.parser ? "=" : "";
    return {
      ...candidate(cost, value === undefined ? name : name + equals + value),
      shows: undefined,
      guess: { word: name, meaning: offer.meaning },
    };
  });
  if (strict) return found;
  const bare = word.text.trim().replace(TYPOGRAPHIC, "").replace(/^-+/, "");
  const [, head, tail] = /^(\S+)\s+=?\s*(.+)$/s.exec(word.text.trim()) ?? [];
  if (head)
    found.push(candidate(COST.reshape, head, tail), candidate(COST.reshape + 3, ...word.text.trim().split(/\s+/, 100)));
  for (const offer of head ? [] : offers) {
    const name = offer.word.slice(2);
    if (!offer.atom?.parser || !offer.word.startsWith("--") || !bare.startsWith(name) || typed.endsWith(name)) continue;
    // Letters after a name are more often a longer word than a value.
    const glued = bare.slice(name.length).replace(/^:/, "");
    if (!/^[-_]\D|^[a-z]{0,2}$/.test(glued))
      found.push(candidate(/^[a-z]/.test(glued) ? 45 : 9, `${spelt(offer)}=${glued}`));
  }
  if (spelling.style !== "single-dash" && bare.length < 20) {
    // A bundle, or a short option with its number, with the wrong dash or one letter in the wrong case.
    const flipped = (letter: string): string =>
      letter === letter.toLowerCase() ? letter.toUpperCase() : letter.toLowerCase();
    const letter = /^-[^-]/.test(typed) ? fault.name?.slice(1) : undefined;
    const bundle = letter ? bare.replace(letter, flipped(letter)) : bare;
    const letters = [...bundle.replace(/\d+$/, "")];
    const atoms = letters.map((short) => offers.find((offer) => offer.word === `-${short}`)?.atom);
    if (bundle.length > 1 && atoms.length && atoms.every((atom, i) => atom && (!atom.parser || i === atoms.length - 1)))
      found.push(candidate(15, `-${bundle}`));
  }
  return found;
}

/** `--port = 80`, `--port =80`, `--port= 80` and `-p=80`. The fault may show at the option or at the word after it. */
function respaced({ line, fault, before, spelling }: Scene): Candidate[] {
  const problem: Problem = { code: "syntax", reason: "the = is misplaced" };
  return [fault, before.spans.at(-1)].flatMap((span) => {
    if (!span?.name || span.value === undefined || !span.atom?.parser || span.end < fault.index) return [];
    const spills = /^=?$/.test(span.value) && span.end < line.length && (span.value || span.end === span.index + 1);
    if (!spills && !(span === fault && /^=./.test(span.value))) return [];
    const end = span.end + (spills ? 1 : 0);
    const value = spills ? line[span.end].text : span.value.slice(1);
    const { text } = line[span.index];
    const name = span.end > span.index + 1 ? text : text.slice(0, text.length - span.value.length).replace(/=$/, "");
    const words = [
      made(name + (span.name.startsWith("--") || spelling.style === "single-dash" ? "=" : "") + value, line[end - 1]),
    ];
    return [{ index: span.index, count: end - span.index, words, cost: COST.reshape, problem, shows: words }];
  });
}

export function badValue({ spelling }: Scene, { atom, name }: Span, reason: string | undefined): Problem {
  const secret = atom?.leaf.info.secret;
  const other = name ? spell(name, spelling) : atom && nameOf(atom, spelling);
  const expected = (!secret && atom?.parser?.choices) || (atom?.parser ? [atom.parser.type] : []);
  return { code: "bad-value", other, expected, reason: secret ? undefined : reason };
}

/** The choices that a refused value resembles. */
export function values(scene: Scene, span: Span, reason: string | undefined): Candidate[] {
  const { parser, leaf } = span.atom ?? {};
  const { value = "" } = span;
  const word = scene.line[span.end - 1];
  // In a list, it is one item that is misspelt.
  const items = parser?.separator ? value.split(parser.separator, 100) : [value];
  const choices = leaf?.info.secret ? [] : (parser?.choices ?? parser?.hints ?? []);
  const wrong = items.findIndex((item) => !choices.includes(item));
  return closest(items[wrong] ?? "", choices, String)
    .slice(0, TRIED)
    .map(({ candidate, cost }) => ({
      index: span.end - 1,
      count: 1,
      words: [
        made(
          word.text.slice(0, word.text.length - value.length) + items.with(wrong, candidate).join(parser?.separator),
          word,
        ),
      ],
      cost,
      problem: badValue(scene, span, reason),
      guess: { word: candidate, meaning: candidate },
    }));
}

/** The commands and literals that the word at `index` resembles, given the reading of what precedes it. */
export function words({ line }: Scene, index: number, { match }: Reading): Candidate[] {
  const offers = nextWords(match);
  const problem: Problem = {
    code: nextCommands(match).length ? "unknown-command" : "surplus",
    expected: offers.map(({ word }) => word),
  };
  return closest(line[index].text, offers, ({ word }) => word)
    .slice(0, TRIED)
    .flatMap(({ candidate: { word, meaning }, cost }) =>
      word === line[index].text
        ? []
        : [{ index, count: 1, words: [made(word, line[index])], cost, problem, guess: { word, meaning } }],
    );
}
