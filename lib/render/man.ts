import { descendants, type EntryDescription, explanation, type Outline, sectionsOf } from "./outline.js";
import { inert, prose } from "./terminal.js";

const GLYPHS: Record<string, string> = {
  "\\": "\\e",
  "-": "\\-",
  "'": "\\(aq",
  '"': "\\(dq",
  "`": "\\(ga",
  "^": "\\(ha",
  "~": "\\(ti",
};

/** One line of text that roff prints as it is. */
function escaped(text: string): string {
  const glyph = (character: string): string =>
    GLYPHS[character] ?? `\\[u${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}]`;
  return inert(text)
    .replace(/[-\\'"`^~]|[^ -~]/gu, glyph)
    .replace(/^\./, "\\&.")
    .trimEnd();
}

/** Filled text. A blank line in it becomes the macro `gap`. */
function filled(text: string, gap: string): string[] {
  const paragraphs = prose(text)
    .trim()
    .split(/\n\s*\n/)
    .filter(Boolean);
  return paragraphs.flatMap((paragraph, i) => [
    ...(i ? [gap] : []),
    ...paragraph.split("\n").flatMap((line, n) => {
      // Source lines are kept short, which makes any word a possible start of one.
      const lines = escaped(line.trim()).match(/\S.{0,72}(?=\s|$)|\S+/g) ?? [];
      return [...(n ? [".br"] : []), ...lines.map((part) => part.trimEnd().replace(/^\./, "\\&."))];
    }),
  ]);
}

function tagged(label: string, text: string): string[] {
  const body = filled(text, ".IP");
  return [".TP", `\\fB${escaped(label)}\\fR`, ...body];
}

function entryLines(entry: EntryDescription): string[] {
  const { help, notes } = explanation(entry);
  return tagged(entry.label, `${help} ${notes}`);
}

function examples(page: Outline): string[] {
  return page.examples.flatMap(({ command, help = "" }) => [
    ".PP",
    ...filled(help, ".PP"),
    ".RS 4",
    ".nf",
    ...prose(command)
      .split("\n")
      .map((line) => escaped(line) || "\\&"),
    ".fi",
    ".RE",
  ]);
}

function section(macro: string, title: string, lines: readonly string[]): string[] {
  return lines.length ? [`${macro} "${escaped(title)}"`, ...(lines[0] === ".PP" ? lines.slice(1) : lines)] : [];
}

/** The manual page for the program or one command, with every command below it. */
export function roff(page: Outline): string {
  const { settings, description = "" } = page;
  const title = page.name.replaceAll(" ", "-");
  const subs = descendants(page);
  const summary = description.trim().split(/\.(?:\s|$)|\n/)[0] || page.name;
  const date = settings.date ?? new Date().toISOString().slice(0, 10);
  const variables = new Map<string, string[]>();
  for (const { env, names, label } of [...page.inherited, ...[page, ...subs].flatMap(({ entries }) => entries)]) {
    if (env) variables.set(env, [...new Set([...(variables.get(env) ?? []), names.at(-1) ?? label])]);
  }
  const options = sectionsOf([...page.entries, ...page.inherited]).flatMap(([heading, entries]) =>
    /^(Options|Arguments)$/.test(heading)
      ? entries.flatMap(entryLines)
      : section(".SS", heading, entries.flatMap(entryLines)),
  );
  const commands = subs.flatMap((sub) => {
    const aliases = sub.path.at(-1)?.aliases ?? [];
    const about = filled(
      `${sub.usage.join(" ")}\n\n${sub.description ?? ""}\n\n${aliases.length ? `Aliases: ${aliases.join(", ")}` : ""}`,
      ".PP",
    );
    return section(".SS", sub.name, [...about, ...sub.entries.flatMap(entryLines), ...examples(sub)]);
  });
  const { "Exit status": status, ...extra } = settings.sections ?? {};
  const exits = [
    ...tagged("0", "Success, or help was asked for."),
    ...tagged("2", "The command line or the configuration was not accepted."),
  ];
  const source = escaped(`${settings.name ?? title} ${settings.version ?? ""}`);
  return `${[
    `.TH "${escaped(title.toUpperCase())}" 1 "${date.replace(/[^\w ,-]/g, "")}" "${source}" "User Commands"`,
    ".nh",
    ...section(".SH", "NAME", filled(`${title} - ${summary}`, ".PP")),
    ...section(".SH", "SYNOPSIS", [
      `\\fB${escaped(page.usage[0])}\\fR`,
      ...filled(page.usage.slice(1).join(" "), ".PP"),
    ]),
    ...section(".SH", "DESCRIPTION", filled(description, ".PP")),
    ...section(".SH", "OPTIONS", options),
    ...section(".SH", "COMMANDS", commands),
    ...section(
      ".SH",
      "ENVIRONMENT",
      [...variables].flatMap(([name, labels]) => tagged(name, `Supplies ${labels.join(", ")}.`)),
    ),
    ...section(".SH", "EXIT STATUS", status ? filled(status, ".PP") : exits),
    ...section(".SH", "EXAMPLES", examples(page)),
    ...Object.entries(extra).flatMap(([heading, text]) => section(".SH", heading.toUpperCase(), filled(text, ".PP"))),
    ...section(".SH", "SEE ALSO", filled(settings.seeAlso?.join(", ") ?? "", ".PP")),
  ].join("\n")}\n`;
}
