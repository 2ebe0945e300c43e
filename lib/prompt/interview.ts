// Which questions to ask, and in what order: for what a line lacks, or for everything in the grammar.

import { skippable } from "../engine/build.js";
import { leads } from "../engine/facts.js";
import type { Match } from "../engine/match.js";
import type { Parse } from "../engine/state.js";
import { branches } from "../engine/walk.js";
import { type Atom, type Command, type Commands, type Leaf, type Plan, purePlan } from "../grammar/plan.js";
import { childrenOf, reach } from "../grammar/reach.js";
import { isSourceOnly, nameOf, namesFor, namesIn } from "../inspect/labels.js";
import { anyOf, type Need, nearest, needsOf } from "../inspect/needs.js";
import { refusals } from "../inspect/refusals.js";
import { excludedIn } from "../inspect/rules.js";
import { variablesOf } from "../inspect/variables.js";
import type { Lacks } from "../program/ask.js";
import { translated } from "../render/catalogue/entry.js";
import { describeAtom } from "../render/help/entries.js";
import { repeats } from "../render/help/usage.js";
import { maskedProblem, secretsOfParse } from "../render/masking.js";
import { say } from "../render/say.js";
import type { Evaluated, Job, Outcome } from "../run/job.js";
import type { Passes } from "../run/passes.js";
import type { Settings } from "../run/settings.js";
import { isSecret, openParser } from "../secrets/secret.js";
import type { Draft } from "./draft.js";
import { PROMPTS } from "./sentences.js";

/** A terminal's ways to ask. Each gives the answer, or throws when the user gives up. */
export interface Asker {
  text(question: string, secret: boolean, hint: string | undefined): Promise<string>;
  /** Gives the position of the chosen option. */
  select(question: string, options: readonly { label: string; hint?: string | undefined }[]): Promise<number>;
  confirm(question: string, initial: boolean): Promise<boolean>;
  complain(complaint: string): void;
}

export class Interview {
  private readonly texts: typeof PROMPTS;

  constructor(
    private readonly draft: Draft,
    private readonly asker: Asker,
    private readonly passes: Passes,
    private readonly rules: Settings,
    private readonly lacks: Lacks,
  ) {
    this.texts = translated(PROMPTS, rules);
  }

  /** Asks until nothing is missing, or nothing more can be asked. The outcome on the line as it stands may be `known`. */
  async fill(known: Evaluated | undefined): Promise<Evaluated> {
    const job = known?.job ?? this.draft.job();
    const outcome = known?.outcome ?? (await this.passes.evaluate(job));
    return (await this.answer(job, outcome)) ? this.fill(undefined) : { job, outcome };
  }

  private async answer(job: Job, outcome: Outcome): Promise<boolean> {
    if (outcome.kind === "unread" && !outcome.problems.length && !outcome.reading.faults.length) {
      const { match } = outcome.reading;
      const [need] = this.passes.once(() => this.undecided(match) ?? needsOf(nearest(match)));
      return need !== undefined && this.meet(need);
    }
    const level = outcome.kind === "accepted" && this.lacks(outcome);
    const commands = level && reach(level).plans.find((plan) => plan.kind === "commands");
    if (commands) return this.meet({ kind: "commands", commands });
    if (outcome.kind !== "refused") return false;
    const [violation] = outcome.found.violations;
    if (violation) {
      if (violation.kind === "missing" && (await this.meet(anyOf(violation.part, true)))) return true;
      // An answer that led to a dead end is taken back, so that the others are not lost.
      const { at } = (violation.kind === "missing" ? violation.because : violation.given) ?? {};
      const atom = typeof at === "number" && this.draft.retract(at);
      if (atom) this.asker.complain(this.texts.answerDropped({ name: nameOf(atom, this.rules) }));
      return !!atom;
    }
    const [refusal] = refusals(outcome.found, job.rules);
    const { index = -1, reason = "" } = maskedProblem(refusal, secretsOfParse(outcome.parse));
    const atom = this.draft.retract(index);
    if (atom) this.asker.complain(say(reason, this.rules));
    return !!atom && this.entry(atom.leaf, true);
  }

  /** The choice that is left where a line has begun several alternatives that share their first entries. */
  private undecided(match: Match): [Need] | undefined {
    let choice: [Need] | undefined;
    match.state((plan, states) => {
      const all = states.map((state) => needsOf({ plan, state }));
      const names = all.map((way) => this.namesOf(way));
      // A way that needs all that another does, and perhaps more, is no choice.
      const within = (i: number, j: number): boolean => names[j].every((name) => names[i].includes(name));
      const ways = all.filter((_, i) => !all.some((_, j) => within(i, j) && (j < i || !within(j, i))));
      if (ways.length > 1) choice ??= [{ kind: "either", ways }];
      return states[0];
    });
    return choice;
  }

  private namesOf(way: readonly Need[]): string[] {
    return [...new Set(way.flatMap((need) => namesFor(need, this.rules)))];
  }

  private async meet(need: Need): Promise<boolean> {
    if (need.kind === "leaf") return this.entry(need.leaf, true);
    if (need.kind === "commands") return (await this.command(need.commands)) !== undefined;
    const ways = need.ways.filter(([first]) => first && !(first.kind === "leaf" && first.leaf.info.hidden));
    const labels = ways.map((way) => ({ label: this.namesOf(way).join(", ") }));
    const way = ways[ways.length > 1 ? await this.asker.select(this.texts.askWhich, labels) : 0];
    let met = false;
    for (const one of way ?? []) met = (await this.meet(one)) || met;
    return met;
  }

  /** Asks for each entry that the line has not given. */
  async tour(): Promise<void> {
    const begun = await this.draft.reading();
    const choice = this.passes.once(() => this.undecided(begun.match));
    if (choice) await this.meet(choice[0]);
    const { match } = await this.draft.reading();
    await this.walk(this.passes.once(() => nearest(match)));
    this.draft.rounds = undefined;
  }

  private async walk(parse: Parse, rounds: readonly number[] = []): Promise<void> {
    const walk = (part: Parse): Promise<void> => this.walk(part, rounds);
    this.draft.rounds = rounds;
    const { plan, state } = parse;
    const [branch] = this.passes.once(() => branches(parse));
    const names = (part: Plan): string => namesIn(part, this.rules).join(", ");
    switch (plan.kind) {
      case "leaf":
        if (!state && !plan.info.hidden && !plan.info.deprecated)
          await this.entry(plan, !skippable(plan) || (plan.requiredFromSource && !plan.fallback), true);
        return;
      case "interleave":
      case "seq": {
        // Options go first, since a positional may end them and a command may shadow them.
        const usual = (part: Plan): number =>
          reach(part).atoms.some(({ kind }) => kind === "rest") ? 2 : Number(leads(part));
        // A later round begins with what it must have, since anything else would join the round before.
        const rank = ({ plan: part }: Parse): number =>
          plan.kind === "seq" ? 0 : usual(part) + (rounds.at(-1) && skippable(part) ? 3 : 0);
        const parts = plan.parts.map((part, i) => (state ? branches(parse)[i] : { plan: part }));
        for (const part of parts.sort((a, b) => rank(a) - rank(b))) await walk(part);
        return;
      }
      case "alt": {
        if (state) return walk(branch);
        const labels = plan.parts.map((part) => ({ label: names(part) || this.texts.answerNone }));
        return walk({ plan: plan.parts[await this.asker.select(this.texts.askWhich, labels)] });
      }
      case "optional":
        if (state) return walk(branch);
        if (plan.part.kind === "leaf") return void (await this.entry(plan.part, false, true));
        if (await this.asker.confirm(this.texts.askAdd({ names: names(plan.part) }), !!plan.fallback))
          await walk({ plan: plan.part });
        return;
      case "many":
      case "merged":
        for (let count = state ? branches(parse).length : 0; count < plan.max; ) {
          if (count >= plan.min && !(await this.asker.confirm(this.texts.askAdd({ names: names(plan.part) }), false)))
            return;
          const { size } = this.draft;
          await this.walk({ plan: plan.part }, [...rounds, count]);
          if (this.draft.size > size) count++;
          else if (count < plan.min) return;
        }
        return;
      case "commands": {
        const body = state ? branch : { plan: (await this.command(plan))?.body() ?? purePlan(undefined) };
        return walk(body);
      }
      case "chain": {
        const [head, tail] = state ? branches(parse) : [{ plan: plan.part }];
        if (tail?.state) return walk(tail);
        await walk(head);
        const { match } = await this.draft.reading();
        const opened = this.passes.once(() => match.scopes()).findLast(({ command }) => !command);
        return opened && walk({ plan: opened.plan });
      }
      default:
        for (const part of state ? [branch] : childrenOf(plan).map((inner) => ({ plan: inner }))) await walk(part);
    }
  }

  private async command({ commands, default: first = 0 }: Commands): Promise<Command | undefined> {
    const shown = [...new Set([commands[first], ...commands])].filter(
      (one) => !one.hidden && !one.deprecated && !one.builtin,
    );
    if (!shown.length) return undefined;
    const options = shown.map(({ name, help }) => ({ label: name, hint: help }));
    const command = shown[await this.asker.select(this.texts.askCommand, options)];
    this.draft.select(command.name);
    return command;
  }

  /** Asks for an entry: for one value, or for the `whole` of a list. The answer is whether it got any. */
  private async entry(leaf: Leaf, needed: boolean, whole = false): Promise<boolean> {
    const { match } = await this.draft.reading();
    const [atom] = leaf.atoms;
    if (isSourceOnly(atom) && !variablesOf(leaf, this.rules).length) return false;
    if (this.passes.once(() => excludedIn(nearest(match))).includes(atom)) return false;
    const several = whole && repeats(leaf) && !!atom.parser;
    let count = 0;
    while ((!count || several) && (await this.draft.hasRoom(atom, needed && !count))) {
      const answer = await this.question(leaf, needed && count < Math.max(leaf.min, 1), count > 0);
      if (!answer) break;
      const complaint = await this.draft.add(answer.atom, answer.text);
      if (complaint === undefined) count++;
      else this.asker.complain(say(complaint, this.rules));
    }
    return count > 0;
  }

  /** One question. There is no answer when the user leaves the entry out. */
  private async question(
    leaf: Leaf,
    needed: boolean,
    more: boolean,
  ): Promise<{ atom: Atom; text?: string } | undefined> {
    const { asker, rules } = this;
    const [atom, negation] = leaf.atoms;
    const name = namesIn(leaf, rules).join(", ");
    const title = more ? this.texts.askAnother({ name }) : this.texts.askEntry({ name, help: leaf.info.help });
    const pick = async <T>(items: readonly T[], option: (item: T) => { label: string; hint?: string | undefined }) => {
      const skip = needed ? [] : [{ label: this.texts.answerNone }];
      return items[(await asker.select(title, [...skip, ...items.map(option)])) - skip.length];
    };
    if (atom.kind === "literal")
      return needed || (await asker.confirm(this.texts.askAdd({ names: name }), false)) ? { atom } : undefined;
    if (leaf.role === "choice" || (negation && leaf.role === "flag")) {
      const rows = leaf.atoms.filter((row) => !isSourceOnly(row) || row === atom);
      const row = await pick(rows, (one) => ({ label: nameOf(one, rules), hint: one.help }));
      return row && { atom: row };
    }
    // A required flag is a consent, so it is never given without a yes.
    if (!atom.parser && !atom.scanner) return (await asker.confirm(title, false)) ? { atom } : undefined;
    const parser = openParser(atom);
    const choices = parser?.choices ?? (parser?.type === "BOOL" ? ["true", "false"] : undefined);
    if (choices) {
      const text = await pick(choices, (label) => ({ label }));
      return text === undefined ? undefined : { atom, text };
    }
    const hint = needed || more ? undefined : describeAtom(atom, leaf, rules).default;
    for (;;) {
      const text = await asker.text(title, isSecret(atom), hint);
      if (text || !needed) return text ? { atom, text } : undefined;
      asker.complain(this.texts.answerRequired);
    }
  }
}
