// From the declared tree to a plan, in which each entry has its names.

import { oncePerRun } from "./awaiting.js";
import { checkScope } from "./checks.js";
import { throwGrammarError } from "./error.js";
import { compiled, nodeOf } from "./grammar.js";
import { commandWords, declaredVariables, formerNames, isNamed, prefixed, spellings } from "./names.js";
import { once } from "./once.js";
import {
  type Atom,
  type Command,
  type Fallback,
  groupPlan,
  type Lazy,
  type Leaf,
  NEW,
  type Plan,
  type Program,
  purePlan,
  type Requirements,
} from "./plan.js";
import { reach } from "./reach.js";
import type * as Tree from "./tree.js";

/** Where a node stands. */
interface Site {
  /** The nearest record key. */
  readonly key: string | undefined;
  /** Several entries stand under that key, so it names only those that have no name of their own. */
  readonly shared: boolean;
  readonly prefix: string;
  /** The `lazy` nodes around it. */
  readonly unfolding: readonly { node: Tree.Lazy; prefix: string }[];
  readonly scope: Scope;
}

/** The program or one command: the stretch of grammar in which a name means one thing. */
interface Scope {
  /** The commands around it. */
  readonly within: readonly string[];
  readonly needs: Requirements;
  readonly knots: { node: Tree.Lazy; key: string | undefined; prefix: string; plan: Lazy }[];
  /** The positional that was declared last: one for each alternative, after an `alt`. */
  positionals: readonly Atom[];
}

const NO_NAMES: readonly string[] = [];

const TOP = { key: undefined, shared: false, prefix: "" };

function compileRoot(node: Tree.Node): Program {
  const needs: Requirements = { variables: new Set(), unnamed: new Set(), awaited: new Set() };
  return { plan: compileScope(node, TOP, [], needs), ...needs };
}

/** A grammar, compiled and checked. */
export function programOf(grammar: unknown): Program {
  return compiled(grammar, compileRoot);
}

/** The checked plan of a grammar. */
export function planOf(grammar: unknown): Plan {
  return programOf(grammar).plan;
}

function compileScope(
  node: Tree.Node,
  { key, shared, prefix }: Pick<Site, keyof typeof TOP>,
  within: readonly string[],
  needs: Requirements,
): Plan {
  return checkScope(
    compile(node, { key, shared, prefix, unfolding: [], scope: { within, needs, knots: [], positionals: [] } }),
  );
}

function compile(node: Tree.Node, site: Site): Plan {
  const { unfolding, scope } = site;
  switch (node.kind) {
    case "entry":
      return leaf(node, site);
    case "interleave":
    case "seq": {
      const { keys } = node;
      const prefix = prefixed(site.prefix, node);
      const parts = node.parts.map((part, i) =>
        compile(part, { key: keys ? keys[i] : site.key, shared: !keys, prefix, unfolding, scope }),
      );
      return groupPlan(node.kind, parts, node);
    }
    case "alt": {
      const before = scope.positionals;
      const after = new Set<Atom>();
      const parts = node.parts.map((part) => {
        scope.positionals = before;
        const plan = compile(part, { ...site, shared: true });
        for (const atom of scope.positionals) after.add(atom);
        return plan;
      });
      scope.positionals = [...after];
      return { kind: "alt", parts, ...NEW };
    }
    case "adjacent": {
      const before = scope.positionals;
      const part = compile(node.part, site);
      // The words that follow an option here are that option's, so they open no eager `rest` further on.
      if (reach(part).atoms[0]?.named) scope.positionals = before;
      return { kind: "adjacent", part, ...NEW };
    }
    case "optional":
    case "many":
    case "merged":
    case "map":
    case "check":
      return { ...node, part: compile(node.part, site), ...NEW };
    case "pure":
      return purePlan(node.value);
    case "chain": {
      // A function that picks among a few grammars compiles each once. One that makes a new one each time fills no memory.
      const tails = new Map<Tree.Node, Plan>();
      const tail = (value: unknown): Plan => {
        const next = nodeOf(oncePerRun(node.f, value), "the result of chain");
        if (tails.size > 32) tails.clear();
        const plan = tails.get(next) ?? compileScope(next, { ...site, shared: true }, scope.within, scope.needs);
        tails.set(next, plan);
        return plan;
      };
      const part = compile(node.part, site);
      return { kind: "chain", part, tail, inverse: node.inverse, ...NEW };
    }
    case "commands": {
      const words = commandWords(node);
      const commands = node.commands.map(({ name, node: inner, info }): Command => {
        const body = once(() => compileScope(inner, TOP, [...scope.within, name], scope.needs));
        const lazy = holdsLazy(inner);
        if (!lazy) body();
        return { ...info, name, body, lazy };
      });
      const fallback: Fallback | undefined =
        node.default === undefined ? undefined : { kind: "command", index: node.default, at: undefined };
      return { kind: "commands", commands, words, default: node.default, depth: scope.within.length, ...NEW, fallback };
    }
    case "lazy":
      return knot(node, site);
  }
}

function holdsLazy(node: Tree.Node): boolean {
  return "parts" in node ? node.parts.some(holdsLazy) : "part" in node ? holdsLazy(node.part) : node.kind === "lazy";
}

function leaf(node: Tree.Entry, { key, shared, prefix, scope }: Site): Leaf {
  const { rows, min, max, keep, defaultValue: absent, info, role } = node;
  const { env, formerly, eager, implicit } = info;
  if (env || formerly) for (const variable of declaredVariables(info)) scope.needs.variables.add(variable);
  // An eager `rest` has a positional row to start it, unless an earlier positional can do that.
  const opened = eager === true && scope.positionals.length > 0;
  if (opened) for (const atom of scope.positionals) atom.startsRest = true;
  const atoms = new Array<Atom>(opened ? 1 : rows.length);
  const plan: { -readonly [K in keyof Leaf]: Leaf[K] } = {
    kind: "leaf",
    atoms,
    min,
    max,
    keep,
    defaultValue: absent,
    info,
    mayWarn: !!(info.deprecated || formerly),
    resolvesPath: !!info.resolvePath,
    requiredFromSource: false,
    commandPath: scope.within,
    role,
    key,
    prefix,
    fallback: undefined,
    reach: undefined,
    skippable: undefined,
    leads: undefined,
    layout: undefined,
    tables: undefined,
  };
  for (let i = 0; i < atoms.length; i++) {
    const row = rows[i];
    const { kind, parser, scanner, value, help } = row;
    const names = spellings(node, row, key, shared, prefix);
    const former = row.names?.formerly ? formerNames(row, key) : NO_NAMES;
    const keys = former.length ? [...names, ...former] : names;
    const trails = info.variadic ? "many" : info.separate ? "one" : undefined;
    const opens = kind === "positional" && eager === true;
    atoms[i] = {
      kind,
      names,
      former,
      allNames: keys,
      named: isNamed(kind, keys),
      takes: !parser ? "nothing" : implicit === undefined ? "value" : "attached",
      moreValues: trails,
      parser,
      scanner,
      value,
      help,
      leaf: plan,
      depth: scope.within.length,
      startsRest: opens,
    };
    if (kind === "positional" && !opens) scope.positionals = [atoms[i]];
    if (former.length || parser?.warnings) plan.mayWarn = true;
    if (parser?.isAsync) scope.needs.awaited.add(parser);
    if (kind === "option" && !names.length) {
      if (trails) throwGrammarError(`${key} has no option, so no words can follow it; leave out variadic and separate`);
      if (!env) scope.needs.unnamed.add(key);
      if (min) [plan.min, plan.requiredFromSource] = [0, true];
    }
  }
  return plan;
}

/** Recursion comes back to a node, key and prefix that it has seen, and the plan becomes a cycle. */
function knot(node: Tree.Lazy, site: Site): Lazy {
  const { key, prefix, unfolding, scope } = site;
  const known = scope.knots.find((other) => other.node === node && other.key === key && other.prefix === prefix);
  if (known) return known.plan;
  // A function that calls itself makes a new node at each level, and a prefix may grow at each: no cycle comes.
  const endless = unfolding.some(
    (outer) => (outer.node !== node || outer.prefix !== prefix) && `${outer.node.source}` === `${node.source}`,
  );
  const target = once(() => compile(node.force(), { ...site, unfolding: [...unfolding, { node, prefix }] }));
  const plan: Lazy = { kind: "lazy", target, unbounded: endless, ...NEW };
  scope.knots.push({ node, key, prefix, plan });
  if (!endless) target();
  return plan;
}
