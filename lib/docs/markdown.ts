// Writes a program's reference in Markdown.

import type { HelpTexts } from "../render/catalogue/help.js";
import type { ListedCommand } from "../render/help/contents.js";
import { explanation, sectionsOf } from "../render/help/entries.js";
import { commandNotes, commandSections, descendants, type Outline } from "../render/help/outline.js";
import { usageText } from "../render/help/usage.js";
import { inert, prose } from "../render/terminal.js";

/**
 * What GitHub's Markdown would make a link of, with any backslashes in it. A URL ends before the punctuation of its
 * sentence, and before a bracket that it has not opened. Neither `pkg@1.x` nor `git@host.org:repo` is for email.
 */
const ADDRESS =
  /((?<![a-z\d])(?:(?:https?|ftp):\/\/|www\.)(?:[^\s<>()[\]"`\\«»‘’“”—…、。「」（），：；！？]|\([^\s<>()\\]*\)|\[[^\s<>[\]\\]*\])+(?<![.,:;!?'*])|(?<![\w.+/-]|\/\/[^\s/]{0,64})[\w.+-]+@(?:[a-z\d-]+\.)+[a-z]{2,}(?![\w/-]|[.:][\w/~]))/i;

function literal(text: string): string {
  return text.replace(/[\\`*_[\]<>|~&#${}]|!$/g, "\\$&");
}

/** Marked as a link, an address has a clear end, and nothing in it is markup. */
function link(address: string): string {
  return /^www\.[^@]*(\/|$)/i.test(address) ? `[${literal(address)}](<http://${address}>)` : `<${address}>`;
}

/** Text that Markdown shows as it is. */
function escaped(text: string): string {
  return prose(text)
    .split(ADDRESS)
    .map((part, i) => (i % 2 ? link(part) : literal(part)))
    .join("")
    .replace(/^ +/gm, "")
    .replace(/^[-+=]/gm, "\\$&")
    .replace(/^(\d+)([.)])/gm, "$1\\$2");
}

/** A run of backticks that is longer than any in `text`. */
function fence(text: string, least: number): string {
  return "`".repeat((text.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length + 1), least));
}

function code(text: string): string {
  const pad = text.includes("`") ? " " : "";
  return `${fence(text, 1)}${pad}${inert(text)}${pad}${fence(text, 1)}`;
}

function codeBlock(text: string): string {
  return `${fence(text, 3)}\n${prose(text)}\n${fence(text, 3)}`;
}

function list(items: readonly (readonly [string, string])[]): string {
  return items
    .map(([label, text]) => `- ${code(label)}${text ? `: ${escaped(text).replace(/\n(?=.)/g, "\n  ")}` : ""}`)
    .join("\n");
}

function commandItem(command: ListedCommand, texts: HelpTexts): [string, string] {
  const { name, aliases = [], help = "" } = command;
  return [[name, ...aliases].join(", "), [help, ...commandNotes(command, texts)].join(" ").trim()];
}

function chapter(page: Outline, level: number): string[] {
  const heading = (text: string, deeper: number): string => `${"#".repeat(level + deeper)} ${escaped(inert(text))}`;
  const section = (title: string, blocks: string[]): string[] =>
    blocks.join("") ? [heading(title, 1), ...blocks] : [];
  const { texts } = page;
  const top = !page.path.length;
  return [
    heading(page.name, 0),
    escaped(page.description ?? ""),
    codeBlock(usageText(page.usage)),
    ...commandSections(page).flatMap(([title, commands]) =>
      section(title, [list(commands.map((command) => commandItem(command, texts)))]),
    ),
    ...sectionsOf(top ? [...page.entries, ...page.inherited] : page.entries, texts).flatMap(([title, entries]) =>
      section(title, [list(entries.map((entry) => [entry.label, explanation(entry, texts)]))]),
    ),
    ...section(
      texts.examplesHeading,
      page.examples.flatMap(({ command, help = "" }) => [escaped(help), codeBlock(command)]),
    ),
    ...Object.entries((top && page.settings.sections) || {}).flatMap(([title, text]) =>
      section(title, [escaped(text)]),
    ),
    ...section(texts.seeAlsoHeading, [escaped((top && page.settings.seeAlso?.join(", ")) || "")]),
  ].filter(Boolean);
}

export function markdownOf(page: Outline): string {
  return `${[...chapter(page, 1), ...descendants(page).flatMap((sub) => chapter(sub, 2))].join("\n\n")}\n`;
}
