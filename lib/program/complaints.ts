// The problems that come up after the input has been accepted.

import type { Parse } from "../engine/state.js";
import type { Plan } from "../grammar/plan.js";
import { reach } from "../grammar/reach.js";
import { missing } from "../inspect/missing.js";
import type { Problem } from "../problems/problem.js";
import { withoutSecrets } from "../secrets/values.js";
import type { Spelling } from "../words/dialect.js";

/** For a level that has only a table of handlers, though its commands are optional. */
export function missingCommand(level: Plan, spelling: Spelling): Problem {
  const commands = reach(level).plans.find((plan) => plan.kind === "commands");
  return commands ? missing({ kind: "commands", commands }, spelling) : { code: "missing", subject: "<COMMAND>" };
}

/** For a handler's `UsageError`, which may quote a secret as a check may. */
export function usageProblem(message: string, parse: Parse): Problem {
  return {
    code: "check",
    reason: withoutSecrets(message, parse) || { id: "notAccepted" },
  };
}
