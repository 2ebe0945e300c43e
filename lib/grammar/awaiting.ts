// How an answer that must be awaited reaches the synchronous engine: it is asked for in one pass, and known in the next.

import { throwGrammarError } from "./error.js";
import { typed } from "./grammar.js";
import { callAuthor, isOverflow } from "./overflow.js";
import { type Refusal, refusalFor, refuse, SHALLOW } from "./parser.js";

/** What the passes of one `start` share. */
export interface Pass {
  /** The answer that `asker` has for `text`, if that has been awaited. */
  known(asker: object, text: string): { readonly answer: unknown } | undefined;
  /** Whether this pass has wanted anything, and so is not the last. */
  isWaiting(): boolean;
  /** What `f` gave for such a value in an earlier pass, or else what it gives now. */
  applied<A, B>(f: (value: A) => B, value: A): B;
  /** Notes that it is wanted. `begin` is called at most once, and perhaps never. */
  want(asker: object, text: string, begin: () => PromiseLike<unknown>): Refusal;
}

let current: Pass | undefined;

/** The pass that is running, if one is. */
export function currentPass(): Pass | undefined {
  return current;
}

/** `f(value)`, for something that must be the same in each pass. */
export function oncePerRun<A, B>(f: (value: A) => B, value: A): B {
  return callAuthor((given) => (current ? current.applied(f, given) : f(given)), value);
}

/** Runs one pass. It is synchronous, so no other can begin or end meanwhile. */
export function withPass<T>(shared: Pass, pass: () => T): T {
  const outer = current;
  current = shared;
  try {
    return pass();
  } finally {
    current = outer;
  }
}

export function needsStart(): never {
  return throwGrammarError(
    "an async value parser or schema works only under start, because run and main are synchronous",
  );
}

export function isPromise(value: unknown): value is PromiseLike<unknown> {
  return typeof Object(value).then === "function";
}

function rejected(error: unknown, text: string): Refusal {
  if (isOverflow(error) && text.length <= SHALLOW) throw error;
  return error ? refusalFor(error) : refuse({ id: "notAccepted" });
}

/** What `asker` makes of a word, or a pending refusal. A rejection refuses the word. */
export function awaited<T>(asker: object, text: string, begin: () => PromiseLike<T | Refusal>): T | Refusal {
  const shared = current ?? needsStart();
  const known = shared.known(asker, text);
  if (known) return typed(known.answer);
  return shared.want(asker, text, () => (async () => begin())().catch((error) => rejected(error, text)));
}
