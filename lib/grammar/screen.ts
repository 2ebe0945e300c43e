// Tells which commands need not be compiled until a line reaches them.

import { commandWords, declaredVariables, prefixed, spellings } from "./names.js";
import type { Requirements } from "./plan.js";
import type { Entry, Node } from "./tree.js";

/** What the commands of one table share. This runs for every entry of a program at each start, so it makes little. */
export interface Screen {
  readonly needs: Requirements;
  /** From a key to the name that it gives by itself. Commands have many in common. */
  readonly spelt: Map<string | undefined, readonly string[]>;
  /** From each name to the number of the latest scope that had it. */
  readonly scopes: Map<string, number>;
  scope: number;
}

export function newScreen(needs: Requirements): Screen {
  return { needs, spelt: new Map(), scopes: new Map(), scope: 0 };
}

/**
 * Whether compiling a command can wait: because it holds a `lazy`, or because that could find no fault. Where no name comes
 * twice, and there are only the plainer combinators, the one possible fault is a malformed name, which is thrown from
 * here. The variables that it names are added to the needs.
 */
export function canWait(command: Node, screen: Screen): boolean {
  if (holdsLazy(command)) return true;
  const inner: Node[] = [];
  screen.scope++;
  if (!isPlain(command, undefined, false, "", screen, inner)) return false;
  for (let i = 0; i < inner.length; i++) if (!canWait(inner[i], screen)) return false;
  return true;
}

/** The commands within are added to `inner`. */
function isPlain(
  node: Node,
  key: string | undefined,
  shared: boolean,
  prefix: string,
  screen: Screen,
  inner: Node[],
): boolean {
  switch (node.kind) {
    case "entry":
      return isAlone(node, key, shared, prefix, screen);
    case "interleave":
    case "seq": {
      const { keys, parts } = node;
      const own = prefixed(prefix, node);
      for (let i = 0; i < parts.length; i++)
        if (!isPlain(parts[i], keys ? keys[i] : key, !keys, own, screen, inner)) return false;
      return !node.rules;
    }
    case "commands":
      commandWords(node);
      for (const command of node.commands) inner.push(command.node);
      return true;
    case "alt":
    case "chain":
    case "lazy":
      return false;
    case "pure":
      return true;
    default:
      return isPlain(node.part, key, shared, prefix, screen, inner);
  }
}

/** Whether an entry has names of its own, no old ones, and no need of `start`. */
function isAlone(entry: Entry, key: string | undefined, shared: boolean, prefix: string, screen: Screen): boolean {
  const { rows, info } = entry;
  const { needs, spelt, scopes, scope } = screen;
  if (info.env) for (const variable of declaredVariables(info)) needs.variables.add(variable);
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    const { names: given } = row;
    const byKey =
      given &&
      given.long === undefined &&
      given.short === undefined &&
      !prefix &&
      !row.negated &&
      entry.role !== "choice";
    let names = byKey ? spelt.get(key) : undefined;
    if (!names) {
      names = spellings(entry, row, key, shared, prefix);
      if (byKey) spelt.set(key, names);
    }
    if ((given && (!names.length || given.formerly)) || row.parser?.isAsync) return false;
    for (let n = 0; n < names.length; n++) {
      if (scopes.get(names[n]) === scope) return false;
      scopes.set(names[n], scope);
    }
  }
  return !info.formerly;
}

function holdsLazy(node: Node): boolean {
  if (node.kind === "entry") return false;
  return "parts" in node ? node.parts.some(holdsLazy) : "part" in node ? holdsLazy(node.part) : node.kind === "lazy";
}
