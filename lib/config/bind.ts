import type { Problem } from "../argv/result.js";
import { link, skippable } from "../engine/facts.js";
import { budgetFor, WIDTHS } from "../engine/limits.js";
import { Match } from "../engine/match.js";
import { type Need, nearest, needsOf } from "../engine/needs.js";
import { HOLE, type Place } from "../engine/token.js";
import { variantsOf } from "../engine/variants.js";
import {
  type Chain,
  type Commands,
  groupPlan,
  type Leaf,
  type Parse,
  type Plan,
  purePlan,
  type Repeat,
} from "../grammar/plan.js";
import { placed } from "../repair/checks.js";
import { missing } from "../repair/line.js";
import { isSecret } from "../repair/secrets.js";
import { AS_LIKELY, closest } from "../repair/spelling.js";
import { copy, overlay, type Supply, selectCommand, type Use, withBodies, withTails } from "../sources/overlay.js";
import { feed, settle, translate, whereIs } from "../sources/settle.js";
import { either } from "../values/parser.js";
import type { Item } from "./item.js";
import { type Keys, keysOf } from "./keys.js";
import { type Claim, claimsOf, settingsOf } from "./resolve.js";

/** What one config's binding keeps track of. */
export interface Binding {
  /** The uses in commands and tails, which are bound apart from the plan around them. */
  readonly uses: Use[];
  /** The items that nothing has claimed, with the keys that they might have been. */
  readonly strays: Map<Place, { item: Item; among: Keys[] }>;
  readonly claimed: Set<Place>;
  /** The places that hold a secret. */
  readonly secrets: Set<Place>;
}

/** Where a plan stands in a config. */
interface Site {
  readonly base: readonly string[];
  /** A section for a command selects it. */
  readonly selects: boolean;
  readonly binding: Binding;
}

const labelOf = ({ path }: Item): string => path.join(".");

function use(item: Item, problem?: Problem, passive?: boolean): Use {
  return {
    place: item.place,
    label: labelOf(item),
    problem: problem && { subject: labelOf(item), ...placed(item.place), ...problem },
    passive,
  };
}

/** The keys that an unknown one resembles most. */
export function resembling(item: Item, among: readonly Keys[]) {
  const targets = among.flatMap((keys) =>
    [...(item.section ? keys.sections : keys.values).values(), ...(item.section ? [] : keys.sections.values())].flat(),
  );
  const shown = targets.filter(({ plan, command }) =>
    plan.kind === "leaf" ? !plan.info.hidden : plan.kind !== "commands" || !plan.commands[command ?? -1]?.hidden,
  );
  const near = closest(labelOf(item), shown, ({ key }) => key).filter(
    ({ cost }, _, [best]) => cost <= best.cost + AS_LIKELY,
  );
  return near
    .map(({ candidate }) => candidate)
    .filter(
      (target, i, all) =>
        all.findIndex((other) => other.plan === target.plan && other.command === target.command) === i,
    );
}

/** `root`, with `items` standing in for what a higher source leaves out. */
export function bind(root: Plan, items: readonly Item[], site: Site, all: Use[]): Plan {
  const { binding } = site;
  const keys = keysOf(root, site.base);
  const claims = new Map<Plan, Claim[]>();
  const strays: Item[] = [];
  const meant = new Set<Plan>();
  for (const item of items) {
    const found = claimsOf(keys, item);
    if ("code" in found) all.push(use(item, found));
    else if (!found.length) strays.push(item);
    for (const claim of "code" in found ? [] : found) {
      const owner = claim.target.round ?? claim.target.plan;
      if (!claims.has(owner)) claims.set(owner, []);
      claims.get(owner)?.push(claim);
      if (claim.target.plan.kind === "leaf" && isSecret(claim.target.plan.atoms[0])) binding.secrets.add(item.place);
    }
    if ("code" in found || found.length) binding.claimed.add(item.place);
  }
  for (const item of strays) {
    binding.claimed.delete(item.place);
    binding.strays.set(item.place, { item, among: [...(binding.strays.get(item.place)?.among ?? []), keys].slice(-4) });
    // The entry that a misspelt key was meant for is not also missing.
    if (!keys.open && binding.strays.size <= 25) for (const { plan } of resembling(item, [keys])) meant.add(plan);
  }
  const supply: Supply = (plan, uses, descend) => {
    const mine = claims.get(plan) ?? [];
    if (plan.kind === "chain")
      return chain(plan, descend(plan.part, uses), strays, { ...site, base: keys.paths.get(plan) ?? [] });
    if (!mine.length) return meant.has(plan) && !skippable(plan) ? unknowable(plan) : undefined;
    if (plan.kind === "leaf") return leaf(plan, mine, uses);
    if (plan.kind === "commands") return commands(plan, mine, site, uses);
    return plan.kind === "many" || plan.kind === "merged"
      ? rounds(plan, mine, { ...site, base: keys.paths.get(plan) ?? [] }, uses)
      : undefined;
  };
  return overlay(root, supply, all);
}

/** A plan that counts as given after an error about it. */
function unknowable(plan: Plan): Plan {
  return standingIn(plan, { plan: purePlan(HOLE.value) });
}

function standingIn(plan: Plan, parse: Parse): Plan {
  return copy(plan, { fallback: () => parse });
}

function leaf(plan: Leaf, claims: readonly Claim[], uses: Use[]): Plan {
  const settings = settingsOf(plan, claims);
  if ("code" in settings) {
    uses.push(use(claims[0].item, settings));
    return unknowable(plan);
  }
  if (!settings.length) uses.push(use(claims[0].item));
  return settle(plan, settings, uses);
}

function chain(plan: Chain, part: Plan, strays: readonly Item[], site: Site): Plan {
  const { binding } = site;
  const bound = withTails(plan, part, (tail) => {
    // What one tail has claimed stays claimed, though another does not know it.
    const claimed = strays.filter(({ place }) => binding.claimed.has(place));
    const result = bind(tail, strays, site, binding.uses);
    for (const { place } of claimed) binding.claimed.add(place);
    return result;
  });
  // A key is known if this config's own head selects a tail that has it or, where it selects none, if any tail has it.
  if (link(bound, undefined).tail === undefined) {
    for (const { tail } of variantsOf(plan)) {
      for (const item of strays)
        if ((claimsOf(keysOf(tail, site.base), item) as Claim[]).length) binding.claimed.add(item.place);
    }
  }
  return bound;
}

function commands(plan: Commands, claims: readonly Claim[], site: Site, uses: Use[]): Plan {
  const inner = plan.commands.map((): Item[] => []);
  const chosen: { item: Item; index: number; named: boolean }[] = [];
  for (const { item, target, rest } of claims) {
    const { value } = item;
    if (target.command !== undefined && (rest.length || item.section)) {
      if (rest.length) inner[target.command].push({ ...item, path: rest });
      if (site.selects) chosen.push({ item, index: target.command, named: false });
      uses.push(use(item, undefined, !site.selects));
    } else if (!item.section) {
      const index =
        target.command === undefined
          ? plan.words.get(`${value}`)
          : value === undefined || item.affirms
            ? target.command
            : undefined;
      const expected = plan.commands.flatMap(({ name, hidden }) => (hidden ? [] : name));
      const suggestions = closest(`${value}`, expected, String)
        .slice(0, 1)
        .map(({ candidate }) => candidate);
      uses.push(
        use(
          item,
          index === undefined
            ? { code: "bad-value", reason: `expected ${either(expected)}`, expected, suggestions }
            : undefined,
        ),
      );
      if (index === undefined) return unknowable(plan);
      chosen.push({ item, index, named: true });
    }
  }
  const bodies = inner.map(
    (items, i) => items.length > 0 && bind(plan.commands[i].body(), items, { ...site, base: [] }, site.binding.uses),
  );
  const bound = withBodies(plan, (body, i) => bodies[i] || body);
  // Once a command is named, the sections of the others are only their defaults.
  const [first, ...others] = chosen.some(({ named }) => named) ? chosen.filter(({ named }) => named) : chosen;
  const rival = others.find(({ index }) => index !== first.index);
  if (rival)
    uses.push(
      use(rival.item, { code: "conflict", other: `${plan.commands[first.index].name} ${whereIs(first.item.place)}` }),
    );
  return first ? selectCommand(bound, first.index, first.item.place) : bound;
}

/** A repetition. Each repeat of its section is a round; without sections, the engine reads its keys in order. */
function rounds(plan: Repeat, claims: readonly Claim[], site: Site, uses: Use[]): Plan {
  const sectioned = claims.some(({ item, target, rest }) => item.section && target.plan === plan && !rest.length);
  const commanding = !sectioned && claims.some(({ target }) => target.plan.kind === "commands");
  const items = [...new Set(claims.map(({ item }) => item))];
  if (commanding && !site.selects) return copy(plan, { part: bind(plan.part, items, site, uses) });
  const lacking = (item: Item, needs: readonly Need[]): Plan => {
    uses.push({
      ...use(item, { ...missing(needs[0], { standalone: true }), other: `in ${site.base.join(".") || "each group"}` }),
      place: { ...item.place },
    });
    return unknowable(plan);
  };
  if (!sectioned && !commanding) {
    const match = new Match(copy(plan, { fallback: undefined }), budgetFor(claims.length), WIDTHS[1]);
    const tried = new Map<Item, Problem | undefined>();
    for (const claim of claims) {
      const { item, target } = claim;
      // Where a key fits several entries of a round, the first that can take it does.
      if (tried.has(item) && !tried.get(item)) continue;
      const settings = target.plan.kind === "leaf" ? settingsOf(target.plan, [claim]) : [];
      let problem: Problem | undefined = "code" in settings ? settings : undefined;
      if (target.plan.kind !== "leaf" && claim.rest.length) problem = { code: "unknown-key" };
      for (const setting of "code" in settings ? [] : settings) {
        const translated = translate(target.plan as Leaf, setting);
        problem ??= "code" in translated ? translated : translated.off ? undefined : feed(match, translated, setting);
      }
      tried.set(item, problem);
    }
    for (const [item, problem] of tried) uses.push(use(item, problem));
    if ([...tried.values()].some(Boolean)) return unknowable(plan);
    const parse = nearest(match);
    const needs = needsOf(parse);
    return needs.length ? lacking(items[items.length - 1], needs) : standingIn(plan, parse);
  }
  const starts = new Set(
    claims
      .filter(
        ({ item, target, rest }) =>
          !rest.length && (sectioned ? item.section && target.plan === plan : target.plan.kind === "commands"),
      )
      .map(({ item }) => item),
  );
  const chunks: Item[][] = [];
  for (const item of items) {
    if (!chunks.length || starts.has(item)) chunks.push([]);
    chunks[chunks.length - 1].push(item);
  }
  const parts = chunks.map((chunk) => {
    uses.push(use(chunk[0]));
    return bind(plan.part, chunk, { ...site, selects: true }, uses);
  });
  if (parts.length > plan.max)
    uses.push(use(chunks[plan.max][0], { code: "repeated", reason: `may be given only ${plan.max} times` }));
  const unfinished = parts.flatMap((part, i) =>
    skippable(part) ? [] : [lacking(chunks[i][0], needsOf({ plan: part }))],
  );
  if (parts.length < plan.min) return lacking(chunks[0][0], needsOf({ plan: copy(plan, { fallback: undefined }) }));
  return unfinished[0] ?? standingIn(plan, { plan: groupPlan("seq", parts) });
}
