// The lines that a program prints besides help and failures.

import { either } from "./entry.js";

export const NOTICES = {
  warning: (program: string, warning: string): string => `${program}: warning: ${warning}`,
  deprecated: (name: string, source: string | undefined, advice: string | undefined): string =>
    `${name}${source === undefined ? "" : ` (in ${source})`} is deprecated${advice ? `: ${advice}` : ""}`,
  renamed: (old: string, source: string | undefined, name: string): string =>
    `${old}${source === undefined ? "" : ` (in ${source})`} is deprecated: use ${name}`,
  unwritable: (cause: string): string => `cannot write to standard output: ${cause}`,
  unknownShell: (option: string, shells: readonly string[], typed: string): string =>
    `${option} takes ${either(shells)}${typed && `, not ${typed}`}`,
  withinLimits: (limit: string): string => `input within the limits (${limit})`,
};
