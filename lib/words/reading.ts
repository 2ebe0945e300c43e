// The word rules: cuts a command line into options, values and bare words, and feeds them to a match.

import { isDone } from "../engine/build.js";
import { layoutOf } from "../engine/layout.js";
import { passes } from "../engine/leaf.js";
import { type Budget, budgetFor, MAX_WORDS, NARROW, oversized, wider } from "../engine/limits.js";
import { Match } from "../engine/match.js";
import type { State } from "../engine/state.js";
import { type Input, token, type WordToken } from "../engine/token.js";
import type { RefusedValue } from "../engine/transition.js";
import { REST } from "../grammar/names.js";
import type { Plan, Route } from "../grammar/plan.js";
import { reach } from "../grammar/reach.js";
import { type Builtin, HELP_FORMATS, namesBuiltin } from "./builtins.js";
import { bundles, isTypographic, PLAIN } from "./dialect.js";
import { builtinFor, expansions, freeBuiltins, isDeclared, isMistyped, isNegative } from "./lookup.js";
import type { WordRules } from "./rules.js";
import type { Fault, Recovery, Span } from "./spans.js";
import { scanning } from "./stream.js";

/** Past any position or count. Unlike `Infinity`, it needs no box. */
const NEVER = 2 ** 30 - 1;
const NONE: never[] = [];
const WORDS: Input = { scan: undefined, abbreviations: false, env: undefined };
const DASH = 45;
const NINE = 57;
const shorts: string[] = [];

/** One pass over the command line by the word rules, feeding a match. It goes on after a fault. */
export class Reading {
  readonly match: Match;
  readonly faults: Fault[] = [];
  /** In a trial: the spans that were read, and the values that one parse refused and another took. */
  readonly spans: Span[] = NONE;
  readonly refusedValues: RefusedValue[] = NONE;
  /** In a trial: words that may belong to a part of the grammar that a hole hides. */
  readonly unchecked: Fault[] = NONE;
  /** What the line asks for: `version`, `help`, or a format of help. Unless by the command `help`, by which name. */
  asked: string | undefined = undefined;
  askedBy: string | undefined = undefined;
  /** The position from which no word is an option. */
  boundary = NEVER;
  /** Where the words after the boundary go, if not to positionals. */
  rest: Route | undefined = undefined;
  /** The first word that has not been read. */
  position = 0;
  state: State | undefined = undefined;
  done = false;
  /** How many words the positional before an eager rest has read. */
  private openers = 0;
  /** The letters of bundles count towards the limit on words. */
  private letters = 0;

  constructor(
    plan: Plan,
    readonly words: readonly string[],
    readonly rules: WordRules & { readonly sought?: Builtin["kind"] },
    budget: Budget,
    width: number,
    private readonly trial: Recovery | undefined,
  ) {
    const scan = layoutOf(plan).scans === true ? scanning(words) : undefined;
    const { abbreviations, env } = rules;
    const usual = scan === undefined && abbreviations === undefined && env === undefined;
    this.match = new Match(plan, budget, width, usual ? WORDS : { scan, abbreviations: !!abbreviations, env });
    if (trial !== undefined) [this.spans, this.refusedValues, this.unchecked] = [[], [], []];
  }

  /** Reads every span that starts before `end`. */
  readTo(end: number): this {
    const { words, faults, match, trial } = this;
    // Where a bare word ends the options, it has more to do than fill its entry.
    const bare = (this.rules.permute ?? true) ? match.layout.bare : undefined;
    const { letters } = match.layout;
    let i = this.position;
    while (i < end && (trial === undefined || faults.length < trial.maxFaults)) {
      if (i >= this.boundary) {
        i = this.data(i);
        continue;
      }
      const word = words[i];
      const first = word.charCodeAt(0);
      let route = first > PLAIN ? undefined : bare;
      if (first === DASH) route = (word.length === 2 ? letters[word.charCodeAt(1)] : undefined) ?? match.find(word);
      const next = route === undefined ? 0 : this.direct(route, i, first === DASH ? undefined : word);
      i = next > 0 ? next : this.word(i, first === DASH ? route : undefined);
    }
    this.position = i;
    return this;
  }

  /** Reads what is left of the line, and judges it. */
  finish(): this {
    this.state = this.readTo(this.words.length).match.state();
    this.done = isDone(this.match.plan, this.state);
    const helps = this.rules.builtins?.helpCommand && this.match.scopes().some(({ command }) => command?.builtin);
    if (helps && !this.faults.length) this.asked ??= "help";
    return this;
  }

  /** A reading that goes on from here over `words`, which must be the same as these before `position`. */
  fork(words: readonly string[], trial = this.trial): Reading {
    const { match, rules, faults, spans, refusedValues: doubts, unchecked } = this;
    const other = new Reading(match.plan, words, rules, match.budget, 1, trial);
    const lists = { faults: [...faults], spans: [...spans], doubts: [...doubts], unchecked: [...unchecked] };
    return Object.assign(other, this, lists, { words, trial, match: match.fork(other.match.input) });
  }

  /** The injected options that the grammar leaves free. */
  injected(): string[] {
    return freeBuiltins(this);
  }

  /** Reads the span that starts at `i`, and gives the position after it. It has a `route` if it is a name as it stands. */
  private word(i: number, route: Route | undefined): number {
    if (route !== undefined) return this.option(route, i, undefined);
    const word = this.words[i];
    if (word.charCodeAt(0) !== DASH || word.length === 1) {
      return isTypographic(word) && isMistyped(this, word) ? this.unread("unknown-option", i, word) : this.bare(i);
    }
    const second = word.charCodeAt(1);
    if (second === DASH) {
      if (word.length > 2) return this.long(i, "");
      this.boundary = i + 1;
      this.openRest();
      return this.skip(i);
    }
    if (second <= NINE && isNegative(this, word)) return this.bare(i);
    return bundles(this.rules) ? this.bundle(i) : this.long(i, "-");
  }

  /** Passes over a `--`. */
  private skip(i: number): number {
    this.match.gap = i;
    return (this.match.next = i + 1);
  }

  /** After `--`. An eager rest still waits for the required positional that opens it. */
  private openRest(): void {
    const rest = this.match.find(REST);
    const scopes = rest?.atom.leaf.info.eager ? [this.match, ...this.match.scopes()] : [];
    if (!scopes.some(({ plan }) => reach(plan).atoms.some((atom) => atom.startsRest && atom.leaf.min)))
      this.rest = rest;
  }

  /** A word past the end of the options. */
  private data(i: number): number {
    const { words, match } = this;
    if (!this.rest && words[this.boundary - 1] === "--") {
      // A command or a chain may have brought a rest into scope since.
      if (match.layout.dynamic) this.openRest();
    } else if (!this.rest && words[i] === "--") {
      // A positional ended the options, and `--` still opens a rest.
      this.rest = match.find(REST);
      if (this.rest) return this.skip(i);
    }
    return this.rest && this.take("name", REST, words[i], i, i + 1, this.rest) ? match.next : this.bare(i);
  }

  /** A positional, a command or a literal. A positional may end the options, even if its value is bad. */
  private bare(i: number): number {
    const { match } = this;
    const word = this.words[i];
    if (!this.take("word", word, word, i, i + 1, undefined)) {
      this.refuse("word", word, word, i, i + 1, undefined);
      if (match.next <= i) return i + 1;
    }
    const { last, next } = match;
    const opens = last?.startsRest && ++this.openers >= last.leaf.min;
    if (opens) this.rest = match.find(REST);
    if (opens || (this.rules.permute === false && last?.kind === "positional" && !match.claimed)) {
      this.boundary = Math.min(this.boundary, next);
    }
    return next;
  }

  /** `--name` or `--name=value`. `dash` is what the single-dash style leaves out. */
  private long(i: number, dash: string): number {
    const word = this.words[i];
    const cut = word.indexOf("=");
    const typed = cut < 0 ? word : word.slice(0, cut);
    const value = cut < 0 ? undefined : word.slice(cut + 1);
    const route = this.match.find(dash ? dash + typed : typed);
    if (route === undefined) return this.inexact(i, dash, typed, value);
    return this.direct(route, i, value) || this.option(route, i, value);
  }

  /** A name that is not a declared long one: it may be injected, abbreviated, or short in the single-dash style. */
  private inexact(i: number, dash: string, typed: string, value: string | undefined): number {
    let name = dash + typed;
    if (dash && (this.match.find(typed) || builtinFor(this, typed))) name = typed;
    else if (this.rules.abbreviations && name.length > 2) {
      const candidates = expansions(this, name);
      if (candidates.length > 1) return this.unread("ambiguous", i, typed);
      name = candidates[0] ?? name;
    }
    const route = this.match.find(name);
    if (route) return this.option(route, i, value);
    return builtinFor(this, name) ? this.ask(name, value, i) : this.unread("unknown-option", i, typed);
  }

  /** `-xzf out`. Every letter is looked up before any is read, so a mistyped long name does nothing. */
  private bundle(i: number): number {
    const word = this.words[i];
    const routes: Route[] = [];
    const asks: string[] = [];
    let at = 1;
    while (at < word.length) {
      if (++this.letters > MAX_WORDS) throw oversized();
      const code = word.codePointAt(at) ?? 0;
      const name = code < 128 ? (shorts[code] ??= `-${word[at]}`) : `-${String.fromCodePoint(code)}`;
      let route = this.match.find(name);
      if (!route && routes.length && this.chained()) {
        this.flags(routes.splice(0), i);
        route = this.match.find(name);
      }
      at += name.length - 1;
      if (route?.atom.kind === "option") routes.push(route);
      else if (!route && builtinFor(this, name)) asks.push(name);
      else return this.unread("unknown-option", i, name);
      if (route && route.atom.takes !== "nothing") break;
    }
    for (const name of asks) this.ask(name, undefined, i);
    const last = routes.pop();
    this.flags(routes, i);
    return last ? this.option(last, i, at < word.length ? word.slice(at) : undefined) : i + 1;
  }

  /** Reads letters from the front of a bundle. They leave the position where it is, and make at most one fault. */
  private flags(routes: readonly Route[], i: number): void {
    for (const route of routes) {
      if (!this.take("name", route.name, undefined, i, i, route) && this.faults.at(-1)?.index !== i) {
        this.refuse("name", route.name, undefined, i, i + 1, route);
      }
    }
  }

  /** Whether reading a flag may bring more names into scope. */
  private chained(): boolean {
    const scopes = [this.match, ...this.match.scopes()];
    return scopes.some(({ plan }) => reach(plan).plans.some(({ kind }) => kind === "chain"));
  }

  /** The position after a span that goes straight into its entry, or 0 if there may be more to it than that. */
  private direct(route: Route, i: number, attached: string | undefined): number {
    const { takes } = route;
    const follows = takes === "value" && attached === undefined;
    const value = follows ? this.words[i + 1] : attached;
    const end = follows ? i + 2 : i + 1;
    const clear =
      value === undefined ? takes === "nothing" : follows ? value.charCodeAt(0) !== DASH : takes !== "nothing";
    return clear && this.trial === undefined && this.match.fill(route, value, i, end) ? end : 0;
  }

  private option(route: Route, i: number, attached: string | undefined): number {
    const { atom, name } = route;
    let value = attached;
    let end = i + 1;
    let code: Fault["code"] | undefined;
    if (atom.takes === "nothing") {
      if (value !== undefined) code = "unexpected-value";
    } else if (value === undefined && atom.takes === "value") {
      value = this.words[end];
      if (value === undefined || (value.charCodeAt(0) === DASH && !atom.leaf.info.greedy && isDeclared(this, value)))
        code = "missing-value";
      else end++;
    }
    if (code) {
      if (route.rival) return this.option(route.rival, i, attached);
      this.fault({ code, index: i, end, name, atom, value });
      this.take("name", name, atom.parser && "", i, end, route, true);
      return end;
    }
    return this.take("name", name, value, i, end, route)
      ? this.match.next
      : this.refuse("name", name, value, i, end, route);
  }

  /** A built-in option. Help wins over the version. */
  private ask(name: string, value: string | undefined, index: number): number {
    const span = { index, end: index + 1, name, atom: undefined, value };
    const version = builtinFor(this, name)?.kind === "version";
    if (value !== undefined && version) this.fault({ ...span, code: "unexpected-value" });
    else if (value !== undefined && !HELP_FORMATS.includes(value))
      this.fault({ ...span, code: "bad-value", reason: { id: "expected", items: HELP_FORMATS } });
    else if (!version || !this.asked) [this.asked, this.askedBy] = [version ? "version" : (value ?? "help"), name];
    return index + 1;
  }

  private take(
    kind: WordToken["kind"],
    key: string,
    value: string | undefined,
    index: number,
    end: number,
    route: Route | undefined,
    hole = false,
  ): boolean {
    const { match, trial } = this;
    const depth = route ? route.atom.depth : 0;
    const blank = hole || (end > index && trial?.placeholders.has(end - 1) === true);
    const valueless =
      route?.rival && end > index + 1 ? { ...token(kind, key, undefined, depth), index, end: index + 1 } : undefined;
    if (!match.take({ kind, key, value, depth, index, end, placeholder: blank, valueless }, route)) return false;
    if (trial && !hole) {
      this.spans.push({ index, end, name: route?.name, atom: match.last, value, claimed: match.claimed });
      if (match.refused) this.refusedValues.push(match.refused);
    }
    return true;
  }

  /** Records a span that no parse took. After a bad value its entry counts as given, so it is not also missing. */
  private refuse(
    kind: WordToken["kind"],
    key: string,
    value: string | undefined,
    index: number,
    end: number,
    route: Route | undefined,
  ): number {
    const { refused } = this.match;
    const span = { index, end, name: route?.name, atom: refused?.atom ?? route?.atom, value };
    this.fault(refused ? { ...span, code: "bad-value", reason: refused.reason } : { ...span, code: "refused" });
    if (refused) this.take(kind, key, value, index, end, route, true);
    return end;
  }

  /** A word that looks like an option and is none. It is a fault, unless a text piece wants it or an entry passes it on. */
  private unread(code: Fault["code"], index: number, name: string): number {
    const { match, rules } = this;
    const [word, end] = [this.words[index], index + 1];
    const sought = rules.sought && namesBuiltin(word, rules, rules.sought);
    if (code === "unknown-option" && word[0] === "-" && !sought) {
      if (this.take("unknown", word, word, index, end, undefined)) return match.next;
      if (match.refused) return this.refuse("unknown", word, word, index, end, undefined);
      const rest = match.find(REST);
      if (rest && passes(rest.atom, word) && this.take("name", REST, word, index, end, rest)) {
        [this.boundary, this.rest] = [index, rest];
        return end;
      }
    } else if (match.take({ ...token("name", ""), index, end })) return match.next;
    this.fault({ code, index, end, name, atom: undefined, value: undefined });
    return end;
  }

  private fault(fault: Fault): void {
    if (this.trial && this.match.blind && !fault.atom) this.unchecked.push(fault);
    // Outside a trial, only the first matters.
    else if (this.trial || !this.faults.length) this.faults.push(fault);
  }
}

/** Reads a command line. */
export function read(
  plan: Plan,
  words: readonly string[],
  rules: WordRules,
  budget: Budget,
  trial?: Recovery,
): Reading {
  for (let width = NARROW; ; width = wider(width)) {
    const reading = new Reading(plan, words, rules, budget, width, trial).finish();
    if (!reading.match.truncated || (reading.done && !reading.faults.length)) return reading;
  }
}

/** A reading that goes on to the end and keeps every fault. */
export function readAll(plan: Plan, words: readonly string[], rules: Reading["rules"]): Reading {
  return read(plan, words, rules, budgetFor(words.length), { placeholders: new Set(), maxFaults: Infinity });
}

/** The match, and the end of the options, as they stand before the word at each of `positions`, which must rise. */
export function readUpTo(
  plan: Plan,
  words: readonly string[],
  rules: WordRules,
  budget: Budget,
  recovery: Recovery,
  positions: readonly number[],
): Pick<Reading, "match" | "boundary">[] {
  const reader = new Reading(plan, words, rules, budget, wider(NARROW), recovery);
  return positions.map((end) => ({ match: reader.readTo(end).match.fork(), boundary: reader.boundary }));
}
