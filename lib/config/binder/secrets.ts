// What may be shown of a config that may hold a secret: its keys, its lines, and what is said of its values.

import { once } from "../../grammar/once.js";
import type { Leaf, Plan } from "../../grammar/plan.js";
import { reach } from "../../grammar/reach.js";
import { allAtoms, type CommandFilter } from "../../inspect/elsewhere.js";
import type { Place } from "../../problems/place.js";
import type { Problem } from "../../problems/problem.js";
import { MASK } from "../../secrets/mask.js";
import { isConcealed, isSecret } from "../../secrets/secret.js";
import { folded } from "../../words/folded.js";
import { type Document, type Element, type Item, labelOf, moved } from "../formats/document.js";
import { opening } from "../formats/tree.js";
import type { Target } from "./keys.js";

export function holdsSecret(plan: Plan): boolean {
  return (plan.kind === "leaf" ? plan : reach(plan)).atoms.some(isSecret);
}

/** The entries of a grammar that hold a secret, and whether it has lazy commands that `enters` did not look into. */
export function secretsIn(plan: Plan, enters: CommandFilter): { leaves: Leaf[]; isPartial: boolean } {
  let isPartial = false;
  const atoms = allAtoms(plan, {}, (command, parents) => {
    const looks = enters(command, parents);
    isPartial ||= !looks;
    return looks;
  });
  return { leaves: atoms.filter(({ atom }) => isSecret(atom)).map(({ atom }) => atom.leaf), isPartial };
}

/** What stands as a key in a map that holds a secret may be the rest of one, which has run over its line. */
export function maskedKey(item: Item, map: string): Item {
  return moved(item, item.path, `${map}.${MASK}`);
}

/** Whether that goes for the keys of a record in a map. One that has a known field is plainly a record. */
export function hidesRecord(map: Leaf, hasKnownField: () => boolean): boolean {
  return isConcealed(map) || (holdsSecret(map) && !hasKnownField());
}

/** The problems inside an entry's value. Nothing is said of what is inside a secret. */
export function problemsShown(leaf: Leaf, problems: readonly Problem[]): readonly Problem[] {
  return isConcealed(leaf) ? [] : problems;
}

/** The same for warnings, which for a secret become one that says only `where` it is. */
export function warningsShown(leaf: Leaf, warnings: readonly Problem[], where: Partial<Problem>): readonly Problem[] {
  return warnings.length && isConcealed(leaf)
    ? [{ ...where, code: "syntax", reason: { id: "doubtInSecret" } }]
    : warnings;
}

/** The keys that bear on an unknown one: all in its scope, those that it resembles, and its namesakes elsewhere. */
type Candidates = Readonly<Record<"all" | "meant" | "elsewhere", readonly Target[]>>;

/** What binding a config has found out. */
interface Findings {
  /** The items that something has a key for, and those of them that hold a secret. */
  readonly known: ReadonlySet<Place>;
  readonly secrets: ReadonlySet<Place>;
  readonly declared: () => ReturnType<typeof secretsIn>;
}

/** Decides what the errors of one config show. */
export class Censor {
  /** The unknown keys that plainly stand for an entry which is no secret. */
  private readonly harmless = new Set<Place>();
  private readonly shown = new Map<number, boolean>();
  private readonly hasSecrets = once(() => this.found.secrets.size > 0 || this.found.declared().leaves.length > 0);

  constructor(
    private readonly document: Document,
    private readonly found: Findings,
  ) {}

  /** What to call an unknown key, which may be a piece of a secret. */
  key(item: Item, { all, meant, elsewhere }: Candidates): string {
    if (this.hasSecrets()) {
      const written = folded(item.path.join("."));
      const runsOn = all.some((one) => namesSecret(one) && written.startsWith(folded(one.key)));
      if (!looksLikeKey(item, meant, runsOn || this.mayEndSecret(item))) return MASK;
    }
    const possible = [...meant, ...elsewhere];
    if (possible.length && !possible.some(namesSecret)) this.harmless.add(item.place);
    return labelOf(item);
  }

  /** The text of a line, if all that may reach into it is known to be no secret. Ask about the unknown keys first. */
  line(line: number, text: string): string | undefined {
    if (!this.mayHaveSecrets()) return text;
    if (!this.shown.has(line)) this.shown.set(line, this.isSafeLine(line, text));
    return this.shown.get(line) ? text : undefined;
  }

  /** A problem of syntax or a warning, without what may quote a secret: a library's words, or a comment. */
  problem(problem: Problem): Problem {
    const { reason } = problem;
    if (typeof reason !== "object") return problem;
    if (reason.id === "notFormat" && this.mayHaveSecrets())
      return { ...problem, reason: { ...reason, words: reason.kind } };
    if (reason.id === "commentInValue" && this.mayHaveSecrets())
      return { ...problem, reason: { ...reason, text: undefined } };
    return problem;
  }

  private mayHaveSecrets(): boolean {
    return this.hasSecrets() || this.found.declared().isPartial;
  }

  /** Whether an item may be the rest of a secret that was cut short by a separator, a line's end, or an unclosed quote. */
  private mayEndSecret(item: Item): boolean {
    if (this.document.problems.length) return true;
    let previous: Place | undefined;
    for (const { place } of opening(this.document.items)) {
      if (place === item.place) return previous !== undefined && !this.isOpen(previous);
      previous = place;
    }
    return false;
  }

  private isOpen(place: Place): boolean {
    return this.found.known.has(place) && !this.found.secrets.has(place);
  }

  private *items(): Iterable<Item> {
    yield* opening(this.document.items);
    yield* opening(this.document.outside ?? []);
  }

  private isSafeLine(line: number, text: string): boolean {
    const indent = text.search(/\S/) + 1;
    let startsLine = false;
    // Tables of TOML and aliases of YAML put items out of the order of their lines.
    let lineBefore = 0;
    for (const item of this.items()) {
      const { place } = item;
      // The value behind an alias is written on another line than its key.
      if (this.found.secrets.has(place) && isQuotedIn(text, item)) return false;
      if (lineOf(item) < line) lineBefore = Math.max(lineBefore, lineOf(item));
      startsLine ||= lineOf(item) === line && "column" in place && place.column === indent;
    }
    const { problems, section = "" } = this.document;
    if (problems.some((problem) => (problem.line ?? line) === line || (!startsLine && problem.line))) return false;
    // A comment and a key with no value are in no item, so each word of the line must be found in one.
    const words = new Set(["-", ...wordsIn(section)]);
    for (const item of this.items()) {
      if (lineOf(item) !== line && (startsLine || lineOf(item) !== lineBefore)) continue;
      if (!this.harmless.has(item.place) && !this.isOpen(item.place)) return false;
      for (const part of [labelOf(item), ...textsOf(item)]) for (const word of wordsIn(part)) words.add(word);
    }
    return wordsIn(text).every((word) => words.has(word)) && !assignsAny(text, this.found.declared().leaves);
  }
}

function namesSecret({ plan }: Target): boolean {
  return plan.kind === "leaf" && holdsSecret(plan);
}

function lineOf({ place }: Item): number {
  return ("line" in place && place.line) || 0;
}

function textsOf({ value }: Element): string[] {
  return typeof value === "object" ? value.flatMap(textsOf) : value === undefined ? [] : [value];
}

function isQuotedIn(line: string, item: Item): boolean {
  return textsOf(item).some((text) => text.length > 3 && line.includes(text));
}

/** What stands between the signs that shape a config. */
function wordsIn(text: string): string[] {
  return text.match(/[^\s[\]{},;:="'.]+/g) ?? [];
}

/** Whether a line seems to set one of these entries, as when a second setting has run into the value of the first. */
function assignsAny(text: string, leaves: readonly Leaf[]): boolean {
  const keys = leaves.flatMap(({ key = "", atoms }) => [key, ...atoms.flatMap(({ names }) => names)]);
  const wanted = new Set(keys.map(folded));
  for (const [, key] of text.matchAll(/(?<![\w-])([\w-]+)["']?\s*[=:]/g)) if (wanted.has(folded(key))) return true;
  return false;
}

/** Whether an unknown key is surely a key, and not a secret that lost its own key or its `=`. */
function looksLikeKey(item: Item, meant: readonly Target[], isSuspect: boolean): boolean {
  const name = item.path[item.path.length - 1];
  const isMisspelt = meant.some(({ key }) => name.length <= key.length + 2);
  if (isMisspelt || isSuspect) return isMisspelt;
  return item.section === true || (!!item.value && !/\s/.test(name) && !meant.some(namesSecret));
}
