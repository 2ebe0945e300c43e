// The end of the pipeline for a line that asks for help or the version.

import type { Match } from "../engine/match.js";
import type { Command, Plan } from "../grammar/plan.js";
import { reach } from "../grammar/reach.js";
import { allAtoms } from "../inspect/elsewhere.js";
import { nextCommands } from "../inspect/next.js";
import { descriptionOf } from "../render/help/description.js";
import { roff } from "../render/help/man.js";
import { outline } from "../render/help/outline.js";
import { helpText, versionText } from "../render/help/terminal-page.js";
import { jsonLine } from "../render/terminal.js";
import { withDefaults } from "../sources/defaults.js";
import { withHelpCommand } from "../sources/help-command.js";
import { type Builtin, builtinNames } from "../words/builtins.js";
import { type Reading, readAll } from "../words/reading.js";
import { closest } from "../words/spelling.js";
import { failureFor } from "./failure.js";
import type { Job } from "./job.js";
import type { OptionResult } from "./result.js";

/** How many of the first bare words of a line are taken for possible command words. */
const MAX_DEPTH = 8;

/** The version, or help for the innermost command reached. A program that `completes` lists that option too. */
export function answer(job: Job, reading: Reading, completes: boolean): OptionResult<never> {
  const { program, rules } = job;
  const { asked, match } = reading;
  if (asked === "version") return { kind: "version", text: versionText(rules) };
  if (hasUnknownCommand(job, reading)) return failureFor(job, { kind: "unread", reading, problems: [] });
  const root = withHelpCommand(withDefaults(program.plan, rules.defaults), rules);
  const page = outline(root, rules, pathOf(match, root), completes);
  if (asked === "json") return { kind: "help", text: jsonLine(descriptionOf(page)) };
  return { kind: "help", text: asked === "groff" ? roff(page) : helpText(page, rules.color && asked !== "plain") };
}

/** Whether nothing takes a word that stands where a command is due, and no default command could have been meant. */
function hasUnknownCommand({ words, rules }: Job, { match, faults }: Reading): boolean {
  if (!faults.length || !match.layout.dynamic) return false;
  const all = readAll(match.plan, words, rules).faults;
  // A word right after an unknown option may be its value.
  const unknown = all.filter(({ atom, name, index }) => name && !atom && !words[index].includes("="));
  const possibleValues = new Set(unknown.map(({ end }) => end));
  const refused = all.find(({ code, name, index }) => code === "refused" && !name && !possibleValues.has(index));
  const tables = refused ? nextCommands(readAll(match.plan, words.slice(0, refused.index), rules).match) : [];
  return tables.some((table) => table.default === undefined);
}

/** The commands that the line has entered, or that it names after `help`. */
function pathOf(match: Match, root: Plan): Command[] {
  // Of several live parses, the preferred one comes first.
  const entered: Command[] = [];
  for (const { command, table, byDefault } of match.scopes()) {
    if (command && !byDefault && table?.depth === entered.length) entered.push(command);
  }
  if (!entered[0]?.builtin) return entered;
  const path: Command[] = [];
  for (const { name } of entered.slice(1)) {
    const tables = reach(path.at(-1)?.body() ?? root).plans.filter((plan) => plan.kind === "commands");
    const command = tables.flatMap(({ commands }) => commands).find((one) => one.name === name);
    if (command) path.push(command);
  }
  return path;
}

/**
 * In `pubilsh --version 1.0`, the option may be the misspelt command's own. For such a line, this gives the job that reads
 * it again without that built-in name.
 */
export function withoutDisputed(job: Job, reading: Reading): Job | undefined {
  const { rules } = job;
  if (!mayBeAnotherCommands(job, reading)) return undefined;
  const others = (kind: Builtin["kind"]): string[] =>
    builtinNames(rules, kind).filter((name) => name !== reading.askedBy);
  const builtins = { ...rules.builtins, help: others("help"), version: others("version") };
  return { ...job, rules: { ...rules, builtins } };
}

/** Whether a word may have missed a command that declares the name by which the line asks for help or the version. */
function mayBeAnotherCommands({ program, words, rules }: Job, { askedBy, match }: Reading): boolean {
  if (!askedBy || !match.layout.dynamic) return false;
  const { faults, spans } = readAll(match.plan, words, rules);
  // The word that missed is one that nothing takes, or one that went to a default command.
  const refused = faults.find(({ name }) => !name);
  const before = words.slice(0, refused?.index);
  const open = match.scopes().flatMap(({ command, byDefault }) => (command && !byDefault ? command : []));
  const entered = open.filter((command) => wordsFor(command).some((word) => before.includes(word)));
  if (!refused && entered.length === open.length) return false;
  const bare = [...faults, ...spans].filter(({ name }) => !name).sort((a, b) => a.index - b.index);
  const isLikely = (command: Command): boolean =>
    bare.slice(0, MAX_DEPTH).some(({ index }) => closest(words[index], wordsFor(command), String).length);
  return allAtoms(program.plan, rules, (command) => !command.lazy || isLikely(command)).some(
    ({ atom, after }) => atom.allNames.includes(askedBy) && entered.every(({ name }, depth) => after[depth] === name),
  );
}

function wordsFor({ name, aliases }: Command): string[] {
  return [name, ...(aliases ?? [])];
}
