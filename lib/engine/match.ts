// A match in progress: routes each token to its unit, and keeps what each unit has read.

import { namesOf } from "../grammar/checks.js";
import { throwGrammarError } from "../grammar/error.js";
import type { Atom, Commands, Plan } from "../grammar/plan.js";
import { partOf } from "./containers.js";
import { assemble, type Layout, layoutOf, type Route } from "./layout.js";
import { add, atomFor } from "./leaf.js";
import { type Budget, NARROW, spend } from "./limits.js";
import { advance, distinct, type LiveParse, parseFrom, preferred } from "./parses.js";
import { openScopes, type Scope } from "./scopes.js";
import { asInterleave, type LeafState, type State } from "./state.js";
import { EXACT, type Token, type WordToken } from "./token.js";
import type { RefusedValue } from "./transition.js";

/** What came of a token. */
export interface Reply {
  readonly taken: boolean;
  /** The atom that has it in the preferred parse. A command word has none. */
  readonly atom: Atom | undefined;
  /** That atom had a claim on it: as an option's value, or within an `adjacent`. */
  readonly claimed: boolean;
  /** The first value that a value parser refused. Another parse may have taken the token all the same. */
  readonly refused: RefusedValue | undefined;
}

/** Picks the state of a unit in which no parse is done. */
type Chooser = (plan: Plan, states: (State | undefined)[]) => State | undefined;

function notTaken(refused?: RefusedValue): Reply {
  return { taken: false, atom: undefined, claimed: false, refused };
}

/** Give it tokens with `read`, then ask for its `state`. */
export class Match {
  readonly layout: Layout;
  /** The position of the next token that some parse wants. */
  next = 0;
  /** Live parses were dropped for want of width. */
  truncated = false;
  /** A placeholder hides part of the grammar, so a later name cannot be called unknown. */
  hasUnknownScope = false;
  /** The state of each unit that is simple. */
  leaves: (LeafState | undefined)[];
  /** For any other unit, its live parses, the preferred one first. */
  private live: (readonly LiveParse[] | undefined)[] = [];
  /** The open scopes, once they have been asked for. */
  private opened: Scope[] | undefined = undefined;
  private gap: number | undefined = undefined;

  /** It keeps at most `width` live parses of a unit. */
  constructor(
    readonly plan: Plan,
    readonly budget: Budget,
    private readonly width: number,
    readonly input = EXACT,
  ) {
    this.layout = layoutOf(plan);
    this.leaves = new Array(this.layout.units.length);
  }

  /** Reads a token. When no parse can, the match is left as it was, so it can go on after an error. */
  read(token: Token, route?: Route): Reply {
    const unit = this.unitFor(route);
    if (unit === undefined) return notTaken();
    const plan = this.layout.units[unit];
    if (plan.kind !== "leaf" || !this.layout.simple[unit]) return this.advanceUnit(unit, token);
    const before = this.leaves[unit];
    const atom = route ? route.atom : atomFor(plan, token);
    const added = atom && add(atom, before, token, this.input);
    if (added?.kind !== "leaf") return notTaken(added);
    this.leaves[unit] = added;
    this.next = token.end;
    if (this.layout.scans) this.dropAhead(unit, token);
    return { taken: true, atom, claimed: false, refused: undefined };
  }

  /** Passes over the `--` at a position. */
  skip(position: number): void {
    this.gap = position;
    this.next = position + 1;
  }

  /** What could take `token`. Nothing is read. */
  probe(token: WordToken, route?: Route): (Atom | Commands)[] {
    const unit = this.unitFor(route);
    if (unit === undefined) return [];
    const here = { ...token, index: this.next, end: this.next + 1 };
    const context = { budget: this.budget, input: EXACT, gap: this.gap, depth: 0 };
    return advance(this.layout.units[unit], this.parsesOf(unit), here, context).parses.flatMap(
      ({ via }) => via?.by ?? [],
    );
  }

  /** A match that has read the same, and goes on by itself. */
  fork(): Match {
    const copy = Object.assign(new Match(this.plan, this.budget, this.width), this);
    copy.leaves = [...this.leaves];
    copy.live = [...this.live];
    return copy;
  }

  /** The scopes that any live parse has opened. */
  scopes(): Scope[] {
    if (this.opened) return this.opened;
    const { units, shared, dynamic } = this.layout;
    const scopes: Scope[] = [];
    if (dynamic) for (const { state } of this.parsesOf(shared[0])) openScopes(units[shared[0]], state, scopes);
    spend(this.budget, scopes.length);
    return (this.opened = scopes);
  }

  /** What a name means at this point. The deepest open command that declares it has it. */
  find(name: string): Route | undefined {
    const { routes, dynamic, units, shared } = this.layout;
    let route = routes.get(name);
    if (!dynamic) return route;
    // Before any command word, a name of the program's own needs no look at a default command, which may load late.
    if (route && units[shared[0]].kind === "commands" && !this.live[shared[0]]) return route;
    for (const scope of this.scopes()) {
      const atom = namesOf(scope.plan).get(name);
      // A default command shadows nothing until it is certain.
      if (!atom || (route && scope.byDefault && atom.depth > route.atom.depth)) continue;
      const found: Route = { atom, name, unit: shared[0], valueless: undefined };
      if (!route || atom.depth > route.atom.depth) route = found;
      else if (route.unit !== shared[0])
        throwGrammarError(`${name} is declared by the grammar of a chain and beside that chain`);
      else if (atom.depth === route.atom.depth && (atom.takes === "value") !== (route.atom.takes === "value"))
        route = atom.takes === "value" ? { ...found, valueless: route } : { ...route, valueless: found };
    }
    return route;
  }

  /** Every name in scope, but for former ones. */
  names(): string[] {
    return this.allNames().filter((name) => !this.find(name)?.atom.former.includes(name));
  }

  allNames(): string[] {
    const inner = this.scopes().flatMap((scope) => [...namesOf(scope.plan).keys()]);
    return [...new Set([...inner, ...this.layout.routes.keys()])];
  }

  /** The live states of one unit, the preferred one first. */
  candidates(unit: number): (State | undefined)[] {
    return this.parsesOf(unit).map(({ state }) => state);
  }

  /**
   * The state of the whole plan: for each unit the preferred parse that is done or, with none, what `choose` picks.
   * It may share `leaves`, so it holds only until the next token is read.
   */
  state(choose?: Chooser): State | undefined {
    const { cut } = this.layout;
    const states = this.live.length ? this.chosenStates(choose) : this.leaves;
    return cut ? assemble(cut, states) : states[0];
  }

  private chosenStates(choose: Chooser | undefined): (State | undefined)[] {
    const { units, shared } = this.layout;
    const states: (State | undefined)[] = [...this.leaves];
    this.live.forEach((live, unit) => {
      const parses = live?.filter(({ next }) => next <= this.next);
      if (!parses) return;
      const done = preferred(units[unit], parses);
      const best = done || !choose ? (done ?? parses[0])?.state : choose(units[unit], this.candidates(unit));
      if (unit !== shared[0] || shared.length === 1) states[unit] = best;
      else for (const [i, part] of shared.entries()) states[part] = partOf(asInterleave(best), i);
    });
    return states;
  }

  /** A token with no route is a bare word, for which the shared unit is the only place. */
  private unitFor(route: Route | undefined): number | undefined {
    return route ? route.unit : this.layout.shared[0];
  }

  private parsesOf(unit: number): readonly LiveParse[] {
    return this.live[unit] ?? [parseFrom(this.leaves[unit])];
  }

  private advanceUnit(unit: number, token: Token): Reply {
    const { budget, input, gap, width } = this;
    const plan = this.layout.units[unit];
    const before = this.parsesOf(unit);
    let { parses, refused, hasUnknownScope } = advance(plan, before, token, { budget, input, gap, depth: 0 });
    this.hasUnknownScope ||= hasUnknownScope;
    if (!parses.length) return notTaken(refused);
    if (parses.length > NARROW && parses.length > before.length) {
      parses = distinct(plan, parses, width + 1, budget);
      this.truncated ||= parses.length > width;
      parses = parses.slice(0, width);
    }
    this.live[unit] = parses;
    this.next = parses.reduce((least, { next }) => Math.min(least, next), parses[0].next);
    if (unit === this.layout.shared[0]) this.opened = undefined;
    if (this.layout.scans) this.dropAhead(unit, token);
    const { by, claimed = false } = parses[0].via ?? {};
    return { taken: true, atom: by?.kind === "commands" ? undefined : by, claimed, refused };
  }

  /** A text piece inside a command may have read past a word that another unit has now taken. Both cannot have it. */
  private dropAhead(taker: number, token: Token): void {
    const [unit] = this.layout.shared;
    if (taker !== unit && this.live[unit]?.some(({ next }) => next > token.index))
      this.live[unit] = this.live[unit].filter(({ next }) => next <= token.index);
  }
}
