// Writes a manual page in roff.

import type { HelpTexts } from "../catalogue/help.js";
import { flow, inert, type Phrase, prose } from "../terminal.js";
import { type EntryDescription, explanation, sectionsOf } from "./entries.js";
import { commandNotes, commandSections, descendants, type Outline, subOutlines } from "./outline.js";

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
  return paragraphs.flatMap((block, i) => [
    ...(i ? [gap] : []),
    ...block.split("\n").flatMap((line, n) => {
      // Source lines are kept short, which makes any word a possible start of one.
      const lines = escaped(line.trim()).match(/\S.{0,72}(?=\s|$)|\S+/g) ?? [];
      return [...(n ? [".br"] : []), ...lines.map((part) => part.trimEnd().replace(/^\./, "\\&."))];
    }),
  ]);
}

function paragraph(text: string): string[] {
  return text.trim() ? [".PP", ...filled(text, ".PP")] : [];
}

function tagged(label: string, text: string): string[] {
  return [".TP", styled(label), ...filled(text, ".IP")];
}

/** What is typed as it stands is bold, and a placeholder is in italics. */
function styled(text: string): string {
  return text.replace(
    /(<[^<>]*>|(?<=\[)OPTIONS(?=]))|([[\](),| ]|\.\.\.)|[^[\](),| ][^[\](),| <]*/g,
    (part, value, sign) => (sign ? part.replace(".", "\\&.") : `\\f${value ? "I" : "B"}${escaped(part)}\\fR`),
  );
}

function synopsis({ usage }: Outline): string[] {
  // Left to itself, roff would break a line inside a group.
  const lines = (phrases: readonly Phrase[]): string[] =>
    flow([""], phrases, 70, 4).flatMap((line, i) => [i ? ".br" : ".ti -4n", `\\&${styled(line.trim())}`]);
  return usage.flatMap((phrases) => [".PP", ".in +4n", ...lines(phrases), ".in -4n"]);
}

function entryLines(entries: readonly EntryDescription[], texts: HelpTexts): string[] {
  return entries.flatMap((entry) => tagged(entry.label, explanation(entry, texts)));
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

function isStandard(heading: string, texts: HelpTexts): boolean {
  return heading === texts.optionsHeading || heading === texts.argumentsHeading;
}

function optionLines(entries: readonly EntryDescription[], texts: HelpTexts): string[] {
  return sectionsOf(entries, texts).flatMap(([heading, listed]) =>
    isStandard(heading, texts) ? entryLines(listed, texts) : section(".SS", heading, entryLines(listed, texts)),
  );
}

/** The subsections for every command below a page, in the order of their headings. */
function commandsOf(page: Outline): string[] {
  const { texts } = page;
  const subs = new Map(subOutlines(page).map((sub) => [sub.path.at(-1)?.name, sub]));
  return commandSections(page).flatMap(([heading, commands]) => [
    ...(heading === texts.commandsHeading ? [] : [`.SS "${escaped(heading)}:"`]),
    ...commands.flatMap((command) => {
      const sub = subs.get(command.name);
      if (command.builtin) return section(".SS", `${page.name} ${command.name}`, paragraph(command.help ?? ""));
      return sub ? [...commandLines(sub, commandNotes(command, texts)), ...commandsOf(sub)] : [];
    }),
  ]);
}

function commandLines(page: Outline, notes: readonly string[]): string[] {
  const { texts } = page;
  const aliases = page.path.at(-1)?.aliases ?? [];
  return section(".SS", page.name, [
    ...synopsis(page),
    ...paragraph([page.description ?? "", ...notes].join(" ")),
    ...paragraph(aliases.length ? texts.manualAliases({ aliases }) : ""),
    // A subsection cannot hold another, so a heading is a plain line here.
    ...sectionsOf(page.entries, texts).flatMap(([heading, listed]) => [
      ...paragraph(isStandard(heading, texts) ? "" : `${heading}:`),
      ...entryLines(listed, texts),
    ]),
    ...examples(page),
  ]);
}

function longName({ names, label }: EntryDescription): string {
  return names.find((one) => one.length > 2) ?? names[0] ?? label;
}

/** An entry of a command, under names that say which. */
function within({ path }: Outline, entry: EntryDescription): EntryDescription {
  return { ...entry, names: [[...path.map((command) => command.name), longName(entry)].join(" ")] };
}

/** The variables of a page and of every command below it. */
function environment(page: Outline): string[] {
  const { settings, texts } = page;
  const below = descendants(page).flatMap((sub) =>
    sub.entries.map((entry) => (settings.envScope ? within(sub, entry) : entry)),
  );
  const entries = [...page.entries, ...page.inherited, ...below];
  const variables = new Map<string, Set<string>>();
  for (const entry of entries) {
    const { kind, env, variables: all = env ? [env] : [] } = entry;
    for (const variable of kind === "setting" ? [] : all)
      variables.set(variable, new Set(variables.get(variable)).add(longName(entry)));
  }
  return [
    ...[...variables].flatMap(([name, labels]) => tagged(name, texts.manualSupplies({ names: [...labels] }))),
    ...entryLines(
      entries.filter(({ kind, env }) => kind === "setting" && env),
      texts,
    ),
  ];
}

/** The manual page for the program or one command, with every command below it. */
export function roff(page: Outline): string {
  const sections = [...allSections(page)].flatMap(([name, lines]) => section(".SH", name, lines));
  return `${[titleLine(page), ".nh", ".ad l", ...sections].join("\n")}\n`;
}

function titleOf({ name }: Outline): string {
  return name.replaceAll(" ", "-");
}

function titleLine(page: Outline): string {
  const { settings, texts } = page;
  const date = (settings.date ?? new Date().toISOString().slice(0, 10)).replace(/[^\w ,-]/g, "");
  const source = escaped(`${settings.name ?? titleOf(page)} ${settings.version ?? ""}`);
  return `.TH "${escaped(titleOf(page).toUpperCase())}" 1 "${date}" "${source}" "${escaped(texts.manualTitle)}"`;
}

/** The author's section joins the standard one of its name, but replaces EXIT STATUS: only they know their statuses. */
function allSections(page: Outline): Map<string, string[]> {
  const { settings, texts } = page;
  const sections = new Map(standardSections(page).map(([heading, lines]) => [heading.toUpperCase(), lines]));
  const own = [...Object.entries(settings.sections ?? {}), [texts.seeAlsoHeading, settings.seeAlso?.join(", ") ?? ""]];
  for (const [heading, text] of own) {
    const name = heading.toUpperCase();
    const standard = name === texts.exitStatusHeading.toUpperCase() ? [] : (sections.get(name) ?? []);
    if (text.trim()) sections.set(name, [...standard, ...paragraph(text)]);
  }
  return sections;
}

function standardSections(page: Outline): [string, string[]][] {
  const { settings, texts, description = "" } = page;
  const firstSentence = description.trim().split(/(?<!\.\w)\.(?:\s(?![a-z])|$)|\n/)[0];
  const options = [...page.entries, ...page.inherited].filter(({ kind, env }) => kind !== "setting" || !env);
  const statuses = [
    ...tagged("0", texts.manualSuccess),
    ...tagged(`${settings.failureStatus ?? 2}`, texts.manualFailure),
  ];
  return [
    [texts.nameHeading, paragraph(`${titleOf(page)} - ${firstSentence || page.name}`)],
    [texts.synopsisHeading, synopsis(page)],
    [texts.descriptionHeading, paragraph(description)],
    [texts.optionsHeading, optionLines(options, texts)],
    [texts.commandsHeading, commandsOf(page)],
    [texts.environmentHeading, environment(page)],
    [texts.exitStatusHeading, statuses],
    [texts.examplesHeading, examples(page)],
  ];
}
