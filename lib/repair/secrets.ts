import type { Reading } from "../argv/words.js";
import type { Atom } from "../grammar/plan.js";
import type { Shown } from "../render/errors.js";
import type { Resident } from "./elsewhere.js";
import type { Word } from "./line.js";
import { closest } from "./spelling.js";

export const MASK = "<SECRET>";

export function isSecret({ leaf, parser }: Atom): boolean {
  return leaf.info.secret === true || parser?.secretive === true;
}

/** Keeps track of the typed words that hold, or may hold, a secret, and shows words without them. */
export class Secrets {
  /** From a typed word's position to the secret that ends it. */
  private readonly values = new Map<number, string>();
  /** The positions where the value cannot be a word of its own. */
  private readonly attached = new Set<number>();

  constructor(readonly residents: () => readonly Resident[]) {}

  add(word: Word | undefined, value = word?.text): void {
    if (word && value && !word.hole && value.length > (this.values.get(word.from)?.length ?? 0))
      this.values.set(word.from, value);
  }

  /** Notes what any reading, even of a repair that is not chosen, gives to a secret entry. */
  note(line: readonly Word[], { spans, faults }: Reading): void {
    for (const { atom, value, end } of [...spans, ...faults]) {
      if (!atom || !isSecret(atom) || value === undefined) continue;
      this.add(line[end - 1], value);
      if (atom.takes === "attached") this.attached.add(line[end - 1].from);
      // `--token = x` puts the secret one word further on, and so does a passphrase without quotes.
      for (let next = end; next < line.length && !line[next].text.startsWith("-"); next++) {
        if (!(next === end && /^=?$/.test(value)) && !faults.some(({ index }) => index === next)) break;
        this.add(line[next]);
      }
    }
  }

  /** Notes the value of an unknown option if it resembles a secret one or, when `doubtful`, if any entry is secret. */
  suspect(line: readonly Word[], index: number, doubtful: boolean): void {
    const { text } = line[index];
    const secret = this.residents().filter(({ atom }) => isSecret(atom));
    const names = secret.flatMap(({ atom }) => atom.names);
    const [typed] = text.split(/[=:\s]/, 1);
    const near = (word: string, among: string[]): boolean => closest(word, among, String).length > 0;
    const glued = names.find(
      (name) => name.length > 4 && typed.length > name.length + 2 && near(typed.slice(0, name.length), [name]),
    );
    if (!secret.length || !(doubtful || glued || near(typed, names))) return;
    const short = doubtful && /^-[^-]/.test(text) && !near(typed, names);
    this.add(line[index], text.slice(glued ? glued.length : short ? 2 : typed.length + 1));
    if (typed === text && !line[index + 1]?.text.startsWith("--")) this.add(line[index + 1]);
  }

  /** A text of the author's, such as a value parser's complaint, without any secret that it quotes. */
  scrub(text: string): string {
    return [...this.values.values()].reduce((safe, value) => safe.replaceAll(value, MASK), text);
  }

  show({ text, from, made = false, blank, before, after }: Word): Shown[] {
    if (blank !== undefined) {
      const beside = (part = ""): Shown[] => (part ? this.show({ text: part, from }) : []);
      return blank
        ? [
            ...beside(before?.replace(/=$/, "")),
            { text: blank, blank: true, changed: true },
            ...beside(after?.replace(/^=/, "")),
          ]
        : [];
    }
    const value = this.values.get(from);
    if (!value || !text.endsWith(value)) return [{ text, blank: false, changed: made }];
    const name = text.slice(0, -value.length);
    const mask = { text: MASK, blank: true, changed: false };
    if (this.attached.has(from)) return [{ ...mask, text: name + MASK }];
    return name ? [{ text: name.replace(/[=\s]$/, ""), blank: false, changed: made }, mask] : [mask];
  }

  texts(words: readonly Word[]): string[] {
    return words.flatMap((word) => this.show(word)).map(({ text }) => text);
  }
}
