// Rules for a positional that is typed as an option, and for an option's value that is typed as a positional.

import type { Atom, Leaf } from "../../grammar/plan.js";
import { nameOf } from "../../inspect/labels.js";
import { lacking } from "../../inspect/lacking.js";
import { unknown } from "../../inspect/names.js";
import type { Need } from "../../inspect/needs.js";
import type { Problem } from "../../problems/problem.js";
import { isDashed } from "../../words/dialect.js";
import { wordsIn } from "../../words/spelling.js";
import * as COST from "../costs.js";
import { likeness, readingsOf, singular, type Wording } from "../likeness.js";
import { type Edit, edit, tentative } from "../line.js";
import { endOfOptions, isFree, type Site } from "../trial.js";
import { isIdentifier, objectsAt, wordingsOfEntry } from "../wordings.js";
import { giving } from "./options.js";
import { rewrite } from "./rewrite.js";
import { accepts, choicesLike, optionsAround, positionalsAround, typedOption } from "./typed-option.js";
import { flagBefore } from "./values.js";

/** What a required positional may be called for its place alone: the first says which thing, and a second where to. */
function wordingsByPlace(atom: Atom, all: readonly Atom[], objects: readonly string[]): Wording[] {
  const at = atom.leaf.min ? all.indexOf(atom) : -1;
  const words = at === 0 ? ["name", "title", "id", ...objects] : at > 0 && at === all.length - 1 ? ["to"] : [];
  return words.map((word) => ({ words: [word], cost: COST.HELP_WORD }));
}

/** `--id 12`, for `12`. The value stays where it is, or goes before or after the other positionals. */
export function positionalAsOption(site: Site): Edit[] {
  const { index, spans, rules, reading } = site;
  const { name, value, count } = typedOption(site);
  if (!name.length || !value) return [];
  const [all, objects] = [positionalsAround(site), objectsAt(reading.match)];
  const earlier = spans.filter((span) => isFree(span) && span.index < index).slice(-all.length);
  const end = endOfOptions(site);
  const places = [undefined, ...earlier.map((span) => span.index), ...(end > index + count ? [end] : [])];
  return all.flatMap((atom) => {
    const wordings = wordingsOfEntry(atom, objects);
    const exactly = name.map((terms) =>
      terms.map((term) => ({ ...term, costAs: (word: string) => (word === term.text ? 0 : Infinity) })),
    );
    const cost = Math.min(likeness(name, wordings), likeness(exactly, wordingsByPlace(atom, all, objects)));
    if (cost === Infinity || !accepts(atom, value.text)) return [];
    const words = [{ ...value, key: atom.leaf.key }];
    const problem = (): Problem => ({ ...unknown(site), reason: { id: "isPositional", name: nameOf(atom, rules) } });
    return places.map((to, n) =>
      edit(index, count, words, COST.RECAST + cost + n * COST.STEP, problem, {
        guess: words,
        ...(to !== undefined && { to }),
      }),
    );
  });
}

/** `create web`, for `create --name web`, and `list json`, for `list --format json`. */
export function optionAsPositional(site: Site): Edit[] {
  const { text, spans, commandIsDue, optionsAreOpen, fault } = site;
  if (fault?.name || commandIsDue || !optionsAreOpen || isDashed(text) || site.names().has(`--${text}`)) return [];
  const isCommand = site.match.scopes().some(({ table }) => table?.words.has(text));
  if (site.made || isCommand || flagBefore(site)) return [];
  const unused = optionsAround(site).filter((atom) => atom.parser && !spans.some((span) => span.atom === atom));
  const terms = readingsOf(text);
  const asChoice = unused.flatMap((atom) =>
    choicesLike(atom, terms).flatMap(({ choice, cost }) =>
      cost < COST.RELATED ? rewrite(site, COST.RECAST + COST.WEAK + cost, giving(site, atom, choice)) : [],
    ),
  );
  const takers = unused.filter((atom) => accepts(atom, text));
  const needs = takers.length ? lacking(site.reading.match) : [];
  const required = takers.filter(({ leaf }) => needs.some((need) => isFor(need, leaf)));
  // The one option that takes a word may be meant, unless it would take any, or one that a positional has.
  const rivals = ["text", ...spans.flatMap((span) => (isFree(span) ? (span.value ?? []) : []))];
  const isTelling = takers.length === 1 && !rivals.some((word) => accepts(takers[0], word)) && !asChoice.length;
  const meant = required.length ? required : takers.filter((atom) => isTelling || isSubject(site, atom));
  return [...asChoice, ...meant.map((atom) => asValueOf(site, atom))];
}

function isFor(need: Need, leaf: Leaf): boolean {
  if (need.kind === "either") return need.ways.some((way) => way.some((step) => isFor(step, leaf)));
  return need.kind === "leaf" && need.leaf.atoms[0] === leaf.atoms[0];
}

/** Whether an option that may be left out says what the command acts on, as an operand of other tools would. */
function isSubject({ reading, spans }: Site, atom: Atom): boolean {
  if (spans.some(isFree)) return false;
  const [word, ...others] = wordsIn(atom.names[0]);
  const isObject = !others.length && objectsAt(reading.match).includes(singular(word));
  return atom.depth > 0 && atom.depth === reading.match.scopes().length && (isIdentifier(atom) || isObject);
}

function asValueOf(site: Site, atom: Atom): Edit {
  const { text, spans, index } = site;
  const found = rewrite(site, COST.BY_VALUE + (atom.leaf.min ? 0 : COST.WEAK), giving(site, atom, text));
  // A name is mostly typed first, so a positional may have taken it and left its own value over.
  const mayBeSwapped =
    isIdentifier(atom) &&
    spans.some(
      (span) =>
        span.index < index && isFree(span) && span.atom && accepts(span.atom, text) && accepts(atom, `${span.value}`),
    );
  if (!mayBeSwapped || found.words.length < 2) return found;
  return { ...found, words: found.words.with(0, tentative(found.words[0])) };
}
