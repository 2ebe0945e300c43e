// A command line that grows by a user's answers. The engine says where each may go, and whether it is good.

import { budgetFor } from "../engine/limits.js";
import type { Match } from "../engine/match.js";
import type { Parse } from "../engine/state.js";
import { branches, occurrencesIn } from "../engine/walk.js";
import { isRefusal } from "../grammar/parser.js";
import type { Atom } from "../grammar/plan.js";
import { isSourceOnly, nameOf } from "../inspect/labels.js";
import { nearest } from "../inspect/needs.js";
import { nextCommands, nextPositionals } from "../inspect/next.js";
import { variablesOf } from "../inspect/variables.js";
import type { Message } from "../problems/problem.js";
import { type Job, jobOf } from "../run/job.js";
import type { Passes } from "../run/passes.js";
import { MASK } from "../secrets/mask.js";
import { isSecret } from "../secrets/secret.js";
import { layered } from "../sources/layers.js";
import { joined } from "../words/dialect.js";
import { type Reading, read } from "../words/reading.js";

/** Some words that were added, and the entry that they are for. */
interface Answer {
  readonly atom: Atom | undefined;
  readonly words: readonly string[];
  readonly rounds?: readonly number[] | undefined;
}

export class Draft {
  /** Each typed word, and each answer, in the order of the line. */
  private items: (string | Answer)[];
  /** Answers for entries that have no option. */
  private readonly variables: Record<string, string> = {};
  /** The round that the next answer is for, in each repetition around its entry. Without this, any will do. */
  rounds: readonly number[] | undefined;

  constructor(
    private readonly typed: Job,
    words: readonly string[],
    private readonly passes: Passes,
  ) {
    this.items = [...words];
  }

  /** How many words and answers it has. */
  get size(): number {
    return this.items.length;
  }

  /** The job for the line as it stands. Its response files were read once, at the start. */
  job(): Job {
    const { program, rules } = this.typed;
    const settings = { ...rules, expand: undefined, env: { ...rules.env, ...this.variables } };
    return this.passes.once(() => jobOf(program, wordsIn(this.items), settings));
  }

  /** The line over the other sources, read to its end. */
  reading(words = wordsIn(this.items), hole?: number): Promise<Reading> {
    const { program, rules } = this.job();
    const trial = { placeholders: new Set(hole === undefined ? [] : [hole]), maxFaults: Infinity };
    return this.passes.settled(() =>
      read(layered(program.plan, words, rules, false).plan, words, rules, budgetFor(words.length), trial),
    );
  }

  /** Whether the entry of `atom` could take one more word. For one that is `needed`, it is enough that some word would do. */
  async hasRoom(atom: Atom, needed: boolean): Promise<boolean> {
    const { match } = await this.reading();
    if (needed && this.passes.once(() => nextPositionals(match)).some((other) => sameEntry(other, atom))) return true;
    return (
      isSourceOnly(atom) || (await this.place(atom, atom.takes === "nothing" ? undefined : "?", true)) === undefined
    );
  }

  /** Adds an occurrence of `atom`. The answer is why that cannot be done, if it cannot. */
  async add(atom: Atom, text: string | undefined): Promise<Message | undefined> {
    if (!isSourceOnly(atom)) return this.place(atom, text, false);
    const [variable] = variablesOf(atom.leaf, this.typed.rules);
    const value = await this.passes.settled(() => text === undefined || atom.parser?.read(text));
    if (isRefusal(value)) return complaintFor(atom, value.reason);
    this.variables[variable] = text ?? "true";
    return undefined;
  }

  /** Adds a command word, after all that there is. */
  select(name: string): void {
    this.items.push({ atom: undefined, words: [name] });
  }

  /** Takes back the answer that has the word at `index`, and gives its atom. */
  retract(index: number): Atom | undefined {
    const item = this.items.flatMap((one) => wordsIn([one]).map(() => one))[index];
    if (typeof item !== "object" || !item.atom) return undefined;
    this.items = this.items.filter((other) => other !== item);
    return item.atom;
  }

  /** The line to type next time. A secret option that was asked for is left out, so that it is asked for again. */
  async forNextTime(): Promise<{ text: string; blank: boolean }[]> {
    const isAsked = (item: string | Answer): boolean =>
      typeof item === "object" && !!item.atom?.named && isSecret(item.atom);
    const dropped = this.items.flatMap((item) => wordsIn([item]).map(() => isAsked(item)));
    const { words, spans, match } = await this.reading();
    const secrets = new Map(
      spans.flatMap(({ atom, end, value }) => (atom?.parser && isSecret(atom) ? [[end - 1, value]] : [])),
    );
    // A span names the first entry that could take a bare word, which need not be the one that got it.
    for (const { atom, at } of this.passes.once(() => occurrencesIn(nearest(match))))
      if (typeof at === "number" && !atom.named && isSecret(atom)) secrets.set(at, words[at]);
    const escaped = this.typed.expanded?.escaped(words) ?? words;
    return escaped.flatMap((word, i) => {
      const secret = secrets.get(i);
      const text = secret ? word.slice(0, -secret.length) + MASK : word;
      return dropped[i] ? [] : { text, blank: text !== word };
    });
  }

  /** Tries the latest places first. Of a value that is `unknown` it only asks whether there is a place. */
  private async place(atom: Atom, text: string | undefined, unknown: boolean): Promise<Message | undefined> {
    const before = await this.reading();
    const starts = this.items
      .map((_, at) => at)
      .filter((at) => {
        const index = wordsIn(this.items.slice(0, at)).length;
        return !before.spans.some((span) => span.index < index && index < span.end);
      });
    let complaint: Message | undefined;
    for (const at of [this.items.length, ...(atom.kind === "option" ? starts.reverse() : [])]) {
      const index = wordsIn(this.items.slice(0, at)).length;
      for (const words of this.spellings(atom, text, index >= before.boundary, before.match)) {
        const items = this.items.toSpliced(at, 0, { atom, words, rounds: this.rounds });
        const last = index + words.length - 1;
        const { faults, spans, match, asked } = await this.reading(wordsIn(items), unknown && text ? last : undefined);
        const isIt = (other: Atom | undefined): boolean => !!other && sameEntry(other, atom);
        const bad = faults.find((fault) => fault.code === "bad-value" && isIt(fault.atom));
        const taken =
          spans.some((span) => span.end === last + 1 && isIt(span.atom)) ||
          this.passes.once(() => occurrencesIn(nearest(match))).some((hit) => hit.at === last && isIt(hit.atom));
        if (bad?.reason) complaint ??= complaintFor(atom, bad.reason);
        if (faults.length || asked || !taken || !this.passes.once(() => inTheirRounds(items, nearest(match)))) continue;
        if (!unknown) this.items = items;
        return undefined;
      }
    }
    const value = unknown || text === undefined ? undefined : await this.passes.settled(() => atom.parser?.read(text));
    return complaint ?? (isRefusal(value) ? complaintFor(atom, value.reason) : { id: "notAccepted" });
  }

  /** The ways to write an occurrence. A bare word may need the default command, or `--` unless the options have `ended`. */
  private spellings(atom: Atom, text: string | undefined, ended: boolean, match: Match): string[][] {
    const { rules } = this.typed;
    if (atom.kind === "option" || text === undefined) {
      const name = nameOf(atom, rules);
      return text === undefined
        ? [[name]]
        : text
          ? [[joined(name, text, rules)]]
          : [[joined(name, text, rules)], [name, text]];
    }
    const named = this.passes
      .once(() => nextCommands(match))
      .flatMap(({ commands, default: first }) => (first === undefined ? [] : [[commands[first].name, text]]));
    return [[text], ...named, ...(ended ? [] : [["--", text]])];
  }
}

function wordsIn(items: readonly (string | Answer)[]): string[] {
  return items.flatMap((item) => (typeof item === "string" ? item : item.words));
}

/** Whether the parse has each answer in the round that it was given for. */
function inTheirRounds(items: readonly (string | Answer)[], whole: Parse): boolean {
  const meant = items.flatMap((item) =>
    wordsIn([item]).map(() => (typeof item === "object" ? item.rounds : undefined)),
  );
  const fits = (parse: Parse, rounds: readonly unknown[]): boolean => {
    const { kind } = parse.plan;
    if (kind === "leaf")
      return occurrencesIn(parse).every(({ at }) => typeof at !== "number" || `${meant[at] ?? rounds}` === `${rounds}`);
    return branches(parse).every((part) =>
      fits(part, kind === "many" || kind === "merged" ? [...rounds, part.key] : rounds),
    );
  };
  return fits(whole, []);
}

/** The tail of a chain may be made anew for each reading, so there an entry is known only by its key and its names. */
function sameEntry(a: Atom, b: Atom): boolean {
  const mark = ({ leaf, depth, kind, names }: Atom): string => JSON.stringify([leaf.key, depth, kind, names]);
  return a.leaf === b.leaf || mark(a) === mark(b);
}

function complaintFor(atom: Atom, reason: Message): Message {
  return isSecret(atom) ? { id: "expected", items: [atom.parser?.type ?? ""] } : reason;
}
