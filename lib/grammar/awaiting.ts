// How something that must be awaited reaches the synchronous engine: it is asked for in one pass over the input, and
// is known in the next.

import { throwGrammarError } from "./error.js";
import { typed } from "./grammar.js";
import { once } from "./once.js";
import { callAuthor, forAuthor, isOverflow } from "./overflow.js";
import { type Refusal, refusalFor, refuse, SHALLOW } from "./parser.js";

/** What the passes of one run share. Other installed copies call these methods, so they can be added to, not changed. */
export interface Pass {
  /** The result that `parser` has for `text`, if that has been awaited. */
  known(parser: object, text: string): { readonly answer: unknown } | undefined;
  /** Asks for that result. `begin` is called at most once, and perhaps never. */
  want(parser: object, text: string, begin: () => PromiseLike<unknown>): Refusal;
  /** Whether this pass has asked for anything, and so is not the last. */
  isWaiting(): boolean;
  /** What `f` gave for such a value in an earlier pass, or else what it gives now. */
  applied<A, B>(f: (value: A) => B, value: A): B;
  /** The working folder of the run, unless it is the process's. */
  readonly cwd?: (() => string | undefined) | undefined;
}

const SHARED = Symbol.for("argriffle.running");

/** A grammar may hold value parsers from another installed copy, which must find the same pass. */
const running = /* @__PURE__ */ once(
  (): { pass: Pass | undefined } => (Object(globalThis)[SHARED] ??= { pass: undefined }),
);

/** The pass that is running, if one is. */
export function currentPass(): Pass | undefined {
  return running().pass;
}

/** Runs one pass. It is synchronous, so no other can begin or end meanwhile. */
export function withPass<T>(shared: Pass, pass: () => T): T {
  const outer = currentPass();
  running().pass = shared;
  try {
    return pass();
  } finally {
    running().pass = outer;
  }
}

/** `f(value)`, for something that must be the same in each pass. */
export function oncePerRun<A, B>(f: (value: A) => B, value: A): B {
  const pass = currentPass();
  return callAuthor((given) => (pass ? pass.applied(f, given) : f(given)), value);
}

/** Throws the `GrammarError` for an async value in a synchronous run. */
export function needsStart(): never {
  return throwGrammarError(
    "an async value parser or schema works only under start, because run and main are synchronous",
  );
}

export function isPromise(value: unknown): value is PromiseLike<unknown> {
  return typeof Object(value).then === "function";
}

/** What an async parser makes of a word, or a pending refusal until that is known. A rejection refuses the word. */
export function awaited<T>(parser: object, text: string, begin: () => PromiseLike<T | Refusal>): T | Refusal {
  const pass = currentPass() ?? needsStart();
  const known = pass.known(parser, text);
  if (known) return typed(known.answer);
  return pass.want(parser, text, () => (async () => begin())().catch((error) => refusalOf(error, text)));
}

function refusalOf(error: unknown, text: string): Refusal {
  if (isOverflow(error) && text.length <= SHALLOW) throw error;
  return error ? refusalFor(error) : refuse({ id: "notAccepted" });
}

const READY = Symbol.for("argriffle.ready");

/** The exception that ends a pass which cannot go on without something, such as a module. */
interface Pending {
  readonly [READY]: Promise<unknown>;
}

/** Ends this pass. The next begins when `ready` resolves. */
export function suspend(ready: Promise<unknown>): never {
  throw forAuthor(Object.assign(new Error("a command was entered before its module was loaded"), { [READY]: ready }));
}

/** Whether an exception came from `suspend`. Whoever catches one must throw it on. */
export function isPending(error: unknown): error is Pending {
  return READY in Object(error);
}

/** The result of the first call of `pass` that is not suspended. */
export async function resumed<T>(pass: () => T): Promise<T> {
  for (;;) {
    try {
      return pass();
    } catch (error) {
      if (!isPending(error)) throw error;
      await error[READY];
    }
  }
}
