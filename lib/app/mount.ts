// Puts commands in their places, which makes them one ordinary grammar, and finds the command that its value is for.

import { command, commands } from "../entries/groups.js";
import { suspend } from "../grammar/awaiting.js";
import { interleave, lazy } from "../grammar/combinators.js";
import { planOf } from "../grammar/compile.js";
import type { Grammar } from "../grammar/grammar.js";
import type { Command } from "../grammar/plan.js";
import { reach } from "../grammar/reach.js";
import type { Rules } from "../grammar/rules.js";
import {
  checkKeys,
  type Declared,
  type Entries,
  type GroupData,
  infoOf,
  isRecord,
  type Late,
  loadCommand,
  type Step,
} from "./commands.js";

/** The keys that lead to a part of the program's value. */
export type Path = readonly string[];

/** A command or a group in its place. It keeps the modules that load, so each run mounts the program anew. */
export class Mounted {
  readonly words: readonly string[];
  /** Those of the groups around it, and then its own. */
  readonly steps: readonly Step[];
  /** Where each option of those steps is in the program's value. */
  readonly options: ReadonlyMap<string, Path>;
  /** Where its input is, which for a record may have options beside it. For a group, where its selected command is. */
  readonly path: Path;
  readonly grammar: Grammar<unknown>;
  /** A group's commands. A late one is here once it has loaded. */
  private readonly children = new Map<string, Mounted>();

  constructor(
    readonly declared: Declared,
    readonly parent?: Mounted,
    private readonly word = "",
  ) {
    const outer = parent?.steps ?? [];
    const own = declared.steps.filter((step) => !outer.includes(step));
    this.words = parent ? [...parent.words, word] : [];
    this.steps = [...outer, ...own];
    checkKeys(this.steps, declared.kind === "command" ? declared.input : {}, `the command ${this.words.join(" ")}`);

    const { entries, rules } = optionsOf(own);
    const keys = Object.keys(entries);
    const base = parent ? [...parent.path, "value"] : [];
    const key = keyOfBody(declared, keys);
    this.options = new Map([...(parent?.options ?? []), ...keys.map((one) => [one, [...base, one]] as const)]);
    this.path = key ? [...base, key] : base;

    const body = declared.kind === "command" ? declared.input : this.table(declared);
    if (isRecord(body)) this.grammar = interleave({ ...entries, ...body }, rules);
    else this.grammar = key ? interleave({ ...entries, [key]: body }, rules) : body;
  }

  /** The command that the program's value is for. */
  selectedIn(value: unknown): Mounted {
    const name = this.declared.kind === "group" && valueAt(value, [...this.path, "name"]);
    return this.children.get(`${name}`)?.selectedIn(value) ?? this;
  }

  /** This command, or all those in this group at any depth. Late ones are among them only after `loadAll`. */
  commands(): Mounted[] {
    return this.declared.kind === "command" ? [this] : [...this.children.values()].flatMap((child) => child.commands());
  }

  private table(group: GroupData): Grammar<unknown> {
    const table = Object.entries(group.commands).map(([word, entry]) => {
      const body = entry.kind ? this.add(word, entry) : this.addLate(word, entry);
      return [word, command(body, infoOf(entry))] as const;
    });
    return commands(Object.fromEntries(table), { default: group.default });
  }

  private add(word: string, declared: Declared): Grammar<unknown> {
    const child = new Mounted(declared, this, word);
    this.children.set(word, child);
    return child.grammar;
  }

  /** The first pass that needs this grammar is suspended until the module has loaded, or has failed to. */
  private addLate(word: string, late: Late): Grammar<unknown> {
    let loading: Promise<void> | undefined;
    let outcome: PromiseSettledResult<Declared> | undefined;
    const load = async (): Promise<void> => {
      [outcome] = await Promise.allSettled([loadCommand(late, [...this.words, word])]);
      // The table was compiled before the module could add a description or examples.
      if (outcome.status === "fulfilled") Object.assign(this.compiled(word), outcome.value.info);
    };
    return lazy(() => {
      if (!outcome) return suspend((loading ??= load()));
      if (outcome.status === "rejected") throw outcome.reason;
      return this.add(word, outcome.value);
    });
  }

  /** A command of this group, as the program's plan has it. */
  private compiled(word: string): Command {
    const plan = this.parent ? this.parent.compiled(this.word).body() : planOf(this.grammar);
    const all = reach(plan).plans.flatMap((part) => (part.kind === "commands" ? part.commands : []));
    return all.filter(({ name }) => name === word)[0];
  }
}

/** The options of some steps as one record, with the rules between them. */
export function optionsOf(steps: readonly Step[]): { entries: Entries; rules: Rules<string> } {
  const parts = steps.filter((step) => step.kind === "with");
  const entries = Object.fromEntries(parts.flatMap((part) => Object.entries(part.entries)));
  const conflicts = parts.flatMap(({ rules }) => rules.conflicts ?? []);
  const requires = parts.flatMap(({ rules }) => Object.entries(rules.requires ?? {}));
  const hasRules = conflicts.length > 0 || requires.length > 0;
  return { entries, rules: hasRules ? { conflicts, requires: Object.fromEntries(requires) } : {} };
}

/** The key of a group's commands, or of a grammar that has options beside it. Config names a command by the first. */
function keyOfBody(declared: Declared, options: readonly string[]): string | undefined {
  const free = (key: string): string => (options.includes(key) ? free(`sub${key}`) : key);
  if (declared.kind === "group") return free("command");
  return options.length && !isRecord(declared.input) ? free("value") : undefined;
}

export function valueAt(value: unknown, path: Path): unknown {
  return path.reduce((outer, key) => Object(outer)[key], value);
}
