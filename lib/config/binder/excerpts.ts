// Which unknown keys and which lines of a config may be shown.

import type { Plan } from "../../grammar/plan.js";
import type { Place } from "../../problems/place.js";
import type { Problem } from "../../problems/problem.js";
import { MASK } from "../../secrets/mask.js";
import { isSecret } from "../../secrets/secret.js";
import { folded } from "../../words/folded.js";

/** A statement of a config. */
interface Statement {
  readonly path: readonly string[];
  readonly keys?: readonly string[];
  readonly value: unknown;
  readonly section?: boolean;
  readonly place: Place;
}

/** What binding a config to a grammar has found out. */
export interface Findings {
  readonly items: readonly Statement[];
  /** Those outside the section that is read, of which nothing is known. */
  readonly outside?: readonly Statement[];
  /** What could not be read. */
  readonly problems: readonly Problem[];
  /** Whether the grammar has a secret at all. */
  secretive(): boolean;
  /** The key and the names of each entry that may hold one. */
  secretKeys(): readonly string[];
  isKnown(place: Place): boolean;
  holdsSecret(place: Place): boolean;
}

/** A key of the grammar, and the plan that it names. */
interface Key {
  readonly key: string;
  readonly plan: Plan;
}

/** The keys that bear on an unknown one: all in its scope, those that it resembles, and its namesakes elsewhere. */
type Candidates = Readonly<Record<"all" | "meant" | "elsewhere", readonly Key[]>>;

export interface Censor {
  /** `label`, unless the unknown key may be a piece of a secret. */
  key(item: Statement, label: string, candidates: Candidates): string;
  /** The text of a line, if all that may reach into it is known to be no secret. Ask about the unknown keys first. */
  line(line: number, text: string): string | undefined;
  /** A problem of syntax or a doubt, without what may quote a secret: a library's words, or a comment. */
  problem(problem: Problem): Problem;
}

export function censorOf({
  items,
  outside = [],
  problems,
  secretive,
  secretKeys,
  isKnown,
  holdsSecret,
}: Findings): Censor {
  /** The unknown keys that plainly stand for an entry which is no secret. */
  const harmless = new Set<Place>();
  const safe = ({ place }: Statement): boolean => harmless.has(place) || (isKnown(place) && !holdsSecret(place));
  const startOf = ({ place }: Statement): number => ("line" in place && place.line) || 0;
  return {
    key(item, label, { all, meant, elsewhere }) {
      const glued = all.some((one) => namesSecret(one) && folded(item.path.join(".")).startsWith(folded(one.key)));
      const previous = items[items.findIndex(({ place }) => place === item.place) - 1];
      // It may be the rest of a secret that was cut short by a separator, the end of a line, or an unclosed quote.
      const afterSecret = previous !== undefined && (holdsSecret(previous.place) || !isKnown(previous.place));
      if (secretive() && !looksLikeKey(item, meant, afterSecret || glued || problems.length > 0)) return MASK;
      const possible = [...meant, ...elsewhere];
      if (possible.length && !possible.some(namesSecret)) harmless.add(item.place);
      return label;
    },
    line(line, text) {
      if (!secretive()) return text;
      const all = [...items, ...outside];
      const on = all.filter((item) => startOf(item) === line);
      // Tables of TOML and aliases of YAML put items out of the order of their lines.
      const latest = all.reduce((most, item) => (startOf(item) < line ? Math.max(most, startOf(item)) : most), 0);
      const before = all.filter((item) => startOf(item) === latest);
      // The value behind an alias is written on another line than its key.
      const quotes = ({ value }: Pick<Statement, "value">): boolean =>
        Array.isArray(value)
          ? value.some(quotes)
          : typeof value === "string" && value.length > 3 && text.includes(value);
      if (items.some((item) => holdsSecret(item.place) && quotes(item))) return undefined;
      const indent = text.search(/\S/) + 1;
      const startsLine = on.some(({ place }) => "column" in place && place.column === indent);
      if (problems.some((problem) => (problem.line ?? line) === line || (!startsLine && problem.line)))
        return undefined;
      const reaching = startsLine ? on : [...on, ...before];
      return reaching.every(safe) && holdsOnly(text, reaching) && !assigns(text, secretKeys()) ? text : undefined;
    },
    problem(problem) {
      const { reason } = problem;
      if (typeof reason !== "object") return problem;
      if (reason.id === "notFormat" && secretive()) return { ...problem, reason: { ...reason, words: reason.kind } };
      return reason.id === "commentInValue" && secretive()
        ? { ...problem, reason: { ...reason, text: undefined } }
        : problem;
    },
  };
}

/** What stands between the signs that shape a config. */
const WORD = /[^\s[\]{},;:="'.]+/g;

/** Whether each word of a line is in a key or a value of these. A comment and a key with no value are in no statement. */
function holdsOnly(text: string, statements: readonly Statement[]): boolean {
  const known = new Set(["-"]);
  const note = ({ value }: Pick<Statement, "value">): void => {
    if (Array.isArray(value)) value.forEach(note);
    else if (typeof value === "string") for (const [word] of value.matchAll(WORD)) known.add(word);
  };
  for (const statement of statements) {
    note(statement);
    note({ value: (statement.keys ?? statement.path).join(".") });
  }
  for (const [word] of text.matchAll(WORD)) if (!known.has(word)) return false;
  return true;
}

/** Whether a line seems to set one of these keys, as when a second setting has run into the value of the first. */
function assigns(text: string, keys: readonly string[]): boolean {
  const wanted = new Set(keys.map(folded));
  for (const [, key] of text.matchAll(/(?<![\w-])([\w-]+)["']?\s*[=:]/g)) if (wanted.has(folded(key))) return true;
  return false;
}

function namesSecret({ plan }: Key): boolean {
  return plan.kind === "leaf" && isSecret(plan.atoms[0]);
}

/** Whether an unknown key is surely a key, and not a secret that lost its own key or its `=`. */
function looksLikeKey(item: Statement, meant: readonly Key[], suspect: boolean): boolean {
  const name = item.path[item.path.length - 1];
  const slip = meant.some(({ key }) => name.length <= key.length + 2);
  if (slip || suspect) return slip;
  return item.section === true || (!!item.value && !/\s/.test(name) && !meant.some(namesSecret));
}
