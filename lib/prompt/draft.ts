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
import { optionWords } from "../print/line.js";
import type { Message, Shown } from "../problems/problem.js";
import { secretsOfLine } from "../render/masking.js";
import { type Job, jobOf } from "../run/job.js";
import type { Passes } from "../run/passes.js";
import { isSecret } from "../secrets/secret.js";
import { maskedWord } from "../secrets/words.js";
import { layersFor } from "../sources/layers.js";
import { type Reading, read } from "../words/reading.js";

/** Some words that were added, and the entry that they are for. */
interface Answer {
  readonly atom: Atom | undefined;
  readonly words: readonly string[];
  readonly rounds?: readonly number[] | undefined;
}

/** A typed word, or an answer. */
type Item = string | Answer;

/** A line with a new answer in it, or else what a value parser had against that answer. */
interface Placement {
  readonly items: Item[] | undefined;
  readonly complaint?: Message | undefined;
}

export class Draft {
  /** In the order of the line. */
  private items: Item[];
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
  reading(words = wordsIn(this.items), placeholder?: number): Promise<Reading> {
    const { program, rules } = this.job();
    const recovery = { placeholders: new Set(placeholder === undefined ? [] : [placeholder]), maxFaults: Infinity };
    return this.passes.settled(() =>
      read(layersFor(program.plan, words, rules).plan, words, rules, budgetFor(words.length), recovery),
    );
  }

  /** Whether the entry of `atom` could take one more word. For one that is `needed`, it is enough that some word would do. */
  async hasRoom(atom: Atom, needed: boolean): Promise<boolean> {
    const { match } = await this.reading();
    if (needed && this.passes.once(() => nextPositionals(match)).some((other) => sameEntry(other, atom))) return true;
    return isSourceOnly(atom) || !!(await this.place(atom, atom.takes === "nothing" ? undefined : "?", true)).items;
  }

  /** Adds an occurrence of `atom`. Gives the complaint if that cannot be done. */
  async add(atom: Atom, text: string | undefined): Promise<Message | undefined> {
    if (!isSourceOnly(atom)) return this.insert(atom, text);
    const refusal = await this.refusalOf(atom, text);
    if (!refusal) this.variables[variablesOf(atom.leaf, this.typed.rules)[0]] = text ?? "true";
    return refusal;
  }

  /** Adds a command word, after all that there is. */
  addCommand(name: string): void {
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
  async forNextTime(): Promise<Shown[]> {
    const isLeftOut = (item: Item): boolean => typeof item === "object" && !!item.atom?.named && isSecret(item.atom);
    const leftOut = this.items.flatMap((item) => wordsIn([item]).map(() => isLeftOut(item)));
    const reading = await this.reading();
    const line = reading.words.map((text, from) => ({ text, from }));
    const secrets = this.passes.once(() => secretsOfLine([[{ line, reading }]]));
    const masked = line.map((word) => (secrets.parts.get(word.from)?.certain ? maskedWord(word, secrets) : word.text));
    const escaped = this.typed.expanded?.escaped(masked) ?? masked;
    return escaped.flatMap((text, from) =>
      leftOut[from] ? [] : { text, from, blank: masked[from] !== line[from].text, changed: false },
    );
  }

  /** Adds an occurrence at the latest place that takes it. Gives the complaint if none does. */
  private async insert(atom: Atom, text: string | undefined): Promise<Message | undefined> {
    const { items, complaint } = await this.place(atom, text, false);
    if (items) this.items = items;
    return items ? undefined : (complaint ?? (await this.refusalOf(atom, text)) ?? { id: "notAccepted" });
  }

  private async refusalOf(atom: Atom, text: string | undefined): Promise<Message | undefined> {
    const value = await this.passes.settled(() => text === undefined || atom.parser?.read(text));
    return isRefusal(value) ? complaintFor(atom, value.reason) : undefined;
  }

  /** The line with one more occurrence, if there is one. As a `placeholder`, the text stands for any value. */
  private async place(atom: Atom, text: string | undefined, placeholder: boolean): Promise<Placement> {
    const before = await this.reading();
    let complaint: Message | undefined;
    let doubtful: Item[] | undefined;
    for (const { items, last } of this.candidates(atom, text, before)) {
      const reading = await this.reading(wordsIn(items), placeholder && text ? last : undefined);
      const refused = reading.faults.find((fault) => fault.code === "bad-value" && sameEntry(fault.atom, atom));
      if (refused?.reason) complaint ??= complaintFor(atom, refused.reason);
      if (!this.passes.once(() => isReadAsMeant(reading, items, atom, last))) continue;
      if (reading.suspects.length <= before.suspects.length) return { items };
      doubtful ??= items;
    }
    return { items: doubtful, complaint };
  }

  /** Each line with an occurrence added, the latest place first, and the position of its `last` word. */
  private *candidates(
    atom: Atom,
    text: string | undefined,
    before: Reading,
  ): Generator<{ items: Item[]; last: number }> {
    const earliest = atom.kind === "option" ? 0 : this.items.length;
    for (let at = this.items.length; at >= earliest; at--) {
      const index = wordsIn(this.items.slice(0, at)).length;
      if (before.spans.some((span) => span.index < index && index < span.end)) continue;
      for (const words of this.spellings(atom, text, index >= before.boundary, before.match))
        yield {
          items: this.items.toSpliced(at, 0, { atom, words, rounds: this.rounds }),
          last: index + words.length - 1,
        };
    }
  }

  /** The ways to write an occurrence. A bare word may need the default command, or `--` unless the options have `ended`. */
  private spellings(atom: Atom, text: string | undefined, ended: boolean, match: Match): string[][] {
    const { rules } = this.typed;
    if (text === undefined) return [[nameOf(atom, rules)]];
    if (atom.kind === "option") return [false, true].map((apart) => optionWords(atom, text, apart, rules));
    const afterDefault = this.passes
      .once(() => nextCommands(match))
      .flatMap(({ commands, default: first }) => (first === undefined ? [] : [[commands[first].name, text]]));
    return [[text], ...afterDefault, ...(ended ? [] : [["--", text]])];
  }
}

/** Whether a line has no fault, and gives the word at `last` to the entry of `atom`. */
function isReadAsMeant(
  { faults, spans, match, asked }: Reading,
  items: readonly Item[],
  atom: Atom,
  last: number,
): boolean {
  if (faults.length || asked) return false;
  const parse = nearest(match);
  const isTaken =
    spans.some((span) => span.end === last + 1 && sameEntry(span.atom, atom)) ||
    occurrencesIn(parse).some((occurrence) => occurrence.at === last && sameEntry(occurrence.atom, atom));
  return isTaken && inTheirRounds(items, parse);
}

function wordsIn(items: readonly Item[]): string[] {
  return items.flatMap((item) => (typeof item === "string" ? item : item.words));
}

/** Whether the parse has each answer in the round that it was given for. */
function inTheirRounds(items: readonly Item[], whole: Parse): boolean {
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
function sameEntry(a: Atom | undefined, b: Atom): boolean {
  const identity = ({ leaf, depth, kind, names }: Atom): string => JSON.stringify([leaf.key, depth, kind, names]);
  return !!a && (a.leaf === b.leaf || identity(a) === identity(b));
}

/** A parser that only holds a secret, as a `pConfig` may, could quote it. */
function complaintFor(atom: Atom, reason: Message): Message {
  return isSecret(atom) ? { id: "expected", items: [atom.parser?.type ?? ""] } : reason;
}
