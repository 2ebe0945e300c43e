// The pipeline for a run that may await: it passes over the input again until each answer that it needs is known.

import { budgetFor } from "../engine/limits.js";
import { type Refusal, refuse } from "../grammar/parser.js";
import { type Awaiting, passWith } from "../values/awaiting.js";
import { read } from "../words/reading.js";
import { type Job, judge, type Verdict } from "./job.js";
import type { OptionResult } from "./result.js";
import { type Host, runJob } from "./run.js";

/** How many words repair may have judged, beyond those that were typed. */
const MAX_FOR_REPAIR = 8;

/** An answer that is not known yet. */
interface Wish {
  readonly asker: object;
  readonly text: string;
  readonly begin: () => PromiseLike<unknown>;
}

/** The answers that one run has awaited, and those that its latest pass wanted. */
export class Passes implements Awaiting {
  private readonly answers = new Map<object, Map<string, { answer: unknown } | Wish>>();
  private wanted = new Set<Wish>();
  /** A word that has not been judged counts as refused. */
  private strict = false;

  known(asker: object, text: string): { answer: unknown } | undefined {
    const entry = this.answers.get(asker)?.get(text);
    return entry && "answer" in entry ? entry : undefined;
  }

  want(asker: object, text: string, begin: Wish["begin"]): Refusal {
    const own = this.answers.get(asker) ?? new Map();
    const wish = own.get(text) ?? { asker, text, begin };
    this.answers.set(asker, own.set(text, wish));
    this.wanted.add(wish);
    return { ...refuse({ id: "notAccepted" }), pending: !this.strict };
  }

  isEarly(): boolean {
    return this.wanted.size > 0;
  }

  /** One pass. */
  once<T>(pass: () => T): T {
    this.wanted = new Set();
    return passWith(this, pass);
  }

  /** The result of the first pass that wants nothing, or that is `final`. */
  async settled<T>(pass: () => T, final?: (result: T) => boolean): Promise<T> {
    for (;;) {
      const result = this.once(pass);
      if (!this.wanted.size || final?.(result)) return result;
      await this.grant();
    }
  }

  /** The verdict on a job. Help awaits nothing. */
  verdict(job: Job): Promise<Verdict> {
    const pass = (): Verdict => judge(job);
    return this.settled(pass, ({ kind }) => kind === "asked");
  }

  /**
   * The result for a verdict. Repair takes each new word for good, and only those in the lines that it offers are judged.
   * If that goes on for too long, it makes do with the words that are known.
   */
  async result(job: Job, verdict: Verdict, host: Host): Promise<OptionResult<unknown>> {
    for (let left = MAX_FOR_REPAIR; ; left -= await this.grant()) {
      const result = this.once(() => runJob(job, host, verdict));
      if (result.kind !== "failure" || !this.wanted.size || this.strict) {
        this.strict = false;
        return result;
      }
      const { plan } = job.layers ?? job.program;
      this.once(() => {
        for (const line of [result.repaired ?? [], ...result.alternatives]) {
          const holes = new Set(line.flatMap((word, i) => (/<.*>/.test(word) && !job.words.includes(word) ? i : [])));
          read(plan, line, job.rules, budgetFor(line.length), { holes, patience: Infinity });
        }
      });
      if (!this.wanted.size) return result;
      if (this.wanted.size > left) [this.strict, this.wanted] = [true, new Set()];
    }
  }

  /** Awaits all that is wanted, together, and says how much that was. */
  private async grant(): Promise<number> {
    const wishes = [...this.wanted];
    const answers = await Promise.all(wishes.map(({ begin }) => begin()));
    for (const [i, { asker, text }] of wishes.entries()) this.answers.get(asker)?.set(text, { answer: answers[i] });
    return wishes.length;
  }
}
