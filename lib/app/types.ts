// The public types of an application. Where `argriffle/app` does not export one, it is an alias that this file keeps to
// itself, which the compiler can write out in a user's declarations.

import type { Readable, Writable } from "node:stream";
import type { Grammar } from "../grammar/grammar.js";
import type { Rules } from "../grammar/rules.js";
import type { CommandInfo } from "../grammar/tree.js";
import type { StartSettings } from "../program/invoke.js";
import type { Origin } from "../run/result.js";

/** A record with no keys. */
type Empty = Record<never, never>;

type Entries = { readonly [key: string]: Grammar<unknown> };

/** What a handler, a setup and an `around` get. What the setups return is added to it. */
export interface AppContext<Options = unknown> {
  /** The words of the command, such as `["remote", "add"]`. */
  readonly command: readonly string[];
  /** The options of all the command's scopes. */
  readonly options: Options;
  /** Where an option or a part of the input came from, by its key, or a path such as `"db.port"`. */
  readonly origin: (path: string) => Origin;
  readonly env: { readonly [variable: string]: string | undefined };
  /** The working folder, as an absolute path. */
  readonly cwd: string;
  readonly stdin: Readable & { readonly isTTY?: boolean | undefined };
  readonly stdout: Writable & { readonly isTTY?: boolean | undefined; readonly columns?: number | undefined };
  readonly stderr: AppContext["stdout"];
  /** Aborted by SIGINT, by SIGTERM, and when the reader of stdout has gone. */
  readonly signal: AbortSignal;
  /** Adds a cleanup. Cleanups always run, the last first, and get the error if there was one. */
  readonly defer: (cleanup: (error: unknown) => unknown) => void;
}

/** A command or a group, for a table of commands. A command's `run` is its handler, which a test may call. */
export interface AppCommand<Run = unknown> {
  readonly kind: "command" | "group";
  readonly run: Run;
}

/** A module whose default export is a command or a group. It is imported when its word is read. */
type Late = CommandInfo & { readonly load: () => Promise<{ readonly default: AppCommand }> };

export type LateCommand = Late;

/** The settings of a program: those of `start`, `external` and `mcp`. */
export interface AppSettings extends StartSettings {
  /** `tool x ...` runs `tool-x` from PATH, unless the program declares `x`. */
  readonly external?: boolean | undefined;
  /** `mcpServer()` from `argriffle/mcp`. It adds `--mcp`, which serves the commands to an agent. */
  readonly mcp?: { readonly kind: "mcp" } | undefined;
}

/** A whole tool. */
export interface Program {
  /** Runs it on the process's arguments, as `start` does. These settings outrank the program's. */
  start(settings?: AppSettings): Promise<number>;
  /** Runs it in this process, with nothing of the real environment, home or working folder unless given. */
  invoke(
    argv: readonly string[],
    options?: {
      /** Empty unless given. */
      readonly env?: AppContext["env"] | undefined;
      /** An empty folder unless given. */
      readonly cwd?: string | undefined;
      /** Empty unless given. */
      readonly stdin?: string | Uint8Array | AsyncIterable<string | Uint8Array> | undefined;
      /** Aborting it interrupts the program as Ctrl-C would, and the status is 130. */
      readonly signal?: AbortSignal | undefined;
    },
  ): Promise<{ readonly status: number; readonly stdout: string; readonly stderr: string; readonly result: unknown }>;
  /** The whole grammar, with every module loaded, for `manPage` and the like. */
  grammar(): Promise<Grammar<unknown>>;
}

export type InvokeOptions = NonNullable<Parameters<Program["invoke"]>[1]>;

export type Invoked = Awaited<ReturnType<Program["invoke"]>>;

/** An intersection as one record, which is how the editor and the compiler's errors then show it. */
type Flat<T> = { [K in keyof T]: T[K] } & {};

type Values<E> = { -readonly [K in keyof E]: E[K]["~value" & keyof E[K]] } & {};

type ValueOf<Input> = Input extends Grammar<unknown> ? Input["~value"] : Values<Input>;

/** Nothing fits this, so the compiler shows its text at a key of `T` that is among the `Taken`. */
type Untaken<T, Taken> = NoInfer<
  T extends Grammar<unknown>
    ? unknown
    : [keyof T & Taken] extends [never]
      ? unknown
      : { readonly [K in keyof T & Taken]: { "this key is taken": K } }
>;

/** Nothing fits this either, if a handler's result may be a number. */
type NoNumber<Result> = NoInfer<
  0 extends 1 & Result
    ? unknown
    : [Extract<Awaited<Result>, number>] extends [never]
      ? unknown
      : { "a number is no result": never }
>;

/** The input of a command, and its handler. */
type Handling<Input, Options, Context, Result> = {
  /** A record of entries, or any grammar. */
  readonly input?: Input & Untaken<Input, keyof Options>;
  /** What it returns is the result, for `around`, `invoke` and agents. It is never a status, and is not printed. */
  readonly run: (input: ValueOf<Input>, context: Context) => Result & NoNumber<Result>;
};

type Listing<Word extends PropertyKey> = {
  /** Each command by its word. */
  readonly commands: { readonly [K in Word]: AppCommand | Late };
  /** The command that runs when no command word comes. */
  readonly default?: NoInfer<`${Word & (string | number)}`> | undefined;
};

/** The options, setups and wrappers that some commands share. It is immutable. */
export interface Scope<Options = Empty, Added = Empty> {
  /** A scope with more options. `rules` hold between them. */
  with<E extends Entries>(
    entries: E & Untaken<E, keyof Options>,
    rules?: Rules<NoInfer<keyof E & string>>,
  ): Scope<Flat<Options & Values<E>>, Added>;
  /** A scope whose context also has what `setup` returns. It runs once, when a handler under it is about to. */
  // biome-ignore lint/suspicious/noConfusingVoidType: a setup need not return anything.
  use<R extends object | void>(
    setup: (context: AppContext<Options> & Added) => R & Untaken<Awaited<R>, keyof (AppContext & Added)>,
  ): Scope<Options, Awaited<R> extends object ? Flat<Added & Awaited<R>> : Added>;
  /** A scope in which `wrapper` stands round all that comes after it. What it returns is the result. */
  around(
    wrapper: (context: AppContext<Options> & Added, next: () => Promise<unknown>) => unknown,
  ): Scope<Options, Added>;
  /** A command, with the `info` that `command` takes. */
  command<Input extends Entries | Grammar<unknown> = Empty, Result = unknown>(
    declaration: CommandInfo & Handling<Input, Options, AppContext<Options> & Added, Result>,
  ): AppCommand<(input: ValueOf<Input>, context: AppContext<Options> & Added) => Result>;
  /** Commands under one word. A command from a scope with more options and setups has those alone. */
  group<Word extends PropertyKey>(declaration: CommandInfo & Listing<Word>): AppCommand<undefined>;
  /** A whole tool: `commands`, or `input` and `run`, with the settings of `start`. */
  program<Word extends PropertyKey = never, Input extends Entries | Grammar<unknown> = Empty, Result = unknown>(
    declaration: AppSettings & (Listing<Word> | Handling<Input, Options, AppContext<Options> & Added, Result>),
  ): Program;
}
