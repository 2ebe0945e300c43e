// The environment as a source.

import { own } from "../grammar/data.js";
import { groupPlan, type Leaf, type Plan, type Repeat } from "../grammar/plan.js";
import { reach } from "../grammar/reach.js";
import { formerVariablesOf, variablesOf } from "../inspect/variables.js";
import type { Problem } from "../problems/problem.js";
import { copy, tagged, withBodies, withFallback, withTails } from "./fallbacks.js";
import type { Setting } from "./meaning.js";
import { overlay, type Supply } from "./overlay.js";
import { failuresIn, overruledIn } from "./overruled.js";
import { withSettings } from "./settle.js";
import { type Descend, type Layering, selects, type Use, type Variables } from "./source.js";

/** What a variable is set to, and where, unless it is unset or empty. `entry` is the first that asks for it. */
type Lookup = (variable: string, entry: Leaf) => Pick<Setting, "text" | "place" | "paths"> | undefined;

/** The variables of one run, or of a `.env` file, as a source. */
export class Environment {
  private readonly outermost: Use[] = [];
  /** The uses within each command and tail. Each list is also the tag of its scope. */
  private readonly scopes: Use[][] = [];
  /** A place is also an identity, so each variable is looked up once. */
  private readonly values = new Map<string, ReturnType<Lookup>>();

  constructor(
    private readonly settings: Variables,
    private readonly lookup = settings.env && lookupIn(settings),
  ) {}

  /** `plan`, with variables as the fallbacks for what the command line leaves out. */
  apply(plan: Plan, uses = this.outermost): Plan {
    if (!this.lookup) return plan;
    const { atoms, dynamic } = reach(plan);
    const mayHaveVariables =
      this.settings.envPrefix || dynamic || atoms.some(({ leaf }) => leaf.info.env || leaf.info.formerly);
    return mayHaveVariables ? overlay(plan, this.supply, uses) : plan;
  }

  /** What is wrong with the variables that the run needs. */
  problems(layering: Layering): Problem[] {
    return failuresIn(this.refusedUses(layering), layering);
  }

  /** What is wrong with those that the command line overrules. */
  warnings(layering: Layering): Problem[] {
    return overruledIn(this.refusedUses(layering), layering);
  }

  private refusedUses(layering: Layering): Use[] {
    const isRefused = ({ problem }: Use): boolean => problem !== undefined;
    const entered = this.scopes.some((uses) => uses.some(isRefused)) ? layering.entered() : undefined;
    const inner = entered ? this.scopes.filter((uses) => entered.has(uses)).flat() : [];
    return [...this.outermost, ...inner].filter(isRefused);
  }

  private readonly supply: Supply = (plan, uses, descend) => {
    switch (plan.kind) {
      case "leaf":
        return this.applyToEntry(plan, uses);
      case "many":
      case "merged":
        return applyToRounds(plan, uses, descend);
      case "commands":
        return withBodies(plan, (body) => this.applyToScope(body));
      case "chain": {
        const from = uses.length;
        const chain = withTails(plan, descend(plan.part, uses), (tail) => this.applyToScope(tail));
        return uses.length > from ? copy(chain, { fallback: undefined }) : chain;
      }
      default:
        return undefined;
    }
  };

  /** The first of an entry's variables that is set gives its value. */
  private applyToEntry(leaf: Leaf, uses: Use[]): Plan {
    const current = variablesOf(leaf, this.settings);
    for (const label of [...current, ...formerVariablesOf(leaf, this.settings)]) {
      if (!this.values.has(label)) this.values.set(label, this.lookup?.(label, leaf));
      const value = this.values.get(label);
      const former = current.includes(label) ? undefined : label;
      if (value) return withSettings(leaf, [{ ...value, label, former }], uses);
    }
    return leaf;
  }

  private applyToScope(plan: Plan): Plan {
    const uses: Use[] = [];
    const changed = this.apply(plan, uses);
    this.scopes.push(uses);
    return uses.length ? tagged(changed, uses) : changed;
  }
}

function lookupIn(settings: Variables): Lookup {
  const { env = {} } = settings;
  return (variable) =>
    own(env, variable) ? { text: `${env[variable]}`, place: { source: "env", variable }, paths: settings } : undefined;
}

/** A variable gives each round a default. It makes a round only where that is one entry alone. */
function applyToRounds(repeat: Repeat, uses: Use[], descend: Descend): Plan {
  const inner: Use[] = [];
  const part = descend(repeat.part, inner);
  const plan = copy(repeat, { part });
  const { atoms, dynamic } = reach(part);
  const isOneEntry = !dynamic && atoms.every(({ leaf }) => leaf === atoms[0].leaf);
  const makesRound = isOneEntry && repeat.min < 2 && inner.some(selects);
  for (const use of inner) uses.push(makesRound ? use : { ...use, force: "none" });
  return makesRound ? withFallback(plan, groupPlan("seq", [part])) : plan;
}
