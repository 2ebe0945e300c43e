import type { Failure, ParseError, Problem } from "../argv/result.js";
import type { Presentation } from "../argv/settings.js";
import { offsetsOf } from "../argv/stream.js";
import { BOLD, GREEN, inert, padded, paint, quoted, RED, shellWord, widthOf, YELLOW } from "./terminal.js";
import { phrase } from "./wording.js";

/** A word of the repaired line. */
export interface Shown {
  readonly text: string;
  /** It is in angle brackets, for the user to fill in. */
  readonly blank: boolean;
  readonly changed: boolean;
}

export const MAX_ERRORS = 20;

export const TOO_MANY: Problem = {
  code: "limit",
  reason: `stopped at the limit of ${MAX_ERRORS} errors; there may be more`,
};

/** Words each problem, and lays out the whole. */
export function failure(
  found: readonly Problem[],
  repaired: readonly Shown[] | undefined,
  words: readonly string[],
  settings: Presentation,
): Failure {
  const { name, color } = settings;
  const problems = found.length > MAX_ERRORS ? [...found.slice(0, MAX_ERRORS), TOO_MANY] : found;
  const offsets = offsetsOf(words);
  const rows = problems.map((problem) => {
    const given = Object.entries({ ...problem, offset: offsets[problem.index ?? -1] }).filter(
      ([, value]) => value !== undefined,
    );
    const data = { subject: "", expected: [], suggestions: [], ...Object.fromEntries(given) } as unknown as ParseError;
    const file = [data.name, data.line, data.column].filter((part) => part !== undefined).join(":");
    const subject = data.code === "missing" ? "" : clipped(data.subject);
    const label = inert([file, subject].filter(Boolean).join(": "));
    const standard = inert(phrase(data));
    const error = { ...data, message: label ? `${label}: ${standard}` : standard };
    const custom = settings.wording?.(error);
    if (custom !== undefined) error.message = inert(custom);
    return {
      error,
      label: label || (data.code === "missing" ? "(missing)" : ""),
      says: custom === undefined ? standard : error.message,
    };
  });
  const column = Math.max(0, ...rows.map(({ label }) => widthOf(label)).filter((width) => width <= 32));
  const count = rows.length === 1 ? "1 problem" : `${rows.length} problems`;
  const lines = [`${name ? `${inert(name)}: ` : ""}${paint(RED, count, color)}`];
  for (const { error, label, says } of rows) {
    lines.push(`  ${paint(YELLOW, label, color)}${label && `${padded(label, column)}  `}${says}`, ...excerpt(error));
  }
  if (repaired && (name || repaired.length)) {
    const line = repaired.map(({ text, blank, changed }) =>
      paint(GREEN, blank ? inert(text) : shellWord(text), color && changed),
    );
    lines.push(
      `${paint(BOLD, "Try:", color)}  ${[...(name ? [name.split(" ").map(shellWord).join(" ")] : []), ...line].join(" ")}`,
    );
  }
  return {
    kind: "failure",
    errors: rows.map(({ error }) => error),
    repaired: repaired?.map(({ text }) => text),
    text: `${lines.join("\n")}\n`,
  };
}

function clipped(text: string): string {
  return text.length > 80 ? `${[...text.slice(0, 80)].slice(0, 70).join("")}...` : text;
}

/** The line of a file, with a caret under the column. A long line is shown from near the column. */
function excerpt({ excerpt: text, line, column = 1 }: ParseError): string[] {
  if (!text) return [];
  const from = column > 80 ? column - 40 : 0;
  const shown = (end: number): string => inert(text.slice(from, end).replaceAll("\t", " "));
  const margin = `    ${line} | `;
  return [margin + shown(from + 120), `${" ".repeat(margin.length - 2)}| ${" ".repeat(widthOf(shown(column - 1)))}^`];
}

/** Words as the subject of an error: quoted only where their bounds would not show. */
export function subjectOf(words: readonly string[]): string {
  return words.map((word) => (word === "" || word.includes(" ") ? quoted(word) : word)).join(" ");
}
