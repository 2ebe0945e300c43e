import type { Problem } from "../argv/result.js";
import { build, outcome } from "../engine/build.js";
import { budgetFor } from "../engine/limits.js";
import { Match } from "../engine/match.js";
import { type Extra, HOLE, type Place } from "../engine/token.js";
import { type Atom, isNamed, type Leaf, type Plan } from "../grammar/plan.js";
import { placed } from "../repair/checks.js";
import { badSetting, type Meaning, meaningOf, type Setting } from "./meaning.js";
import type { Use } from "./overlay.js";
import { copy, standingIn, unknowable } from "./stand-ins.js";

export function whereIs(place: Place): string {
  if (place.source === "env") return `in ${place.variable}`;
  // The value of a `pConfig` has no name.
  if (!place.file) return `at character ${place.column}`;
  return place.line ? `at ${place.file}:${place.line}:${place.column}` : `in ${place.file}`;
}

/** Gives a setting to a match, as a token. The answer is what is wrong with it, if anything is. */
export function feed(match: Match, { kind, atom, given }: Meaning, setting: Setting): Problem | undefined {
  if (kind === "denied") return undefined;
  const { place, label, text } = setting;
  const [key = " "] = atom.names;
  const named = isNamed(atom);
  const route = named ? match.find(key) : undefined;
  const value = atom.parser || !named ? (text ?? key) : undefined;
  const scan = atom.scanner && (() => ({ value: given?.value, end: 0 }));
  const take = (known: Extra["given"]): boolean => {
    const extra = { given: known, scan, place, only: [atom] };
    // Settings have no positions, so each is due at once.
    return match.take({ kind: named ? "name" : "word", key, value, depth: atom.depth, index: 0, end: 0, extra }, route);
  };
  if (take(scan ? undefined : given)) return undefined;
  const { refused } = match;
  if (!refused) return { code: "misplaced", subject: label, ...placed(place) };
  take(HOLE);
  return badSetting(setting, atom.leaf, refused.reason, atom.parser?.choices);
}

/** `leaf`, with these settings standing in for it. */
export function settle(leaf: Leaf, settings: readonly Setting[], uses: Use[]): Plan {
  const match = new Match(leaf.atoms[0].leaf, budgetFor(settings.length), 1);
  const denied = new Set<unknown>();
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
      if (meaning.kind === "denied") denied.add(meaning.atom.value);
      else first ??= taken;
    }
    broken ||= problem !== undefined;
    const force = "code" in meaning || meaning.kind === "on" ? "selects" : "sets";
    uses.push({ place: setting.place, label: setting.label, problem, force });
  }
  if (broken) return unknowable(leaf);
  const state = match.state();
  if (state) return standingIn(leaf, { plan: leaf, state });
  // To deny a row withdraws it where a lower source chose it, and leaves any other choice alone.
  return denied.has(build(leaf, undefined, outcome())) ? copy(leaf, { fallback: undefined }) : leaf;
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
  const reason = role === "count" ? "may be repeated only as a bare key" : "cannot be both on and off";
  return {
    code: "repeated",
    subject: setting.label,
    reason,
    other: whereIs(first.setting.place),
    ...placed(setting.place),
  };
}

function oneTooMany({ max }: Leaf, first: Taken, next: Taken): Problem {
  const where = whereIs(first.setting.place);
  if (first.atom !== next.atom && (first.setting.atom || next.setting.atom))
    return { code: "conflict", other: `${first.setting.label} ${where}` };
  return { code: "repeated", other: where, reason: max > 1 ? `may be given only ${max} times` : undefined };
}
