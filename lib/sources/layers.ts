// Stacks the sources of one run, and gathers their problems.

import { type Budget, budgetFor } from "../engine/limits.js";
import type { Parse } from "../engine/state.js";
import { typed } from "../grammar/grammar.js";
import { once } from "../grammar/once.js";
import type { Plan } from "../grammar/plan.js";
import type { Problem } from "../problems/problem.js";
import type { Spelling } from "../words/dialect.js";
import { type Reading, read } from "../words/reading.js";
import type { WordRules } from "../words/rules.js";
import { withDefaults } from "./defaults.js";
import { Environment } from "./env.js";
import { tagsIn } from "./fallbacks.js";
import { withHelpCommand } from "./help-command.js";
import { type Line, type Overlaid, readOver, shadowedCommand } from "./line.js";
import { isReplaced, overrulings } from "./overruled.js";
import type { ConfigSource, Layering, Variables } from "./source.js";

/** The settings that say where values come from, and how the command line above them is read. */
export interface Sources extends WordRules, Spelling, Variables {
  readonly defaults?: unknown;
  readonly config?: readonly ConfigSource[] | undefined;
  /** Values that come as data, and rank as the command line does. */
  readonly given?: ConfigSource | undefined;
}

/** A plan with every source laid over it. */
export interface Layers {
  readonly plan: Plan;
  /** The command line over the sources. */
  read(): Overlaid;
  /** What is wrong in the sources. */
  problems(): Problem[];
  /** What they accept though their author probably meant something else, and the bad values that the line overrules. */
  warnings(): Problem[];
  /** The problem from a `check`, with its line of config where it has one. */
  excerpted(problem: Problem): Problem;
}

/** Lays the sources over a plan, the lowest first. `known` is the line as `declared` reads it, if that is at hand. */
export function layersFor(
  declared: Plan,
  words: readonly string[],
  settings: Sources,
  budget = budgetFor(words.length),
  known?: Reading,
): Layers {
  const { config = [] } = settings;
  if (!Array.isArray(config) || !config.every((source) => source?.kind === "config"))
    throw new TypeError("settings.config takes an array of sources, such as configText(...)");
  const base = withDefaults(declared, settings.defaults);
  const line = lineOver(base, words, settings, budget, known);
  // Help needs no other source, and reading one may need a permission.
  const isHelp = line.alone?.asked && !line.alone.faults.length;
  const env = new Environment(isHelp ? {} : settings);
  const final = once(() => readOver(plan, line));
  const layering = layeringFor(settings, line, env, () => final().parse);
  const configured = (isHelp ? [] : config).reduce((lower, source) => source.apply(lower, layering), base);
  const plan: Plan = withUpperLayers(configured, env, settings, layering);
  const { reports } = layering;
  return {
    plan,
    read: final,
    problems: () => [...reports.flatMap((report) => report.problems()), ...env.problems(layering)],
    warnings: () => [
      ...shadowedCommand(final().parse, line),
      ...reports.flatMap((report) => report.warnings()),
      ...env.warnings(layering),
    ],
    excerpted: (problem) => reports.reduce((shown, report) => report.excerpted(shown), problem),
  };
}

/** The command line over the defaults and the environment alone. */
export function readWithoutConfig(
  declared: Plan,
  words: readonly string[],
  settings: Sources,
  budget: Budget,
): Overlaid {
  const base = withDefaults(declared, settings.defaults);
  const line = lineOver(base, words, settings, budget);
  const env = new Environment(settings);
  const layering = layeringFor(settings, line, env, () => final.parse);
  const final: Overlaid = readOver(withUpperLayers(base, env, settings, layering), line);
  return final;
}

/** A plan with all that outranks config, but for the words. */
function withUpperLayers(lower: Plan, env: Environment, settings: Sources, layering: Layering): Plan {
  const plan = env.apply(lower);
  return withHelpCommand(settings.given?.apply(plan, layering) ?? plan, settings);
}

function lineOver(base: Plan, words: readonly string[], rules: Sources, budget: Budget, known?: Reading): Line {
  const alone = words.length ? (known ?? read(withHelpCommand(base, rules), words, rules, budget)) : undefined;
  return { words, rules, budget, alone };
}

function layeringFor(settings: Sources, line: Line, env: Environment, finalParse: () => Parse): Layering {
  const overruled = once(() => (line.words.length ? overrulings(finalParse()) : undefined));
  const layering: Layering = {
    configOnly: settings.configOnly === true,
    variables: settings,
    reports: [],
    cached: (key, make) => cached(line.budget, key, make),
    withEnv: (plan) => env.apply(plan),
    parse: (lower) => readOver(withUpperLayers(lower, env, settings, { ...layering, reports: [] }), line).parse,
    finalParse,
    entered: once(() => tagsIn(finalParse())),
    isOverruled: (problem, entry) =>
      overruled()?.get(problem) === true || (!!settings.given && isReplaced(problem, entry, finalParse())),
  };
  return layering;
}

const CACHE = Symbol.for("argriffle.cache");

/** The budget holds the cache, because it is the one object that a run and its repair share. */
function cached<T>(budget: Budget & { [CACHE]?: Map<string, unknown> }, key: string, make: () => T): T {
  const cache = (budget[CACHE] ??= new Map());
  if (!cache.has(key)) cache.set(key, make());
  return typed(cache.get(key));
}
