// Lays out a failure: its errors, their excerpts and the lines to try.

import type { Failure, ParseError } from "../problems/errors.js";
import type { Problem, Shown } from "../problems/problem.js";
import { offsetsOf } from "../words/stream.js";
import { translated } from "./catalogue/entry.js";
import { ERRORS } from "./catalogue/errors.js";
import { lineToPaste, textOf } from "./pasting.js";
import { phrase } from "./phrase.js";
import type { Presentation } from "./presentation.js";
import { capped, worded } from "./say.js";
import { BOLD, inert, padded, paint, prose, RED, widthOf, YELLOW } from "./terminal.js";

/** Words each problem, and lays out the whole. The first line `offered` is the repaired one. */
export function failure(
  found: readonly Problem[],
  offered: readonly (readonly Shown[])[] = [],
  words: readonly string[],
  settings: Presentation,
): Failure {
  const { name, color } = settings;
  const texts = translated(ERRORS, settings);
  const offsets = offsetsOf(words);
  const rows = capped(found).map((problem) => {
    const data = worded({ ...problem, offset: offsets[problem.index ?? -1] }, settings);
    const file = [data.name, data.line, data.column].filter((part) => part !== undefined).join(":");
    const subject = data.code === "missing" ? "" : clipped(data.subject);
    const label = inert([file, subject].filter(Boolean).join(": "));
    // An author's refusal of the whole input, such as a `UsageError`, may have several lines.
    const shown = data.code === "check" && !label ? prose : inert;
    const standard = shown(phrase(data, settings));
    const error = { ...data, message: label ? `${label}: ${standard}` : standard };
    const custom = settings.wording?.(error);
    if (custom !== undefined) error.message = shown(custom);
    return {
      error,
      commands: problem.commands ?? [],
      label: label || (data.code === "missing" ? inert(texts.missingLabel) : ""),
      says: custom === undefined ? standard : error.message,
    };
  });
  const column = Math.max(0, ...rows.map(({ label }) => widthOf(label)).filter((width) => width <= 32));
  const lines = [
    `${name ? `${inert(name)}: ` : ""}${paint(RED, inert(texts.problemCount({ count: rows.length })), color)}`,
  ];
  for (const { error, label, says, commands } of rows) {
    lines.push(
      `  ${paint(YELLOW, label, color)}${label && `${padded(label, column)}  `}${says.replace(/\n(?=.)/g, "\n  ")}`,
      ...excerpt(error),
      ...listing(commands),
    );
  }
  const labels = [texts.tryLabel, texts.orLabel].map(inert);
  const margin = Math.max(...labels.map(widthOf));
  offered.forEach((line, i) => {
    const label = labels[Math.min(i, 1)];
    if (name || line.length)
      lines.push(`${paint(BOLD, label, color)}${padded(label, margin)}  ${lineToPaste(line, settings)}`);
  });
  const [repaired, ...alternatives] = offered.map((line) => line.map(textOf));
  return {
    kind: "failure",
    errors: rows.map(({ error }) => error),
    repaired,
    alternatives,
    text: `${lines.join("\n")}\n`,
  };
}

/** The commands to choose from, if they have anything to say for themselves. */
function listing(commands: NonNullable<Problem["commands"]>): string[] {
  const column = commands.reduce((widest, { name }) => Math.max(widest, widthOf(inert(name))), 0);
  const row = ({ name, help = "" }: (typeof commands)[number]): string =>
    `    ${inert(name)}${padded(inert(name), column)}  ${inert(help.trim().split("\n", 1)[0])}`.trimEnd();
  return commands.some(({ help }) => help) ? commands.map(row) : [];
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
