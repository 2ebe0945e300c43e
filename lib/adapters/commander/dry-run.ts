// Asks commander what it would do with a line, on a copy of the program that has none of the author's functions.

import { helpCommandOf, helpOptionOf, isSetByCode, newCommand } from "./commands.js";
import { traitsOf } from "./private.js";
import type { Command, Parameter } from "./types.js";

/** What a line comes to. */
export type DryRun =
  | { readonly kind: "refused" | "accepted" }
  | { readonly kind: "help"; readonly command: Command }
  /** It reaches a command that commander does not parse. `given` has the keys of the program's options so far. */
  | { readonly kind: "entered"; readonly command: Command; readonly given: readonly string[] };

export interface DryRunOptions {
  /** The commands whose words are not commander's to check. */
  readonly foreign: readonly Command[];
  /** Takes the place of the author's parsers. */
  accepts(parameter: Parameter, word: string): boolean;
}

export function dryRun(program: Command, words: readonly string[], options: DryRunOptions): DryRun {
  let outcome: DryRun = { kind: "accepted" };
  const stop = (reached: DryRun): never => {
    outcome = reached;
    throw outcome;
  };
  const copy = newCommand(program, program.name());
  const keys = program.options.map((option) => option.attributeName());
  const enter = (command: Command): never =>
    stop({ kind: "entered", command, given: keys.filter((key) => copy.getOptionValueSource(key) === "cli") });
  copyInto(copy, program, { ...options, stop, enter });
  try {
    copy.parse(words, { from: "user" });
  } catch (thrown) {
    if (thrown !== outcome) throw thrown;
  }
  return outcome;
}

/** `stop` and `enter` end the run. */
interface Context extends DryRunOptions {
  stop(outcome: DryRun): never;
  enter(command: Command): never;
}

function copyInto(copy: Command, command: Command, context: Context): void {
  const { stop } = context;
  const traits = traitsOf(command);
  copy.configureOutput({ writeOut() {}, writeErr() {} });
  copy.exitOverride(({ exitCode }) => stop({ kind: exitCode ? "refused" : "accepted" }));
  copy.help = (options) => stop(options?.error ? { kind: "refused" } : { kind: "help", command });
  if (context.foreign.includes(command)) copy.parseOptions = () => context.enter(command);
  if (traits.hasAction || traits.isExecutable) copy.action(() => {});
  if (traits.isExecutable) return void copy.allowUnknownOption(true).allowExcessArguments(true);
  copy
    .allowUnknownOption(traits.allowsUnknown)
    .allowExcessArguments(traits.allowsExcess)
    .enablePositionalOptions(traits.hasPositionalOptions)
    .passThroughOptions(traits.passesThrough)
    .combineFlagAndOptionalValue(traits.combinesOptionalValue)
    .helpOption(helpOptionOf(command)?.flags ?? false)
    .addHelpCommand(helpCommandOf(command)?.name() ?? false);
  copyParameters(copy, command, context);
  if (traits.versionOption) copy.on(`option:${traits.versionOption.name()}`, () => stop({ kind: "accepted" }));
  // Commander accepts a command that has a listener, and any word where `command:*` has one.
  for (const event of command.eventNames().map(String)) if (event.startsWith("command:")) copy.on(event, () => {});
  for (const subcommand of command.commands) {
    const below = newCommand(command, subcommand.name()).aliases(subcommand.aliases());
    copy.addCommand(below, { isDefault: subcommand.name() === traits.defaultCommand });
    copyInto(below, subcommand, context);
  }
}

function copyParameters(copy: Command, command: Command, context: Context): void {
  for (const argument of command.registeredArguments) copy.addArgument(withoutParser(argument, context));
  for (const option of command.options) {
    const key = option.attributeName();
    copy.addOption(withoutParser(option, context));
    if (isSetByCode(command, key))
      copy.setOptionValueWithSource(key, command.getOptionValue(key), command.getOptionValueSource(key));
  }
}

function withoutParser<P extends Parameter>(parameter: P, { stop, accepts }: Context): P {
  // Commander also passes it a preset, and `undefined` for a flag.
  const parseArg = (word: unknown): unknown =>
    typeof word !== "string" || accepts(parameter, word) ? word : stop({ kind: "refused" });
  return Object.create(parameter, { parseArg: { value: parseArg } });
}
