// From the declared tree to a plan, in which each entry has its names.

import { oncePerRun } from "./awaiting.js";
import { checkScope } from "./checks.js";
import { concealed, isConcealed } from "./conceal.js";
import { declaredAt, throwGrammarError } from "./error.js";
import { compiled, nodeOf } from "./grammar.js";
import {
  commandWords,
  declaredVariables,
  formerNamesFor,
  isNamed,
  type Naming,
  namesFor,
  prefixesIn,
} from "./names.js";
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
interface Site extends Naming {
  /** The `lazy` nodes around it. */
  readonly unfolding: readonly { node: Tree.Lazy; prefix: string }[];
  readonly scope: Scope;
}

/** The program or one command: the stretch of grammar in which a name means one thing. */
interface Scope {
  /** The commands around it. */
  readonly within: readonly string[];
  readonly needs: Requirements;
  /** The `lazy` nodes that it has met, to which recursion may come back. */
  readonly cycles: { node: Tree.Lazy; key: string | undefined; prefix: string; plan: Lazy }[];
  /** The positional that was declared last: one for each alternative, after an `alt`. */
  positionals: readonly Atom[];
}

const TOP: Naming = { key: undefined, shared: false, prefix: "", dashedPrefix: "" };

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

function compileScope(node: Tree.Node, naming: Naming, within: readonly string[], needs: Requirements): Plan {
  const scope: Scope = { within, needs, cycles: [], positionals: [] };
  return checkScope(compile(node, { ...naming, unfolding: [], scope }));
}

function compile(node: Tree.Node, site: Site): Plan {
  try {
    return compileNode(node, site);
  } catch (error) {
    throw "callSite" in node ? declaredAt(error, node.callSite) : error;
  }
}

function compileNode(node: Tree.Node, site: Site): Plan {
  const { unfolding, scope } = site;
  switch (node.kind) {
    case "entry":
      return compileLeaf(node, site);
    case "interleave":
    case "seq": {
      const { keys } = node;
      const { prefix, dashedPrefix } = prefixesIn(node, site);
      const parts = node.parts.map((part, i) =>
        compile(part, { key: keys ? keys[i] : site.key, shared: !keys, prefix, dashedPrefix, unfolding, scope }),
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
      return { kind: "alt", parts, callSite: node.callSite, ...NEW };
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
      return compileLazy(node, site);
  }
}

function holdsLazy(node: Tree.Node): boolean {
  return "parts" in node ? node.parts.some(holdsLazy) : "part" in node ? holdsLazy(node.part) : node.kind === "lazy";
}

function compileLeaf(node: Tree.Entry, site: Site): Leaf {
  const { rows, min, max, keep, defaultValue, info, role } = node;
  const { key, prefix, scope } = site;
  const leaf: { -readonly [K in keyof Leaf]: Leaf[K] } = {
    kind: "leaf",
    atoms: [],
    min,
    max,
    keep,
    defaultValue,
    info,
    mayWarn: !!(info.deprecated || info.formerly),
    resolvesPath: !!info.resolvePath,
    split: info.split,
    requiredFromSource: false,
    commandPath: scope.within,
    role,
    key,
    prefix,
    ...NEW,
  };
  if (info.env || info.formerly) for (const variable of declaredVariables(info)) scope.needs.variables.add(variable);
  // An eager `rest` has a positional row to start it, unless an earlier positional can do that.
  const startedEarlier = info.eager === true && scope.positionals.length > 0;
  if (startedEarlier) for (const atom of scope.positionals) atom.startsRest = true;
  for (const row of startedEarlier ? [rows[0]] : rows) {
    const atom = compileRow(node, row, site, leaf);
    leaf.atoms.push(atom);
    if (atom.kind === "positional" && !atom.startsRest) scope.positionals = [atom];
    if (atom.former.length || atom.parser?.warnings) leaf.mayWarn = true;
    if (atom.parser?.isAsync) scope.needs.awaited.add(atom.parser);
    if (atom.kind === "option" && !atom.names.length) {
      if (atom.moreValues)
        throwGrammarError(`${key} has no option, so no words can follow it; leave out variadic and separate`);
      if (!info.env) scope.needs.unnamed.add(key);
      if (min) [leaf.min, leaf.requiredFromSource] = [0, true];
    }
  }
  return leaf;
}

function compileRow(node: Tree.Entry, row: Tree.EntryRow, site: Site, leaf: Leaf): Atom {
  const { info } = node;
  const { kind, parser, scanner, value, help } = row;
  const names = namesFor(node, row, site);
  const former = formerNamesFor(node, row, site, names);
  const allNames = former.length ? [...names, ...former] : names;
  return {
    kind,
    names,
    former,
    allNames,
    named: isNamed(kind, allNames),
    takes: !parser ? "nothing" : info.implicit === undefined ? "value" : "attached",
    moreValues: info.variadic ? "many" : info.separate ? "one" : undefined,
    parser: parser && isConcealed(node) ? concealed(parser) : parser,
    scanner,
    value,
    help,
    leaf,
    depth: site.scope.within.length,
    startsRest: kind === "positional" && info.eager === true,
  };
}

/** Recursion comes back to a node, key and prefix that it has seen, and the plan becomes a cycle. */
function compileLazy(node: Tree.Lazy, site: Site): Lazy {
  const { key, prefix, unfolding, scope } = site;
  const known = scope.cycles.find((other) => other.node === node && other.key === key && other.prefix === prefix);
  if (known) return known.plan;
  // A function that calls itself makes a new node at each level, and a prefix may grow at each: no cycle comes.
  const endless = unfolding.some(
    (outer) => (outer.node !== node || outer.prefix !== prefix) && `${outer.node.source}` === `${node.source}`,
  );
  const target = once(() => compile(node.force(), { ...site, unfolding: [...unfolding, { node, prefix }] }));
  const plan: Lazy = { kind: "lazy", target, unbounded: endless, ...NEW };
  scope.cycles.push({ node, key, prefix, plan });
  if (!endless) target();
  return plan;
}
