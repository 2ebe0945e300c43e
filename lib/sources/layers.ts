// Stacks the sources of one run, and gathers their problems.

import { type Budget, budgetFor } from "../engine/limits.js";
import type { Parse } from "../engine/state.js";
import { occurrencesIn } from "../engine/walk.js";
import { once } from "../grammar/once.js";
import type { Plan } from "../grammar/plan.js";
import { reach } from "../grammar/reach.js";
import { missing } from "../inspect/missing.js";
import { nearest } from "../inspect/needs.js";
import type { Problem } from "../problems/problem.js";
import { type Reading, read } from "../words/reading.js";
import type { WordRules } from "../words/rules.js";
import { withDefaults } from "./defaults.js";
import { environment } from "./env.js";
import { tiesIn } from "./fallbacks.js";
import { withHelpCommand } from "./help-command.js";
import { rebased, unfinishedIn } from "./rebase.js";
import type { ConfigSource, Layering, Variables } from "./source.js";

/** The settings that say where values come from, and how the command line above them is read. */
export interface Sources extends WordRules, Variables {
  readonly defaults?: unknown;
  readonly config?: readonly ConfigSource[] | undefined;
}

/** A plan with every source laid over it. */
export interface Layers {
  readonly plan: Plan;
  /** The command line over the sources. */
  read(): Overlaid;
  /** What is wrong in the sources. */
  problems(): Problem[];
  /** What they accept, though their author probably meant something else. */
  warnings(): Problem[];
  /** The problem from a `check`, with its line of config where it has one. */
  excerpted(problem: Problem): Problem;
}

/** A command line that has been read. Where it was read alone, `parse` is that reading with the sources filled in. */
export interface Overlaid {
  readonly reading: Reading;
  readonly parse: Parse;
  /** What the sources have begun and the line does not finish, though it parses. */
  readonly problems: readonly Problem[];
}

/** Lays the sources over a plan, the lowest first. `known` is the line as `declared` reads it, if that is at hand. */
export function layered(
  declared: Plan,
  words: readonly string[],
  settings: Sources,
  configOnly: boolean,
  budget = budgetFor(words.length),
  known?: Reading,
): Layers {
  const { defaults, config = [] } = settings;
  if (!Array.isArray(config) || !config.every((source) => source?.kind === "config"))
    throw new TypeError("settings.config takes an array of sources, such as configText(...)");
  const base = withDefaults(declared, defaults);
  const helped = (whole: Plan): Plan => withHelpCommand(whole, settings);
  const alone = once(() => known ?? read(helped(base), words, settings, budget));
  // Help needs no other source, and reading one may need a permission.
  const asks = words.length > 0 && alone().asked && !alone().faults.length;
  const variables = environment(asks ? {} : settings);
  const readOver = (whole: Plan): Overlaid => overlaid(whole, words, settings, budget, alone);
  const whole = once(() => readOver(plan));
  /** A word that an alternative keeps as data, though the sources would complete the command of that name. */
  const shadowed = (): Problem[] => {
    const { plans } = reach(base);
    const subject = words.find((word) => plans.some((one) => one.kind === "commands" && one.words.has(word)));
    if (!subject || !plans.some((one) => one.kind === "alt" && reach(one).dynamic)) return [];
    const isData = (parse: Parse): boolean => occurrencesIn(parse).some(({ at }) => at === words.indexOf(subject));
    const over = read(plan, words, settings, budget);
    return isData(whole().parse) && !isData({ plan, state: over.state })
      ? [{ code: "syntax", subject, reason: { id: "notTheCommand" } }]
      : [];
  };
  const layering: Layering = {
    run: budget,
    configOnly,
    variables: settings,
    reports: [],
    withEnv: variables.apply,
    parse: (lower) => readOver(helped(variables.apply(lower))).parse,
    entered: once(() => tiesIn(whole().parse)),
  };
  const plan: Plan = helped(
    variables.apply((asks ? [] : config).reduce((lower, source) => source.apply(lower, layering), base)),
  );
  const { reports } = layering;
  return {
    plan,
    read: whole,
    problems: () => [...reports.flatMap((report) => report.problems()), ...variables.problems(layering)],
    warnings: () => [...shadowed(), ...reports.flatMap((report) => report.warnings())],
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
  const alone = once(() => read(withHelpCommand(base, settings), words, settings, budget));
  return overlaid(withHelpCommand(environment(settings).apply(base), settings), words, settings, budget, alone);
}

/** A line that parses by itself keeps that reading, so no source can change which entry has which word. */
function overlaid(
  whole: Plan,
  words: readonly string[],
  settings: Sources,
  budget: Budget,
  alone: () => Reading,
): Overlaid {
  const sound = words.length > 0 && alone().done && !alone().faults.length && !alone().asked;
  const parse = sound ? rebased(whole, alone().state) : undefined;
  const needs = parse ? unfinishedIn(parse) : [];
  if (parse && !needs.length) return { reading: alone(), parse, problems: [] };
  const reading = read(whole, words, settings, budget);
  if (!reading.done || reading.faults.length) return { reading, parse: nearest(reading.match), problems: [] };
  const problems = needs.map((need) => missing(need, settings));
  return { reading, parse: parse ?? rebased(whole, reading.state) ?? { plan: whole, state: reading.state }, problems };
}
