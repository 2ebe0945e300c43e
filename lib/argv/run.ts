import { build, outcome } from "../engine/build.js";
import { type Budget, budgetFor, limitOf, MAX_WORDS, oversized } from "../engine/limits.js";
import { planOf } from "../grammar/compile.js";
import type { Grammar } from "../grammar/grammar.js";
import type { Command, Parse, Plan } from "../grammar/plan.js";
import { failure, type Shown } from "../render/errors.js";
import { helpText } from "../render/help.js";
import type { Spelling } from "../render/labels.js";
import { roff } from "../render/man.js";
import { type Injected, outline } from "../render/outline.js";
import { warning } from "../render/wording.js";
import { refusals } from "../repair/checks.js";
import { repair } from "../repair/search.js";
import { MASK, secretsIn } from "../repair/secrets.js";
import { jobFor, trial } from "../repair/trial.js";
import { withDefaults } from "../sources/defaults.js";
import { layered } from "../sources/layers.js";
import { placeAt } from "./origin.js";
import type { Failure, OptionResult, Origin, Problem } from "./result.js";
import type { Expanded, Settings } from "./settings.js";
import { wordsOf } from "./stream.js";
import { type Reading, read } from "./words.js";

const NO_SETTINGS: Settings = {};

/** Reads an argv array, or the stream itself. It touches nothing, and bad input never throws. */
export function run<T>(
  grammar: Grammar<T>,
  input: string | readonly string[],
  settings?: Settings<NoInfer<T>>,
): OptionResult<T> {
  return runPlan(planOf(grammar), wordsOf(input), (settings as Settings | undefined) ?? NO_SETTINGS) as OptionResult<T>;
}

/** What sets a run apart from that of a command line by `run`. */
export interface Host {
  /** There is no command line: the config sources are the whole input. */
  readonly standalone?: boolean;
  /** Further options for help to list. */
  readonly injected?: readonly Injected[];
  /** Told which form of help was asked for. */
  readonly asked?: (format: string) => void;
}

export function runPlan(
  declared: Plan,
  typed: readonly string[],
  settings: Settings,
  host?: Host,
): OptionResult<unknown> {
  const { expand } = settings;
  if (expand && expand.kind !== "expansion") throw new TypeError("settings.expand takes responseFiles()");
  const expanded = expand?.apply(typed);
  const words = expanded ? expanded.words : typed;
  const rules = host?.standalone ? { ...settings, standalone: true } : settings;
  const job: Job = { words, expanded, rules, budget: budgetFor(words.length), layers: undefined };
  try {
    if (words.length > MAX_WORDS) throw oversized();
    const layers = settings === NO_SETTINGS ? undefined : layered(declared, words, settings, host?.standalone === true);
    job.layers = layers;
    const reading = read(layers ? layers.plan : declared, words, settings, job.budget);
    if (reading.asked) return answer(declared, reading, settings, host);
    if (expanded?.problems.length) return unexpanded(job, reading, expanded.problems);
    const problems = layers?.problems();
    if (reading.faults.length || !reading.done) return mend(job, reading, problems ?? []);
    return problems?.length ? fail(job, problems) : accept(job, { plan: reading.match.plan, state: reading.state });
  } catch (error) {
    return fail(job, [{ code: "limit", reason: limitOf(error) }]);
  }
}

/** One run's input. */
interface Job {
  readonly words: readonly string[];
  readonly expanded: Expanded | undefined;
  readonly rules: Settings & Spelling;
  readonly budget: Budget;
  layers: ReturnType<typeof layered>;
}

function accept(job: Job, parse: Parse): OptionResult<unknown> {
  const found = outcome();
  const value = build(parse.plan, parse.state, found);
  if (found.broken) return fail(job, refusals(found, parse, job.rules));
  const warnings = found.deprecated.length ? [...new Set(found.deprecated.map((hit) => warning(hit, job.rules)))] : [];
  return { kind: "success", value, warnings, origin: (path) => originAt(job, parse, path) };
}

/** The failure for a command line that was not accepted, after the `earlier` problems of other sources. */
function mend(job: Job, { match }: Reading, earlier: readonly Problem[]): Failure {
  // With a source unread, what the input seems to lack says nothing.
  const partial = earlier.some(({ code }) => code === "unreadable" || code === "syntax" || code === "limit");
  const { problems, words } = repair(match.plan, job.words, job.rules, job.budget, partial);
  return fail(job, [...earlier, ...problems], earlier.length ? undefined : words);
}

/** The failure for response files that could not be read. The name of one may be a secret that starts with `@`. */
function unexpanded(
  { words, rules, budget }: Job,
  { match: { plan } }: Reading,
  problems: readonly Problem[],
): Failure {
  const line = words.map((text, from) => ({ text, from }));
  const secrets = secretsIn(words, trial(jobFor(plan, rules, budget, true), line));
  const safe = problems.map((one) => (one.subject && secrets.has(one.index ?? -1) ? { ...one, subject: MASK } : one));
  return failure(safe, undefined, words, rules);
}

function fail(
  { words, expanded, rules, layers }: Job,
  problems: readonly Problem[],
  repaired?: readonly Shown[],
): Failure {
  const plain = repaired?.map(({ text }) => text) ?? [];
  const typed = expanded?.escaped(plain) ?? plain;
  const retyped = (word: string): string => typed[plain.indexOf(word)] ?? word;
  const placed = problems.map(({ correction, ...problem }) => ({
    ...(layers?.excerpted(problem) ?? problem),
    ...expanded?.placeOf(problem.index ?? -1),
    correction: correction && { ...correction, words: correction.words.map(retyped) },
  }));
  const line = repaired?.map((word, i) => ({ ...word, text: typed[i] }));
  return failure(placed, line, words, rules);
}

function answer(plan: Plan, { asked, match }: Reading, settings: Settings, host?: Host): OptionResult<never> {
  host?.asked?.(asked as string);
  if (asked === "version")
    return { kind: "version", text: `${settings.name ? `${settings.name} ` : ""}${settings.version}\n` };
  // Of several live parses, the preferred one comes first.
  const path: Command[] = [];
  for (const { command, among } of match.scopes()) {
    if (command && among?.depth === path.length) path.push(command);
  }
  const page = outline(withDefaults(plan, settings.defaults), settings, path, host?.injected);
  return { kind: "help", text: asked === "groff" ? roff(page) : helpText(page, settings.color && asked !== "plain") };
}

function originAt({ words, expanded }: Job, parse: Parse, path: string): Origin {
  const at = placeAt(parse, path);
  if (typeof at !== "number") return at ? { ...at } : { source: "default" };
  const place = expanded?.placeOf(at);
  return { source: "argv", index: at, word: words[at], ...(place && { file: place.name, line: place.line }) };
}
