// Gives an entry's settings to the engine, which reads them as it would words.

import { build, newFindings } from "../engine/build.js";
import { occurrencesOf } from "../engine/containers.js";
import { budgetFor } from "../engine/limits.js";
import { Match } from "../engine/match.js";
import { turnsOff } from "../engine/rules.js";
import { asLeaf, type LeafState } from "../engine/state.js";
import { PLACEHOLDER, type SettingToken } from "../engine/token.js";
import type { Leaf, Plan } from "../grammar/plan.js";
import { placed } from "../problems/place.js";
import type { Problem } from "../problems/problem.js";
import { copy, mergedSoFar, withOccurrences, withPlaceholder, withValue } from "./fallbacks.js";
import { badSetting, type Meaning, meaningOf, type Setting } from "./meaning.js";
import { overrulable } from "./overruled.js";
import type { Use } from "./source.js";

/** Any more bad keys than this fail the run, so that a file of nothing else takes no quadratic time. */
const MAX_OVERRULED_KEYS = 100;

/** Gives a setting to a match, as a token. The result is what is wrong with it, if anything is. */
export function readSetting(match: Match, { kind, atom, given }: Meaning, setting: Setting): Problem | undefined {
  if (kind === "denied") return undefined;
  const { place, label, text, former, paths } = setting;
  const key = atom.allNames[0] ?? " ";
  const route = atom.named ? match.find(key) : undefined;
  const token: SettingToken = {
    kind: "setting",
    atom,
    key,
    value: text,
    given,
    place,
    former,
    paths,
    index: 0,
    end: 0,
  };
  const { taken, refused } = match.read(token, route);
  if (taken) return undefined;
  if (!refused) return { code: "misplaced", subject: label, ...placed(place) };
  // The entry counts as given, so that it is not also missing.
  match.read({ ...token, given: { value: PLACEHOLDER } }, route);
  return badSetting(setting, refused.reason, atom.parser?.choices);
}

/** A source's own word on what is wrong with a setting, given what the engine found. */
export type SettingCheck = (meaning: Meaning, setting: Setting, problem: Problem | undefined) => Problem | undefined;

/** A setting that was refused, with its key if it is one of `pairs`. */
interface Refused {
  readonly use: Use;
  readonly key: string | undefined;
}

/** `leaf`, with these settings as its fallback. They are added to `uses`. */
export function withSettings(leaf: Leaf, settings: Iterable<Setting>, uses: Use[], check?: SettingCheck): Plan {
  const match = new Match(leaf.atoms[0].leaf, budgetFor(0), 1);
  const refused: Refused[] = [];
  let changesValue = false;
  for (const setting of settings) {
    const use = useOf(leaf, setting, match, check);
    uses.push(use);
    if (use.problem) refused.push({ use, key: leaf.role === "pairs" ? keyOf(setting) : undefined });
    changesValue ||= !use.isIdle;
  }
  const state = asLeaf(match.state());
  if (refused.length) return afterRefusals(leaf, state, refused);
  if (state) return withState(leaf, state);
  // All that was said is that the row which a lower source chose is not chosen.
  return changesValue ? copy(leaf, { fallback: undefined }) : leaf;
}

function useOf(leaf: Leaf, setting: Setting, match: Match, check: SettingCheck | undefined): Use {
  const { place, label, warnings } = setting;
  const entry = leaf.atoms[0].leaf;
  const meaning = meaningOf(leaf, setting);
  if ("code" in meaning) return { place, label, entry, problem: meaning, warnings, force: "selects" };
  const found = readSetting(match, meaning, setting);
  const problem = check ? check(meaning, setting, found) : found;
  // To deny a row leaves alone any other that a lower source chose.
  const isIdle = meaning.kind === "denied" && !Object.is(build(leaf, undefined, newFindings()), meaning.atom.value);
  const force = meaning.kind === "on" ? "selects" : "sets";
  return { place, label, entry, problem, warnings, force, off: turnsOff(meaning.atom), isIdle };
}

function keyOf({ text }: Setting): string | undefined {
  return text && /^([^=]+)=/.exec(text)?.[1];
}

function withState(leaf: Leaf, state: LeafState): Plan {
  const own = occurrencesOf(state);
  const occurrences = leaf.info.merge ? mergedSoFar(leaf).concat(own) : own;
  if (occurrences.length) return withOccurrences(leaf, occurrences);
  // An empty text under `split` empties the list.
  return leaf.min || typeof state.at === "number" ? copy(leaf, { fallback: undefined }) : withValue(leaf, [], state.at);
}

/** With `merge`, the line overrules one key of `pairs` at a time, so the keys that were accepted are kept. */
function afterRefusals(leaf: Leaf, state: LeafState | undefined, refused: readonly Refused[]): Plan {
  if (!leaf.info.merge || leaf.role !== "pairs") return withPlaceholder(leaf);
  const places = new Set<unknown>(refused.map(({ use }) => use.place));
  const accepted = mergedSoFar(leaf).concat(occurrencesOf(state).filter(({ at }) => !places.has(at)));
  let plan = accepted.length ? withOccurrences(leaf, accepted) : withPlaceholder(leaf);
  for (const { use, key } of refused.slice(0, MAX_OVERRULED_KEYS)) {
    plan = overrulable(plan, [use], (parse) =>
      occurrencesOf(asLeaf(parse.state)).some(({ at, value }) => typeof at === "number" && Object(value)[0] === key),
    );
  }
  return plan;
}
