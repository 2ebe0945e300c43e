import type { Problem } from "../argv/result.js";
import { budgetFor } from "../engine/limits.js";
import { Match } from "../engine/match.js";
import type { Hit } from "../engine/state.js";
import { type Extra, HOLE, type Place, type Token, token } from "../engine/token.js";
import { type Atom, isNamed, type Leaf, purePlan } from "../grammar/plan.js";
import { placed } from "../repair/checks.js";
import { closest, folded } from "../repair/spelling.js";
import { attempt, either, isRefusal } from "../values/parser.js";
import { pBool, pNatural } from "../values/scalars.js";
import { copy, type Use } from "./overlay.js";

/** What a source says about an entry. */
export interface Setting {
  readonly place: Place;
  /** The key or the variable, as written. */
  readonly label: string;
  /** Absent when the key stands bare. */
  readonly text: string | undefined;
  /** The row or negation that the key names, when it does not name the entry as a whole. */
  readonly atom?: Atom | undefined;
}

/** A token for the engine. An `off` one turns a flag off, which is not an occurrence of it. */
type Translated = { token: Token; atom: Atom; off: boolean } | Problem;

export function badSetting(
  { label, place, text = "" }: Setting,
  leaf: Leaf,
  reason: string,
  choices: readonly string[] = [],
): Problem {
  const { secret } = leaf.info;
  const suggestions = secret
    ? []
    : closest(text, choices, String)
        .slice(0, 1)
        .map(({ candidate }) => candidate);
  return {
    code: "bad-value",
    subject: label,
    reason: secret ? undefined : reason,
    expected: secret ? [] : choices,
    suggestions,
    ...placed(place),
  };
}

/** The token that a setting stands for. */
export function translate(leaf: Leaf, setting: Setting): Translated {
  const { text, place, label } = setting;
  const as = (atom: Atom, given?: Extra["given"], off = false): Translated => {
    const value = atom.parser || !isNamed(atom) ? (text ?? atom.names[0]) : undefined;
    const key = atom.names[0] ?? " ";
    return {
      atom,
      off,
      token: token(isNamed(atom) ? "name" : "word", key, value, atom.depth, { given, place, only: [atom] }),
    };
  };
  const { atom = leaf.atoms[0] } = setting;
  if (atom.parser) {
    if (text !== undefined) return as(atom);
    return atom.takes === "attached"
      ? as(atom, { value: atom.value })
      : { code: "missing-value", subject: label, expected: [atom.parser.type], ...placed(place) };
  }
  if (atom.scanner) {
    const reply = attempt(() => atom.scanner?.scan(text ?? "", 0));
    return reply && "end" in reply && reply.end === text?.length
      ? as(atom, reply)
      : badSetting(setting, leaf, "it does not match");
  }
  if (leaf.role === "choice" && !setting.atom) {
    const spelt = (row: Atom): string[] => [
      ...row.names.map((name) => name.replace(/^--?/, "")),
      ...(typeof row.value === "object" ? [] : [String(row.value)]),
    ];
    const row =
      leaf.atoms.find((one) => spelt(one).includes(text ?? "")) ??
      leaf.atoms.find((one) =>
        spelt(one)
          .map(folded)
          .includes(folded(text ?? "")),
      );
    const choices = leaf.atoms.map((one) => spelt(one)[0]);
    // The default need not be any row's value, and naming it is the way to undo a lower source's choice.
    if (!row && typeof leaf.absent === "string" && leaf.absent === text) return as(atom, { value: leaf.absent }, true);
    return row ? as(row) : badSetting(setting, leaf, `expected ${either(choices)}`, choices);
  }
  const times = leaf.role === "count" && text !== undefined ? pNatural.read(text) : undefined;
  if (typeof times === "number") return as(atom, { value: times }, times === 0);
  const on = text === undefined || (atom.kind === "literal" && text === atom.value) || pBool.read(text);
  if (isRefusal(on)) return badSetting(setting, leaf, (times ?? on).reason, times ? [] : ["true", "false"]);
  if (leaf.role !== "flag") return on ? as(atom) : as(atom, { value: leaf.role === "count" ? 0 : leaf.absent }, true);
  const [positive] = leaf.atoms;
  return on === (atom === positive)
    ? as(positive)
    : as(positive, { value: positive.value === true ? false : leaf.absent }, true);
}

export function whereIs(place: Place): string {
  return place.source === "env"
    ? `in ${place.variable}`
    : `at ${[place.file, place.line, place.column].filter(Boolean).join(":")}`;
}

/** Feeds a setting to a match. The answer is what is wrong with it, if anything is. */
export function feed(
  match: Match,
  { token: given, atom }: { token: Token; atom: Atom },
  setting: Setting,
): Problem | undefined {
  const route = given.kind === "name" ? match.find(given.key) : undefined;
  // Settings have no positions, so each is due at once.
  const due = { ...given, end: 0 };
  match.refused = undefined;
  if (match.take(due, route)) return undefined;
  const { refused } = match as Match;
  if (!refused) return { code: "misplaced", subject: setting.label, ...placed(setting.place) };
  match.take({ ...due, extra: { ...due.extra, given: HOLE } }, route);
  return badSetting(setting, atom.leaf, refused.reason, atom.parser?.choices);
}

/** `leaf`, with these settings standing in for it. */
export function settle(leaf: Leaf, settings: readonly Setting[], uses: Use[]): Leaf {
  const match = new Match(leaf.atoms[0].leaf, budgetFor(settings.length), 1);
  let off: Extra | undefined;
  let first: Setting | undefined;
  let broken = false;
  for (const setting of settings) {
    const { place, label } = setting;
    const translated = translate(leaf, setting);
    const skipped = "off" in translated && translated.off && (leaf.role !== "flag" || leaf.min > 0);
    let problem = "code" in translated ? translated : skipped ? undefined : feed(match, translated, setting);
    if (problem?.code === "misplaced" && first) {
      const earlier = (match.state() as Hit).atom;
      const rival = "atom" in translated && translated.atom !== earlier && (setting.atom || first.atom);
      problem = rival
        ? { ...problem, code: "conflict", other: `${first.label} ${whereIs(first.place)}` }
        : {
            ...problem,
            code: "repeated",
            other: whereIs(first.place),
            reason: leaf.max > 1 ? `may be given only ${leaf.max} times` : undefined,
          };
    }
    if (skipped) off = translated.token.extra;
    else first ??= setting;
    broken ||= problem !== undefined;
    uses.push({ place, label, problem, passive: "off" in translated && translated.off });
  }
  const state = broken ? undefined : match.state();
  if (state) return copy(leaf, { fallback: () => ({ plan: leaf, state }) });
  if (off && !broken && leaf.min > 0) return copy(leaf, { fallback: undefined });
  // After an error the entry counts as given, so that it is not also missing.
  const hit: Hit = {
    done: true,
    count: 1,
    atom: leaf.atoms[0],
    value: broken ? HOLE.value : off?.given?.value,
    at: settings[0]?.place,
    before: undefined,
  };
  return copy(leaf, {
    fallback: () =>
      broken || off
        ? { plan: leaf, state: hit }
        : {
            plan: purePlan(leaf.keep === "all" ? [] : typeof leaf.keep === "object" ? leaf.keep.initial : leaf.absent),
          },
  });
}
