import { budgetFor, limitOf } from "../engine/limits.js";
import type { Atom, Plan } from "../grammar/plan.js";
import { spell } from "../render/labels.js";
import { layered } from "../sources/layers.js";
import { nextOptions, nextPositionals, nextWords } from "./next.js";
import type { Settings } from "./settings.js";
import { read } from "./words.js";

/** What the word under the cursor may become. */
export interface Completion {
  /** The start of the word that is not being completed, such as `--city=`. The candidates follow it. */
  readonly kept: string;
  readonly candidates: readonly { readonly value: string; readonly help?: string | undefined }[];
  /** Whether the shell should offer paths too. */
  readonly paths: "file" | "dir" | undefined;
}

/** Completes `word`, which follows the whole words `before`. No `map` or `check` runs, but for those that feed a chain. */
export function complete(declared: Plan, before: readonly string[], word: string, settings: Settings): Completion {
  try {
    const plan = layered(declared, before, settings, false)?.plan ?? declared;
    const reading = (words: readonly string[]) =>
      read(plan, words, settings, budgetFor(words.length), { holes: new Set(), patience: Infinity });
    const here = reading(before);
    const { match } = here;
    if (here.rest) return { kept: "", candidates: [], paths: "file" };
    const options = before.length < here.boundary;
    const waiting = here.faults.find(({ code, end }) => code === "missing-value" && end === before.length);
    if (waiting?.atom) return values([waiting.atom], "", word);
    if (options && word.startsWith("-")) {
      const attached = reading([...before, word]);
      const span = [...attached.spans, ...attached.faults].findLast(
        ({ index, name }) => index === before.length && name,
      );
      if (span?.atom?.parser && span.value !== undefined)
        return values([span.atom], word.slice(0, word.length - span.value.length), span.value);
    }
    const bare = values(nextPositionals(match), "", word);
    const offers = nextWords(match).map(({ word: value, help }) => ({ value, help }));
    // Options would crowd out the rest, so they wait for a dash unless nothing else can come.
    if (options && (word.startsWith("-") || !(offers.length || bare.candidates.length || bare.paths))) {
      for (const { word: name, help, atom } of nextOptions(match)) {
        if (!atom?.leaf.info.deprecated)
          offers.push({ value: atom?.kind === "literal" ? name : spell(name, settings), help });
      }
      for (const name of here.injected())
        offers.push({ value: spell(name, settings), help: name === "--version" ? "Show the version" : "Show help" });
    }
    const candidates = [...offers.filter(({ value }) => value.startsWith(word)), ...bare.candidates];
    return { kept: "", candidates, paths: options && word.startsWith("-") ? undefined : bare.paths };
  } catch (error) {
    limitOf(error);
    return { kept: "", candidates: [], paths: undefined };
  }
}

function values(atoms: readonly Atom[], kept: string, prefix: string): Completion {
  const parsers = atoms.flatMap(({ parser, leaf }) => (parser && !leaf.info.secret ? [parser] : []));
  const candidates = parsers
    .flatMap(({ choices = [], complete: more }) => [...choices, ...(typeof more === "function" ? more(prefix) : [])])
    .map((candidate) => (typeof candidate === "string" ? { value: candidate } : candidate))
    .filter(({ value }) => value.startsWith(prefix));
  const paths = (["file", "dir"] as const).find((kind) => parsers.some((parser) => parser.complete === kind));
  return { kept, candidates, paths };
}
