import { type EntryDescription, explanation, type Outline, sectionsOf } from "./outline.js";
import { BOLD, CYAN, inert, padded, paint, prose, widthOf, wrap } from "./terminal.js";

type Row = readonly [label: string, text: string];

/** The text of `--help`. */
export function helpText(page: Outline, color: boolean | undefined): string {
  const { settings, path, entries, inherited, commands } = page;
  const width = Math.max(20, settings.width || 80);
  const sections = path.length
    ? [...sectionsOf(entries), ["Global options", inherited] as const]
    : sectionsOf([...entries, ...inherited]);
  const shorts = sections.some(([, listed]) => listed.some(({ names }) => names[0]?.length === 2));
  const row = (entry: EntryDescription): Row => {
    const { help, notes } = explanation(entry);
    // Long names line up whether or not a short one precedes them.
    const indent = shorts && width > 50 && entry.names[0]?.length > 2 ? "    " : "";
    return [indent + inert(entry.label), prose(`${help} ${notes}`.trim())];
  };
  const tables = sections.map(([title, listed]): [string, Row[]] => [title, listed.map(row)]);
  tables.unshift([
    "Commands",
    commands.map(({ name, aliases = [], help = "" }) => [inert([name, ...aliases].join(", ")), prose(help)]),
  ]);
  const fitting = tables
    .flatMap(([, rows]) => rows.map(([label]) => widthOf(label)))
    .filter((size) => size + 4 <= width * 0.45);
  const column = fitting.reduce((widest, size) => Math.max(widest, size), 4) + 4;

  const indented = (text: string, by: number): string[] =>
    wrap(text, width - by).map((line) => line && " ".repeat(by) + line);
  const block = (title: string, lines: string[]): string[] =>
    lines.length
      ? [[...wrap(`${inert(title)}:`, width).map((line) => paint(BOLD, line, color)), ...lines].join("\n")]
      : [];
  const tableRow = ([label, text]: Row): string[] => {
    const names = wrap(label, width - 2).map((line) => `  ${paint(CYAN, line, color)}`);
    const lines = text ? indented(text, column) : [];
    if (!text || widthOf(label) + 4 > column) return [...names, ...lines];
    return [names[0] + padded(label, column - 2) + lines[0].slice(column), ...lines.slice(1)];
  };
  const examples = page.examples.flatMap(({ command, help }) => [
    ...indented(prose(command), 2),
    ...(help ? indented(prose(help), 6) : []),
  ]);
  return `${[
    ...(page.description ? [wrap(prose(page.description), width).join("\n")] : []),
    usageLines(page, width)
      .join("\n")
      .replace("Usage:", paint(BOLD, "Usage:", color)),
    ...tables.flatMap(([title, rows]) => block(title, rows.flatMap(tableRow))),
    ...block("Examples", examples),
    ...Object.entries((!path.length && settings.sections) || {}).flatMap(([title, text]) =>
      block(title, indented(prose(text), 2)),
    ),
  ].join("\n\n")}\n`;
}

function usageLines({ usage }: Outline, width: number): string[] {
  const indent = " ".repeat(width > 50 ? Math.min(8 + widthOf(usage[0]), 20) : 4);
  const lines = ["Usage:"];
  for (const piece of usage.map(inert)) {
    if (widthOf(`${lines.at(-1)} ${piece}`) <= width) lines[lines.length - 1] += ` ${piece}`;
    else lines.push(...wrap(piece, width - indent.length).map((line) => indent + line));
  }
  return lines;
}
