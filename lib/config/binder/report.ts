// The errors and warnings of one config, in the order of its lines.

import { asCursor, type Parse } from "../../engine/state.js";
import { branches } from "../../engine/walk.js";
import { once } from "../../grammar/once.js";
import type { Plan } from "../../grammar/plan.js";
import { reach } from "../../grammar/reach.js";
import type { CommandFilter } from "../../inspect/elsewhere.js";
import { type Place, placed } from "../../problems/place.js";
import { MAX_ERRORS, type Message, type Problem } from "../../problems/problem.js";
import { failuresIn, overruledIn } from "../../sources/overruled.js";
import type { Layering, Report } from "../../sources/source.js";
import { type Document, labelOf, lineOf, problemOf } from "../formats/document.js";
import { faultIn } from "../formats/tree.js";
import { askForDeferred } from "./deferred.js";
import type { Target } from "./keys.js";
import { absorb, type Log, newLog, type UnknownKey } from "./log.js";
import { Censor, secretsIn } from "./secrets.js";
import { homesOf, isHidden, resembling, type Scope, scopesOf } from "./suggest.js";

/** What is to be said of a config that has been bound to `plan`. Nothing in it gives a secret away. */
export function reportOf(document: Document, plan: Plan, top: Log, layering: Layering): Report {
  const log = once(() => (top.inner.length ? settled(top, layering) : top));
  const explainer = once(() => new Explainer(document, plan, log(), layering));
  const isClean = (): boolean =>
    !document.problems.length && !log().unknown.length && !log().uses.some((use) => use.problem || use.warnings);
  return {
    name: document.name,
    problems() {
      askForDeferred(log());
      return isClean() ? [] : explainer().problems();
    },
    warnings: () => (isClean() && !document.warnings?.length ? [] : explainer().warnings()),
    excerpted: (problem) => explainer().excerpted(problem),
  };
}

/** One log, with all that counts now that it is known which commands and tails the run enters. */
function settled(top: Log, layering: Layering): Log {
  const whole = newLog(true);
  absorb(whole, top, new Set([top, ...layering.entered()]));
  return whole;
}

/** An unknown key, with the keys that it may be a misspelling of. */
interface Slip extends UnknownKey {
  readonly meant: readonly Target[];
}

/** Turns a log into problems. A config with nothing wrong needs none of this. */
class Explainer {
  private readonly known: ReadonlySet<Place>;
  private readonly censor: Censor;
  private readonly scopes: () => readonly Scope[];

  constructor(
    private readonly document: Document,
    plan: Plan,
    private readonly log: Log,
    private readonly layering: Layering,
  ) {
    const enters = builtIn(layering);
    const declared = once(() => secretsIn(plan, enters));
    this.known = new Set(log.known);
    this.censor = new Censor(document, { known: this.known, secrets: new Set(log.secrets), declared });
    this.scopes = once(() => (document.nested ? [] : scopesOf(plan, enters)));
  }

  problems(): Problem[] {
    const { document, log, layering, censor } = this;
    const slips = this.slips("error");
    // A round that seems to lack a key may have it on a line that could not be read.
    const isPartial = document.problems.length > 0 || slips.some(({ meant }) => meant.some(({ round }) => round));
    const refused = failuresIn(log.uses, layering)
      .flatMap(({ more = [], ...first }) => [first, ...more])
      .filter(({ code }) => !isPartial || (code !== "missing" && code !== "misplaced"));
    return firstOf([
      ...document.problems.map((problem) => censor.problem(problem)),
      ...slips.map((slip) => this.unknownKey(slip)),
      ...refused.map((problem) => this.rehomed(problem)),
    ]);
  }

  warnings(): Problem[] {
    const { document, log, layering, censor } = this;
    const all = firstOf([
      ...(document.warnings ?? []),
      ...this.slips("warn").map((slip) => this.unknownKey(slip)),
      ...overruledIn(log.uses, layering),
      ...log.uses.flatMap((use) => use.warnings ?? []),
    ]).map((warning) => censor.problem(warning));
    const more: Problem = { code: "limit", name: document.name, reason: { id: "moreDoubts", limit: MAX_ERRORS } };
    return all.length > MAX_ERRORS ? all.with(MAX_ERRORS, more) : all;
  }

  excerpted(problem: Problem): Problem {
    const { line = 0 } = problem;
    const text = line && lineOf(this.document.text ?? "", line);
    return { ...problem, excerpt: text ? this.censor.line(line, text) : undefined };
  }

  /** The unknown keys, if this is what the config makes of them. */
  private slips(policy: Document["unknownKeys"]): Slip[] {
    if (policy !== (this.document.unknownKeys ?? "error")) return [];
    return knownNowhere(this.log, this.known).map((one) => ({ ...one, meant: resembling(one.item, one.among) }));
  }

  private unknownKey({ item, among, meant }: Slip): Problem {
    const faulty = meant.length || this.document.unknownKeys === "warn" ? undefined : faultIn(item);
    if (faulty?.fault) return problemOf(faulty, faulty.fault);
    const all = [...among[0].values.values()].flat();
    const elsewhere = homesOf(item.path, this.scopes()).map(({ target }) => target);
    const problem: Problem = {
      code: "unknown-key",
      subject: this.censor.key(item, { all, meant, elsewhere }),
      suggestions: meant.map(({ key }) => key),
      expected: [...new Set(all.filter((target) => !target.rank && !isHidden(target)).map(({ key }) => key))],
      ...placed(item.place),
    };
    if (item.key === "") return { ...problem, code: "syntax", reason: { id: "emptyKey" } };
    return item.section ? problem : this.rehomed(problem);
  }

  /** An unknown key that another section has is in the wrong place rather than misspelt. */
  private rehomed(problem: Problem): Problem {
    if (problem.code !== "unknown-key") return problem;
    const path = `${problem.subject ?? ""}`.split(".");
    const sections = [...new Set(homesOf(path, this.scopes()).map(({ section }) => section))].slice(0, 5);
    if (!sections.length) return problem;
    const name = path[path.length - 1];
    const other: Message = { id: "sections", sections, key: path.length > 1 ? name : undefined };
    const suggestions = sections.map((section) => (section ? `${section}.${name}` : name));
    return { ...problem, code: "misplaced", other, suggestions };
  }
}

/** Passes the commands that are not lazy, and those that the run has entered. */
function builtIn(layering: Layering): CommandFilter {
  const entered = once(() => commandsIn(layering.finalParse()));
  return ({ name, lazy }, parents) => !lazy || entered().has([...parents, name].join(" "));
}

/** The commands that a parse has entered, each as its words. */
function commandsIn(parse: Parse, parents: readonly string[] = [], found = new Set<string>()): Set<string> {
  const { plan, state } = parse;
  const command = plan.kind === "commands" && plan.commands[asCursor(state)?.index ?? -1];
  const words = command ? [...parents, command.name] : parents;
  if (command) found.add(words.join(" "));
  if (reach(plan).dynamic) for (const branch of branches(parse)) commandsIn(branch, words, found);
  return found;
}

/** The first problems of a file: one more than are reported, to show that there are more. */
function firstOf(problems: Problem[]): Problem[] {
  return problems
    .sort((a, b) => (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0))
    .slice(0, MAX_ERRORS + 1);
}

/** The first items that no scope knows. The keys of an unknown section are not blamed as well. */
function knownNowhere({ unknown, exempt }: Log, known: ReadonlySet<Place>): UnknownKey[] {
  const passed = new Set(exempt);
  // A tail logs an item after the scope around it does, and knows better what it may have been.
  const byPlace = new Map<Place, UnknownKey>();
  for (const one of unknown)
    if (one.excuses || !(known.has(one.item.place) || passed.has(one.item))) byPlace.set(one.item.place, one);
  const found: UnknownKey[] = [];
  let section: string | undefined;
  for (const one of byPlace.values()) {
    if (found.length > MAX_ERRORS) break;
    const label = labelOf(one.item);
    if (section !== undefined && label.startsWith(section)) continue;
    section = one.item.section ? `${label}.` : undefined;
    found.push(one);
  }
  return found;
}
