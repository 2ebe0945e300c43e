// The lines that a program prints besides help and failures.

import { either } from "./entry.js";

type Old = { name: string; source: string | undefined };

const old = ({ name, source }: Old): string => `${name}${source === undefined ? "" : ` (in ${source})`} is deprecated`;

export const NOTICES = {
  warning: ({ program, text }: { program: string; text: string }): string => `${program}: warning: ${text}`,
  isDeprecated: (fields: Old & { advice: string | undefined }): string =>
    old(fields) + (fields.advice ? `: ${fields.advice}` : ""),
  isRenamed: (fields: Old & { now: string }): string => `${old(fields)}: use ${fields.now}`,
  unwritable: ({ cause }: { cause: string }): string => `cannot write to standard output: ${cause}`,
  commandFailed: ({ program, text }: { program: string; text: string }): string => `${program}: ${text}`,
  hint: ({ text }: { text: string }): string => `Hint: ${text}`,
  cleanupFailed: ({ cause }: { cause: string }): string => `a cleanup failed: ${cause}`,
  cannotRun: ({ file, cause }: { file: string; cause: string }): string => `cannot run ${file}: ${cause}`,
  unknownShell: ({ option, shells, typed }: { option: string; shells: readonly string[]; typed: string }): string =>
    `${option} takes ${either(shells)}${typed && `, not ${typed}`}`,
};

/** For a Parsimmon failure, which is the author's to word. */
export const withinLimitsOf = (limit: string): string => `input within the limits (${limit})`;
