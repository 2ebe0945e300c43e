// The pipeline for a run that may await: it passes over the input again until each answer that it needs is known.

import { budgetFor } from "../engine/limits.js";
import { type Pass, withPass } from "../grammar/awaiting.js";
import { throwGrammarError } from "../grammar/error.js";
import { typed } from "../grammar/grammar.js";
import { type Refusal, refuse } from "../grammar/parser.js";
import type { Plan } from "../grammar/plan.js";
import { reach } from "../grammar/reach.js";
import { read } from "../words/reading.js";
import { evaluate, type Job, type Outcome } from "./job.js";
import type { OptionResult } from "./result.js";
import { type Host, runJob } from "./run.js";

/** How many words repair may have judged, beyond those that were typed. */
const MAX_FOR_REPAIR = 8;

/** How many parsers may be asked about one word. More are a sign that each pass makes new ones, and so would never end. */
const MAX_ASKERS = 100;

/** An answer that is not known yet. */
interface Wish {
  readonly asker: object;
  readonly text: string;
  readonly begin: () => PromiseLike<unknown>;
}

/** What a function gave, and the contents of its argument before it ran. */
interface Applied {
  readonly value: unknown;
  readonly contents: readonly unknown[];
  readonly result: unknown;
}

/**
 * All that a value holds now, as a flat list to compare by identity. An instance of the author's class may hide what it
 * holds, so it stands for itself.
 */
function contentsOf(value: unknown): unknown[] {
  const open: unknown[] = [null, Object.prototype, Array.prototype, Date.prototype, URL.prototype];
  const contents: unknown[] = [];
  const numbers = new Map<unknown, number>();
  const parts = [value];
  for (const part of parts) {
    const kind = part === Object(part) ? Object.getPrototypeOf(part) : undefined;
    if (!open.includes(kind)) contents.push("itself", part);
    else if (numbers.has(part)) contents.push("again", numbers.get(part));
    else {
      numbers.set(part, numbers.size);
      const keys = Reflect.ownKeys(Object(part));
      contents.push(kind, part instanceof Date ? +part : part instanceof URL && part.href, keys.length);
      for (const key of keys) {
        const { value: held, get, enumerable } = Object.getOwnPropertyDescriptor(part, key) ?? {};
        contents.push(key, enumerable);
        parts.push(get ?? held);
      }
    }
  }
  return contents;
}

/**
 * After an unknown option, a word may have gone to an entry that it was not meant for, and it may be a secret. But where
 * there is a chain, the option may only be waiting for a value.
 */
function isDoubtful(outcome: Outcome): boolean {
  if (outcome.kind !== "unread") return false;
  const { faults, match } = outcome.reading;
  const chained = ({ plan }: { plan: Plan }): boolean => reach(plan).plans.some(({ kind }) => kind === "chain");
  return faults.some(({ code }) => code === "unknown-option") && ![match, ...match.scopes()].some(chained);
}

/** The answers that one run has awaited, and those that its latest pass wanted. */
export class Passes implements Pass {
  private readonly answers = new Map<object, Map<string, { answer: unknown } | Wish>>();
  private readonly askers = new Map<string, number>();
  /** By function, and then by the argument or, for an object, by its kind. */
  private readonly results = new Map<unknown, Map<unknown, Applied[]>>();
  private wanted = new Set<Wish>();
  /** A word that has not been judged counts as refused. */
  private strict = false;

  known(asker: object, text: string): { answer: unknown } | undefined {
    const entry = this.answers.get(asker)?.get(text);
    return entry && "answer" in entry ? entry : undefined;
  }

  applied<A, B>(f: (value: A) => B, value: A): B {
    const own = this.results.get(f) ?? new Map<unknown, Applied[]>();
    const key = value === Object(value) ? Object : value;
    const earlier = own.get(key) ?? [];
    const contents = contentsOf(value);
    const alike = (one: Applied): boolean =>
      Object.is(one.value, value) || contents.every((item, i) => Object.is(item, one.contents[i]));
    // Two objects can be told apart by identity too, so they count as one only once there is an answer to keep.
    const kept = key !== Object || this.answers.size ? earlier.findLast(alike) : undefined;
    const found = kept ?? { value, contents, result: f(value) };
    if (!kept) this.results.set(f, own.set(key, [...earlier.slice(-MAX_ASKERS), found]));
    return typed(found.result);
  }

  want(asker: object, text: string, begin: Wish["begin"]): Refusal {
    const own = this.answers.get(asker) ?? new Map();
    const wish = own.get(text) ?? { asker, text, begin };
    this.answers.set(asker, own.set(text, wish));
    this.wanted.add(wish);
    return { ...refuse({ id: "notAccepted" }), pending: !this.strict };
  }

  isWaiting(): boolean {
    return this.wanted.size > 0;
  }

  /** One pass. */
  once<T>(pass: () => T): T {
    this.wanted = new Set();
    return withPass(this, pass);
  }

  /** The result of the first pass that wants nothing, or that is `final`. */
  async settled<T>(pass: () => T, final?: (result: T) => boolean): Promise<T> {
    for (;;) {
      const result = this.once(pass);
      if (!this.wanted.size || final?.(result)) return result;
      await this.grant();
    }
  }

  /** The outcome on a job. Help awaits nothing, and a doubtful line waits for its repair. */
  evaluate(job: Job): Promise<Outcome> {
    const pass = (): Outcome => evaluate(job);
    return this.settled(pass, (outcome) => outcome.kind === "asked" || withPass(this, () => isDoubtful(outcome)));
  }

  /**
   * The result for a outcome. Repair takes each new word for good, and only those in the lines that it offers are judged.
   * If that goes on for too long, it makes do with the words that are known.
   */
  async result(job: Job, outcome: Outcome, host: Host): Promise<OptionResult<unknown>> {
    const { size } = this.wanted;
    const doubtful = size && this.once(() => isDoubtful(outcome)) ? size : 0;
    for (let left = MAX_FOR_REPAIR + doubtful; ; left -= await this.grant()) {
      const result = this.once(() => runJob(job, host, doubtful ? evaluate(job) : outcome));
      if (result.kind !== "failure" || !this.wanted.size || this.strict) {
        this.strict = false;
        return result;
      }
      const { plan } = job.layers ?? job.program;
      this.once(() => {
        for (const line of [result.repaired ?? [], ...result.alternatives]) {
          const holes = new Set(line.flatMap((word, i) => (/<.*>/.test(word) && !job.words.includes(word) ? i : [])));
          read(plan, line, job.rules, budgetFor(line.length), { placeholders: holes, maxFaults: Infinity });
        }
      });
      if (!this.wanted.size) return result;
      if (this.wanted.size > left) [this.strict, this.wanted] = [true, new Set()];
    }
  }

  /** Awaits all that is wanted, together, and says how much that was. */
  private async grant(): Promise<number> {
    const wishes = [...this.wanted];
    for (const text of new Set(wishes.map((wish) => wish.text))) {
      const count = (this.askers.get(text) ?? 0) + 1;
      if (count > MAX_ASKERS)
        throwGrammarError("an async value parser is made anew each time that the line is read: make it once");
      this.askers.set(text, count);
    }
    const answers = await Promise.all(wishes.map(({ begin }) => begin()));
    for (const [i, { asker, text }] of wishes.entries()) this.answers.get(asker)?.set(text, { answer: answers[i] });
    return wishes.length;
  }
}
