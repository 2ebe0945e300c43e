// The setting `ask`: when a program asks, and what it does with a line that has a mistake.

import { allAtoms, builtFor } from "../inspect/elsewhere.js";
import { namesAt, namesElsewhere } from "../inspect/names.js";
import type { Failure } from "../problems/errors.js";
import type { Problem } from "../problems/problem.js";
import type { Ask, Lacks } from "../program/ask.js";
import type { Invocation } from "../program/invocation.js";
import { deliver, emit, warn } from "../program/output.js";
import { translated } from "../render/catalogue/entry.js";
import { lineToPaste } from "../render/pasting.js";
import { inert } from "../render/terminal.js";
import type { Evaluated, Job, Outcome } from "../run/job.js";
import type { Passes } from "../run/passes.js";
import { builtinNames } from "../words/builtins.js";
import { spell } from "../words/dialect.js";
import { findHosted } from "../words/hosted.js";
import type { Reading } from "../words/spans.js";
import { respellings } from "../words/spelling.js";
import { Draft } from "./draft.js";
import { Interview } from "./interview.js";
import { PROMPTS } from "./sentences.js";
import { CANCELLED, canAsk, openTerminal, type Terminal } from "./terminal.js";
import { askForEverything } from "./tour.js";

/** The status of a program that Ctrl-C has ended. */
const INTERRUPTED = 130;

/** One run of a program. The `job` is without `--interactive`, which no grammar takes. */
interface Run {
  readonly job: Job;
  readonly interactive: boolean;
  readonly passes: Passes;
  readonly invocation: Invocation;
  readonly lacks: Lacks;
}

/**
 * For the setting `ask` of `start`. At a terminal the program asks for what is missing, offers the repair of a mistake,
 * and has the option `--interactive`. Anywhere else it fails as it would without this.
 */
export function prompts(): Ask {
  return {
    kind: "ask",
    async evaluate(typed, passes, invocation, lacks) {
      const { settings } = invocation;
      const index = passes.once(() => findHosted(typed.program.plan, typed.words, settings, "interactive"));
      const problem = index === undefined ? undefined : problemWithInteractive(typed.words[index], invocation);
      if (problem) return refused(typed, { ...problem, index });
      const job = index === undefined ? typed : { ...typed, words: typed.words.toSpliced(index, 1) };
      try {
        return await evaluateOrAsk({ job, interactive: index !== undefined, passes, invocation, lacks });
      } catch (error) {
        if (error === CANCELLED) return INTERRUPTED;
        throw error;
      }
    },
  };
}

function refused(job: Job, problem: Problem): Evaluated {
  return { job, outcome: { kind: "faulty", problems: [problem] } };
}

function problemWithInteractive(word: string, { settings }: Invocation): Problem | undefined {
  const [subject, value] = word.split("=", 2);
  if (value !== undefined) return { code: "unexpected-value", subject };
  return canAsk(settings) ? undefined : { code: "check", subject, reason: { id: "needsTerminal" } };
}

async function evaluateOrAsk(run: Run): Promise<Evaluated | number> {
  const { job, passes, invocation, lacks } = run;
  const { settings } = invocation;
  const outcome = await firstOutcome(run);
  const misspelling = outcome?.kind === "unread" && passes.once(() => misspeltInteractive(outcome.reading));
  if (misspelling) return refused(job, misspelling);
  if (outcome && !(mayBeAnswered(outcome, lacks) && canAsk(settings))) return { job, outcome };
  const texts = translated(PROMPTS, settings);
  const terminal = await openTerminal(texts);
  if (!terminal) {
    if (!outcome) return refused(job, { code: "check", reason: texts.promptsNotInstalled });
    warn([texts.promptsNotInstalled], settings);
    return { job, outcome };
  }
  if (outcome?.kind !== "unread" || !outcome.reading.faults.length) return ask(run, terminal, job.words, outcome);
  const result = await passes.result(job, outcome, invocation);
  if (result.kind !== "failure") return { job, outcome };
  const status = deliver(result, settings);
  const repaired = withoutGaps(job.words, result);
  return repaired && (await terminal.confirm(texts.askRepair, false)) ? ask(run, terminal, repaired) : status;
}

/** Evaluating runs the author's functions, so a faultless line that `--interactive` will add to has no outcome yet. */
async function firstOutcome({ job, interactive, passes }: Run): Promise<Outcome | undefined> {
  const waits = interactive && !job.expanded?.problems.length;
  return waits && !(await new Draft(job, job.words, passes).reading()).faults.length ? undefined : passes.evaluate(job);
}

function mayBeAnswered(outcome: Outcome, lacks: Lacks): boolean {
  return outcome.kind === "accepted" ? !!lacks(outcome) : outcome.kind === "unread" || outcome.kind === "refused";
}

/** Adds the user's answers to `words`, whose `outcome` may be known, and prints the line for next time. */
async function ask(run: Run, terminal: Terminal, words: readonly string[], outcome?: Outcome): Promise<Evaluated> {
  const { job, interactive, passes, invocation, lacks } = run;
  const { settings } = invocation;
  const draft = new Draft(job, words, passes);
  const interview = new Interview(draft, terminal, passes, settings, lacks);
  if (interactive) await askForEverything(interview);
  const final = await interview.askForMissing(outcome && !interactive ? { job, outcome } : undefined);
  if (final.outcome.kind === "accepted") {
    const line = lineToPaste(await draft.forNextTime(), { name: settings.name, shell: settings.shell });
    emit(2, `${inert(interview.texts.nextTimeLabel)}  ${line}\n`, settings);
  }
  return final;
}

/** The problem for a first fault that is most like `--interactive`. Repair cannot offer that, as no grammar takes it. */
function misspeltInteractive(reading: Reading): Problem | undefined {
  const { faults, match, rules, words } = reading;
  const { code, index } = faults[0] ?? {};
  if (code !== "unknown-option") return undefined;
  const [subject] = words[index].split("=", 1);
  const meant = spell(builtinNames(rules, "interactive")[0], rules);
  const elsewhere = namesElsewhere({ rules, allAtoms: () => allAtoms(match.plan, rules, builtFor(match)) });
  const declared = [...namesAt(reading).keys(), ...elsewhere];
  const [best] = respellings(subject, [...declared, meant], String);
  const isMeant = best?.candidate === meant && !declared.includes(meant);
  return isMeant ? { code, subject, index, suggestions: [meant] } : undefined;
}

/**
 * The repaired line with its secrets, and without what it only marks as missing, since that can be asked for. There is
 * none if it has any other blank.
 */
function withoutGaps(typed: readonly string[], { errors, repaired }: Failure): string[] | undefined {
  const isBlank = (word: string): boolean => /<.*>/.test(word);
  const line = typed.map((text) => ({ text, gap: false, made: false }));
  for (const { code, correction } of repaired ? errors : []) {
    if (!correction) return undefined;
    const { index, count, words, to } = correction;
    const gap = code === "missing" && words.some(isBlank);
    const old = line.splice(index, count);
    const now = to === undefined ? words.map((text) => ({ text, gap, made: true })) : old;
    line.splice(to === undefined ? index : to > index ? to - count : to, 0, ...now);
  }
  const kept = line.filter(({ gap }) => !gap);
  return repaired && !kept.some(({ text, made }) => made && isBlank(text)) ? kept.map(({ text }) => text) : undefined;
}
