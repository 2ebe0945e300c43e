import type { Problem } from "../argv/result.js";
import type { ConfigSource } from "../argv/settings.js";
import type { Plan } from "../grammar/plan.js";
import { MAX_ERRORS } from "../render/errors.js";
import { placed } from "../repair/checks.js";
import { residents } from "../repair/elsewhere.js";
import { isSecret, MASK } from "../repair/secrets.js";
import { type Layering, problemsOf } from "../sources/overlay.js";
import { type Binding, bind, resembling } from "./bind.js";
import { type Document, LINE_END } from "./item.js";

/** A source that lays the document from `load` over a plan. */
export function sourceOf(load: (layering: Layering) => Document): ConfigSource {
  return {
    kind: "config",
    apply(plan, layering) {
      const document = load(layering);
      const binding: Binding = { uses: [], strays: new Map(), claimed: new Set(), secrets: new Set() };
      const bound = bind(plan, document.items, { base: [], selects: layering.standalone, binding }, binding.uses);
      layering.reports.push(() => {
        const problems = [...document.problems, ...unknownKeys(binding), ...problemsOf(binding.uses)];
        problems.sort((a, b) => (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0));
        return withExcerpts(problems.slice(0, MAX_ERRORS + 1), document, plan, binding);
      });
      return bound;
    },
  };
}

function unknownKeys({ strays, claimed }: Binding): Problem[] {
  const problems: Problem[] = [];
  let section: readonly string[] | undefined;
  for (const [place, { item, among }] of strays) {
    // The keys of an unknown section are not blamed as well.
    if (claimed.has(place) || problems.length > MAX_ERRORS || section?.every((part, i) => item.path[i] === part))
      continue;
    section = item.section ? item.path : undefined;
    const suggestions = resembling(item, among).map(({ key }) => key);
    const shown = among
      .flatMap(({ values }) => [...values.values()].flat())
      .filter(({ plan, rank }) => !rank && !(plan.kind === "leaf" && plan.info.hidden));
    problems.push({
      code: "unknown-key",
      subject: item.path.join("."),
      suggestions,
      expected: [...new Set(shown.map(({ key }) => key))],
      ...placed(place),
    });
  }
  return problems;
}

/** Adds each problem's line. Where the grammar has a secret that the line might hold, only its key is shown. */
function withExcerpts(
  problems: readonly Problem[],
  { text }: Document,
  plan: Plan,
  { secrets }: Binding,
): readonly Problem[] {
  if (text === undefined || !problems.length) return problems;
  const lines = text.split(LINE_END);
  const secretive = residents(plan, {}).some(({ atom }) => isSecret(atom));
  const secretLines = new Set([...secrets].map((place) => ("line" in place ? place.line : undefined)));
  return problems.map((problem) => {
    const { line, column = 1, code } = problem;
    const excerpt = lines[(line ?? 0) - 1];
    const alone = /^[^=:]*(?:[=:][^=:]*)?$/.test(excerpt ?? "");
    if (
      !excerpt ||
      !(
        secretLines.has(line) ||
        (secretive && (code === "syntax" || code === "unknown-key" || code === "ambiguous" || !alone))
      )
    )
      return { ...problem, excerpt };
    const start = code === "syntax" ? 0 : column - 1;
    const [key] = /^\s*(?:\[[\w.-]*\]|["'\w.-]*\s*[=:]\s*|)/.exec(excerpt.slice(start)) ?? [""];
    return { ...problem, excerpt: " ".repeat(start) + key + (start + key.length < excerpt.length ? MASK : "") };
  });
}
