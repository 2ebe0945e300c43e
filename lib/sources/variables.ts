// Which variable supplies which entry.

import { kebab } from "../grammar/names.js";
import type { Leaf } from "../grammar/plan.js";

/** The variable that supplies an entry, if any does. */
export function variableOf(
  { info, atoms, role, key, prefix }: Leaf,
  envPrefix: string | undefined,
): string | undefined {
  if (info.env !== undefined || !envPrefix || atoms[0].kind !== "option") return info.env || undefined;
  const [first] = atoms[0].names;
  const name = role !== "choice" && first.startsWith("--") ? first.slice(2) : key && prefix + kebab(key);
  return name && `${envPrefix.replace(/_$/, "")}_${name.replace(/[^\p{L}\d]/gu, "_").toUpperCase()}`;
}

/** The settings that give a run its environment. */
export interface Variables {
  readonly env?: { readonly [variable: string]: string | undefined } | undefined;
  readonly envPrefix?: string | undefined;
}
