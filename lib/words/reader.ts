// The word rules: cuts a command line into options, values and bare words, and gives them to a match as tokens.

import { isDone } from "../engine/build.js";
import { layoutOf, type Route } from "../engine/layout.js";
import { takesUnknown } from "../engine/leaf.js";
import { type Budget, MAX_WORDS, oversized } from "../engine/limits.js";
import { Match, type Reply } from "../engine/match.js";
import type { State } from "../engine/state.js";
import { token, type WordToken } from "../engine/token.js";
import type { RefusedValue } from "../engine/transition.js";
import { REST } from "../grammar/names.js";
import { isRefusal } from "../grammar/parser.js";
import type { Atom, Plan } from "../grammar/plan.js";
import { reach } from "../grammar/reach.js";
import { HELP_FORMATS, namesBuiltin } from "./builtins.js";
import { bundles, isTrueOrFalse, isTypographic } from "./dialect.js";
import { builtinFor, isDeclared, isMistyped, isNegative, namesMeant } from "./lookup.js";
import { hasShortcut, takeShortcut } from "./shortcut.js";
import type { Fault, Reading, Recovery, Span, Suspect } from "./spans.js";
import { flagSetTo, joinedOption, takesFlagValue } from "./spellings.js";
import { scanning } from "./stream.js";

/** For the lists that are kept only with a `Recovery`. */
const NONE: never[] = [];

/** One pass over a command line. It goes on after a fault. Each method that reads gives the position after what it read. */
export class Reader implements Reading {
  readonly match: Match;
  readonly faults: Fault[] = [];
  readonly suspects: Suspect[] = [];
  readonly spans: Span[] = NONE;
  readonly refusedValues: RefusedValue[] = NONE;
  readonly unchecked: Fault[] = NONE;
  asked: string | undefined = undefined;
  askedBy: string | undefined = undefined;
  boundary = MAX_WORDS * 2;
  rest: Route | undefined = undefined;
  state: State | undefined = undefined;
  done = false;
  /** The first word that has not been read. */
  private position = 0;
  /** How many words the positional before an eager rest has read. */
  private beforeRest = 0;
  /** The letters of bundles count towards the limit on words. */
  private letters = 0;

  constructor(
    plan: Plan,
    readonly words: readonly string[],
    readonly rules: Reading["rules"],
    budget: Budget,
    width: number,
    private readonly recovery: Recovery | undefined,
  ) {
    const scan = layoutOf(plan).scans ? scanning(words) : undefined;
    const paths = { env: rules.env, anyCase: rules.spellings?.anyCase };
    this.match = new Match(plan, budget, width, { scan, abbreviations: !!rules.abbreviations, paths });
    if (recovery) [this.spans, this.refusedValues, this.unchecked] = [[], [], []];
  }

  /** Reads every span that starts before `end`. */
  readTo(end: number): void {
    const { match, words, faults, recovery } = this;
    const shortcut = !recovery && hasShortcut(match, this.rules);
    let i = this.position;
    while (i < end && !(recovery && faults.length >= recovery.maxFaults)) {
      const next = shortcut && i < this.boundary ? takeShortcut(match, words, i, end) : i;
      if (next > i) i = next;
      else i = i < this.boundary ? this.word(i) : this.data(i);
    }
    this.position = i;
  }

  finish(): Reading {
    const { match } = this;
    this.readTo(this.words.length);
    this.state = match.state();
    this.done = isDone(match.plan, this.state);
    const helps = this.rules.builtins?.helpCommand && match.scopes().some(({ command }) => command?.builtin);
    if (helps && !this.faults.length) this.asked ??= "help";
    return this;
  }

  /** A word before the end of the options. */
  private word(i: number): number {
    const word = this.words[i];
    if (word[0] !== "-" || word.length === 1)
      return isTypographic(word) && isMistyped(this, word) ? this.unknown("unknown-option", i, word) : this.bare(i);
    const route = this.match.find(word);
    if (route) return this.option(route, i, undefined);
    if (word === "--") return this.endOptions(i);
    if (word[1] === "-") return this.long(i, "");
    if (isNegative(this, word)) return this.bare(i);
    return bundles(this.rules) ? this.bundle(i) : this.long(i, "-");
  }

  private endOptions(i: number): number {
    this.boundary = i + 1;
    this.openRest();
    this.match.skip(i);
    return i + 1;
  }

  /** After `--`. An eager rest still waits for the required positional that starts it. */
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
    } else if (!this.rest && words[i] === "--" && match.find(REST)) {
      // A positional ended the options, and `--` still opens a rest.
      this.rest = match.find(REST);
      match.skip(i);
      return i + 1;
    }
    const { rest } = this;
    return rest && this.offer(nameToken(rest, words[i], i, i + 1), rest).taken ? match.next : this.bare(i);
  }

  /** A positional, a command or a literal. A positional may end the options, even if its value is bad. */
  private bare(i: number): number {
    const { match } = this;
    const { taken, atom, claimed } = this.give(token("word", this.words[i], this.words[i], 0, i));
    if (!taken) return i + 1;
    const startsRest = atom?.startsRest && ++this.beforeRest >= atom.leaf.min;
    if (startsRest) this.rest = match.find(REST);
    if (startsRest || (this.rules.permute === false && atom?.kind === "positional" && !claimed))
      this.boundary = Math.min(this.boundary, match.next);
    return match.next;
  }

  /** `--name=value`, or a name that is not written as it is declared. `dash` is what the single-dash style leaves out. */
  private long(i: number, dash: string): number {
    const word = this.words[i];
    const cut = word.indexOf("=");
    const typed = cut < 0 ? word : word.slice(0, cut);
    const value = cut < 0 ? undefined : word.slice(cut + 1);
    const exact = this.match.find(dash + typed);
    if (exact) return this.option(exact, i, value);
    const [name, other] = namesMeant(this, typed);
    if (other) return this.unknown("ambiguous", i, typed);
    if (!name) return this.joined(i) ?? this.unknown("unknown-option", i, typed);
    const route = this.match.find(name);
    return route ? this.option(route, i, value) : this.builtin(name, value, i);
  }

  /** `--external:fs` and `--define:KEY=value`, or `--tag.team web`, where the value of the key is the next word. */
  private joined(i: number): number | undefined {
    const { route, text = "" } = joinedOption(this, this.words[i]) ?? {};
    if (!route) return undefined;
    if (text && (route.atom.leaf.role !== "pairs" || text.includes("="))) return this.option(route, i, text);
    const next = text ? this.valueAt(i + 1, route) : undefined;
    if (next === undefined) return this.malformed("missing-value", route, i, text || undefined);
    return this.giveOption(route, `${text}=${next}`, i, i + 2);
  }

  /** `-xzf out`. Every letter is looked up before any is read, so a mistyped long name does nothing. */
  private bundle(i: number): number {
    const word = this.words[i];
    const routes: Route[] = [];
    const builtins: string[] = [];
    let at = 1;
    for (const letter of word.slice(1)) {
      if (++this.letters > MAX_WORDS) throw oversized();
      const name = `-${letter}`;
      // A flag in the head of a chain may bring this letter into scope.
      if (routes.length && !this.match.find(name) && this.hasChain()) this.flags(routes.splice(0), i);
      const route = this.match.find(name);
      at += letter.length;
      if (route?.atom.kind === "option") routes.push(route);
      else if (!route && builtinFor(this, name)) builtins.push(name);
      else return this.unknown("unknown-option", i, name);
      if (route && (route.atom.takes !== "nothing" || (word[at] === "=" && takesFlagValue(route, this.rules)))) break;
    }
    for (const name of builtins) this.builtin(name, undefined, i);
    const last = routes.pop();
    if (!last) return i + 1;
    if (this.match.find(`-${word.split("=", 1)[0]}`)) this.suspects.push({ kind: "one-dash", index: i, route: last });
    this.flags(routes, i);
    return this.option(last, i, this.attachedToShort(last, i, word.slice(at)));
  }

  /** The value in what follows the last name of a bundle. */
  private attachedToShort(route: Route, index: number, text: string): string | undefined {
    if (text[0] !== "=") return text || undefined;
    if (route.atom.takes === "nothing" || this.rules.spellings?.shortEquals) return text.slice(1);
    if (text !== "=") this.suspects.push({ kind: "equals", index, route });
    return text;
  }

  /** Reads letters from the front of a bundle. They leave the position where it is, and make at most one fault. */
  private flags(routes: readonly Route[], i: number): void {
    for (const route of routes) {
      const reply = this.offer(nameToken(route, undefined, i, i), route);
      if (!reply.taken && this.faults.at(-1)?.index !== i)
        this.refuse(nameToken(route, undefined, i, i + 1), route, reply);
    }
  }

  private hasChain(): boolean {
    const scopes = [this.match, ...this.match.scopes()];
    return scopes.some(({ plan }) => reach(plan).plans.some(({ kind }) => kind === "chain"));
  }

  /** A declared option, with the value that is `attached` to it or, if it needs one, with the next word. */
  private option(route: Route, i: number, attached: string | undefined): number {
    const { takes } = route.atom;
    if (takes === "nothing") return this.flag(route, i, attached);
    if (takes === "attached" && attached === undefined && isListedValue(route.atom, this.words[i + 1]))
      this.suspects.push({ kind: "flag-value", index: i, route });
    if (takes === "attached" || attached !== undefined) return this.giveOption(route, attached, i, i + 1);
    const value = this.valueAt(i + 1, route);
    if (value !== undefined) return this.giveOption(route, value, i, i + 2);
    if (route.valueless) return this.option(route.valueless, i, undefined);
    return this.malformed("missing-value", route, i, this.words[i + 1]);
  }

  /** The word at `i`, if it can be the value of an option. */
  private valueAt(i: number, { atom }: Route): string | undefined {
    const word: string | undefined = this.words[i];
    return word?.[0] === "-" && !atom.leaf.info.greedy && isDeclared(this, word) ? undefined : word;
  }

  /** An option that takes no value, unless `flagValues` gives it one. */
  private flag(route: Route, i: number, attached: string | undefined): number {
    const next: string | undefined = this.words[i + 1];
    const mayHaveValue = takesFlagValue(route, this.rules);
    if (attached !== undefined)
      return mayHaveValue
        ? this.flagValue(route, attached, i, i + 1)
        : this.malformed("unexpected-value", route, i, attached);
    if (mayHaveValue && this.rules.spellings?.flagValues === "next" && (next === "true" || next === "false"))
      return this.flagValue(route, next, i, i + 2);
    if (isTrueOrFalse(next)) this.suspects.push({ kind: "flag-value", index: i, route });
    return this.giveOption(route, undefined, i, i + 1);
  }

  private flagValue(route: Route, value: string, index: number, end: number): number {
    const { name, atom } = route;
    const set = flagSetTo(route, value);
    if (!isRefusal(set)) this.give({ ...nameToken(set.route, undefined, index, end), given: set.given }, set.route);
    else {
      this.fault({ code: "bad-value", index, end, name, atom, value, reason: set.reason });
      this.assume(nameToken(route, undefined, index, end), route);
    }
    return end;
  }

  private giveOption(route: Route, value: string | undefined, index: number, end: number): number {
    const whole = nameToken(route, value, index, end);
    const valueless = route.valueless && end > index + 1 ? nameToken(route, undefined, index, index + 1) : undefined;
    return this.give(valueless ? { ...whole, valueless } : whole, route).taken ? this.match.next : end;
  }

  /** A declared option that lacks its value, or has one that it should not. */
  private malformed(code: Fault["code"], route: Route, index: number, value: string | undefined): number {
    const { name, atom } = route;
    this.fault({ code, index, end: index + 1, name, atom, value });
    this.assume(nameToken(route, atom.parser && "", index, index + 1), route);
    return index + 1;
  }

  /** A built-in option. Help wins over the version. */
  private builtin(name: string, value: string | undefined, index: number): number {
    const span = { index, end: index + 1, name, atom: undefined, value };
    const version = builtinFor(this, name)?.kind === "version";
    if (value !== undefined && version) this.fault({ ...span, code: "unexpected-value" });
    else if (value !== undefined && !HELP_FORMATS.includes(value))
      this.fault({ ...span, code: "bad-value", reason: { id: "expected", items: HELP_FORMATS } });
    else if (!version || !this.asked) [this.asked, this.askedBy] = [version ? "version" : (value ?? "help"), name];
    return index + 1;
  }

  /** A word that looks like an option and is none. It is a fault, unless an entry passes it on or a text piece reads it. */
  private unknown(code: Fault["code"], index: number, name: string): number {
    const { match, rules } = this;
    const [word, end] = [this.words[index], index + 1];
    const sought = rules.sought && namesBuiltin(word, rules, rules.sought);
    if (code === "unknown-option" && word[0] === "-" && !sought) {
      const passed = token("unknown", word, word, 0, index);
      const reply = this.offer(passed);
      if (reply.taken) return match.next;
      if (reply.refused) {
        this.refuse(passed, undefined, reply);
        return end;
      }
      const rest = match.find(REST);
      if (rest && takesUnknown(rest.atom, word) && this.offer(nameToken(rest, word, index, end), rest).taken) {
        [this.boundary, this.rest] = [index, rest];
        return end;
      }
    } else if (match.read(token("name", "", undefined, 0, index)).taken) return match.next;
    this.fault({ code, index, end, name, atom: undefined, value: undefined });
    return end;
  }

  /** Gives a token to the match. If no parse takes it, that is a fault. */
  private give(one: WordToken, route?: Route): Reply {
    const reply = this.offer(one, route);
    return reply.taken ? reply : this.refuse(one, route, reply);
  }

  /** Gives a token to the match, which may not take it. */
  private offer(one: WordToken, route?: Route): Reply {
    const { match, recovery } = this;
    if (!recovery) return match.read(one, route);
    const { index, end, value } = one;
    const reply = match.read({ ...one, placeholder: end > index && recovery.placeholders.has(end - 1) }, route);
    if (reply.taken)
      this.spans.push({ index, end, name: route?.name, atom: reply.atom, value, claimed: reply.claimed });
    if (reply.taken && reply.refused) this.refusedValues.push(reply.refused);
    return reply;
  }

  /** Records a token that no parse took. */
  private refuse(one: WordToken, route: Route | undefined, reply: Reply): Reply {
    const { refused } = reply;
    const span = {
      index: one.index,
      end: one.end,
      name: route?.name,
      atom: refused?.atom ?? route?.atom,
      value: one.value,
    };
    this.fault(refused ? { ...span, code: "bad-value", reason: refused.reason } : { ...span, code: "refused" });
    return refused ? this.assume(one, route) : reply;
  }

  /** After a bad value its entry counts as given, so that it is not also missing. */
  private assume(one: WordToken, route: Route | undefined): Reply {
    return this.match.read({ ...one, placeholder: true }, route);
  }

  private fault(fault: Fault): void {
    if (this.recovery && this.match.hasUnknownScope && !fault.atom) this.unchecked.push(fault);
    else if (this.recovery || !this.faults.length) this.faults.push(fault);
  }
}

/** Whether a word is one that an option lists for its value, though the option reads only a value that is attached. */
function isListedValue({ parser, moreValues }: Atom, word: string): boolean {
  return !moreValues && !!(parser?.choices ?? parser?.hints)?.includes(word);
}

function nameToken({ name, atom, isJoined }: Route, value: string | undefined, index: number, end: number): WordToken {
  const plain = token("name", name, value, atom.depth, index, end);
  return isJoined ? { ...plain, joined: atom.leaf.info.joined } : plain;
}
