import { checkScope } from "./checks.js";
import { faulty } from "./error.js";
import { nodeOf } from "./grammar.js";
import { kebab, spellings } from "./names.js";
import { type Atom, type Command, groupPlan, type Lazy, type Leaf, type Plan, purePlan } from "./plan.js";
import type * as Tree from "./tree.js";

/** Where a node stands. */
interface Site {
  readonly prefix: string;
  /** The `lazy` nodes around it. */
  readonly unfolding: readonly { node: Tree.Lazy; prefix: string }[];
  readonly scope: Scope;
}

/** The program or one command: the stretch of grammar in which a name means one thing. */
interface Scope {
  readonly depth: number;
  readonly knots: { node: Tree.Lazy; key: string | undefined; prefix: string; plan: Lazy }[];
  positional?: Atom;
}

const plans = new WeakMap<Tree.Node, Plan>();

/** The checked plan of a grammar. The work is done once. */
export function planOf(grammar: unknown): Plan {
  const node = nodeOf(grammar, "the first argument");
  let plan = plans.get(node);
  if (!plan) {
    plan = compileScope(node, undefined, "", 0);
    plans.set(node, plan);
  }
  return plan;
}

function compileScope(node: Tree.Node, key: string | undefined, prefix: string, depth: number): Plan {
  return checkScope(compile(node, key, { prefix, unfolding: [], scope: { depth, knots: [] } }));
}

function compile(node: Tree.Node, key: string | undefined, site: Site): Plan {
  switch (node.kind) {
    case "entry":
      return leaf(node, key, site);
    case "interleave":
    case "seq": {
      const inner = node.prefix ? { ...site, prefix: `${site.prefix}${kebab(node.prefix)}-` } : site;
      const parts = node.parts.map((part, i) => compile(part, node.keys ? node.keys[i] : key, inner));
      return groupPlan(node.kind, parts, node.keys, node.heading);
    }
    case "alt":
      return { kind: "alt", parts: node.parts.map((part) => compile(part, key, site)), fallback: undefined, memo: {} };
    case "optional":
    case "many":
    case "merged":
    case "map":
    case "check":
      return { ...node, part: compile(node.part, key, site), fallback: undefined, memo: {} } as Plan;
    case "pure":
      return purePlan(node.value);
    case "chain": {
      const tails = new WeakMap<Tree.Node, Plan>();
      const tail = (value: unknown): Plan => {
        const next = nodeOf(node.f(value), "the result of chain");
        if (!tails.has(next)) tails.set(next, compileScope(next, key, site.prefix, site.scope.depth));
        return tails.get(next) as Plan;
      };
      const part = compile(node.part, key, site);
      return { kind: "chain", part, tail, inverse: node.inverse, fallback: undefined, memo: {} };
    }
    case "commands": {
      const words = new Map<string, number>();
      const commands = node.commands.map(({ node: inner, ...info }, i): Command => {
        for (const word of [info.name, ...(info.aliases ?? [])]) {
          if (!/^[^-\s]\S*$/.test(word)) faulty(`${JSON.stringify(word)} is a malformed command name`);
          if ((words.get(word) ?? i) !== i) faulty(`two commands are called ${word}`);
          words.set(word, i);
        }
        const body = once(() => compileScope(inner, undefined, "", site.scope.depth + 1));
        if (!holdsLazy(inner)) body();
        return { ...info, body };
      });
      return { kind: "commands", commands, words, depth: site.scope.depth, fallback: undefined, memo: {} };
    }
    case "lazy":
      return knot(node, key, site);
  }
}

function leaf(node: Tree.Entry, key: string | undefined, { prefix, scope }: Site): Leaf {
  const { min, max, keep, absent, info, role } = node;
  const atoms: Atom[] = [];
  const plan: Leaf = {
    kind: "leaf",
    atoms,
    min,
    max,
    keep,
    absent,
    info,
    role,
    key,
    prefix,
    fallback: undefined,
    memo: {},
  };
  for (const row of node.rows) {
    const { kind, parser, scanner, value, help } = row;
    // An eager `rest` has a positional row to start it, unless an earlier positional can do that.
    if (kind === "positional" && info.eager && scope.positional) {
      scope.positional.opens = true;
      continue;
    }
    const names = spellings(row, role === "choice" ? undefined : key, prefix);
    const takes = !parser ? "nothing" : info.implicit === undefined ? "value" : "attached";
    const opens = kind === "positional" && info.eager === true;
    const atom: Atom = { kind, names, takes, parser, scanner, value, help, leaf: plan, depth: scope.depth, opens };
    if (kind === "positional" && !opens) scope.positional = atom;
    atoms.push(atom);
  }
  return plan;
}

/** Recursion comes back to a node, key and prefix that it has seen, and the plan becomes a cycle. */
function knot(node: Tree.Lazy, key: string | undefined, site: Site): Lazy {
  const { prefix, unfolding, scope } = site;
  const known = scope.knots.find((other) => other.node === node && other.key === key && other.prefix === prefix);
  if (known) return known.plan;
  // A function that calls itself makes a new node at each level, and a prefix may grow at each: no cycle comes.
  const endless = unfolding.some(
    (outer) => (outer.node !== node || outer.prefix !== prefix) && `${outer.node.source}` === `${node.source}`,
  );
  const target = once(() => compile(node.force(), key, { ...site, unfolding: [...unfolding, { node, prefix }] }));
  const plan: Lazy = { kind: "lazy", target, endless, fallback: undefined, memo: {} };
  scope.knots.push({ node, key, prefix, plan });
  if (!endless) target();
  return plan;
}

function holdsLazy(node: Tree.Node): boolean {
  return "parts" in node ? node.parts.some(holdsLazy) : "part" in node ? holdsLazy(node.part) : node.kind === "lazy";
}

export function once<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => (made ??= make());
}
