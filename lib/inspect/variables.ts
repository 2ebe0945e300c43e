// Which variables supply which entry.

import { declaredVariables, kebab } from "../grammar/names.js";
import type { Leaf } from "../grammar/plan.js";

/** The settings that name variables. */
export interface Naming {
  /** Gives every option a variable: `"APP"` gives `--db-port` the variable `APP_DB_PORT`. */
  readonly envPrefix?: string | undefined;
  /** `"command"` puts the commands around an option into its variable: the `--force` of `push` has `APP_PUSH_FORCE`. */
  readonly envScope?: "command" | undefined;
}

/** The variable that the settings give to one of an entry's names, if they give any. */
function derived(
  { info, atoms, commandPath: within }: Leaf,
  name: string | undefined,
  { envPrefix, envScope }: Naming,
): string[] {
  if (!name || !envPrefix || info.env !== undefined || atoms[0].kind !== "option") return [];
  const whole = [...(envScope ? within : []), name].join("_");
  return [`${envPrefix.replace(/_$/, "")}_${whole.replace(/[^\p{L}\d]/gu, "_").toUpperCase()}`];
}

/** The variables that supply an entry. The first that is set does. */
export function variablesOf(leaf: Leaf, naming: Naming): string[] {
  const { info, atoms, role, key, prefix } = leaf;
  const [first = ""] = atoms[0].names;
  const name = role !== "choice" && first.startsWith("--") ? first.slice(2) : key && prefix + kebab(key);
  return [info.env || [], derived(leaf, name, naming)].flat();
}

/** Those that used to: the ones that it lists, and the ones that its old names had. */
export function formerVariablesOf(leaf: Leaf, naming: Naming): string[] {
  const { info, atoms, role } = leaf;
  const names = role === "choice" ? [] : atoms[0].former.filter((name) => name.startsWith("--"));
  return [
    ...declaredVariables({ formerly: info.formerly }),
    ...names.flatMap((name) => derived(leaf, name.slice(2), naming)),
  ];
}
