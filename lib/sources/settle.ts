// Feeds an entry's settings to the engine, which reads them as it would words.

import { build, outcome } from "../engine/build.js";
import { hitsOf } from "../engine/containers.js";
import { turnsOff } from "../engine/given.js";
import { budgetFor } from "../engine/limits.js";
import { Match } from "../engine/match.js";
import { asHit } from "../engine/state.js";
import { HOLE, type Supplied } from "../engine/token.js";
import type { Atom, Leaf, Plan } from "../grammar/plan.js";
import { placed } from "../problems/place.js";
import type { Message, Problem } from "../problems/problem.js";
import { badSetting, type Meaning, meaningOf, type Setting } from "./meaning.js";
import type { Use } from "./source.js";
import { copy, heldBy, occurring, unknowable } from "./stand-ins.js";

/** Gives a setting to a match, as a token. The answer is what is wrong with it, if anything is. */
export function feed(match: Match, meaning: Meaning, setting: Setting): Problem | undefined {
  const { kind, atom, given, text = setting.text } = meaning;
  if (kind === "denied") return undefined;
  const { place, label } = setting;
  const [key = " "] = atom.keys;
  const route = atom.named ? match.find(key) : undefined;
  const take = (known: Supplied["given"]): boolean =>
    match.take(
      { kind: "setting", atom, key, value: text, given: known, place, former: setting.former, index: 0, end: 0 },
      route,
    );
  if (take(given)) return undefined;
  const { refused } = match;
  if (!refused) return { code: "misplaced", subject: label, ...placed(place) };
  take({ value: HOLE });
  return badSetting(setting, atom.leaf, refused.reason, atom.parser?.choices);
}

/** `leaf`, with these settings standing in for it. */
export function settle(leaf: Leaf, settings: readonly Setting[], uses: Use[]): Plan {
  const match = new Match(leaf.atoms[0].leaf, budgetFor(settings.length), 1);
  const denied = new Set<Atom>();
  const earliest = new Map<Atom, Taken>();
  let first: Taken | undefined;
  let broken = false;
  for (const setting of settings) {
    const meaning = meaningOf(leaf, setting);
    let problem = "code" in meaning ? meaning : feed(match, meaning, setting);
    if (!("code" in meaning)) {
      const taken = { setting, ...meaning };
      if (first && problem?.code === "misplaced") problem = { ...problem, ...oneTooMany(leaf, first, taken) };
      const earlier = earliest.get(taken.atom);
      if (earlier) problem ??= contradiction(leaf, earlier, taken);
      else earliest.set(taken.atom, taken);
      if (meaning.kind === "denied") denied.add(meaning.atom);
      else first ??= taken;
    }
    broken ||= problem !== undefined;
    const force = "code" in meaning || meaning.kind === "on" ? "selects" : "sets";
    const off = "atom" in meaning && turnsOff(meaning.atom);
    const leaves = "kind" in meaning && meaning.kind === "denied" && !withdraws(leaf, meaning.atom);
    uses.push({ place: setting.place, label: setting.label, problem, doubts: setting.doubts, force, off, leaves });
  }
  if (broken) return unknowable(leaf);
  const state = match.state();
  if (state) return occurring(leaf, heldBy(leaf).concat(hitsOf(asHit(state))));
  return [...denied].some((atom) => withdraws(leaf, atom)) ? copy(leaf, { standIn: undefined }) : leaf;
}

/** To deny a row withdraws it where a lower source chose it, and leaves any other choice alone. */
function withdraws(leaf: Leaf, row: Atom): boolean {
  return Object.is(build(leaf, undefined, outcome()), row.value);
}

export interface Taken extends Meaning {
  readonly setting: Setting;
}

/** What is wrong with two settings of one atom, of which the engine would take both or overlook one. */
export function contradiction({ role }: Leaf, first: Taken, { kind, setting }: Taken): Problem | undefined {
  const clash =
    role === "count"
      ? (first.setting.text ?? setting.text) !== undefined
      : (first.kind === "denied") !== (kind === "denied");
  if (!clash) return undefined;
  const reason: Message = { id: role === "count" ? "repeatedCount" : "onAndOff" };
  return {
    code: "repeated",
    subject: setting.label,
    reason,
    other: { id: "place", place: first.setting.place },
    ...placed(setting.place),
  };
}

function oneTooMany({ max }: Leaf, first: Taken, next: Taken): Problem {
  const { place, label } = first.setting;
  if (first.atom !== next.atom && (first.setting.atom || next.setting.atom))
    return { code: "conflict", other: { id: "place", place, label } };
  return {
    code: "repeated",
    other: { id: "place", place },
    reason: max > 1 ? { id: "atMost", times: max } : undefined,
  };
}
