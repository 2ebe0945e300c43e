import { build, outcome } from "../engine/build.js";
import { budgetFor, Limit, limitOf, MAX_WORDS } from "../engine/limits.js";
import { planOf } from "../grammar/compile.js";
import type { Grammar } from "../grammar/grammar.js";
import type { Command, Parse, Plan } from "../grammar/plan.js";
import { failure, type Shown } from "../render/errors.js";
import { helpText } from "../render/help.js";
import { roff } from "../render/man.js";
import { type Injected, outline } from "../render/outline.js";
import { warning } from "../render/wording.js";
import { refusals } from "../repair/checks.js";
import { repair } from "../repair/search.js";
import { withDefaults } from "../sources/defaults.js";
import { layered } from "../sources/layers.js";
import { placeAt } from "./origin.js";
import type { OptionResult, Origin, Problem } from "./result.js";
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
  const expanded = settings.expand?.apply(typed);
  const words = expanded ? expanded.words : typed;
  const budget = budgetFor(words.length);
  let problems: readonly Problem[] = [];
  const rules = host?.standalone ? { ...settings, standalone: true } : settings;
  let repaired: Shown[] | undefined;
  try {
    if (words.length > MAX_WORDS) throw new Limit(`the input is past the size limit of ${MAX_WORDS} words`);
    const layers = settings === NO_SETTINGS ? undefined : layered(declared, words, settings, host?.standalone === true);
    const plan = layers ? layers.plan : declared;
    const reading = read(plan, words, settings, budget);
    if (reading.asked) return answer(declared, reading, settings, host);
    if (expanded?.problems.length) return failure(expanded.problems, undefined, words, settings);
    if (layers) problems = layers.problems();
    if (reading.faults.length || !reading.done) {
      // With a source unread, what the input seems to lack says nothing.
      const mended = repair(
        plan,
        words,
        rules,
        budget,
        problems.some(({ code }) => code === "unreadable" || code === "syntax"),
      );
      repaired = problems.length ? undefined : mended.words;
      problems = [...problems, ...mended.problems];
    } else if (!problems.length) {
      const parse = { plan, state: reading.state };
      const found = outcome();
      const value = build(plan, parse.state, found);
      if (!found.broken) {
        const warnings = found.deprecated.length
          ? [...new Set(found.deprecated.map((hit) => warning(hit, rules)))]
          : [];
        return { kind: "success", value, warnings, origin: (path) => originAt(parse, path, words, expanded) };
      }
      problems = refusals(found, parse, rules);
    }
  } catch (error) {
    problems = [{ code: "limit", reason: limitOf(error) }];
  }
  const placed = problems.map((problem) => ({
    ...problem,
    ...(problem.index === undefined ? {} : expanded?.placeOf(problem.index)),
  }));
  return failure(placed, repaired, words, settings);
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

function originAt(parse: Parse, path: string, words: readonly string[], expanded: Expanded | undefined): Origin {
  const at = placeAt(parse, path);
  if (typeof at !== "number") return at ? { ...at } : { source: "default" };
  const place = expanded?.placeOf(at);
  return { source: "argv", index: at, word: words[at], ...(place && { file: place.name, line: place.line }) };
}
