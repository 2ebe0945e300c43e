// A match in progress: routes each token to its unit, and keeps the live parses of each.

import { namesOf } from "../grammar/checks.js";
import { throwGrammarError } from "../grammar/error.js";
import { isRefusal } from "../grammar/parser.js";
import type { Atom, Commands, Layout, Plan, Route } from "../grammar/plan.js";
import { arbitrate } from "./claims.js";
import { partOf } from "./containers.js";
import { assemble, layoutOf, routeTo } from "./layout.js";
import { stepAtom, stepLeaf } from "./leaf.js";
import { type Budget, NARROW, spend } from "./limits.js";
import { openScopes, type Scope } from "./scopes.js";
import { asInterleave, type LeafState, type State } from "./state.js";
import { stateKey } from "./state-key.js";
import { step } from "./step.js";
import { EXACT, type Token, type WordToken } from "./token.js";
import { newTrip, type RefusedValue, type Trip } from "./transition.js";
import { positionalsFromSources } from "./walk.js";

/** One live parse of a unit. */
interface Thread {
  readonly state: State | undefined;
  /** The position of the next token that it reads. A text piece may put it ahead of the others. */
  readonly at: number;
  /** An option has given up the latest word to a positional that needs it. */
  readonly owed: boolean;
}

type Chooser = (plan: Plan, states: (State | undefined)[]) => State | undefined;

const START: readonly Thread[] = [{ state: undefined, at: 0, owed: false }];

/** The first parse that is done, of those that leave the fewest required positionals to a lower source. */
function preferred(plan: Plan, threads: readonly Thread[]): Thread | undefined {
  const done = threads.filter(({ state }) => state?.done);
  if (done.length < 2) return done[0];
  const counts = done.map(({ state }) => positionalsFromSources({ plan, state }).length);
  return done[counts.indexOf(Math.min(...counts))];
}

/** Steps one parse. The answer is whether the token was an option's to have. */
function offer(plan: Plan, { state, at, owed }: Thread, token: Token, trip: Trip): boolean {
  trip.wanted = trip.keyword = false;
  step(plan, state, token, trip);
  const contested = trip.wanted || (owed && at === token.index && token.kind === "word");
  if (contested || (trip.taken.length > 1 && trip.taken.some(({ claimed }) => claimed))) arbitrate(trip, contested);
  return contested;
}

/** A match in progress. Feed it tokens with `take`, then ask for its `state`. */
export class Match {
  readonly layout: Layout;
  /** For a unit that is one entry, its occurrences. */
  private readonly slots: (LeafState | undefined)[];
  /** For any other unit, its live parses, the preferred first. */
  private readonly live: (readonly Thread[] | undefined)[] = [];
  private opened: Scope[] | undefined = undefined;
  private ahead = false;
  /** The position of the next token that some parse wants. */
  next = 0;
  /** The atom that took the latest token in the preferred parse. */
  last: Atom | undefined = undefined;
  /** Whether that atom had a claim on the token: as an option's value, or within an `adjacent`. */
  claimed = false;
  /** Whether live parses were dropped for want of width. */
  truncated = false;
  /** The position of the mark that ends the options. */
  gap = -2;
  /** It is made for the first token. */
  private trip: Trip | undefined = undefined;

  constructor(
    readonly plan: Plan,
    readonly budget: Budget,
    private readonly width: number,
    readonly input = EXACT,
  ) {
    this.layout = layoutOf(plan);
    this.slots = this.layout.vacant.slice();
  }

  /** The first value that a parse turned down, of the latest token. */
  get refused(): RefusedValue | undefined {
    return this.trip?.refused;
  }

  /** Whether an unknown value hides part of the grammar. */
  get blind(): boolean | undefined {
    return this.trip?.blind;
  }

  /** A match that has read the same, and goes on by itself. */
  fork(input = this.input): Match {
    const own = {
      slots: this.slots.slice(),
      live: this.live.slice(),
      trip: this.trip && { ...this.trip, out: [], taken: [], input },
      input,
    };
    return Object.assign(new Match(this.plan, this.budget, this.width), this, own);
  }

  /** The scopes that any live parse has opened. */
  scopes(): Scope[] {
    if (!this.opened) {
      const { units, shared, dynamic } = this.layout;
      this.opened = [];
      if (dynamic)
        for (const { state } of this.live[shared[0]] ?? START) openScopes(units[shared[0]], state, this.opened);
      spend(this.budget, this.opened.length);
    }
    return this.opened;
  }

  /** What a name means at this point: the deepest command that declares it has it. */
  find(name: string): Route | undefined {
    const route = this.layout.routes.get(name);
    return this.layout.dynamic === true ? this.deepest(name, route) : route;
  }

  private deepest(name: string, outermost: Route | undefined): Route | undefined {
    const { shared } = this.layout;
    let route = outermost;
    for (const scope of this.scopes()) {
      const atom = namesOf(scope.plan).get(name);
      if (!atom) continue;
      const found = routeTo(atom, name, shared[0], false);
      // A default command shadows nothing until it is certain.
      if (route && scope.byDefault && atom.depth > route.atom.depth) continue;
      if (!route || atom.depth > route.atom.depth) route = found;
      else if (route.unit !== shared[0])
        throwGrammarError(`${name} is declared by the grammar of a chain and beside that chain`);
      else if (atom.depth === route.atom.depth && (atom.takes === "value") !== (route.atom.takes === "value")) {
        route = atom.takes === "value" ? { ...found, rival: route } : { ...route, rival: found };
      }
    }
    return route;
  }

  /** Every name in scope, but for old ones. */
  names(): string[] {
    const inner = this.scopes().flatMap((scope) => [...namesOf(scope.plan).keys()]);
    const all = new Set([...inner, ...this.layout.routes.keys()]);
    return [...all].filter((name) => !this.find(name)?.atom.former.includes(name));
  }

  /** Reads a token. When no parse can, the match is left as it was, so it can go on after an error. */
  take(token: Token, route?: Route): boolean {
    const unit = route ? route.unit : (this.layout.shared[0] ?? -1);
    const trip = (this.trip ??= newTrip(this.budget, this.input, this.gap));
    trip.gap = this.gap;
    trip.refused = undefined;
    if (unit < 0) return false;
    const plan = this.layout.units[unit];
    if (plan.kind !== "leaf") return this.advance(plan, unit, token, trip);
    const before = this.slots[unit];
    const hit = route ? stepAtom(route.atom, before, token, trip) : stepLeaf(plan, before, token, trip);
    if (!hit) return false;
    this.slots[unit] = hit;
    this.last = hit.atom;
    this.claimed = false;
    this.next = trip.end;
    if (this.ahead) this.dropAhead(token);
    return true;
  }

  /** `take` for a direct route, which needs no token. It only ever accepts: what it will not is for `take` to judge. */
  fill({ atom, unit, room, least, parser }: Route, text: string | undefined, index: number, end: number): boolean {
    const before = this.slots[unit];
    const count = before === undefined ? 1 : before.count + 1;
    if (count > room) return false;
    let value = text === undefined ? atom.value : text;
    if (parser !== undefined && text !== undefined) {
      value = parser.read(text, this.input.abbreviations);
      if (isRefusal(value)) return false;
    }
    this.slots[unit] = {
      kind: "leaf",
      done: count >= least,
      count,
      atom,
      value,
      at: index,
      former: undefined,
      before,
      open: undefined,
    };
    this.next = end;
    return true;
  }

  /** What could take `token`. Nothing is read. */
  probe(token: WordToken, route?: Route): (Atom | Commands)[] {
    const unit = route ? route.unit : (this.layout.shared[0] ?? -1);
    const trip = newTrip(this.budget, EXACT, this.gap);
    const here = { ...token, index: this.next, end: this.next + 1 };
    const takers: (Atom | Commands)[] = [];
    for (const thread of unit < 0 ? [] : (this.live[unit] ?? [{ ...START[0], state: this.slots[unit] }])) {
      offer(this.layout.units[unit], thread, here, trip);
      for (const { by } of trip.taken.splice(0)) takers.push(by);
      trip.out.length = 0;
    }
    return takers;
  }

  /** The live states of one unit, the preferred first. */
  candidates(unit: number): (State | undefined)[] {
    return this.live[unit]?.map((thread) => thread.state) ?? [this.slots[unit]];
  }

  /**
   * The state of the whole plan: for each unit the preferred parse that is done, or failing that what `choose` picks.
   * It shares the slots, so it holds only until the next `take`.
   */
  state(choose?: Chooser): State | undefined {
    const { spine } = this.layout;
    const states = this.live.length > 0 ? this.chosen(choose) : this.slots;
    return spine === undefined ? states[0] : assemble(spine, states);
  }

  private chosen(choose: Chooser | undefined): (State | undefined)[] {
    const { units, shared } = this.layout;
    const states: (State | undefined)[] = this.slots.slice();
    for (let unit = 0; unit < this.live.length; unit++) {
      const threads = this.live[unit]?.filter(({ at }) => at <= this.next);
      if (!threads) continue;
      const done = preferred(units[unit], threads);
      const best = done || !choose ? (done ?? threads[0])?.state : choose(units[unit], this.candidates(unit));
      if (unit !== shared[0] || shared.length === 1) states[unit] = best;
      else for (let i = 0; i < shared.length; i++) states[shared[i]] = partOf(asInterleave(best), i);
    }
    return states;
  }

  private advance(plan: Plan, unit: number, token: Token, trip: Trip): boolean {
    const before = this.live[unit] ?? START;
    const { out, taken } = trip;
    let threads: Thread[] = [];
    this.last = undefined;
    for (const thread of before) {
      if (thread.at > token.index) {
        threads.push(thread);
        continue;
      }
      const contested = offer(plan, thread, token, trip);
      if (!threads.length && taken.length) {
        const [{ by, claimed }] = taken;
        this.last = by.kind === "commands" ? undefined : by;
        this.claimed = claimed;
      }
      for (let i = 0; i < out.length; i++) {
        threads.push({ state: out[i], at: taken[i].end, owed: contested && taken[i].by.kind === "positional" });
      }
      while (out.pop()) taken.pop();
    }
    if (!threads.length) return false;
    if (threads.length > NARROW && threads.length > before.length) threads = this.thin(plan, threads);
    let next = threads[0].at;
    let furthest = next;
    for (const { at } of threads) {
      next = Math.min(next, at);
      furthest = Math.max(furthest, at);
    }
    this.live[unit] = threads;
    this.next = next;
    if (unit === this.layout.shared[0]) {
      this.opened = undefined;
      this.ahead = furthest > next;
    } else if (this.ahead) {
      this.dropAhead(token);
    }
    return true;
  }

  /** Keeps the preferred one of parses with the same future, and no more than the width allows. */
  private thin(plan: Plan, threads: Thread[]): Thread[] {
    const kept = new Map<string, Thread>();
    for (const thread of threads) {
      const key = `${thread.at} ${thread.owed} ${stateKey(plan, thread.state, thread.at, this.budget)}`;
      if (kept.has(key)) continue;
      if (kept.size === this.width) {
        this.truncated = true;
        break;
      }
      kept.set(key, thread);
    }
    return [...kept.values()];
  }

  /** A text piece inside a command has read past a word that another unit now took. Both cannot have it. */
  private dropAhead(token: Token): void {
    const [unit] = this.layout.shared;
    this.live[unit] = this.live[unit]?.filter(({ at }) => at <= token.index);
    this.ahead = false;
  }
}
