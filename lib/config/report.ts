import type { Problem } from "../argv/result.js";
import type { Place } from "../engine/token.js";
import { once } from "../grammar/compile.js";
import type { Plan } from "../grammar/plan.js";
import { MAX_ERRORS } from "../render/errors.js";
import { placed } from "../repair/checks.js";
import { residents } from "../repair/elsewhere.js";
import { isSecret, MASK } from "../repair/secrets.js";
import { folded } from "../repair/spelling.js";
import { problemsOf, type Report } from "../sources/overlay.js";
import { either } from "../values/parser.js";
import { type Document, type Item, labelOf, lineOf } from "./item.js";
import type { Target } from "./keys.js";
import type { Ledger, Site, Stray } from "./site.js";
import { homesOf, isHidden, resembling, scopesOf } from "./suggest.js";

/** The errors of a config that has been bound to `plan`. Nothing in them gives a secret away. */
export function reportOf(document: Document, plan: Plan, { ledger, shared }: Site): Report {
  const ledgers = once(() => {
    const entered = shared.tails.length ? shared.layering.entered() : undefined;
    return [ledger, ...shared.tails.filter(({ uses }) => entered?.has(uses))];
  });
  const known = once(() => new Set(ledgers().flatMap((scope) => scope.known)));
  const secrets = once(() => new Set([ledger, ...shared.tails].flatMap((scope) => scope.secrets)));
  const isKnown = (place: Place): boolean => known().has(place);
  const holdsSecret = (place: Place): boolean => secrets().has(place);
  const secretive = once(() => secrets().size > 0 || residents(plan, {}).some(({ atom }) => isSecret(atom)));
  /** The unknown keys that plainly stand for an entry which is no secret. */
  const harmless = new Set<Place>();
  const scopes = once(() => (document.nested ? [] : scopesOf(plan)));

  /** An unknown key that another section has is in the wrong place rather than misspelt. */
  const rehomed = (problem: Problem): Problem => {
    const path = problem.code === "unknown-key" ? (problem.subject ?? "").split(".") : [];
    const sections = [...new Set(homesOf(path, path.length ? scopes() : []).map(({ section }) => section))].slice(0, 5);
    if (!sections.length) return problem;
    const name = path[path.length - 1];
    const where = either(sections.map((section) => (section ? `[${section}]` : "the top level, above the sections")));
    const suggestions = sections.map((section) => (section ? `${section}.${name}` : name));
    return { ...problem, code: "misplaced", other: path.length > 1 ? `${where}, as ${name}` : where, suggestions };
  };

  const unknownKey = ({ item, among }: Stray, meant: readonly Target[]): Problem => {
    const targets = [...among[0].values.values()].flat();
    const keys = targets.filter((target) => !target.rank && !isHidden(target));
    const glued = targets.some(
      (target) => isSecretTarget(target) && folded(item.path.join(".")).startsWith(folded(target.key)),
    );
    const previous = document.items[document.items.findIndex(({ place }) => place === item.place) - 1];
    // It may be the rest of a secret that was cut short by a separator, the end of a line, or an unclosed quote.
    const afterSecret = previous !== undefined && (holdsSecret(previous.place) || !isKnown(previous.place));
    const masked = secretive() && !looksLikeKey(item, meant, afterSecret || glued || document.problems.length > 0);
    const possible = [...meant, ...homesOf(item.path, scopes()).map(({ target }) => target)];
    if (!masked && possible.length && !possible.some(isSecretTarget)) harmless.add(item.place);
    const problem: Problem = {
      code: "unknown-key",
      subject: masked ? MASK : labelOf(item),
      suggestions: meant.map(({ key }) => key),
      expected: [...new Set(keys.map(({ key }) => key))],
      ...placed(item.place),
    };
    return item.section ? problem : rehomed(problem);
  };

  const problems = (): Problem[] => {
    const strays = blamed(ledgers(), isKnown).map((stray) => ({ stray, meant: resembling(stray.item, stray.among) }));
    // A round that seems to lack a key may have it on the line that could not be read.
    const partial = document.problems.length > 0 || strays.some(({ meant }) => meant.some(({ round }) => round));
    const refused = problemsOf(ledgers().flatMap(({ uses }) => uses)).filter(
      ({ code }) => !partial || (code !== "missing" && code !== "misplaced"),
    );
    return [
      ...document.problems,
      ...strays.map(({ stray, meant }) => unknownKey(stray, meant)),
      ...refused.map(rehomed),
    ]
      .sort((a, b) => (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0))
      .slice(0, MAX_ERRORS + 1);
  };

  /** Where the grammar has a secret, a line is shown only if all that may reach into it is known to be none. */
  const isSafe = (line: number, text: string): boolean => {
    const { items } = document;
    const startOf = ({ place }: Item): number => ("line" in place && place.line) || 0;
    const safe = ({ place }: Item): boolean => harmless.has(place) || (isKnown(place) && !holdsSecret(place));
    const on = items.filter((item) => startOf(item) === line);
    const before = items.findLast((item) => startOf(item) < line);
    const indent = text.search(/\S/) + 1;
    const startsLine = on.some(({ place }) => "column" in place && place.column === indent);
    if (document.problems.some((problem) => (problem.line ?? line) === line || (!startsLine && problem.line)))
      return false;
    return on.every(safe) && (startsLine || !before || safe(before));
  };

  const excerpt = ({ line = 0 }: Problem): string | undefined => {
    const text = line && lineOf(document.text ?? "", line);
    return text && (!secretive() || isSafe(line, text)) ? text : undefined;
  };
  return { name: document.name, problems, excerpt };
}

/** The first strays that no scope knows. The keys of an unknown section are not blamed as well. */
function blamed(ledgers: readonly Ledger[], isKnown: (place: Place) => boolean): Stray[] {
  const found = new Map<Place, Stray>();
  let section: string | undefined;
  for (const stray of ledgers.toReversed().flatMap(({ strays }) => strays)) {
    const { item, excuses } = stray;
    if (found.size > MAX_ERRORS) break;
    if (found.has(item.place) || (isKnown(item.place) && !excuses)) continue;
    if (section !== undefined && labelOf(item).startsWith(section)) continue;
    section = item.section ? `${labelOf(item)}.` : undefined;
    found.set(item.place, stray);
  }
  return [...found.values()];
}

function isSecretTarget({ plan }: Target): boolean {
  return plan.kind === "leaf" && isSecret(plan.atoms[0]);
}

/** Whether an unknown key is surely a key, and not a secret that lost its own key or its `=`. */
function looksLikeKey(item: Item, meant: readonly Target[], suspect: boolean): boolean {
  const name = item.path[item.path.length - 1];
  const slip = meant.some(({ key }) => name.length <= key.length + 2);
  if (slip || suspect) return slip;
  return item.section === true || (!!item.value && !/\s/.test(name) && !meant.some(isSecretTarget));
}
