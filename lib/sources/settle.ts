// Feeds an entry's settings to the engine, which reads them as it would words.

import { build, newFindings } from "../engine/build.js";
import { occurrencesOf } from "../engine/containers.js";
import { budgetFor } from "../engine/limits.js";
import { Match, type Reply } from "../engine/match.js";
import { turnsOff } from "../engine/rules.js";
import { asLeaf } from "../engine/state.js";
import { PLACEHOLDER, type SettingToken } from "../engine/token.js";
import type { Leaf, Plan } from "../grammar/plan.js";
import { placed } from "../problems/place.js";
import type { Problem } from "../problems/problem.js";
import { copy, heldBy, NOWHERE, occurring, valuedAs } from "./fallbacks.js";
import { badSetting, type Meaning, meaningOf, type Setting } from "./meaning.js";
import type { Use } from "./source.js";

/** Gives a setting to a match, as a token. The answer is what is wrong with it, if anything is. */
export function feed(match: Match, meaning: Meaning, setting: Setting): Problem | undefined {
  const { kind, atom, given } = meaning;
  if (kind === "denied") return undefined;
  const { place, label, text, former, paths } = setting;
  const [key = " "] = atom.allNames;
  const route = atom.named ? match.find(key) : undefined;
  const take = (known: SettingToken["given"]): Reply =>
    match.read(
      { kind: "setting", atom, key, value: text, given: known, place, former, paths, index: 0, end: 0 },
      route,
    );
  const { taken, refused } = take(given);
  if (taken) return undefined;
  if (!refused) return { code: "misplaced", subject: label, ...placed(place) };
  take({ value: PLACEHOLDER });
  return badSetting(setting, atom.leaf, refused.reason, atom.parser?.choices);
}

/** What is wrong with a setting, given what the engine found. */
export type Referee = (meaning: Meaning, setting: Setting, problem: Problem | undefined) => Problem | undefined;

/** `leaf`, with these settings standing in for it. */
export function settle(leaf: Leaf, settings: readonly Setting[], uses: Use[], referee?: Referee): Plan {
  const match = new Match(leaf.atoms[0].leaf, budgetFor(settings.length), 1);
  let broken = false;
  let withdrawn = false;
  for (const setting of settings) {
    const { place, label, warnings: doubts } = setting;
    const meaning = meaningOf(leaf, setting);
    const sound = "code" in meaning ? undefined : meaning;
    let problem = "code" in meaning ? meaning : feed(match, meaning, setting);
    if (sound && referee) problem = referee(sound, setting, problem);
    const denies = sound?.kind === "denied";
    // To deny a row withdraws it where a lower source chose it, and leaves any other choice alone.
    const leaves = denies && !Object.is(build(leaf, undefined, newFindings()), sound.atom.value);
    withdrawn ||= denies && !leaves;
    broken ||= !!problem;
    const force = !sound || sound.kind === "on" ? "selects" : "sets";
    uses.push({ place, label, problem, warnings: doubts, force, off: !!sound && turnsOff(sound.atom), leaves });
  }
  if (broken) return valuedAs(leaf.atoms[0], leaf, PLACEHOLDER, NOWHERE);
  const state = match.state();
  if (state) return occurring(leaf, heldBy(leaf).concat(occurrencesOf(asLeaf(state))));
  return withdrawn ? copy(leaf, { fallback: undefined }) : leaf;
}
