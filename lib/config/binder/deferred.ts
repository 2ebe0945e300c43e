// Puts off the async values in the section of a command until the run is known to enter it.

import { currentPass, type Pass, withPass } from "../../grammar/awaiting.js";
import { refuse } from "../../grammar/parser.js";
import type { Log } from "./log.js";

/** `bind()`, with what it wants awaited added to the log instead. */
export function deferring<T>(log: Log, bind: () => T): T {
  const pass = currentPass();
  if (!pass) return bind();
  const patient: Pass = {
    known: (parser, text) => pass.known(parser, text),
    isWaiting: () => pass.isWaiting(),
    applied: (f, value) => pass.applied(f, value),
    cwd: pass.cwd,
    want(...wish) {
      log.deferred.push(wish);
      return { ...refuse({ id: "notAccepted" }), pending: true };
    },
  };
  return withPass(patient, bind);
}

/** Asks for the values that a log has put off, so that there is another pass. */
export function askForDeferred({ deferred }: Log): void {
  const pass = currentPass();
  for (const [parser, text, begin] of deferred) if (!pass?.known(parser, text)) pass?.want(parser, text, begin);
}
