// Which commands are served, and the tool that each of them is.

import { type Declared, loadCommand, type TableEntry } from "../app/commands.js";
import type { Mounted } from "../app/mount.js";
import type { AppSettings } from "../app/types.js";
import { shapeOf } from "../config/tools/shape.js";
import { throwGrammarError } from "../grammar/error.js";
import type { Leaf, Plan, Program } from "../grammar/plan.js";
import { reach } from "../grammar/reach.js";
import { variablesOf } from "../inspect/variables.js";
import { awaitedSettingsForLine } from "../run/line-settings.js";
import { Passes } from "../run/passes.js";
import { layersFor } from "../sources/layers.js";
import type { Fixed } from "./fixed.js";
import { Inexpressible, isWithheld, offered } from "./offered.js";
import { recordsOf } from "./records.js";
import { inputSchema, recordSchema, type Schema } from "./schema.js";
import { SAYS } from "./sentences.js";

/** What all the calls of one server share. */
export interface Served {
  readonly root: Mounted;
  readonly program: Program;
  readonly settings: AppSettings;
  readonly fixed: Fixed;
  /** Writes a line to the server's stderr. */
  log(text: string): void;
}

export interface Tool {
  readonly name: string;
  readonly command: Mounted;
  /** The command line of each call: the fixed options, and the command's words. */
  readonly words: readonly string[];
  /** The schema of each record that `recordsOf` gives. */
  readonly records: readonly Schema[];
  readonly inputSchema: Schema;
  /** What an error calls an entry. */
  keyOf(entry: Leaf): string | undefined;
}

/** The protocol's limit. */
const MAX_NAME = 128;

const HINTS = {
  read: { readOnlyHint: true, destructiveHint: false },
  add: { readOnlyHint: false, destructiveHint: false },
  change: { readOnlyHint: false, destructiveHint: true },
};

/** A group with its modules loaded, but for those that are hidden. One that fails to load is named, and stays late. */
export async function loadVisible(
  group: Declared,
  log: Served["log"],
  path: readonly string[] = [],
): Promise<Declared> {
  if (group.kind === "command") return group;
  const load = async (entry: TableEntry, words: readonly string[]): Promise<TableEntry> => {
    if (entry.kind ? entry.info.hidden : entry.hidden) return entry;
    const declared = entry.kind ? entry : await loadCommand(entry, words).catch((error) => void log(error.message));
    return declared ? loadVisible(declared, log, words) : entry;
  };
  const loading = Object.entries(group.commands).map(async ([word, entry]) => [
    word,
    await load(entry, [...path, word]),
  ]);
  return { ...group, commands: Object.fromEntries(await Promise.all(loading)) };
}

/** The tools by their names. A command that cannot be one is named on stderr. */
export async function toolsOf(served: Served): Promise<Map<string, Tool>> {
  const commands = new Map<string, Mounted>();
  for (const command of served.root.commands().filter((one) => one.declared.info.effect && !isHidden(one))) {
    const name = command.words.join("_").replace(/[^\w.-]/gu, "_");
    const [other, own] = [commands.get(name), command].map((one) => one?.words.join(" "));
    if (other) throwGrammarError(`the commands ${other} and ${own} would both be the tool ${name}`);
    commands.set(name, command);
  }
  const tools = new Map<string, Tool>();
  for (const [name, command] of commands) {
    try {
      tools.set(name, await toolFor(name, command, served));
    } catch (error) {
      if (!(error instanceof Inexpressible)) throw error;
      served.log(SAYS.leftOut(command.words, error.message));
    }
  }
  if (!tools.size) served.log(SAYS.noTools);
  return tools;
}

function isHidden({ declared, parent }: Mounted): boolean {
  return !!declared.info.hidden || (!!parent && isHidden(parent));
}

async function toolFor(name: string, command: Mounted, served: Served): Promise<Tool> {
  if (name.length > MAX_NAME) throw new Inexpressible(SAYS.longName(MAX_NAME));
  const { program, settings, fixed } = served;
  const words = [...fixed.words, ...command.words];
  const records = (await withSources(command, words, served)).map((one) => recordSchema(offered(one, fixed.entries)));
  const keys = new Map(recordsOf(program.plan, command).flatMap(keysIn));
  const keyOf = (entry: Leaf): string | undefined => {
    if (fixed.entries.has(entry)) return undefined;
    if (!isWithheld(entry, fixed.entries)) return keys.get(entry) ?? [...keys].find(isLike(entry))?.[1] ?? entry.key;
    return SAYS.ofServer(variablesOf(entry, settings)[0] ?? keys.get(entry) ?? `${entry.key}`);
  };
  return { name, command, words, records, inputSchema: inputSchema(records), keyOf };
}

/** The records of a command, with what the server's environment and config give them now. */
async function withSources(command: Mounted, words: readonly string[], { program, settings }: Served): Promise<Plan[]> {
  const passes = new Passes();
  // A `config` function may fail without an argument, and then each call that lacks it says so.
  const rules = await awaitedSettingsForLine(program, words, settings, passes).catch(() => ({
    ...settings,
    config: [],
  }));
  return passes.settled(() => recordsOf(layersFor(program.plan, words, rules).plan, command));
}

/** The tail of a chain may be made anew for each call. */
function isLike({ key, atoms }: Leaf): (other: readonly [Leaf, string]) => boolean {
  return ([other]) => other.key === key && other.atoms[0].names[0] === atoms[0].names[0];
}

/** The key of each entry in a record. Those in a repetition go by its key. */
function keysIn(record: Plan): [Leaf, string][] {
  return shapeOf(record).slots.flatMap((slot) => {
    const plan = slot.kind === "entry" ? slot.leaf : slot.kind === "rounds" ? slot.plan : undefined;
    return plan ? reach(plan).atoms.map(({ leaf }): [Leaf, string] => [leaf, slot.path.join(".")]) : [];
  });
}

/** A tool as `tools/list` gives it. */
export function listingOf({ name, command, inputSchema }: Tool) {
  const { help, description, deprecated, effect = "change" } = command.declared.info;
  const advice = deprecated && (deprecated === true ? "Deprecated." : `Deprecated: ${deprecated}`);
  const text = [...new Set([help, description, advice])].filter(Boolean).join("\n\n");
  return { name, ...(text && { description: text }), inputSchema, annotations: HINTS[effect] };
}
