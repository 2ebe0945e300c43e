// Lays out `--help` for a terminal.

import { bundles } from "../../words/dialect.js";
import type { HelpTexts } from "../catalogue/help.js";
import type { Presentation } from "../presentation.js";
import { BOLD, CYAN, flat, flow, inert, padded, paint, prose, widthOf, wrap } from "../terminal.js";
import { entriesIn, type ListedCommand } from "./contents.js";
import { type EntryDescription, grouped, notesOf, sectionsOf } from "./entries.js";
import { commandNotes, commandSections, type Outline } from "./outline.js";

interface Row {
  /** The heading that it stands under. */
  readonly title: string;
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
  const heading = (title: string): string[] => wrap(`${inert(title)}:`, width).map((line) => paint(BOLD, line, color));
  const [usage, ...moreUsage] = usageLines(page, width);
  const description = descriptionText(page);
  const sections = [...tableSections(page, width, color), ...textSections(page, width)];
  const blocks = [
    description ? paragraphLines(description, 0, width) : [],
    [usage.replace(`${inert(page.texts.usageHeading)}:`, (label) => paint(BOLD, label, color)), ...moreUsage],
    ...sections.map(([title, lines]) => (lines.length ? [...heading(title), ...lines] : [])),
  ];
  return `${blocks.flatMap((lines) => (lines.length ? lines.join("\n") : [])).join("\n\n")}\n`;
}

function descriptionText({ description, path, texts }: Outline): string {
  const command = path.at(-1);
  const notes = command ? commandNotes({ ...command, isDefault: false }, texts) : [];
  return [description, ...notes].filter(Boolean).join(" ");
}

/** The examples, and the author's own sections. */
function textSections({ examples, path, settings, texts }: Outline, width: number): Section<string>[] {
  const lines = (text: string | undefined, indent: number): string[] =>
    text ? paragraphLines(text, indent, width) : [];
  const own = path.length ? [] : Object.entries(settings.sections ?? {});
  return [
    [texts.examplesHeading, examples.flatMap(({ command, help }) => [...lines(command, 2), ...lines(help, 6)])],
    ...own.map(([title, text]) => [title, lines(text, 2)] as const),
  ];
}

/** The commands and the entries, with their help in one column. */
function tableSections(page: Outline, width: number, color: boolean | undefined): Section<string>[] {
  const { settings, texts } = page;
  const aligned = width > NARROW && bundles(settings);
  const rows = [
    ...commandSections(page).flatMap(([title, commands]) => commands.map((one) => commandRow(title, one, texts))),
    ...entrySections(page).flatMap(([title, entries]) => entries.map((one) => entryRow(title, one, texts, aligned))),
  ];
  // A label that would push every description far to the right has its line to itself.
  const column = rows
    .map(({ label }) => widthOf(label) + 4)
    .reduce((widest, size) => (size <= width * 0.45 ? Math.max(widest, size) : widest), 8);
  // Commands and entries may share a heading.
  const tables = grouped(rows, [], ({ title }) => title);
  return tables.map(([title, table]) => [title, table.flatMap((row) => rowLines(row, column, width, color))]);
}

function entrySections(page: Outline): Section<EntryDescription>[] {
  const { texts, path, entries, inherited } = page;
  if (!path.length) return [...sectionsOf([...entries, ...inherited], texts), ...defaultCommandSections(page)];
  const withoutOption = inherited.filter(({ kind }) => kind === "setting");
  return [
    ...sectionsOf(entries, texts),
    [texts.globalOptionsHeading, inherited.filter(({ kind }) => kind !== "setting")],
    ...sectionsOf(withoutOption, texts),
    ...defaultCommandSections(page),
  ];
}

/** What can be typed with no command word belongs on this page too. */
function defaultCommandSections({ commands, settings, texts }: Outline): Section<EntryDescription>[] {
  return commands
    .filter(({ isDefault }) => isDefault)
    .map(({ name, body }) => [texts.defaultCommandHeading({ command: name }), entriesIn(body(), settings)]);
}

function commandRow(title: string, command: ListedCommand, texts: HelpTexts): Row {
  const { name, aliases, help } = command;
  return { title, label: inert([name, ...(aliases ?? [])].join(", ")), help, notes: commandNotes(command, texts) };
}

/** Where rows are `aligned`, long names line up whether or not a short one precedes them. */
function entryRow(title: string, entry: EntryDescription, texts: HelpTexts, aligned: boolean): Row {
  const indent = aligned && entry.names[0]?.startsWith("--") ? "    " : "";
  return { title, label: indent + inert(entry.label), help: entry.help, notes: notesOf(entry, texts) };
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
    ...definitions.flatMap(([name, ...phrases]) =>
      flow([inert(texts.usageWhere)], [name, ...phrases], width, hanging(`${texts.usageWhere} ${flat(name)}`) - 2),
    ),
  ];
}

function paragraphLines(text: string, indent: number, width: number): string[] {
  return indented(wrap(prose(text), width - indent), indent);
}

function indented(lines: readonly string[], by: number): string[] {
  return lines.map((line) => line && " ".repeat(by) + line);
}

/** The text of `--version`. */
export function versionText({ name, version }: Presentation): string {
  return `${name ? `${name} ` : ""}${version}\n`;
}
