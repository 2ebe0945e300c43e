// Stacks the sources of one run, and gathers their problems.

import { budgetFor } from "../engine/limits.js";
import { nearest } from "../engine/needs.js";
import { once } from "../grammar/once.js";
import type { Plan } from "../grammar/plan.js";
import type { Problem } from "../problems/problem.js";
import { read } from "../words/reading.js";
import type { WordRules } from "../words/rules.js";
import { withDefaults } from "./defaults.js";
import { environment } from "./env.js";
import { type ConfigSource, type Layering, problemsOf } from "./source.js";
import { tiesIn } from "./stand-ins.js";
import type { Variables } from "./variables.js";

/** The settings that say where values come from, and how the command line above them is read. */
export interface Sources extends WordRules, Variables {
  readonly defaults?: unknown;
  readonly config?: readonly ConfigSource[] | undefined;
}

/** A plan with every source laid over it. */
export interface Layers {
  readonly plan: Plan;
  /** What is wrong in the sources. */
  problems(): Problem[];
  /** The problem from a `check`, with its line of config where it has one. */
  excerpted(problem: Problem): Problem;
}

/** Lays the sources over a plan, the lowest first. */
export function layered(declared: Plan, words: readonly string[], settings: Sources, standalone: boolean): Layers {
  const { defaults, config = [] } = settings;
  if (!Array.isArray(config) || !config.every((source) => source?.kind === "config"))
    throw new TypeError("settings.config takes an array of sources, such as configText(...)");
  const variables = environment(settings);
  const parseOf = (whole: Plan) => nearest(read(whole, words, settings, budgetFor(words.length)).match);
  const layering: Layering = {
    standalone,
    reports: [],
    withEnv: variables.apply,
    parse: (lower) => parseOf(variables.apply(lower)),
    entered: once(() => tiesIn(parseOf(plan))),
  };
  const plan: Plan = variables.apply(
    config.reduce((lower, source) => source.apply(lower, layering), withDefaults(declared, defaults)),
  );
  const excerpted = (problem: Problem): Problem => {
    // Two sources may have the same name, and then the place does not say which is meant.
    const [report, twin] = layering.reports.filter(({ name }) => name === problem.name);
    return report && !twin && problem.code === "check" ? { ...problem, excerpt: report.excerpt(problem) } : problem;
  };
  const problems = (): Problem[] => {
    const doubtful = variables.scopes.some((uses) => uses.some(({ problem }) => problem));
    const entered = doubtful ? layering.entered() : undefined;
    const scopes = variables.scopes.filter((uses) => entered?.has(uses));
    const inConfig = layering.reports.flatMap((report) =>
      report.problems().map((problem) => ({ ...problem, excerpt: report.excerpt(problem) })),
    );
    return [...inConfig, ...problemsOf([variables.uses, ...scopes].flat())];
  };
  return { plan, problems, excerpted };
}
