// The values that an entry may take: its choices, and what the author's completer gives.

import { currentPass, isPromise } from "../grammar/awaiting.js";
import { typed } from "../grammar/grammar.js";
import { callAuthor } from "../grammar/overflow.js";
import type { Candidates, Completer } from "../grammar/parser.js";
import type { Atom } from "../grammar/plan.js";
import { openParser } from "../secrets/secret.js";
import { type Completion, matching, type Prefix } from "./candidates.js";

type CompleterFunction = Exclude<Completer, string>;

/** What a completer may ask about the earlier words. */
export type Line = Parameters<CompleterFunction>[1];

/** The values of any of `atoms` that start with `prefix`. */
export function valuesOf(atoms: readonly Atom[], prefix: Prefix, line: Line): Completion {
  const parsers = atoms.flatMap((atom) => openParser(atom) ?? []);
  const offered = parsers.flatMap(({ choices = [], complete }) => [
    ...choices,
    ...(typeof complete === "function" ? callCompleter(complete, prefix.text, line) : []),
  ]);
  const paths = (["file", "dir"] as const).find((kind) => parsers.some(({ complete }) => complete === kind));
  return { kept: "", candidates: matching(offered, prefix), paths };
}

/** What a completer offers. A promise counts only under `start`, which awaits it and completes the line again. */
function callCompleter(completer: CompleterFunction, prefix: string, line: Line): Candidates {
  const pass = currentPass();
  // While the value of an earlier word is awaited, `given` would say that there is none.
  if (pass?.isWaiting()) return [];
  const known = pass?.known(completer, prefix);
  const offered = known ? typed<Candidates>(known.answer) : callAuthor((word) => completer(word, line), prefix);
  if (!isPromise(offered)) return offered ?? [];
  // Under `main` nothing awaits it, and a rejection that is not handled would end the process.
  offered.then(undefined, () => undefined);
  pass?.want(completer, prefix, () => offered);
  return [];
}
