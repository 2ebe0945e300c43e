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

/** `names`, with one or several more after `dashes`. */
function withNames(
  names: string[] | undefined,
  more: Names["long"],
  dashes: string,
  key: string | undefined,
): string[] | undefined {
  if (more === false || more === undefined) return names;
  if (Array.isArray(more)) {
    let all = names;
    for (let i = 0; i < more.length; i++) all = withNames(all, more[i], dashes, key);
    return all;
  }
  const name = (dashes === "--" && longNames.get(more)) || dashed(more, dashes, key);
  return !names ? [name] : names.includes(name) ? names : names.concat(name);
}

/** The commands of a large program have many names in common, so each is checked once. */
const longNames = new Map<unknown, string>();

function dashed(name: unknown, dashes: string, key: string | undefined): string {
  if (typeof name !== "string" || !/^(?!-)[^\s=\0- \x7f]+$/.test(name) || (dashes === "-" && !isOneCharacter(name))) {
    const rule = dashes === "-" ? "a short name is one character" : "a name is one word";
    throwGrammarError(
      `${key ?? "an entry"} has the malformed name ${JSON.stringify(name)}: ${rule}, with no "=" or leading dash`,
    );
  }
  const whole = dashes + name;
  if (dashes === "--" && longNames.size < 2000) longNames.set(name, whole);
  return whole;
}

/**
 * The words that route input to a row of an entry. A key that is `shared` names only a row with no name of its own. An
 * entry for the environment and config alone has none.
 */
export function spellings(
  entry: Entry,
  row: EntryRow,
  near: string | undefined,
  shared: boolean,
  prefix: string,
): string[] {
  if (row.kind !== "option") return row.kind === "literal" ? [`${row.value}`] : row.kind === "rest" ? [REST] : [];
  let { long, short } = row.names ?? {};
  const key = entry.role === "choice" || (shared && (long || short)) ? undefined : near;
  if (key !== undefined) {
    if (key.length < 3 && isOneCharacter(key) && !prefix) short ??= key;
    else long ??= kebab(key);
  }
  const longs = withNames(undefined, long, (row.negated ? "--no-" : "--") + prefix, key);
  const names = row.negated || short === undefined ? longs : withNames(longs, short, "-", key);
  if (!longs && long === false && !short?.length && entry.role !== "choice" && (near ?? entry.info.env)) return [];
  return (
    names ??
    throwGrammarError(
      `${key ?? "an entry outside a record"} needs a ${row.negated ? "long name to be negatable" : "name"}`,
    )
  );
}

/** The prefix of the long names within a group. */
export function prefixed(outer: string, { prefix }: Group): string {
  return prefix ? `${outer}${kebab(prefix)}-` : outer;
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

/** The old spellings of a row. The rest of `formerly` are variables. */
export function formerNames({ names, negated }: EntryRow, key: string | undefined): readonly string[] {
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
  withNames(undefined, name.slice(dashes.length), dashes, owner);
}

/** The variables that an entry's `info` names, the old ones last. */
export function declaredVariables({ env, formerly = [] }: Details): string[] {
  return [env || [], formerly.filter((name) => name[0] !== "-")].flat();
}
