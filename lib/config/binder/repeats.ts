// What is wrong with several settings of one entry. Only a config can have several.

import type { Atom, Leaf } from "../../grammar/plan.js";
import { placed } from "../../problems/place.js";
import type { Message, Problem } from "../../problems/problem.js";
import type { Meaning, Setting } from "../../sources/meaning.js";
import type { SettingCheck } from "../../sources/settle.js";

export interface Taken {
  readonly setting: Setting;
  readonly meaning: Meaning;
}

/** Checks each setting of `leaf` against those before it. */
export function repeatCheck(leaf: Leaf): SettingCheck {
  const earliest = new Map<Atom, Taken>();
  let first: Taken | undefined;
  return (meaning, setting, problem) => {
    const taken = { setting, meaning };
    const [earlier, opener] = [earliest.get(meaning.atom), first];
    if (!earlier) earliest.set(meaning.atom, taken);
    if (meaning.kind !== "denied") first ??= taken;
    if (opener && problem?.code === "misplaced") return { ...problem, ...oneTooMany(leaf, opener, taken) };
    return problem ?? (earlier && contradiction(leaf, earlier, taken));
  };
}

/** What is wrong with two settings of one atom, of which the engine would take both or overlook one. */
export function contradiction({ role }: Leaf, first: Taken, { meaning, setting }: Taken): Problem | undefined {
  const clash =
    role === "count"
      ? (first.setting.text ?? setting.text) !== undefined
      : (first.meaning.kind === "denied") !== (meaning.kind === "denied");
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
  if (first.meaning.atom !== next.meaning.atom && (first.setting.atom || next.setting.atom))
    return { code: "conflict", other: { id: "place", place, label } };
  return {
    code: "repeated",
    other: { id: "place", place },
    reason: max > 1 ? { id: "atMost", times: max } : undefined,
  };
}
