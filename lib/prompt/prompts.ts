// Asks at a terminal, through @clack/prompts, for what a command line lacks.

import { allAtoms } from "../inspect/elsewhere.js";
import { namesAt, namesElsewhere } from "../inspect/names.js";
import type { Failure } from "../problems/errors.js";
import type { Problem } from "../problems/problem.js";
import type { Ask, Lacks } from "../program/ask.js";
import type { Invocation, MainSettings } from "../program/invocation.js";
import { deliver, emit, wantsJson } from "../program/output.js";
import { permitted } from "../program/sandbox.js";
import { isTerminal } from "../program/tty.js";
import { translated } from "../render/catalogue/entry.js";
import { lineToPaste } from "../render/pasting.js";
import { inert } from "../render/terminal.js";
import type { Evaluated, Job } from "../run/job.js";
import type { Passes } from "../run/passes.js";
import { builtinNames } from "../words/builtins.js";
import { spell } from "../words/dialect.js";
import { findHosted } from "../words/hosted.js";
import type { Reading } from "../words/reading.js";
import { respellings } from "../words/spelling.js";
import { Draft } from "./draft.js";
import { type Asker, Interview } from "./interview.js";
import { PROMPTS } from "./sentences.js";

/** The status of a program that Ctrl-C has ended. */
const INTERRUPTED = 130;

const GAVE_UP = Symbol();

/**
 * For the setting `ask` of `start`. At a terminal the program asks for what is missing, offers the repair of a mistake,
 * and has the option `--interactive`. Anywhere else it fails as it would without this.
 */
export function prompts(): Ask {
  return {
    kind: "ask",
    async judge(job, passes, invocation, lacks) {
      try {
        return await converse(job, passes, invocation, lacks);
      } catch (error) {
        if (error === GAVE_UP) return INTERRUPTED;
        throw error;
      }
    },
  };
}

async function converse(job: Job, passes: Passes, invocation: Invocation, lacks: Lacks): ReturnType<Ask["judge"]> {
  const { settings } = invocation;
  const index = passes.once(() => findHosted(job.program.plan, job.words, settings, "interactive"));
  const refused = (problem: Problem): Evaluated => ({ job, outcome: { kind: "faulty", problems: [problem] } });
  const [subject, value] = job.words[index ?? -1]?.split("=", 2) ?? [];
  if (value !== undefined) return refused({ code: "unexpected-value", subject, index });
  if (subject && !canAsk(settings)) return refused({ code: "check", subject, index, reason: { id: "needsTerminal" } });
  const typed = index === undefined ? job : { ...job, words: job.words.toSpliced(index, 1) };
  let draft = new Draft(typed, typed.words, passes);
  // A outcome runs the author's functions, so a line that the answers will add to gets none yet.
  const early = index !== undefined && !job.expanded?.problems.length && !(await draft.reading()).faults.length;
  let known: Evaluated | undefined = early ? undefined : { job: typed, outcome: await passes.evaluate(typed) };
  const outcome = known?.outcome;
  const slip = outcome?.kind === "unread" && passes.once(() => misspelt(outcome.reading));
  if (slip) return refused(slip);
  const open =
    outcome?.kind === "accepted" ? lacks(outcome) : outcome?.kind === "unread" || outcome?.kind === "refused";
  if (known && !(open && canAsk(settings))) return known;
  const texts = translated(PROMPTS, settings);
  const asker = await terminal(texts);
  if (outcome?.kind === "unread" && outcome.reading.faults.length) {
    const result = await passes.result(typed, outcome, invocation);
    if (result.kind !== "failure") return { job: typed, outcome };
    const [status, mended] = [deliver(result, settings), withoutGaps(typed.words, result)];
    if (!mended || !(await asker.confirm(texts.askRepair, false))) return status;
    [draft, known] = [new Draft(typed, mended, passes), undefined];
  }
  const interview = new Interview(draft, asker, passes, settings, lacks);
  if (index !== undefined) await interview.tour();
  const final = await interview.fill(index === undefined ? known : undefined);
  if (final.outcome.kind === "accepted") {
    const line = lineToPaste(await draft.forNextTime(), { name: settings.name, shell: settings.shell });
    emit(2, `${inert(texts.nextTimeLabel)}  ${line}\n`, settings);
  }
  return final;
}

/** The problem for a first fault that is most like `--interactive`. Repair cannot offer that, as no run takes it. */
function misspelt(reading: Reading): Problem | undefined {
  const { faults, match, rules, words } = reading;
  const [own] = builtinNames(rules, "interactive");
  const { code, index } = faults[0] ?? {};
  if (code !== "unknown-option") return undefined;
  const [subject] = words[index].split("=", 1);
  const meant = spell(own, rules);
  const declared = [
    ...namesAt(reading).keys(),
    ...namesElsewhere({ rules, allAtoms: () => allAtoms(match.plan, rules) }),
  ];
  const [best] = respellings(subject, [...declared, meant], String);
  return best?.candidate === meant && !declared.includes(meant)
    ? { code, subject, index, suggestions: [meant] }
    : undefined;
}

/** A person is there if both ends are a terminal, and no test, CI job or script has said otherwise. */
function canAsk(settings: MainSettings): boolean {
  // @clack/prompts reads the environment freely.
  if (!permitted("env")) return false;
  const { CI = "", TERM } = process.env;
  const automated = !/^(0|false|)$/i.test(CI) || TERM === "dumb" || settings.stderr || wantsJson(settings);
  return !automated && isTerminal(0) && isTerminal(2);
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

/** The library is loaded only now, because most runs ask nothing. It draws on stderr, so stdout can still be piped. */
async function terminal(texts: typeof PROMPTS): Promise<Asker> {
  const clack = await import("@clack/prompts");
  const output = process.stderr;
  /** Ctrl-D ends the input and no answer comes. The process would then end, with status 0, as though all were well. */
  const answer = async <T>(
    ask: (common: { output: typeof output; signal: AbortSignal }) => Promise<T | typeof clack.CANCEL_SYMBOL>,
  ): Promise<T> => {
    const ended = new AbortController();
    const abort = (): void => ended.abort();
    process.once("beforeExit", abort);
    const given = await ask({ output, signal: ended.signal }).finally(() => process.off("beforeExit", abort));
    if (clack.isCancel(given)) throw GAVE_UP;
    return given;
  };
  const line = (text: string): string => inert(text.trim().split("\n", 1)[0]);
  return {
    async text(question, secret, hint = "") {
      const [message, placeholder] = [line(question), line(hint)];
      return (
        (await answer((common) => (secret ? clack.password : clack.text)({ ...common, message, placeholder }))) ?? ""
      );
    },
    select(question, choices) {
      const options = choices.map(({ label, hint }, value) => ({
        value,
        label: line(label),
        ...(hint && { hint: line(hint) }),
      }));
      return answer((common) => clack.select({ ...common, message: line(question), options, showInstructions: false }));
    },
    confirm(question, initialValue) {
      const labels = { active: line(texts.answerYes), inactive: line(texts.answerNo) };
      return answer((common) => clack.confirm({ ...common, ...labels, message: line(question), initialValue }));
    },
    complain: (complaint) => clack.log.error(inert(complaint), { output }),
  };
}
