// The public members of commander's classes that we use. They are written out, so that no version has to be installed.

/** What an option and an argument have in common. */
export interface Parameter {
  readonly description: string;
  /** Of an argument: it must be given. Of an option: it must have a value. */
  readonly required: boolean;
  readonly variadic: boolean;
  readonly defaultValue?: unknown;
  readonly defaultValueDescription?: string | undefined;
  readonly argChoices?: readonly string[] | undefined;
  readonly parseArg?: ((word: string, previous: unknown) => unknown) | undefined;
  name(): string;
}

export interface Option extends Parameter {
  readonly flags: string;
  /** It may have a value. */
  readonly optional: boolean;
  /** It must be given. */
  readonly mandatory: boolean;
  /** With its dash. Of two long names, this is the first. */
  readonly short?: string | undefined;
  readonly long?: string | undefined;
  readonly negate: boolean;
  readonly hidden: boolean;
  readonly envVar?: string | undefined;
  readonly helpGroupHeading?: string | undefined;
  /** The key of its value. `--color` and `--no-color` have the same. */
  attributeName(): string;
}

export interface ErrorOptions {
  readonly code?: string | undefined;
  readonly exitCode?: number | undefined;
}

/** What the function of `exitOverride` is given. */
export interface Exit {
  readonly code: string;
  readonly exitCode: number;
}

export interface Output {
  writeOut(text: string): void;
  writeErr(text: string): void;
  outputError(text: string, write: (text: string) => void): void;
}

export interface Command {
  parent: Command | null;
  readonly commands: readonly Command[];
  readonly options: readonly Option[];
  readonly registeredArguments: readonly Parameter[];
  processedArgs: readonly unknown[];

  name(): string;
  aliases(): readonly string[];
  aliases(words: readonly string[]): Command;
  description(): string;
  description(text: string): Command;
  summary(): string;
  version(): string | undefined;
  helpGroup?(heading?: string): string;
  configureOutput(): Output;
  configureOutput(output: Partial<Output>): Command;
  getOptionValue(key: string): unknown;
  getOptionValueSource(key: string): string | undefined;
  createHelp(): { visibleCommands(command: Command): Command[]; visibleOptions(command: Command): Option[] };
  eventNames(): (string | symbol)[];

  parse(words: readonly string[], options: { from: "user" }): unknown;
  parseAsync(argv?: readonly string[], options?: { from: "node" | "user" }): Promise<unknown>;
  parseOptions(words: readonly string[]): unknown;
  error(message: string, options?: ErrorOptions): never;
  help(options?: { error: boolean }): never;

  createCommand(name: string): Command;
  copyInheritedSettings(from: Command): Command;
  addCommand(command: Command, options: { hidden?: boolean; isDefault?: boolean }): Command;
  addOption(option: Option): Command;
  addArgument(argument: Parameter): Command;
  argument(name: string): Command;
  action(run: () => unknown): Command;
  helpOption(flags: string | false): Command;
  addHelpCommand(name: string | false): Command;
  allowUnknownOption(allow: boolean): Command;
  allowExcessArguments(allow: boolean): Command;
  enablePositionalOptions(enable: boolean): Command;
  passThroughOptions(enable: boolean): Command;
  combineFlagAndOptionalValue(combine: boolean): Command;
  setOptionValueWithSource(key: string, value: unknown, source: string | undefined): Command;
  exitOverride(exit: (exit: Exit) => void): Command;
  on(event: string, listener: () => void): Command;
}
