import { locate, placeOf } from "../argv/origin.js";
import type { Problem } from "../argv/result.js";
import type { Settings } from "../argv/settings.js";
import { read } from "../argv/words.js";
import { build, outcome } from "../engine/build.js";
import { isDone } from "../engine/facts.js";
import { budgetFor } from "../engine/limits.js";
import type { Plan } from "../grammar/plan.js";
import { withDefaults } from "./defaults.js";
import { withEnv } from "./env.js";
import { type Layering, problemsOf, type Use } from "./overlay.js";

/** The plan with every source laid over it, the lowest first, or `undefined` when there is no source. */
export function layered(
  declared: Plan,
  words: readonly string[],
  settings: Settings,
  standalone: boolean,
): { plan: Plan; problems(): Problem[] } | undefined {
  const { defaults, config, env } = settings;
  if (defaults === undefined && !config && !env) return undefined;
  const base = withDefaults(declared, defaults);
  const layering: Layering = {
    standalone,
    reports: [],
    peek(path) {
      const plan = withEnv(base, settings, []);
      const found = locate(
        { plan, state: read(plan, words, settings, budgetFor(words.length)).state },
        path.split("."),
      );
      const built = outcome();
      const value =
        found && !found.rest.length && isDone(found.plan, found.state)
          ? build(found.plan, found.state, built)
          : undefined;
      return {
        value: built.broken ? undefined : value,
        given: found !== undefined && placeOf(found) !== undefined,
        declared: found !== undefined,
      };
    },
  };
  const uses: Use[] = [];
  const configured = (config ?? []).reduce((plan, source) => {
    if (source?.kind !== "config") throw new TypeError("settings.config takes sources such as configText(...)");
    return source.apply(plan, layering);
  }, base);
  return {
    plan: withEnv(configured, settings, uses),
    problems: () => [...layering.reports.flatMap((report) => report()), ...problemsOf(uses)],
  };
}
