// Edits that keep the user's letters, and mend where the words break.

import type { Offer } from "../inspect/next.js";
import { isSecret } from "../secrets/secret.js";
import { bundles, joined, type Spelling, spell, withoutTypographic } from "../words/dialect.js";
import { folded } from "../words/folded.js";
import { COST, type Edit, rewrite } from "./line.js";
import type { Scene } from "./trial.js";

/** `--port = 80`, `--port =80`, `--port= 80`, `-p=80`, `-- port`, and an optional value that is not attached. */
export function respaced({ line, fault, before, rules }: Scene): Edit[] {
  const found: Edit[] = [];
  const add = (
    index: number,
    end: number,
    text: string,
    id: "spaceAfterDash" | "detachedValue" | "strayEquals",
  ): void => {
    found.push(rewrite(line, index, end - index, [text], COST.reshape, { code: "syntax", reason: { id } }));
  };
  for (const index of [fault.index - 1, fault.index]) {
    const [dash, name] = [line[index]?.text, line[index + 1]?.text];
    const atom = /^--?$/.test(dash) && name && before.match.find(dash + name.split("=", 1)[0])?.atom;
    if (atom && !atom.leaf.info.hidden) add(index, index + 2, dash + name, "spaceAfterDash");
  }
  // The fault may show at the option, or at the word after it.
  for (const span of [fault, before.spans.at(-1)]) {
    if (!span?.name || !span.atom?.parser || span.end < fault.index) continue;
    const { index, end, value } = span;
    const { text } = line[index];
    const name = end > index + 1 || !value ? text.replace(/=$/, "") : text.slice(0, -value.length).replace(/=$/, "");
    const next = line[end]?.text;
    if (value === undefined) {
      if (span !== fault && !fault.name) add(index, end + 1, joined(name, next, rules), "detachedValue");
    } else if (value === "=" || text === `${name}=`) {
      if (next !== undefined) add(index, end + 1, joined(name, next, rules), "strayEquals");
    } else if (span === fault && value.startsWith("=")) {
      add(index, end, joined(name, value.slice(1), rules), "strayEquals");
    }
  }
  return found;
}

interface Shape {
  readonly texts: readonly string[];
  readonly cost: number;
  /** How many words they replace. */
  readonly count?: number;
}

/** What an unknown option may be instead: several words, half a name, a name with its value, or a bundle. */
export function reshaped(word: string, next: string | undefined, offers: readonly Offer[], rules: Spelling): Shape[] {
  const text = word.trim();
  const spaced = /\s/.test(text);
  const found: Shape[] = spaced ? [{ texts: text.split(/\s+/), cost: COST.reshape + 3 }] : [];
  const bare = withoutTypographic(text).replace(/^-+/, "");
  const whole = `--${spaced ? bare.replaceAll(" ", "-") : `${bare}-${next}`}`;
  for (const { word: long, atom } of offers) {
    if (long === whole) found.push({ texts: [spell(long, rules)], cost: 0, count: spaced ? 1 : 2 });
    if (atom?.takes === "value" && long === text.slice(0, 2) && !bundles(rules) && !isSecret(atom)) {
      const value = text.slice(2);
      // A whole word after a short name is more often an unknown name than a value.
      const wordy = /^([-=\s]|[a-z_-]{3,}(=|$)|$)/i.test(value);
      if (!wordy) found.push({ texts: [long, value], cost: /^\d/.test(value) ? 9 : 45 });
    }
    if (!atom?.parser || long[2] !== bare[0] || long[1] !== "-" || !bare.startsWith(long.slice(2))) continue;
    const value = bare.slice(long.length - 2).replace(/^:/, "");
    // Letters after a name are more often a longer word than a value.
    if (/^[=\s]|^[-_]\D|^[a-z]{0,2}$|^[a-z]+-/.test(value)) continue;
    found.push({ texts: [`${spell(long, rules)}=${value}`], cost: /^[a-z]/.test(value) ? 45 : 9 });
  }
  if (bundles(rules) && /^.{2,19}$/.test(bare)) {
    const bundle = bundled(bare, offers, text.startsWith("--") ? 0 : 1);
    if (bundle && bundle !== word) found.push({ texts: [bundle], cost: 15 });
  }
  return found;
}

/** The bundle that these letters spell, with up to `flips` in the wrong case. It may end in a number or `=value`. */
function bundled(bare: string, offers: readonly Offer[], flips: number): string | undefined {
  const [, letters = "", value = ""] = /^(.*?)(\d+|=.+)?$/s.exec(bare) ?? [];
  const shorts = offers.filter(({ word }) => word.length === 2);
  const meant = [...letters].map(
    (letter) =>
      shorts.find(({ word }) => word[1] === letter) ?? shorts.find(({ word }) => folded(word) === folded(letter)),
  );
  const last = meant.at(-1)?.atom;
  const fits = meant.every((offer, i) => offer?.atom && (!offer.atom.parser || i === meant.length - 1));
  const flipped = meant.filter((offer, i) => offer?.word[1] !== letters[i]).length;
  // Where most letters are options, many a long word spells a bundle.
  const wordy = letters.length > 4 && new Set(letters).size > 1;
  if (!last || !fits || flipped > flips || wordy || (value && !last.parser)) return undefined;
  return `-${meant.map((offer) => offer?.word[1]).join("")}${value.replace(/^=/, "")}`;
}
