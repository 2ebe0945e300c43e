// The step of a table of commands, and how its default command reads the words before a command word.

import { abbreviated } from "../grammar/names.js";
import type { Commands, Plan } from "../grammar/plan.js";
import { selected } from "./build.js";
import { type CursorState, cursor, type Held, type State } from "./state.js";
import type { Input, Token } from "./token.js";
import { deadEnd, isLive, type Step, type StepContext, type Transition, transition, wrapped } from "./transition.js";

/** The place of a command that a placeholder stands for. */
const UNKNOWN = -1;

/** How many readings of the held options are kept. A line that needs a later one fails, until its command word comes first. */
const MAX_REREAD = 32;

/**
 * The first bare word selects a command. Until that word comes, the default command reads the options, and holds on to
 * them: if another command is selected, it reads them again. A bare word that is no command selects the default.
 */
export function stepCommands(
  plan: Commands,
  from: CursorState | undefined,
  token: Token,
  context: StepContext,
  step: Step,
): Transition[] {
  const undecided = !from || from.held !== undefined;
  const named = undecided ? commandFor(plan, token, context.input) : undefined;
  const current = from ? from.index : (plan.default ?? UNKNOWN);
  const readsOn = current !== UNKNOWN && (from || named === undefined);
  const inside = wrapped(readsOn ? step(plan.commands[current].body(), from?.inner, token, context) : [], (one) => {
    const state = { ...cursor(current, one.state, one.state.done), at: from?.at };
    if (undecided && (token.kind !== "word" || one.claimed))
      return { ...one, state: { ...state, held: { token, before: from?.held, count: (from?.held?.count ?? 0) + 1 } } };
    return named === undefined ? { ...one, state } : deadEnd(one);
  });
  if (named === undefined) return inside;

  const start = selected(plan, named, token.index);
  const entered = (state: State | undefined): Transition => transition(state, plan, token.end, true);
  if (named === UNKNOWN) return [...inside, { ...entered(start), hasUnknownScope: true }];
  const states = named === current ? [from?.inner] : reread(plan.commands[named].body(), from?.held, context, step);
  const starts = states.map((inner) => entered(inner ? { ...start, done: inner.done, inner } : start));
  // A command that cannot read the held options is a dead end, which still keeps its word from an option before it.
  return [...inside, ...(starts.length ? starts : [entered(undefined)])];
}

/** The place of the command that a token selects. */
function commandFor({ words, commands }: Commands, token: Token, { abbreviations }: Input): number | undefined {
  if (token.kind !== "word") return undefined;
  const { key, placeholder } = token;
  if (placeholder && !key) return UNKNOWN;
  if (words.has(key) || !abbreviations) return words.get(key);
  const meant = abbreviated(key, [...words.keys()]).flatMap((word) => words.get(word) ?? []);
  const [only, other] = new Set(meant.filter((index) => !commands[index].hidden));
  return other === undefined ? only : undefined;
}

/** The states of a command's body after the options that the default command has held. */
function reread(body: Plan, held: Held | undefined, context: StepContext, step: Step): (State | undefined)[] {
  const tokens: Token[] = [];
  for (let link = held; link; link = link.before) tokens.push(link.token);
  let states: (State | undefined)[] = [undefined];
  for (const token of tokens.reverse()) {
    const transitions = states.flatMap((state) => step(body, state, token, context)).filter(isLive);
    // A bare word was held as the value of an option, and must stay one.
    const asOptions = transitions.filter(({ claimed }) => token.kind !== "word" || claimed);
    states = asOptions.slice(0, MAX_REREAD).map(({ state }) => state);
  }
  return states;
}
