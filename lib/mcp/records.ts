// Finds the records that hold a tool's keys in the program's plan: the options of each scope, and then the input.

import { isRecord, keysOf } from "../app/commands.js";
import type { Mounted } from "../app/mount.js";
import { typed } from "../grammar/grammar.js";
import { type Commands, type Group, groupPlan, type Plan, purePlan } from "../grammar/plan.js";
import { copy } from "../sources/fallbacks.js";

type Change = (record: Plan) => Plan;

/** The program's plan, in which each record of `command` has passed through `change`, the outermost first. */
export function withRecords(program: Plan, command: Mounted, change: Change): Plan {
  return withScope(program, pathTo(command), change);
}

export function recordsOf(program: Plan, command: Mounted): Plan[] {
  const records: Plan[] = [];
  withRecords(program, command, (record) => {
    records.push(record);
    return record;
  });
  return records;
}

/** The groups around a command, the outermost first, and then the command. */
export function pathTo(command: Mounted): Mounted[] {
  return command.parent ? [...pathTo(command.parent), command] : [command];
}

/** The plan of a scope without its commands, or without an input that has options beside it. */
export function optionsIn(scope: Plan, mounted: Mounted): Plan {
  return withPart(scope, positionOfBody(scope, mounted), purePlan(undefined));
}

function withScope(scope: Plan, [here, ...below]: readonly Mounted[], change: Change): Plan {
  const { declared, parent, path } = here;
  if (declared.kind === "command" && isRecord(declared.input)) return change(scope);
  const withBody = (body: Plan): Plan =>
    below.length ? withCommand(typed(body), below, change) : withInput(body, here, change);
  const isAllInput = parent && path.length === parent.path.length + 1;
  if (isAllInput) return withBody(scope);
  const at = positionOfBody(scope, here);
  return withPart(change(optionsIn(scope, here)), at, withBody(typed<Group>(scope).parts[at]));
}

function positionOfBody(scope: Plan, { path }: Mounted): number {
  return typed<Group>(scope).keys?.indexOf(path[path.length - 1]) ?? -1;
}

function withPart(group: Plan, at: number, part: Plan): Plan {
  const { parts } = typed<Group>(group);
  return copy(typed<Group>(group), { parts: parts.with(at, part) });
}

function withCommand(table: Commands, path: readonly Mounted[], change: Change): Plan {
  const at = table.commands.findIndex(({ name }) => name === path[0].words.at(-1));
  const body = withScope(table.commands[at].body(), path, change);
  return copy(table, { commands: table.commands.with(at, { ...table.commands[at], body: () => body }) });
}

/** An input that has no keys of its own is `value`, or `subvalue` beside an option of that name. */
function withInput(input: Plan, { declared, options }: Mounted, change: Change): Plan {
  if (declared.kind === "command" && keysOf(declared.input).length) return change(input);
  const free = (key: string): string => (options.has(key) ? free(`sub${key}`) : key);
  return typed<Group>(change(groupPlan("interleave", [input], { keys: [free("value")] }))).parts[0];
}
