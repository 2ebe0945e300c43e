// Which words of a refused command line may hold a secret.

import type { Atom } from "../grammar/plan.js";
import { bundles, isDashed, type Spelling } from "../words/dialect.js";
import { folded } from "../words/folded.js";
import { freeBuiltins } from "../words/lookup.js";
import type { Reading } from "../words/reading.js";
import type { Span } from "../words/spans.js";
import { closest } from "../words/spelling.js";
import { maskedWord } from "./mask.js";
import { isSecret } from "./secret.js";

/** From the position of a typed word to the part of it that may be a secret. That part always ends the word. */
export type Secrets = ReadonlyMap<number, string>;

/** What is known of a line once repair has done what it can. */
export interface Evidence {
  /** For each word of the repaired line: the typed word that it comes from, and how, if it is not that word. */
  readonly line: readonly { readonly text: string; readonly from: number; readonly made?: string | undefined }[];
  readonly reading: Reading;
  readonly rules: Spelling;
  /** Every atom of the grammar that can be listed. */
  readonly known: readonly Atom[];
  /** Behind a blank lies a part of the grammar of which nothing is known. */
  readonly blind: boolean;
}

/** What the repaired line gives to a secret entry, and what else in the typed words may have been meant for one. */
export function secretsIn(typed: readonly string[], { line, reading, rules, known, blind }: Evidence): Secrets {
  const secrets = new Map<number, string>();
  const guarded = known.filter((atom) => atom.parser && isSecret(atom));
  if (!guarded.length && !blind) return secrets;
  const hide = (from: number, value = typed[from]): void => {
    if (value.length > (secrets.get(from)?.length ?? 0)) secrets.set(from, value);
  };
  const isHole = (at: number): boolean => line[at].made === "hole";
  /** For each typed word, what the repaired line reads it as. */
  const uses = new Array<Span | undefined>(typed.length);
  for (const span of reading.spans) {
    const { index, end, atom, value } = span;
    for (let i = index; i < end; i++) if (!isHole(i) && line[i].made !== "supplied") uses[line[i].from] = span;
    // An option that was split into a flag and an operand is no less suspect for that.
    const { from, made } = line[index];
    if (made === "piece" && !span.name && isDashed(typed[from])) uses[from] = undefined;
    // A name that was joined from two words accounts for both.
    if (made && atom && !isSecret(atom) && folded(`${typed[from - 1]}${typed[from]}`) === folded(line[index].text))
      uses[from - 1] = span;
    if (atom && value && isSecret(atom) && !isHole(end - 1)) hide(line[end - 1].from, value);
  }
  const names = [...new Set(guarded.flatMap((atom) => atom.allNames))];
  const plain = new Set([...freeBuiltins(reading), ...known.flatMap((atom) => (isSecret(atom) ? [] : atom.allNames))]);
  const positional = guarded.some(({ kind }) => kind !== "option");
  const blanks = reading.spans.filter(({ atom, end }) => atom && !atom.names.length && isHole(end - 1));
  const unfilled = blanks.length > 0;
  // Where a secret positional is left blank, another entry may have taken its word from further on.
  const owed = line[blanks.find(({ atom }) => atom && isSecret(atom))?.index ?? -1]?.from;
  /** After a secret's name, `next` until its value comes. Words that nothing takes may then be `more` of it. */
  let wanted: "next" | "more" | undefined;
  typed.forEach((text, i) => {
    const use = uses[i];
    const dashed = isDashed(text);
    if (wanted === "next" && /^(=|--)$/.test(text)) return;
    if (
      wanted === "next"
        ? !dashed || !(use?.name || plain.has(text))
        : (!use && (wanted || positional) && (!dashed || unfilled)) || (i >= owed && use?.atom?.kind === "positional")
    )
      hide(i);
    wanted = wanted === "next" || (wanted && !use) ? "more" : undefined;
    // `-p = x` gives the secret `=`, and leaves the real one a word further on. So does `-p --typo x`.
    if (use?.atom?.parser && isSecret(use.atom)) wanted = /^(=?$|--)/.test(use.value ?? "") ? "next" : "more";
    const start = valueStart(text, dashed, use, names, plain);
    if (start === undefined) return;
    const value = text.slice(start).replace(/^[\s=:]+/, "");
    hide(i, value);
    // With one dash for every name, what looks like an attached value may be the rest of a name.
    wanted = value && (use || bundles(rules) || text.includes("=")) ? "more" : "next";
  });
  return secrets;
}

/** A typed word, or one that was `made` from it, with the mask in place of its secret. */
export function safeText({ text, from, made }: Evidence["line"][number], secrets: Secrets): string {
  const secret = secrets.get(from);
  const value = secret?.replace(/^[^=]*=/, "");
  // What was suspect may begin within a name that has since been respelt.
  const renamed =
    made &&
    value &&
    text.endsWith(value) &&
    (!text.endsWith(`${secret}`) || /^--[^=]*=$/.test(text.slice(0, -value.length)));
  return maskedWord(text, renamed ? value : secret);
}

/** Where a secret would start in a word that may name one of the secret options, however it was mistyped. */
function valueStart(
  text: string,
  dashed: boolean,
  use: Span | undefined,
  names: readonly string[],
  plain: ReadonlySet<string>,
): number | undefined {
  const [head] = text.split("=", 1);
  const innocent = use && !(use.atom && isSecret(use.atom));
  // It is a command, the plain value of an option, or an ordinary option as it should be written.
  if (innocent && (dashed ? use.name?.startsWith(head) || use.name === `-${head}` : use.atom?.kind !== "positional")) {
    if (!/\s-|\w--/.test(text)) return undefined;
  }
  for (const { 0: piece, index } of text.slice(0, 1000).matchAll(/(^\s*-*|--|(?<=\s)-)((?!--)[^\s=:])+/g)) {
    if (!dashed && !index) {
      if (names.some((name) => name.length > 2 && folded(name) === folded(piece))) return piece.length;
      continue;
    }
    const resembles = (part: string, name: string): boolean => closest(part, [name], String).length > 0;
    const glued = names.find(
      (name) => name.length > 4 && piece.length > name.length + 1 && resembles(piece.slice(0, name.length), name),
    );
    const respelt = use?.name && (innocent || !piece.endsWith(use.value || " "));
    if (glued && !use?.name) return index + glued.length - 1;
    if (names.some((name) => resembles(piece, name))) return index + (glued && !respelt ? glued.length : piece.length);
  }
  if (use || !dashed || !folded(text)) return undefined;
  // An option that nothing takes may be a secret one under quite another name, or a bundle that holds one.
  if (plain.has(head)) return undefined;
  if (!/^-[^-]/.test(text)) return text.search(/(?<=\S)[\s=:]|$/);
  const letter = text.split("", 100).findIndex((short) => names.some((name) => folded(name) === folded(short)));
  return letter > 0 ? letter + 1 : text.length > 4 ? 2 : text.length;
}
