// The pipeline for a run that may await: it passes over the input again until all that it needs is known.

import { budgetFor } from "../engine/limits.js";
import { type Pass, resumed, withPass } from "../grammar/awaiting.js";
import { throwGrammarError } from "../grammar/error.js";
import { type Refusal, refuse } from "../grammar/parser.js";
import type { Plan } from "../grammar/plan.js";
import { reach } from "../grammar/reach.js";
import type { Failure } from "../problems/errors.js";
import { read } from "../words/reading.js";
import { evaluate, type Job, type Outcome } from "./job.js";
import { Memo } from "./memo.js";
import type { OptionResult } from "./result.js";
import { type Host, runJob } from "./run.js";

/** How many words a repair may give to async parsers, beyond those that were typed. */
const MAX_FOR_REPAIR = 8;

/** How often one word may be awaited. More is a sign that each pass makes new parsers, and so would never end. */
const MAX_PER_WORD = 100;

/** A word for an async parser. */
interface Request {
  readonly text: string;
  readonly begin: () => PromiseLike<unknown>;
  result?: { readonly answer: unknown };
}

/** The passes of one run, and what has been awaited between them. */
export class Passes implements Pass {
  /** By parser, and then by word. */
  private readonly requests = new Map<object, Map<string, Request>>();
  private readonly timesAwaited = new Map<string, number>();
  private readonly memo = new Memo();
  /** What the latest pass has asked for. */
  private wanted = new Set<Request>();
  /** What the latest pass takes a word for until its result is known. */
  private unknownWords: "accepted" | "refused" = "accepted";

  constructor(readonly cwd?: Pass["cwd"]) {}

  known(parser: object, text: string): Request["result"] {
    return this.requests.get(parser)?.get(text)?.result;
  }

  want(parser: object, text: string, begin: Request["begin"]): Refusal {
    const byWord = this.requests.get(parser) ?? new Map<string, Request>();
    const request = byWord.get(text) ?? { text, begin };
    this.requests.set(parser, byWord.set(text, request));
    this.wanted.add(request);
    return { ...refuse({ id: "notAccepted" }), pending: this.unknownWords === "accepted" };
  }

  isWaiting(): boolean {
    return this.wanted.size > 0;
  }

  applied<A, B>(f: (value: A) => B, value: A): B {
    // The author may tell objects apart by identity, so equal ones count as one only where an async parser needs that.
    return this.memo.call(f, value, this.requests.size > 0);
  }

  /** One pass, which needs no module that is not loaded. */
  once<T>(pass: () => T, unknownWords: Passes["unknownWords"] = "accepted"): T {
    this.wanted = new Set();
    this.unknownWords = unknownWords;
    return withPass(this, pass);
  }

  /** The result of the first pass that wants nothing, or whose result `isFinal`. */
  async settled<T>(pass: () => T, isFinal?: (result: T) => boolean): Promise<T> {
    for (;;) {
      const result = await this.withModules(pass);
      if (!this.isWaiting() || isFinal?.(result)) return result;
      await this.awaitWanted();
    }
  }

  /** The outcome of a job. Help awaits no value, and neither does a line that may hold a stray secret. */
  evaluate(job: Job): Promise<Outcome> {
    const isFinal = (outcome: Outcome): boolean => outcome.kind === "asked" || this.mayHoldStraySecret(outcome);
    return this.settled(() => evaluate(job), isFinal);
  }

  /**
   * The result for an outcome. A repair takes each new word for a good one, and only those in the lines that it offers
   * are awaited. If that goes on for too long, it makes do with the words that are known.
   */
  async result(job: Job, outcome: Outcome, host: Host): Promise<OptionResult<unknown>> {
    const heldBack = this.isWaiting() && this.mayHoldStraySecret(outcome) ? this.wanted.size : 0;
    const pass = (): OptionResult<unknown> => runJob(job, host, heldBack ? evaluate(job) : outcome);
    for (let left = MAX_FOR_REPAIR + heldBack; ; left -= await this.awaitWanted()) {
      const result = await this.withModules(pass);
      if (result.kind !== "failure" || !this.isWaiting()) return result;
      await this.withModules(() => readOfferedLines(job, outcome, result));
      if (!this.isWaiting()) return result;
      if (this.wanted.size > left) return this.withModules(pass, "refused");
    }
  }

  /** One pass, begun again after each module that it has to wait for. */
  private withModules<T>(pass: () => T, unknownWords?: Passes["unknownWords"]): Promise<T> {
    return resumed(() => this.once(pass, unknownWords));
  }

  /**
   * After an unknown option, a word may have gone to an entry that it was not meant for, and it may be a secret. But
   * where there is a chain, the option may only be waiting for a value.
   */
  private mayHoldStraySecret(outcome: Outcome): boolean {
    if (outcome.kind !== "unread") return false;
    const { faults, match } = outcome.reading;
    const hasChain = ({ plan }: { plan: Plan }): boolean => reach(plan).plans.some(({ kind }) => kind === "chain");
    if (!faults.some(({ code }) => code === "unknown-option")) return false;
    return !withPass(this, () => [match, ...match.scopes()].some(hasChain));
  }

  /** Awaits all that the latest pass wanted, together, and says how much that was. */
  private async awaitWanted(): Promise<number> {
    const requests = [...this.wanted];
    for (const text of new Set(requests.map((request) => request.text))) {
      const times = (this.timesAwaited.get(text) ?? 0) + 1;
      if (times > MAX_PER_WORD)
        throwGrammarError("an async value parser is made anew each time that the line is read: make it once");
      this.timesAwaited.set(text, times);
    }
    await Promise.all(requests.map(async (request) => (request.result = { answer: await request.begin() })));
    return requests.length;
  }
}

/** Reads the lines that a failure offers, so that the pass asks for their words. */
function readOfferedLines(job: Job, { layers }: Outcome, { repaired = [], alternatives }: Failure): void {
  const { plan } = layers ?? job.program;
  const isBlank = (word: string): boolean => /<.*>/.test(word) && !job.words.includes(word);
  for (const line of [repaired, ...alternatives]) {
    const placeholders = new Set(line.flatMap((word, i) => (isBlank(word) ? i : [])));
    read(plan, line, job.rules, budgetFor(line.length), { placeholders, maxFaults: Infinity });
  }
}
