// Remembers what the author's functions gave in one pass, so that a later pass meets the same grammars and parsers.

import { typed } from "../grammar/grammar.js";

/** How many calls of one function with objects are remembered. */
const MAX_CALLS = 100;

interface Call {
  readonly argument: unknown;
  /** What the argument held before the call, which may have changed it. */
  readonly contents: readonly unknown[];
  readonly result: unknown;
}

export class Memo {
  /** By function, and then by the argument. All objects share one list. */
  private readonly calls = new Map<unknown, Map<unknown, Call[]>>();

  /** `f(argument)`, or what that gave before. Each pass builds its objects anew, so they match only `byContents`. */
  call<A, B>(f: (argument: A) => B, argument: A, byContents: boolean): B {
    const byArgument = this.calls.get(f) ?? new Map<unknown, Call[]>();
    const isObject = argument === Object(argument);
    const key = isObject ? Object : argument;
    const earlier = byArgument.get(key) ?? [];
    const contents = contentsOf(argument);
    const isAlike = (call: Call): boolean =>
      Object.is(call.argument, argument) || contents.every((item, i) => Object.is(item, call.contents[i]));
    const found = byContents || !isObject ? earlier.findLast(isAlike) : undefined;
    if (found) return typed(found.result);
    const result = f(argument);
    this.calls.set(f, byArgument.set(key, [...earlier.slice(-MAX_CALLS), { argument, contents, result }]));
    return result;
  }
}

/**
 * All that a value holds now, as a flat list to compare by identity. An instance of the author's class may hide what it
 * holds, so it stands for itself.
 */
function contentsOf(value: unknown): unknown[] {
  const open: unknown[] = [null, Object.prototype, Array.prototype, Date.prototype, URL.prototype];
  const contents: unknown[] = [];
  const numbers = new Map<unknown, number>();
  const parts = [value];
  for (const part of parts) {
    const kind = part === Object(part) ? Object.getPrototypeOf(part) : undefined;
    if (!open.includes(kind)) contents.push("itself", part);
    else if (numbers.has(part)) contents.push("again", numbers.get(part));
    else {
      numbers.set(part, numbers.size);
      const keys = Reflect.ownKeys(Object(part));
      contents.push(kind, part instanceof Date ? +part : part instanceof URL && part.href, keys.length);
      for (const key of keys) {
        const { value: held, get, enumerable } = Object.getOwnPropertyDescriptor(part, key) ?? {};
        contents.push(key, enumerable);
        parts.push(get ?? held);
      }
    }
  }
  return contents;
}
