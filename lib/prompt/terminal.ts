// Puts a question to the user, through @clack/prompts.

import type { PromptTexts } from "../problems/of-prompts.js";
import type { ProgramSettings } from "../program/invocation.js";
import { wantsJson } from "../program/output.js";
import { permitted } from "../program/sandbox.js";
import { isTerminal } from "../program/tty.js";
import { inert } from "../render/terminal.js";

type Cancel = typeof import("@clack/prompts").CANCEL_SYMBOL;

/** Thrown when the user gives up. */
export const CANCELLED = Symbol();

export interface Choice {
  readonly label: string;
  readonly hint?: string | undefined;
}

/** The ways to ask. Each gives the answer, or throws `CANCELLED`. */
export interface Terminal {
  text(question: string, masked: boolean, hint: string | undefined): Promise<string>;
  /** Gives the position of the choice. */
  select(question: string, choices: readonly Choice[]): Promise<number>;
  confirm(question: string, initial: boolean): Promise<boolean>;
  complain(complaint: string): void;
}

/** A person is there if both ends are a terminal, and no test, CI job or script has said otherwise. */
export function canAsk(settings: ProgramSettings): boolean {
  // @clack/prompts reads the environment freely.
  if (!permitted("env")) return false;
  const { CI = "", TERM } = process.env;
  const automated = !/^(0|false|)$/i.test(CI) || TERM === "dumb" || settings.stderr || wantsJson(settings);
  return !automated && isTerminal(0) && isTerminal(2);
}

/** There is none if the package is not installed. It is loaded only now, because most runs ask nothing. */
export async function openTerminal(texts: PromptTexts): Promise<Terminal | undefined> {
  const clack = await import("@clack/prompts").catch(() => undefined);
  if (!clack) return undefined;
  // Questions go to stderr, so that stdout can still be piped.
  const output = process.stderr;
  const ask = async <O, T>(prompt: (options: O) => Promise<T | Cancel>, options: O): Promise<T> => {
    const answer = await untilEndOfInput((signal) => prompt({ ...options, output, signal }));
    if (clack.isCancel(answer)) throw CANCELLED;
    return answer;
  };
  return {
    async text(question, masked, hint = "") {
      const options = { message: firstLine(question), placeholder: firstLine(hint) };
      return (await ask(masked ? clack.password : clack.text, options)) ?? "";
    },
    select(question, choices) {
      const options = choices.map(({ label, hint }, value) => ({
        value,
        label: firstLine(label),
        ...(hint && { hint: firstLine(hint) }),
      }));
      return ask(clack.select<number>, { message: firstLine(question), options, showInstructions: false });
    },
    confirm(question, initialValue) {
      const labels = { active: firstLine(texts.answerYes), inactive: firstLine(texts.answerNo) };
      return ask(clack.confirm, { ...labels, message: firstLine(question), initialValue });
    },
    complain: (complaint) => clack.log.error(inert(complaint), { output }),
  };
}

/** After Ctrl-D no answer comes, and the process would end with status 0. The signal cancels the question first. */
function untilEndOfInput<T>(prompt: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const controller = new AbortController();
  const abort = (): void => controller.abort();
  process.once("beforeExit", abort);
  return prompt(controller.signal).finally(() => process.off("beforeExit", abort));
}

function firstLine(text: string): string {
  return inert(text.trim().split("\n", 1)[0]);
}
