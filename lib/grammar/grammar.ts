// `Grammar<T>`: the boundary where the typed combinators meet the untyped tree.

import { throwGrammarError } from "./error.js";
import type { Program } from "./plan.js";
import type { Fn, Node } from "./tree.js";

/** An immutable description of some input, and of the `T` that it stands for. */
export interface Grammar<out T> {
  /** Carries the type for `Infer`. It does not exist at run time. */
  readonly "~value": T;
  /** Transforms the value, once, on the chosen parse. `inverse` lets `unparse` and `formatConfig` see through it. */
  map<U>(f: (value: T) => U, inverse?: (value: U) => unknown): Grammar<U>;
  /** Refuses the value when `f` returns a message. It runs once, on the chosen parse. */
  check(f: (value: T) => string | undefined): Grammar<T>;
  /** This grammar, then the one that its value selects. `inverse` recovers that value, for `unparse`. */
  chain<G extends Grammar<unknown>>(
    f: (value: T) => G,
    inverse?: (value: G["~value"]) => unknown,
  ): Grammar<G["~value"]>;
}

/** The value that a grammar gives: `Infer<typeof g>`. */
export type Infer<G extends Grammar<unknown>> = G["~value"];

interface Compiled {
  readonly by: unknown;
  readonly program: Program;
  readonly other: Compiled | undefined;
}

class Declared {
  // Each copy of the package compiles the tree for itself. This is private, so that freezing a grammar does no harm.
  #compiled: Compiled | undefined;

  constructor(readonly node: Node) {}

  program(compile: (node: Node) => Program): Program {
    for (let one = this.#compiled; one; one = one.other) if (one.by === compile) return one.program;
    const program = compile(this.node);
    this.#compiled = { by: compile, program, other: this.#compiled };
    return program;
  }

  map(f: Fn, inverse?: Fn): Declared {
    return wrap("map", this.node, f, inverse);
  }

  check(f: Fn): Declared {
    return wrap("check", this.node, f, undefined);
  }

  chain(f: Fn, inverse?: Fn): Declared {
    return wrap("chain", this.node, f, inverse);
  }
}

function wrap(kind: "map" | "check" | "chain", part: Node, f: Fn, inverse: Fn | undefined): Declared {
  return new Declared({
    kind,
    part,
    f: typeof f === "function" ? f : throwGrammarError(`${kind} takes a function`),
    inverse,
  });
}

export function grammar<T>(node: Node): Grammar<T> {
  return new Declared(node) as unknown as Grammar<T>;
}

/** The program that `compile` makes of a grammar. The work is done once. */
export function compiled(value: unknown, compile: (node: Node) => Program): Program {
  nodeOf(value, "the first argument");
  return (value as Declared).program(compile);
}

export function nodeOf(value: unknown, what: string): Node {
  return (value as Declared | undefined)?.node?.kind
    ? (value as Declared).node
    : throwGrammarError(`${what} is not a grammar`);
}

/** The value of a parse, as the type that its grammar was declared with. */
export function typed<T>(value: unknown): T {
  return value as T;
}
