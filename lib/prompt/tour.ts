// For `--interactive`: goes through the whole grammar, and asks for each entry that the line has not given.

import { skippable } from "../engine/build.js";
import { beginsWithPositional } from "../engine/facts.js";
import type { Parse } from "../engine/state.js";
import { branches } from "../engine/walk.js";
import type { Chain, Commands, Group, Optional, Plan, Repeat } from "../grammar/plan.js";
import { childrenOf, reach } from "../grammar/reach.js";
import { nearest } from "../inspect/needs.js";
import type { Interview } from "./interview.js";

/** The round of each repetition around a part of the grammar, the outermost first. */
type Rounds = readonly number[];

export async function askForEverything(interview: Interview): Promise<void> {
  const { draft, passes } = interview;
  const choice = interview.openChoice((await draft.reading()).match);
  if (choice) await interview.askFor(choice);
  const { match } = await draft.reading();
  await visit(
    interview,
    passes.once(() => nearest(match)),
    [],
  );
  draft.rounds = undefined;
}

async function visit(interview: Interview, parse: Parse, rounds: Rounds): Promise<void> {
  const { plan, state } = parse;
  const below = state ? interview.passes.once(() => branches(parse)) : undefined;
  const visitAll = async (parts: readonly Parse[]): Promise<void> => {
    for (const part of parts) await visit(interview, part, rounds);
  };
  interview.draft.rounds = rounds;
  switch (plan.kind) {
    case "leaf": {
      const needed = !skippable(plan) || (plan.requiredFromSource && !plan.fallback);
      if (!state && !plan.info.hidden && !plan.info.deprecated) await interview.askForEntry(plan, needed, true);
      return;
    }
    case "interleave":
    case "seq":
      return visitAll(inOrder(plan, below ?? unread(plan.parts), rounds));
    case "alt":
      return visitAll(below ?? unread([await interview.askWhich(plan.parts)]));
    case "optional":
      return visitAll(below ?? (await optionalPart(interview, plan)));
    case "many":
    case "merged":
      return visitRounds(interview, plan, below?.length ?? 0, rounds);
    case "commands":
      return visitAll(below ?? (await commandBody(interview, plan)));
    case "chain":
      return visitChain(interview, plan, below ?? [], rounds);
    default:
      return visitAll(below ?? unread(childrenOf(plan)));
  }
}

function unread(plans: readonly Plan[]): Parse[] {
  return plans.map((plan) => ({ plan }));
}

/** Options go first, since a positional may end them and a command may shadow them. */
function inOrder({ kind }: Group, parts: readonly Parse[], rounds: Rounds): readonly Parse[] {
  const rank = ({ plan }: Parse): number => {
    const usual = reach(plan).atoms.some((atom) => atom.kind === "rest") ? 2 : Number(beginsWithPositional(plan));
    // A later round begins with what it must have, since anything else would join the round before.
    return rounds.at(-1) && skippable(plan) ? usual + 3 : usual;
  };
  return kind === "seq" ? parts : parts.toSorted((a, b) => rank(a) - rank(b));
}

/** What is left to visit of an `optional`. A lone entry needs no question besides its own. */
async function optionalPart(interview: Interview, { part, fallback }: Optional): Promise<Parse[]> {
  if (part.kind !== "leaf") return (await interview.askWhetherToAdd(part, !!fallback)) ? unread([part]) : [];
  await interview.askForEntry(part, false, true);
  return [];
}

async function visitRounds(interview: Interview, plan: Repeat, given: number, rounds: Rounds): Promise<void> {
  for (let count = given; count < plan.max; ) {
    if (count >= plan.min && !(await interview.askWhetherToAdd(plan.part, false))) return;
    const { size } = interview.draft;
    await visit(interview, { plan: plan.part }, [...rounds, count]);
    if (interview.draft.size > size) count++;
    else if (count < plan.min) return;
  }
}

async function commandBody(interview: Interview, plan: Commands): Promise<Parse[]> {
  const command = await interview.askForCommand(plan);
  // The command's module may have yet to be loaded.
  return command ? unread([await interview.passes.settled(() => command.body())]) : [];
}

/** The tail is known only once the head has its answers. */
async function visitChain(interview: Interview, plan: Chain, parts: readonly Parse[], rounds: Rounds): Promise<void> {
  const [head = { plan: plan.part }, tail] = parts;
  if (tail?.state) return visit(interview, tail, rounds);
  await visit(interview, head, rounds);
  const { match } = await interview.draft.reading();
  const opened = interview.passes.once(() => match.scopes()).findLast(({ command }) => !command);
  if (opened) await visit(interview, { plan: opened.plan }, rounds);
}
