// A whole program: typed handlers, an async value, and a store that its tests replace.
import {
  arg,
  args,
  command,
  commands,
  flag,
  type Handlers,
  type Infer,
  interleave,
  pAsync,
  pString,
  start,
  UsageError,
} from "argriffle";
import { isProgram } from "./program.js";

/** Where tasks are kept: whether each is done, by its title. */
export interface Store {
  read(): Promise<Map<string, boolean>>;
  write(title: string, done: boolean): Promise<void>;
}

export function inMemory(...titles: string[]): Store {
  const tasks = new Map(titles.map((title) => [title, false]));
  return { read: async () => tasks, write: async (title, done) => void tasks.set(title, done) };
}

function grammarFor(store: Store) {
  const pTask = pAsync({
    type: "TASK",
    async parse(title) {
      if (!(await store.read()).has(title)) throw new Error("no such task");
      return title;
    },
    complete: async () => [...(await store.read()).keys()],
  });

  return commands(
    {
      list: command(interleave({ all: flag({ short: "a", help: "Finished ones too" }) }), { help: "Show the tasks" }),
      add: command(arg(pString, { metavar: "TITLE" }), { help: "Add a task" }),
      done: command(args(pTask, { min: 1 }), { help: "Finish some tasks" }),
    },
    { default: "list" },
  );
}

const sample = inMemory("write", "review");

export const grammar = grammarFor(sample);

export const settings = { name: "tasks", description: "Keep a list of tasks." };

/** The program over a store. A test gives `more` settings: `argv`, `stdout` and `stderr`. */
export function tasks(store: Store, more: { argv?: string[] } = {}): Promise<number> {
  const handlers: Handlers<Infer<typeof grammar>> = {
    async list({ all }, { stdout }) {
      const shown = [...(await store.read())].filter(([, done]) => all || !done);
      for (const [title, done] of shown) stdout.write(`[${done ? "x" : " "}] ${title}\n`);
      return shown.length ? 0 : 1;
    },
    async add(title) {
      if ((await store.read()).has(title)) throw new UsageError(`there is a task ${title} already`);
      await store.write(title, false);
    },
    async done(titles) {
      for (const title of titles) await store.write(title, true);
    },
  };

  return start(grammarFor(store), handlers, { ...settings, ...more });
}

if (isProgram(import.meta.url)) await tasks(sample);
