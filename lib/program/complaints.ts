// Prints what goes wrong after the command line has been accepted.

import type { Parse } from "../engine/state.js";
import type { Plan } from "../grammar/plan.js";
import { reach } from "../grammar/reach.js";
import { missing } from "../inspect/missing.js";
import { CommandError } from "../problems/command-error.js";
import type { Problem } from "../problems/problem.js";
import { UsageError } from "../problems/usage-error.js";
import { translated } from "../render/catalogue/entry.js";
import { NOTICES } from "../render/catalogue/notices.js";
import { failure } from "../render/errors.js";
import { jsonLine, prose } from "../render/terminal.js";
import { withoutSecrets } from "../secrets/values.js";
import { Unwritable } from "./closed-pipe.js";
import type { Invocation } from "./invocation.js";
import { deliver, emit, wantsJson, warn } from "./output.js";

type Settings = Invocation["settings"];

/** Prints an exception that is meant for the user, and gives the exit status. Any other exception is thrown on. */
export function report(error: unknown, settings: Settings, parse?: Parse): number {
  if (error instanceof Unwritable) return error.status;
  const masked = (text: string): string => (parse ? withoutSecrets(text, parse) : text);
  if (error instanceof CommandError) return reportCommandError(error, settings, masked);
  if (!(error instanceof UsageError)) throw error;
  return refuse({ code: "check", reason: masked(error.message) || { id: "notAccepted" } }, settings);
}

/** For a level whose commands are optional, but which has handlers only for them. */
export function reportMissingCommand(level: Plan, settings: Settings): number {
  const commands = reach(level).plans.find((plan) => plan.kind === "commands");
  const unnamed: Problem = { code: "missing", subject: "<COMMAND>" };
  return refuse(commands ? missing({ kind: "commands", commands }, settings) : unnamed, settings);
}

/** For a cleanup that threw when there was an error already, which is the one to report. */
export function warnOfCleanup(error: unknown, settings: Settings, parse: Parse): void {
  const cause = withoutSecrets(`${Object(error).message || error}`, parse);
  warn([translated(NOTICES, settings).cleanupFailed({ cause })], settings);
}

function refuse(problem: Problem, settings: Settings): number {
  return deliver(failure([problem], [], [], settings), settings);
}

function reportCommandError(error: CommandError, settings: Settings, masked: (text: string) => string): number {
  if (!error.message) return error.status;
  const message = masked(error.message);
  const hint = error.hint && masked(error.hint);
  if (wantsJson(settings)) {
    const errors = [{ code: "failed", message, hint, subject: "", expected: [], suggestions: [] }];
    emit(2, jsonLine({ errors, repaired: null, alternatives: [] }), settings);
  } else {
    const texts = translated(NOTICES, settings);
    const lines = [
      texts.commandFailed({ program: settings.name, text: message }),
      hint ? texts.hint({ text: hint }) : "",
    ];
    emit(2, `${prose(lines.join("\n"))}\n`, settings);
  }
  return error.status;
}
