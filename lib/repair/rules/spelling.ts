// Rules for a name with the wrong letters, letter case or dashes.

import { namesElsewhere, unknown } from "../../inspect/names.js";
import type { Problem } from "../../problems/problem.js";
import { bundles, isDashed, joined, spell, withoutTypographic } from "../../words/dialect.js";
import { folded } from "../../words/folded.js";
import { namesMeant } from "../../words/lookup.js";
import { ONE_LETTER } from "../../words/spelling.js";
import * as COST from "../costs.js";
import { singular, slipsFor } from "../likeness.js";
import { type Edit, made } from "../line.js";
import type { Site } from "../trial.js";
import { rewrite } from "./rewrite.js";

/** A bundle with more different letters than this is more likely a word. */
const MAX_BUNDLED = 4;

/** No name is longer than this. */
const MAX_NAME = 80;

const dashesOf = (word: string): string => word.replace(/[^-].*/s, "");

/** A word as a name and a value. In a word with a dash, white space may part them as well as `=`. */
function partsOf(text: string): { typed: string; gap: string; value: string } {
  const [, typed = "", gap = "", value = ""] =
    (isDashed(text) ? /^\s*([^\s=]*)(=|\s*=?\s*)(.*)/s : /^([^=]*)(=?)(.*)/s).exec(text) ?? [];
  return { typed, gap, value };
}

/** Gives the word at a site another name, and keeps its value. */
function renamed(site: Site, name: string, cost: number, more?: Partial<Edit>): Edit[] {
  const { gap, value } = partsOf(site.text);
  const isFlag = site.names().get(name)?.takes === "nothing";
  // A flag that several words follow, within one argument, opens a sentence.
  if (isFlag && gap !== "=" && /\s/.test(value)) return [];
  const attached = isFlag ? `${name}=${value}` : joined(name, value, site.rules);
  const texts = gap === "=" ? [attached] : value ? [name, value] : [name];
  return [rewrite(site, cost, texts, { guess: [made(name, -1)], ...more })];
}

/** A name with wrong letters, letter case or dashes, or one that is cut too short. */
export function respelt(site: Site): Edit[] {
  const { text, fault } = site;
  const { typed } = partsOf(text);
  const names = [...site.names().keys()];
  const several = meaningsOf(site, typed);
  if (fault && several.length > 1) {
    const problem = (): Problem => ({ ...unknown(site), code: "ambiguous" });
    return several.flatMap((name) => renamed(site, name, COST.FORM, { problem }));
  }
  const near = slipsFor(typed, names);
  // An option of another command is not a misspelling of one here, but it may be misspelt itself.
  if (isDashed(text) && !near.some(({ cost }) => cost < COST.OMISSION) && !site.homes().length)
    near.push(...slipsFor(typed, namesElsewhere(site)));
  return near.flatMap(({ candidate, cost }) => {
    const total = respellingCost(site, typed, candidate, cost);
    return total === undefined ? [] : renamed(site, candidate, total);
  });
}

/** Whether the word at a site is within one letter of a long name in scope, and is no plural of it. */
export function isPlainSlip(site: Site): boolean {
  const { typed } = partsOf(site.text);
  const longs = [...site.names().keys()].filter((name) => name.length > 2 && isDashed(name) === isDashed(typed));
  return slipsFor(typed, longs).some(
    ({ candidate, cost }) => cost <= ONE_LETTER && singular(candidate) !== singular(typed),
  );
}

/** The names that the word rules would accept `typed` for, if there were only one. */
function meaningsOf(site: Site, typed: string): string[] {
  const { fault, rules } = site;
  if (fault?.code === "ambiguous") return namesMeant(site, typed).map((name) => spell(name, rules));
  return rules.abbreviations && folded(typed) ? [...site.names().keys()].filter((name) => name.startsWith(typed)) : [];
}

/** A slip in the name of `--define:KEY=v` or `--tag.team`, or the wrong mark after it. */
export function respeltBeforeKey(site: Site): Edit[] {
  const { text } = site;
  const [head] = isDashed(text) ? text.split("=", 1) : [""];
  const joiners = new Map(
    [...site.names()].flatMap(([name, atom]) => (atom?.leaf.info.joined ? [[name, atom.leaf.info.joined]] : [])),
  );
  return [...head.slice(0, joiners.size ? MAX_NAME : 0).matchAll(/[.:]/g)].flatMap(({ index: cut }) => {
    const typed = text.slice(0, cut);
    return slipsFor(typed, [...joiners.keys()]).map(({ candidate, cost }) => {
      const name = candidate + joiners.get(candidate);
      const form = dashesOf(candidate) !== dashesOf(typed) || !cost ? COST.FORM : 0;
      return rewrite(site, cost + form, [name + text.slice(cut + 1)]);
    });
  });
}

/** What it costs to take `typed` for `name`, whose letters are this far from it, if it may be taken so at all. */
function respellingCost(site: Site, typed: string, name: string, distance: number): number | undefined {
  const hasAllLetters = folded(name) === folded(typed);
  // An option is taken for a bare word, or the other way round, only when it has all the letters of a long name.
  if (isDashed(site.text) !== name.startsWith("-"))
    return hasAllLetters && name.length > 2 ? COST.OMISSION + distance : undefined;
  if (name === site.text || (!hasAllLetters && site.homes().length)) return undefined;
  const isShort = folded(name).length < 3;
  const letters = hasAllLetters ? distance && COST.FORM : distance + (isShort ? COST.WEAK : 0);
  return letters + (dashesOf(name) !== dashesOf(typed) || !letters ? COST.FORM : 0);
}

/** Short names after the wrong dashes, or with one in the wrong case. They may end in a number or `=value`. */
export function rebundled(site: Site): Edit[] {
  const { text, rules } = site;
  const [, letters = "", value = ""] = /^-*(\p{L}{1,19})(\d+|=.+)?$/su.exec(withoutTypographic(text)) ?? [];
  const { size } = new Set(letters);
  // Where most letters are options, many a long word spells a bundle.
  if (!bundles(rules) || !isDashed(text) || (size > 1 && (size > MAX_BUNDLED || letters.length > size))) return [];
  const names = site.names();
  const meant = [...letters].map((one) =>
    [one, one.toLowerCase(), one.toUpperCase()].find((its) => names.has(`-${its}`)),
  );
  const slips = meant.filter((one, i) => one !== letters[i]).length + Number(dashesOf(text) !== "-");
  // Only the last may take a value.
  const fits = meant.every(
    (one, i) => one && (names.get(`-${one}`)?.parser ? !letters[i + 1] : letters[i + 1] || !value),
  );
  const bundle = `-${meant.join("")}${value.replace("=", "")}`;
  const cost = COST.FORM + size * COST.STEP - COST.TIE_BREAK;
  return fits && slips === 1 && bundle.length > 2 ? [rewrite(site, cost, [bundle])] : [];
}
