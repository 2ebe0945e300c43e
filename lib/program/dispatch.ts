// Finds the handler of `start` that a value goes to.

import type { Parse } from "../engine/state.js";
import { branches } from "../engine/walk.js";
import { isPlain, own } from "../grammar/data.js";
import { throwGrammarError } from "../grammar/error.js";
import { typed } from "../grammar/grammar.js";
import type { Plan } from "../grammar/plan.js";
import { reach } from "../grammar/reach.js";
import type { Context } from "./handlers.js";

/** A handler with its value, or the level that has a table for its commands but was given none of them. */
export type Call =
  | { readonly handler: (value: unknown, context: Context) => unknown; readonly value: unknown; readonly lacks?: never }
  | { readonly lacks: Plan };

/** Throws a `GrammarError` unless a table has just the commands of its level. Deeper levels are checked when reached. */
export function checkHandlers(handlers: unknown, plan: Plan, path: readonly string[] = []): void {
  if (typeof handlers === "function") return;
  const { plans } = reach(plan);
  const names = plans
    .flatMap((part) => (part.kind === "commands" ? part.commands : []))
    .flatMap(({ name, builtin }) => (builtin ? [] : name));
  const label = (name: string): string => [...path, name].join(" ");
  // The commands in the tail of a chain are not known yet.
  const open = plans.some(({ kind }) => kind === "chain");
  if (typeof handlers !== "object" || !handlers || !(names.length || open))
    throwGrammarError(
      `start needs a function${names.length ? ", or a table," : ""} to handle ${path.join(" ") || "the grammar"}`,
    );
  for (const name of names)
    if (!own(handlers, name)) throwGrammarError(`start has no handler for the command ${label(name)}`);
  for (const name of open ? [] : Object.keys(handlers))
    if (!names.includes(name)) throwGrammarError(`start has a handler for ${label(name)}, which is no command`);
}

/** Follows the commands of a parse down the tables, to a function. */
export function callFor(handlers: unknown, parse: Parse, value: unknown, path: readonly string[] = []): Call {
  checkHandlers(handlers, parse.plan, path);
  if (typeof handlers === "function") return { handler: typed(handlers), value };
  const [found, another] = selectedIn(parse, value);
  if (!found) return { lacks: parse.plan };
  if (another || !isPlain(found.value) || found.value.name !== found.name)
    throwGrammarError(
      `a table of handlers needs one command, as commands gives it; handle ${path.join(" ") || "the grammar"} with a function`,
    );
  return callFor(own(Object(handlers), found.name), found.body, found.value.value, [...path, found.name]);
}

/** The commands that a parse has selected in its own scope, each with the part of `value` that stands where it should. */
function selectedIn(parse: Parse, value: unknown): { name: string; body: Parse; value: unknown }[] {
  const { plan, state } = parse;
  const below = reach(plan).dynamic ? branches(parse) : [];
  if (plan.kind === "commands" && state?.kind === "cursor")
    return [{ name: plan.commands[state.index].name, body: below[0], value }];
  return below.flatMap(({ key, ...branch }) => selectedIn(branch, key === undefined ? value : own(Object(value), key)));
}
