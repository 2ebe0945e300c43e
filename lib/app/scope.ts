// `app`, and the methods of a scope, which check a declaration and keep it as data.

import { interleave } from "../grammar/combinators.js";
import { isPlain } from "../grammar/data.js";
import { throwGrammarError } from "../grammar/error.js";
import { nodeOf, typed } from "../grammar/grammar.js";
import { checkCommandInfo } from "../grammar/info.js";
import type { Rules } from "../grammar/rules.js";
import type { CommandInfo } from "../grammar/tree.js";
import {
  type CommandData,
  checkKeys,
  type Entries,
  type GroupData,
  isDeclared,
  isRecord,
  type Step,
} from "./commands.js";
import { programFor } from "./program.js";
import type { AppSettings, Scope } from "./types.js";

/** The keys of a declaration that say what runs. */
interface Body {
  readonly input?: CommandData["input"] | undefined;
  readonly run?: unknown;
  readonly commands?: GroupData["commands"] | undefined;
  readonly default?: string | undefined;
}

/** The outermost scope of a tool: the options that every command has, and the rules between them. */
export function app<E extends Entries = Record<never, never>>(
  entries?: E,
  rules?: Rules<NoInfer<keyof E & string>>,
): Scope<{ -readonly [K in keyof E]: E[K]["~value"] }> {
  return typed(scopeOf([]).with(entries ?? {}, rules));
}

function scopeOf(steps: readonly Step[]) {
  const then = (step: Step): unknown => scopeOf([...steps, step]);
  return {
    with(entries: Entries, rules: Rules<string> = {}) {
      if (!isPlain(entries)) throwGrammarError("the options of a scope are a record of entries");
      // This checks the entries and the rules here, where the stack leads to them.
      interleave(entries, rules);
      const step: Step = { kind: "with", entries: { ...entries }, rules };
      checkKeys([...steps, step], {}, "a scope");
      return then(step);
    },
    use: (setup: unknown) => then({ kind: "use", setup: functionOf(setup, "use takes a function") }),
    around: (wrapper: unknown) => then({ kind: "around", wrapper: functionOf(wrapper, "around takes a function") }),
    command: (declaration: Body & CommandInfo) => commandOf(steps, declaration),
    group: (declaration: Body & CommandInfo) => groupOf(steps, declaration),
    program({ commands, default: fallback, input, run, ...settings }: Body & AppSettings) {
      const body = { commands, default: fallback, input, run };
      return programFor((commands ? groupOf : commandOf)(steps, body), settings);
    },
  };
}

function functionOf<F>(value: unknown, complaint: string): F {
  return typeof value === "function" ? typed(value) : throwGrammarError(complaint);
}

function commandOf(steps: readonly Step[], declaration: Body & CommandInfo): CommandData {
  const { input = {}, run, commands, default: fallback, ...info } = declaration;
  if (commands || fallback !== undefined) throwGrammarError("commands and default are for a group");
  if (isRecord(input)) for (const key of Object.keys(input)) nodeOf(input[key], key);
  else nodeOf(input, "input");
  checkCommandInfo(info);
  checkKeys(steps, input, "a command");
  return { kind: "command", steps, info, input, run: functionOf(run, "a command needs the function run") };
}

function groupOf(steps: readonly Step[], declaration: Body & CommandInfo): GroupData {
  const { commands = {}, default: fallback, input, run, ...info } = declaration;
  if (input || run)
    throwGrammarError("input and run cannot stand beside commands: make them a command, and the default");
  const words = Object.keys(commands);
  if (!words.length) throwGrammarError("commands needs a command");
  if (fallback !== undefined && !words.includes(fallback))
    throwGrammarError(`the default command, ${fallback}, is no key of its table`);
  for (const word of words)
    if (!isDeclared(commands[word]) && typeof Object(commands[word]).load !== "function")
      throwGrammarError(`${word} is no command, no group and no { load }`);
  checkCommandInfo(info);
  return { kind: "group", steps, info, commands: { ...commands }, default: fallback };
}
