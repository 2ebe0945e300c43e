// Puts off the async values in the section of a command until the run is known to go into it.

import { currentPass, type Pass, withPass } from "../../grammar/awaiting.js";
import { refuse } from "../../grammar/parser.js";
import type { Layering } from "../../sources/source.js";

/** An answer that is wanted only `within` some scope. */
export interface Deferred {
  readonly within: object;
  readonly wish: Parameters<Pass["want"]>;
}

/** `bind()`, with what it wants awaited added to `deferred` instead. */
export function deferring<T>(deferred: Deferred[], within: object, bind: () => T): T {
  const pass = currentPass();
  if (!pass) return bind();
  const patient: Pass = {
    known: (asker, text) => pass.known(asker, text),
    isWaiting: () => pass.isWaiting(),
    applied: (f, value) => pass.applied(f, value),
    want(...wish) {
      deferred.push({ within, wish });
      return { ...refuse({ id: "notAccepted" }), pending: true };
    },
  };
  return withPass(patient, bind);
}

/** Asks for the answers in the scopes that the run went into, so that there is another pass. */
export function claimDeferred(deferred: readonly Deferred[], layering: Layering): void {
  const pass = currentPass();
  if (!pass || !deferred.length) return;
  const entered = layering.entered();
  for (const { within, wish } of deferred) if (entered.has(within) && !pass.known(wish[0], wish[1])) pass.want(...wish);
}
