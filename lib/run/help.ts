// The end of the pipeline for a line that asks for help or the version.

import type { Match } from "../engine/match.js";
import type { Command, Plan } from "../grammar/plan.js";
import { reach } from "../grammar/reach.js";
import { allAtoms, type ScopedAtom } from "../inspect/elsewhere.js";
import { descriptionOf } from "../render/help/description.js";
import { roff } from "../render/help/man.js";
import { outline } from "../render/help/outline.js";
import { helpText, versionText } from "../render/help/terminal-page.js";
import { jsonLine } from "../render/terminal.js";
import { withDefaults } from "../sources/defaults.js";
import { withHelpCommand } from "../sources/help-command.js";
import { type Builtin, builtinNames } from "../words/builtins.js";
import { type Reading, readAll } from "../words/reading.js";
import type { Job } from "./job.js";
import type { OptionResult } from "./result.js";

/** The version, or help for the innermost command reached. A program that `completes` lists that option too. */
export function answer({ program, rules }: Job, { asked, match }: Reading, completes: boolean): OptionResult<never> {
  if (asked === "version") return { kind: "version", text: versionText(rules) };
  const root = withHelpCommand(withDefaults(program.plan, rules.defaults), rules);
  const page = outline(root, rules, pathOf(match, root), completes);
  if (asked === "json") return { kind: "help", text: jsonLine(descriptionOf(page)) };
  return { kind: "help", text: asked === "groff" ? roff(page) : helpText(page, rules.color && asked !== "plain") };
}

/** The commands that the line has entered, or that it names after `help`. */
function pathOf(match: Match, root: Plan): Command[] {
  // Of several live parses, the preferred one comes first.
  const entered: Command[] = [];
  for (const { command, table: among, byDefault } of match.scopes()) {
    if (command && !byDefault && among?.depth === entered.length) entered.push(command);
  }
  if (!entered[0]?.builtin) return entered;
  const path: Command[] = [];
  for (const { name } of entered.slice(1)) {
    const tables = reach(path.at(-1)?.body() ?? root).plans.filter((plan) => plan.kind === "commands");
    path.push(...tables.flatMap(({ commands }) => commands.filter((command) => command.name === name)).slice(0, 1));
  }
  return path;
}

/**
 * A line may have missed a command whose own option has the name of a built-in one, as `pubilsh --version 1.0` does.
 * Such a line is judged again, by this job, in which the name is not built in.
 */
export function withoutDisputed(job: Job, { askedBy, match }: Reading): Job | undefined {
  const { program, words, rules } = job;
  if (!askedBy || !match.layout.dynamic) return undefined;
  const open = match.scopes().flatMap(({ command, byDefault }) => (command && !byDefault ? command : []));
  // The word that missed it is one that nothing takes, or that went to a default command.
  const stray = readAll(match.plan, words, rules).faults.find(({ name }) => !name);
  const before = words.slice(0, stray?.index);
  const entered = open.filter(({ name, aliases = [] }) => [name, ...aliases].some((word) => before.includes(word)));
  if (!stray && entered.length === open.length) return undefined;
  const disputes = ({ atom, after }: ScopedAtom): boolean =>
    atom.allNames.includes(askedBy) && entered.every(({ name }, depth) => after[depth] === name);
  if (!allAtoms(program.plan, rules).some(disputes)) return undefined;
  const others = (kind: Builtin["kind"]): string[] => builtinNames(rules, kind).filter((name) => name !== askedBy);
  const builtins = { ...rules.builtins, help: others("help"), version: others("version") };
  return { ...job, rules: { ...rules, builtins }, layers: undefined };
}
