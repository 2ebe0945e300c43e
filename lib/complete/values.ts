// The values that an entry may take: its choices, and what the author's completer gives.

import { currentPass, isPromise } from "../grammar/awaiting.js";
import { typed } from "../grammar/grammar.js";
import { callAuthor } from "../grammar/overflow.js";
import type { Candidates, Completer } from "../grammar/parser.js";
import type { Atom } from "../grammar/plan.js";
import { after, type Completion, matching, NOTHING, type Prefix } from "./candidates.js";

type CompleterFunction = Exclude<Completer, string>;

/** What a completer may ask about the earlier words. */
export type Line = Parameters<CompleterFunction>[1];

/** The values of any of `atoms` that start with `prefix`. Earlier items of a `split`, or the key of a pair, are kept. */
export function valuesOf(atoms: readonly Atom[], prefix: Prefix, line: Line): Completion {
  const kept = keptOf(prefix.text, atoms[0]);
  const rest = after(kept, prefix);
  const parsers = atoms.flatMap((atom) => {
    const { parser, leaf } = atom;
    if (keptOf(prefix.text, atom) !== kept) return [];
    return (leaf.role === "pairs" && kept ? parser?.item : parser) ?? [];
  });
  const offered = parsers.flatMap(({ choices = [], complete }) => [
    ...choices,
    ...(typeof complete === "function" ? callCompleter(complete, rest.text, line) : []),
  ]);
  const paths = (["file", "dir"] as const).find((kind) => parsers.some(({ complete }) => complete === kind));
  const candidates = matching(offered, rest);
  return candidates.length || paths ? { kept, candidates, paths } : NOTHING;
}

function keptOf(text: string, atom: Atom | undefined): string {
  const { role, split } = atom?.leaf ?? {};
  if (role === "pairs") return text.slice(0, text.indexOf("=") + 1);
  return split && text.includes(split) ? text.slice(0, text.lastIndexOf(split) + split.length) : "";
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
