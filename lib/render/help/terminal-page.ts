// Lays out `--help` for a terminal.

import { bundles } from "../../words/dialect.js";
import type { Presentation } from "../presentation.js";
import { BOLD, CYAN, flat, flow, inert, padded, paint, prose, widthOf, wrap } from "../terminal.js";
import { type EntryDescription, grouped, notesOf, sectionsOf } from "./entries.js";
import { commandNotes, commandSections, type Listed, type Outline, outline } from "./outline.js";

interface Row {
  readonly label: string;
  readonly help: string | undefined;
  readonly notes: readonly string[];
}

type Section<T> = readonly [title: string, contents: readonly T[]];

/** Up to this width, help gives up indentation for room. */
const NARROW = 50;

/** The text of `--help`. */
export function helpText(page: Outline, color: boolean | undefined): string {
  const width = Math.max(20, Math.floor(page.settings.width || 80));
  const { texts } = page;
  const tables = tablesOf(page, width);
  // A label that would push every description far to the right has its line to itself.
  const column = tables
    .flatMap(([, rows]) => rows.map(({ label }) => widthOf(label) + 4))
    .reduce((widest, size) => (size <= width * 0.45 ? Math.max(widest, size) : widest), 8);
  const text = (content: string, by: number): string[] => indented(wrap(prose(content), width - by), by);
  const extra = Object.entries((!page.path.length && page.settings.sections) || {});
  const sections: Section<string>[] = [
    ...tables.map(([title, rows]) => [title, rows.flatMap((row) => rowLines(row, column, width, color))] as const),
    [
      texts.examplesHeading,
      page.examples.flatMap(({ command, help }) => [...text(command, 2), ...(help ? text(help, 6) : [])]),
    ],
    ...extra.map(([title, content]) => [title, content ? text(content, 2) : []] as const),
  ];
  const heading = (title: string): string[] => wrap(`${inert(title)}:`, width).map((line) => paint(BOLD, line, color));
  const command = page.path.at(-1);
  const description = [page.description || [], command ? commandNotes({ ...command, isDefault: false }, texts) : []]
    .flat()
    .join(" ");
  const blocks = [
    description ? text(description, 0) : [],
    usageLines(page, width).map((line, i) =>
      i ? line : line.replace(`${inert(texts.usageHeading)}:`, (label) => paint(BOLD, label, color)),
    ),
    ...sections.map(([title, lines]) => (lines.length ? [...heading(title), ...lines] : [])),
  ];
  return `${blocks.flatMap((lines) => (lines.length ? lines.join("\n") : [])).join("\n\n")}\n`;
}

function tablesOf(page: Outline, width: number): Section<Row>[] {
  const { settings, texts, root, path, entries, inherited, commands } = page;
  const sections: Section<EntryDescription>[] = path.length
    ? [
        ...sectionsOf(entries, texts),
        [texts.globalOptionsHeading, inherited.filter(({ kind }) => kind !== "setting")],
        ...sectionsOf(
          inherited.filter(({ kind }) => kind === "setting"),
          texts,
        ),
      ]
    : sectionsOf([...entries, ...inherited], texts);
  // What can be typed with no command word belongs on this page too.
  for (const command of commands.filter(({ isDefault }) => isDefault)) {
    sections.push([
      texts.defaultCommandHeading({ command: command.name }),
      outline(root, settings, [...path, command]).entries,
    ]);
  }
  // Long names line up whether or not a short one precedes them.
  const aligned = width > NARROW && bundles(settings);
  const row = (entry: EntryDescription): Row => ({
    label: (aligned && entry.names[0]?.startsWith("--") ? "    " : "") + inert(entry.label),
    help: entry.help,
    notes: notesOf(entry, texts),
  });
  const commandRow = (command: Listed): Row => ({
    label: inert([command.name, ...(command.aliases ?? [])].join(", ")),
    help: command.help,
    notes: commandNotes(command, texts),
  });
  // Commands and entries may share a heading.
  const all = [
    ...commandSections(page).flatMap(([title, listed]) => listed.map((one) => ({ title, ...commandRow(one) }))),
    ...sections.flatMap(([title, listed]) => listed.map((one) => ({ title, ...row(one) }))),
  ];
  return grouped(all, [], ({ title }) => title);
}

function rowLines(
  { label, help = "", notes }: Row,
  column: number,
  width: number,
  color: boolean | undefined,
): string[] {
  const names = wrap(label, width - 2).map((line) => line.replace(/\S.*/, (name) => paint(CYAN, name, color)));
  const lines = flow(wrap(prose(help).trimStart(), width - column), notes, width - column);
  if (!lines[0]) return indented(names, 2);
  if (widthOf(label) + 4 > column) return [...indented(names, 2), ...indented(lines, column)];
  return [`  ${names[0]}${padded(label, column - 2)}${lines[0]}`, ...indented(lines.slice(1), column)];
}

function usageLines({ usage: [line, ...definitions], texts }: Outline, width: number): string[] {
  const hanging = (start: string): number => (width > NARROW ? Math.min(widthOf(start) + 1, 20) : 4);
  return [
    ...flow([`${inert(texts.usageHeading)}:`], line, width, hanging(`${texts.usageHeading}: ${flat(line[0])}`)),
    ...definitions.flatMap(([name, ...ways]) =>
      flow([inert(texts.usageWhere)], [name, ...ways], width, hanging(`${texts.usageWhere} ${flat(name)}`) - 2),
    ),
  ];
}

function indented(lines: readonly string[], by: number): string[] {
  return lines.map((line) => line && " ".repeat(by) + line);
}

/** The text of `--version`. */
export function versionText({ name, version }: Presentation): string {
  return `${name ? `${name} ` : ""}${version}\n`;
}
