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

/** An error, and its row in the text of a failure. */
interface Row {
  readonly error: ParseError;
  readonly label: string;
  readonly sentence: string;
  readonly commands: NonNullable<Problem["commands"]>;
}

/** A wider label does not push the sentences of the other rows to the right. */
const MAX_COLUMN = 32;

/** Words each problem, and lays out the whole. The first line `offered` is the repaired one. */
export function failure(
  problems: readonly Problem[],
  offered: readonly (readonly Shown[])[] = [],
  words: readonly string[],
  settings: Presentation,
): Failure {
  const offsets = offsetsOf(words);
  const rows = capped(problems).map((problem) =>
    rowFor({ ...problem, offset: offsets[problem.index ?? -1] }, settings),
  );
  const lines = [heading(rows.length, settings), ...table(rows, settings), ...offers(offered, settings)];
  const [repaired, ...alternatives] = offered.map((line) => line.map(textOf));
  return {
    kind: "failure",
    errors: rows.map(({ error }) => error),
    repaired,
    alternatives,
    text: `${lines.join("\n")}\n`,
  };
}

function rowFor(problem: Problem, settings: Presentation): Row {
  const data = worded(problem, settings);
  const isMissing = data.code === "missing";
  const place = [data.name, data.line, data.column].filter((part) => part !== undefined).join(":");
  const label = inert([place, isMissing ? "" : clipped(data.subject)].filter(Boolean).join(": "));
  // An author's refusal of the whole input, such as a `UsageError`, may have several lines.
  const printable = data.code === "check" && !label ? prose : inert;
  const standard = printable(phrase(data, settings));
  const error = { ...data, message: label ? `${label}: ${standard}` : standard };
  const custom = settings.wording?.(error);
  return {
    error: custom === undefined ? error : { ...error, message: printable(custom) },
    label: label || (isMissing ? inert(translated(ERRORS, settings).missingLabel) : ""),
    sentence: custom === undefined ? standard : printable(custom),
    commands: problem.commands ?? [],
  };
}

function heading(count: number, settings: Presentation): string {
  const { name, color } = settings;
  const problems = paint(RED, inert(translated(ERRORS, settings).problemCount({ count })), color);
  return name ? `${inert(name)}: ${problems}` : problems;
}

function table(rows: readonly Row[], { color }: Presentation): string[] {
  const column = Math.max(0, ...rows.map(({ label }) => widthOf(label)).filter((width) => width <= MAX_COLUMN));
  return rows.flatMap(({ error, label, sentence, commands }) => {
    const start = label && `${paint(YELLOW, label, color)}${padded(label, column)}  `;
    return [`  ${start}${sentence.replace(/\n(?=.)/g, "\n  ")}`, ...excerpt(error), ...listing(commands)];
  });
}

function offers(lines: readonly (readonly Shown[])[], settings: Presentation): string[] {
  const { tryLabel, orLabel } = translated(ERRORS, settings);
  const margin = Math.max(widthOf(inert(tryLabel)), widthOf(inert(orLabel)));
  return lines.flatMap((line, i) => {
    const label = inert(i ? orLabel : tryLabel);
    const start = paint(BOLD, label, settings.color) + padded(label, margin);
    return settings.name || line.length ? `${start}  ${lineToPaste(line, settings)}` : [];
  });
}

/** The commands to choose from, if any has a `help`. */
function listing(commands: Row["commands"]): string[] {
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
