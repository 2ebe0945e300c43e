// The options that were typed beside `--mcp`, which are fixed for every call.

import type { Mounted } from "../app/mount.js";
import type { AppSettings } from "../app/types.js";
import type { Parse } from "../engine/state.js";
import { branches } from "../engine/walk.js";
import { typed } from "../grammar/grammar.js";
import type { Leaf, Plan } from "../grammar/plan.js";
import { reach } from "../grammar/reach.js";
import { nearest } from "../inspect/needs.js";
import type { Problem } from "../problems/problem.js";
import type { Request } from "../program/invocation.js";
import { doubted } from "../run/doubtful.js";
import { diagnose } from "../run/failure.js";
import { type Job, jobOf } from "../run/job.js";
import { Passes } from "../run/passes.js";
import { read } from "../words/reading.js";
import { optionsIn } from "./records.js";

export interface Fixed {
  /** With their response files read. */
  readonly words: readonly string[];
  /** The entries that the words give, and those that they rule out. */
  readonly entries: ReadonlySet<Leaf>;
  readonly problems: readonly Problem[];
}

/** Reads the words as the program's own options. What they lack is for a call to give. */
export function readFixed(root: Mounted, { program, argv, settings }: Request<AppSettings>): Promise<Fixed> {
  const plan = optionsIn(program.plan, root);
  const passes = new Passes();
  const whole = passes.once(() => jobOf(program, argv, typed({ ...settings, config: undefined })));
  const job: Job = { ...whole, program: { ...program, plan, variables: new Set() } };
  return passes.settled(() => {
    const { words, rules, budget, expanded } = job;
    const reading = read(plan, words, rules, budget);
    const entries = new Set(entriesFixedBy(nearest(reading.match)));
    if (expanded?.problems.length)
      return { words, entries, ...diagnose(job, { kind: "unexpanded", reading, problems: expanded.problems }) };
    if (!reading.faults.length)
      return { words, entries, problems: rules.doubtful === "error" ? doubted(job, reading).problems : [] };
    const { problems } = diagnose(job, { kind: "unread", reading, problems: [] });
    return { words, entries, problems: problems.filter(({ code }) => code !== "missing") };
  });
}

/** A word outranks a call, so a call could not give what conflicts with it, or another branch or round of its part. */
function entriesFixedBy(parse: Parse): Leaf[] {
  const { plan, state } = parse;
  if (!state) return [];
  if (["leaf", "alt", "many", "merged", "chain"].includes(plan.kind)) return entriesOf(plan);
  const parts = branches(parse);
  const conflicts = (plan.kind === "interleave" && plan.rules?.conflicts) || [];
  const rivals = conflicts.filter(([given]) => parts[given].state).map(([, rival]) => parts[rival].plan);
  return [...parts.flatMap(entriesFixedBy), ...rivals.flatMap(entriesOf)];
}

function entriesOf(plan: Plan): Leaf[] {
  return reach(plan).atoms.map(({ leaf }) => leaf);
}
