import { faulty } from "./error.js";
import type { EntryRow } from "./tree.js";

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

function list(names: string | readonly string[] | false | undefined): readonly string[] {
  return Array.isArray(names) ? names : names === false || names === undefined ? [] : [names as string];
}

/** The words that route input to a row, given the key and prefix under which it stands. */
export function spellings(row: EntryRow, key: string | undefined, prefix: string): string[] {
  if (row.kind !== "option") return row.kind === "literal" ? [row.value as string] : row.kind === "rest" ? [REST] : [];
  let { long, short } = row.names ?? {};
  if (key !== undefined) {
    if (isOneCharacter(key) && !prefix) short ??= key;
    else long ??= kebab(key);
  }
  const names: string[] = [];
  const add = (dashes: string, name: string, sound: boolean): void => {
    if (!sound || typeof name !== "string" || !/^(?!-)[^\s=\0- \x7f]+$/.test(name)) {
      const rule = dashes === "-" ? "a short name is one character" : "a name is one word";
      faulty(
        `${key ?? "an entry"} has the malformed name ${JSON.stringify(name)}: ${rule}, with no "=" or leading dash`,
      );
    }
    if (names.length === 0 || !names.includes(dashes + name)) names.push(dashes + name);
  };
  for (const name of list(long)) add(`--${row.negated ? "no-" : ""}${prefix}`, name, true);
  if (!row.negated) for (const name of list(short)) add("-", name, isOneCharacter(`${name}`));
  if (!names.length) {
    faulty(`${key ?? "an entry outside a record"} needs a ${row.negated ? "long name to be negatable" : "name"}`);
  }
  return names;
}

/** The candidates that `prefix` abbreviates. An exact one stands alone. */
export function abbreviated(prefix: string, candidates: readonly string[]): string[] {
  return candidates.includes(prefix) ? [prefix] : candidates.filter((name) => prefix && name.startsWith(prefix));
}
