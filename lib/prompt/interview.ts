// The questions for what a line lacks, and the question for each kind of entry.

import type { Match } from "../engine/match.js";
import type { Violation } from "../engine/state.js";
import type { Atom, Command, Commands, Leaf, Plan } from "../grammar/plan.js";
import { reach } from "../grammar/reach.js";
import { isSourceOnly, nameOf, namesFor, namesIn } from "../inspect/labels.js";
import { anyOf, type Need, nearest, needsOf } from "../inspect/needs.js";
import { refusals } from "../inspect/refusals.js";
import { excludedIn } from "../inspect/rules.js";
import { variablesOf } from "../inspect/variables.js";
import type { PromptTexts } from "../problems/of-prompts.js";
import type { Lacks } from "../program/ask.js";
import { translated } from "../render/catalogue/entry.js";
import { describeAtom } from "../render/help/entries.js";
import { repeats } from "../render/help/usage.js";
import { maskedProblem, secretsOfParse } from "../render/masking.js";
import { say } from "../render/say.js";
import type { Evaluated, Outcome } from "../run/job.js";
import type { Passes } from "../run/passes.js";
import type { RunSettings } from "../run/settings.js";
import { isSecret } from "../secrets/secret.js";
import type { Draft } from "./draft.js";
import { PROMPTS } from "./sentences.js";
import type { Choice, Terminal } from "./terminal.js";

/** One occurrence of an entry. A flag has no text. */
interface Answer {
  readonly atom: Atom;
  readonly text?: string;
}

/** Asks questions, and adds the answers to a draft. A method that gives a boolean says whether the draft has changed. */
export class Interview {
  readonly texts: PromptTexts;

  constructor(
    readonly draft: Draft,
    private readonly terminal: Terminal,
    readonly passes: Passes,
    private readonly rules: RunSettings,
    private readonly lacks: Lacks,
  ) {
    this.texts = translated(PROMPTS, rules);
  }

  /** Asks until nothing is missing, or nothing more can be asked. The outcome of the line as it stands may be `known`. */
  async askForMissing(known: Evaluated | undefined): Promise<Evaluated> {
    const job = known?.job ?? this.draft.job();
    const outcome = known?.outcome ?? (await this.passes.evaluate(job));
    return (await this.askAbout(outcome)) ? this.askForMissing(undefined) : { job, outcome };
  }

  private async askAbout(outcome: Outcome): Promise<boolean> {
    if (outcome.kind === "unread" && !outcome.problems.length && !outcome.reading.faults.length) {
      const { match } = outcome.reading;
      const need = this.openChoice(match) ?? this.passes.once(() => needsOf(nearest(match))).at(0);
      return need !== undefined && this.askFor(need);
    }
    const level = outcome.kind === "accepted" && this.lacks(outcome);
    const commands = level && reach(level).plans.find((plan) => plan.kind === "commands");
    if (commands) return this.askFor({ kind: "commands", commands });
    if (outcome.kind !== "refused") return false;
    const [violation] = outcome.found.violations;
    return violation ? this.resolve(violation) : this.askAgain(outcome);
  }

  /** Asks for what a rule requires. Failing that, it takes back the answer that led there, and keeps the others. */
  private async resolve(violation: Violation): Promise<boolean> {
    if (violation.kind === "missing" && (await this.askFor(anyOf(violation.part, true)))) return true;
    const { at } = (violation.kind === "missing" ? violation.because : violation.given) ?? {};
    const atom = typeof at === "number" && this.draft.retract(at);
    if (atom) this.terminal.complain(this.texts.answerDropped({ name: nameOf(atom, this.rules) }));
    return !!atom;
  }

  /** For an answer that a `check` has refused. */
  private async askAgain({ found, parse }: Outcome & { kind: "refused" }): Promise<boolean> {
    const [refusal] = refusals(found, this.rules);
    const { index = -1, reason = "" } = maskedProblem(refusal, secretsOfParse(parse));
    const atom = this.draft.retract(index);
    if (!atom) return false;
    this.terminal.complain(say(reason, this.rules));
    return this.askForEntry(atom.leaf, true);
  }

  /** The choice that is left where a line has begun several alternatives that share their first entries. */
  openChoice(match: Match): Need | undefined {
    let choice: Need | undefined;
    this.passes.once(() =>
      match.state((plan, states) => {
        const ways = this.leastWays(states.map((state) => needsOf({ plan, state })));
        if (ways.length > 1) choice ??= { kind: "either", ways };
        return states[0];
      }),
    );
    return choice;
  }

  /** A way that needs all that another does, and perhaps more, is no choice. */
  private leastWays(ways: readonly Need[][]): Need[][] {
    const names = ways.map((way) => this.namesOf(way));
    const includes = (i: number, j: number): boolean => names[j].every((name) => names[i].includes(name));
    return ways.filter((_, i) => !ways.some((_, j) => includes(i, j) && (j < i || !includes(j, i))));
  }

  private namesOf(way: readonly Need[]): string[] {
    return [...new Set(way.flatMap((need) => namesFor(need, this.rules)))];
  }

  private labelOf(plan: Plan): string {
    return namesIn(plan, this.rules).join(", ");
  }

  async askFor(need: Need): Promise<boolean> {
    if (need.kind === "leaf") return this.askForEntry(need.leaf, true);
    if (need.kind === "commands") return (await this.askForCommand(need.commands)) !== undefined;
    const ways = need.ways.filter(([first]) => first && !(first.kind === "leaf" && first.leaf.info.hidden));
    const choices = ways.map((way) => ({ label: this.namesOf(way).join(", ") }));
    const way = ways[ways.length > 1 ? await this.terminal.select(this.texts.askWhich, choices) : 0];
    let changed = false;
    for (const step of way ?? []) changed = (await this.askFor(step)) || changed;
    return changed;
  }

  async askWhich(parts: readonly Plan[]): Promise<Plan> {
    const choices = parts.map((part) => ({ label: this.labelOf(part) || this.texts.answerNone }));
    return parts[await this.terminal.select(this.texts.askWhich, choices)];
  }

  askWhetherToAdd(part: Plan, initial: boolean): Promise<boolean> {
    return this.terminal.confirm(this.texts.askAdd({ names: this.labelOf(part) }), initial);
  }

  async askForCommand({ commands, default: first = 0 }: Commands): Promise<Command | undefined> {
    const ordered = [...new Set([commands[first], ...commands])];
    const shown = ordered.filter(({ hidden, deprecated, builtin }) => !hidden && !deprecated && !builtin);
    if (!shown.length) return undefined;
    const choices = shown.map(({ name, help }) => ({ label: name, hint: help }));
    const command = shown[await this.terminal.select(this.texts.askCommand, choices)];
    this.draft.addCommand(command.name);
    return command;
  }

  /** Asks for one value of an entry or, with `wholeList`, for as many as the user has. */
  async askForEntry(leaf: Leaf, needed: boolean, wholeList = false): Promise<boolean> {
    const { match } = await this.draft.reading();
    const [atom] = leaf.atoms;
    if (isSourceOnly(atom) && !variablesOf(leaf, this.rules).length) return false;
    if (this.passes.once(() => excludedIn(nearest(match))).includes(atom)) return false;
    const several = wholeList && repeats(leaf) && !!atom.parser;
    let count = 0;
    while ((!count || several) && (await this.draft.hasRoom(atom, needed && !count))) {
      const answer = await this.question(leaf, needed && count < Math.max(leaf.min, 1), count > 0);
      if (!answer) break;
      const complaint = await this.draft.add(answer.atom, answer.text);
      if (complaint === undefined) count++;
      else this.terminal.complain(say(complaint, this.rules));
    }
    return count > 0;
  }

  /** There is no answer when the user leaves the entry out. */
  private async question(leaf: Leaf, needed: boolean, another: boolean): Promise<Answer | undefined> {
    const [atom, negation] = leaf.atoms;
    const name = this.labelOf(leaf);
    const title = another ? this.texts.askAnother({ name }) : this.texts.askEntry({ name, help: leaf.info.help });
    if (atom.kind === "literal") return needed || (await this.askWhetherToAdd(leaf, false)) ? { atom } : undefined;
    if (leaf.role === "choice" || (negation && leaf.role === "flag")) {
      const rows = leaf.atoms.filter((row) => !isSourceOnly(row) || row === atom);
      return this.pick(
        title,
        needed,
        rows.map((row) => ({ atom: row, label: nameOf(row, this.rules), hint: row.help })),
      );
    }
    // A required flag is a consent, so it is never given without a yes.
    if (!atom.parser && !atom.scanner) return (await this.terminal.confirm(title, false)) ? { atom } : undefined;
    const choices = atom.parser?.type === "BOOL" && !isSecret(atom) ? ["true", "false"] : undefined;
    const texts = atom.parser?.choices ?? choices;
    if (texts)
      return this.pick(
        title,
        needed,
        texts.map((text) => ({ atom, text, label: text })),
      );
    return this.typeIn(
      title,
      needed,
      atom,
      needed || another ? undefined : describeAtom(atom, leaf, this.rules).default,
    );
  }

  private async pick(
    title: string,
    needed: boolean,
    answers: readonly (Answer & Choice)[],
  ): Promise<Answer | undefined> {
    const none = needed ? [] : [{ label: this.texts.answerNone }];
    return answers[(await this.terminal.select(title, [...none, ...answers])) - none.length];
  }

  private async typeIn(
    title: string,
    needed: boolean,
    atom: Atom,
    hint: string | undefined,
  ): Promise<Answer | undefined> {
    for (;;) {
      const text = await this.terminal.text(title, isSecret(atom), hint);
      if (text || !needed) return text ? { atom, text } : undefined;
      this.terminal.complain(this.texts.answerRequired);
    }
  }
}
