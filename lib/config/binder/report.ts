// The problems of one config, in the order of its lines.

import { once } from "../../grammar/once.js";
import type { Plan } from "../../grammar/plan.js";
import { allAtoms } from "../../inspect/elsewhere.js";
import { type Place, placed } from "../../problems/place.js";
import { MAX_ERRORS, type Message, type Problem } from "../../problems/problem.js";
import { isSecret } from "../../secrets/secret.js";
import { problemsOf, type Report, type Use } from "../../sources/source.js";
import { type Document, labelOf, lineOf } from "../formats/document.js";
import { claimDeferred } from "./deferred.js";
import { censorOf } from "./excerpts.js";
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
  const guarded = once(() => allAtoms(plan, {}).filter(({ atom }) => isSecret(atom)));
  const censor = censorOf({
    ...document,
    isKnown,
    holdsSecret: (place) => secrets().has(place),
    secretive: () => secrets().size > 0 || guarded().length > 0,
    secretKeys: once(() => guarded().flatMap(({ atom }) => [atom.leaf.key ?? "", ...atom.names])),
  });
  const scopes = once(() => (document.nested ? [] : scopesOf(plan)));

  /** An unknown key that another section has is in the wrong place rather than misspelt. */
  const rehomed = (problem: Problem): Problem => {
    const path = problem.code === "unknown-key" ? `${problem.subject ?? ""}`.split(".") : [];
    const sections = [...new Set(homesOf(path, path.length ? scopes() : []).map(({ section }) => section))].slice(0, 5);
    if (!sections.length) return problem;
    const name = path[path.length - 1];
    const other: Message = { id: "sections", sections, key: path.length > 1 ? name : undefined };
    const suggestions = sections.map((section) => (section ? `${section}.${name}` : name));
    return { ...problem, code: "misplaced", other, suggestions };
  };

  const unknownKey = ({ item, among }: Stray, meant: readonly Target[]): Problem => {
    const targets = [...among[0].values.values()].flat();
    const keys = targets.filter((target) => !target.rank && !isHidden(target));
    const elsewhere = homesOf(item.path, scopes()).map(({ target }) => target);
    const problem: Problem = {
      code: "unknown-key",
      subject: censor.key(item, labelOf(item), { all: targets, meant, elsewhere }),
      suggestions: meant.map(({ key }) => key),
      expected: [...new Set(keys.map(({ key }) => key))],
      ...placed(item.place),
    };
    return item.section ? problem : rehomed(problem);
  };

  const { unknownKeys = "error" } = document;
  const straysAs = (policy: typeof unknownKeys) =>
    (policy === unknownKeys ? blamed(ledgers(), isKnown) : []).map((stray) => {
      return { stray, meant: resembling(stray.item, stray.among) };
    });

  const problems = (): Problem[] => {
    claimDeferred(shared.deferred, shared.layering);
    const strays = straysAs("error");
    // A round that seems to lack a key may have it on the line that could not be read.
    const partial = document.problems.length > 0 || strays.some(({ meant }) => meant.some(({ round }) => round));
    // A value may depend on the machine, as a path does, so it is judged only if its command runs.
    const counts = ({ problem, within }: Use): boolean =>
      problem?.code !== "bad-value" || !within || shared.layering.entered().has(within);
    const refused = problemsOf(ledgers().flatMap(({ uses }) => uses.filter((use) => use.problem && counts(use))))
      .flatMap(({ more = [], ...first }) => [first, ...more])
      .filter(({ code }) => !partial || (code !== "missing" && code !== "misplaced"));
    const unknown = strays.map(({ stray, meant }) => unknownKey(stray, meant));
    return inOrder([...document.problems.map(censor.problem), ...unknown, ...refused.map(rehomed)]);
  };

  const doubts = (): Problem[] => {
    const unknown = straysAs("warn").map(({ stray, meant }) => unknownKey(stray, meant));
    const taken = ledgers().flatMap(({ uses }) => uses.filter((use) => use.warnings));
    const entered = taken.filter(({ within }) => !within || shared.layering.entered().has(within));
    const all = inOrder([...(document.doubts ?? []), ...unknown, ...entered.flatMap((use) => use.warnings ?? [])]).map(
      censor.problem,
    );
    const more: Problem = { code: "limit", name: document.name, reason: { id: "moreDoubts", limit: MAX_ERRORS } };
    return all.length > MAX_ERRORS ? all.with(MAX_ERRORS, more) : all;
  };

  const excerpted = (problem: Problem): Problem => {
    const { line = 0 } = problem;
    const text = line && lineOf(document.text ?? "", line);
    return { ...problem, excerpt: text ? censor.line(line, text) : undefined };
  };
  return { name: document.name, problems, warnings: doubts, excerpted };
}

/** The first problems of a file: one more than are reported, to show that there are more. */
function inOrder(problems: Problem[]): Problem[] {
  return problems
    .sort((a, b) => (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0))
    .slice(0, MAX_ERRORS + 1);
}

/** The first strays that no scope knows, and no tail has refused. The keys of an unknown section are not blamed as well. */
function blamed(ledgers: readonly Ledger[], isKnown: (place: Place) => boolean): Stray[] {
  const found = new Map<Place, Stray>();
  const refused = new Set(
    ledgers.slice(1).flatMap(({ uses }) => uses.flatMap((use) => (use.problem ? use.place : []))),
  );
  let section: string | undefined;
  for (const stray of ledgers.toReversed().flatMap(({ strays }) => strays)) {
    const { item, excuses } = stray;
    if (found.size > MAX_ERRORS) break;
    if (found.has(item.place) || refused.has(item.place) || (isKnown(item.place) && !excuses)) continue;
    if (section !== undefined && labelOf(item).startsWith(section)) continue;
    section = item.section ? `${labelOf(item)}.` : undefined;
    found.set(item.place, stray);
  }
  return [...found.values()];
}
