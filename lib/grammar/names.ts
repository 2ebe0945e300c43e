// How keys, prefixes and declared names become an entry's names.

import { throwGrammarError } from "./error.js";
import type { Commands, Details, Entry, EntryRow, Group, Names } from "./tree.js";

/** Routes the words of a `rest`. It has no dash, so no option can spell it. */
export const REST = " rest";

/** `dryRun` is `dry-run`, and `parseURLPath` is `parse-url-path`. */
export function kebab(key: string): string {
  if (key === key.toLowerCase()) return key;
  return key.replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/g, "-").toLowerCase();
}

export function isOneCharacter(text: string): boolean {
  return text.length === ((text.codePointAt(0) ?? 0) > 0xffff ? 2 : 1);
}

/** A name after its dashes. It throws if the name is malformed. */
function dashed(name: unknown, dashes: string, key: string | undefined): string {
  if (typeof name === "string" && /^(?!-)[^\s=\0- \x7f]+$/.test(name) && (dashes !== "-" || isOneCharacter(name)))
    return dashes + name;
  const rule = dashes === "-" ? "a short name is one character" : "a name is one word";
  return throwGrammarError(
    `${key ?? "an entry"} has the malformed name ${JSON.stringify(name)}: ${rule}, with no "=" or leading dash`,
  );
}

/** Adds one name or several to `names`, each after `dashes`. */
function addNames(names: string[], more: Names["long"], dashes: string, key: string | undefined): void {
  if (Array.isArray(more)) for (const one of more) addNames(names, one, dashes, key);
  else if (more !== false && more !== undefined) {
    const name = dashed(more, dashes, key);
    if (!names.includes(name)) names.push(name);
  }
}

/** Where an entry stands, as far as its names go. */
export interface Naming {
  /** The nearest record key. */
  readonly key: string | undefined;
  /** Several entries stand under that key, so it names only those that have no name of their own. */
  readonly shared: boolean;
  /** The prefixes of the fields around it, joined. */
  readonly prefix: string;
  /** The same, with a dash after each. Where that differs, it gives former names, such as `--db.-port`. */
  readonly dashedPrefix: string;
}

/** The words that route input to a row of an entry. An entry for the environment and config alone has none. */
export function namesFor(entry: Entry, row: EntryRow, naming: Naming, prefix = naming.prefix): string[] {
  if (row.kind !== "option") return row.kind === "literal" ? [`${row.value}`] : row.kind === "rest" ? [REST] : [];
  let { long, short } = row.names ?? {};
  const key = entry.role === "choice" || (naming.shared && (long || short)) ? undefined : naming.key;
  if (key !== undefined) {
    if (isOneCharacter(key) && !prefix) short ??= key;
    else long ??= kebab(key);
  }
  const names: string[] = [];
  addNames(names, long, (row.negated ? "--no-" : "--") + prefix, key);
  if (!row.negated) addNames(names, short, "-", key);
  const unnamed = long === false && !short?.length && entry.role !== "choice" && (naming.key ?? entry.info.env);
  if (!names.length && !unnamed)
    throwGrammarError(
      `${key ?? "an entry outside a record"} needs a ${row.negated ? "long name to be negatable" : "name"}`,
    );
  return names;
}

/** The prefixes of the long names within a group. One that ends in `.` or `:` needs no dash after it. */
export function prefixesIn({ prefix }: Group, outer: Naming): Pick<Naming, "prefix" | "dashedPrefix"> {
  if (!prefix) return outer;
  const own = kebab(prefix);
  return { prefix: outer.prefix + own + (/[.:]$/.test(own) ? "" : "-"), dashedPrefix: `${outer.dashedPrefix}${own}-` };
}

/** From each name and alias in a table of commands to the command's place. */
export function commandWords({ commands }: Commands): Map<string, number> {
  const words = new Map<string, number>();
  const add = (word: string, i: number): void => {
    if (!/^[^-\s]\S*$/.test(word)) throwGrammarError(`${JSON.stringify(word)} is a malformed command name`);
    if ((words.get(word) ?? i) !== i) throwGrammarError(`two commands are called ${word}`);
    words.set(word, i);
  };
  commands.forEach(({ name, info }, i) => {
    add(name, i);
    if (info?.aliases) for (const alias of info.aliases) add(alias, i);
  });
  return words;
}

/** The candidates that `prefix` abbreviates. An exact one stands alone. */
export function abbreviated(prefix: string, candidates: readonly string[]): string[] {
  return candidates.includes(prefix) ? [prefix] : candidates.filter((name) => prefix && name.startsWith(prefix));
}

/** Whether input finds a row by its name, wherever it stands. A literal is found so if it is written like an option. */
export function isNamed(kind: EntryRow["kind"], names: readonly string[]): boolean {
  return kind === "literal" ? /^-./s.test(names[0]) : names.length > 0;
}

/** The names that a row used to have. The rest of `formerly` are variables. */
export function formerNamesFor(entry: Entry, row: EntryRow, naming: Naming, names: readonly string[]): string[] {
  const listed = row.names?.formerly ? listedNames(row, naming.key) : [];
  if (naming.dashedPrefix === naming.prefix) return listed;
  const withDash = namesFor(entry, row, naming, naming.dashedPrefix);
  return [...listed, ...withDash.filter((name) => !names.includes(name) && !listed.includes(name))];
}

function listedNames({ names, negated }: EntryRow, key: string | undefined): string[] {
  const former = names?.formerly?.flatMap((name) => (name[0] === "-" ? canonical(name) : [])) ?? [];
  for (const name of former) {
    checkName(name, key);
    // It might have turned the flag on or off.
    if (negated && name.startsWith("--no-"))
      throwGrammarError(`${key} is negatable, so each old name gets a --no- form: list ${name} without its no-`);
  }
  return negated ? former.flatMap((name) => (name[1] === "-" ? `--no-${name.slice(2)}` : [])) : former;
}

/** A name with its dashes, as atoms have it. An author who writes in the single-dash style gives `-name` for `--name`. */
export function canonical(name: string): string {
  return /^-[^-]/.test(name) && !isOneCharacter(name.slice(1)) ? `-${name}` : name;
}

/** Throws for a name that is given with its dashes, and is malformed. */
export function checkName(name: string, owner: string | undefined): void {
  const dashes =
    /^--?/.exec(name)?.[0] ?? throwGrammarError(`${owner} takes names with their dashes, and ${name} has none`);
  dashed(name.slice(dashes.length), dashes, owner);
}

/** The variables that an entry's `info` names, the old ones last. */
export function declaredVariables({ env, formerly = [] }: Details): string[] {
  return [env || [], formerly.filter((name) => name[0] !== "-")].flat();
}
