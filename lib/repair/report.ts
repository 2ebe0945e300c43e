// From the chosen edits to problems, and to the line that is shown.

import { subjectOf } from "../inspect/labels.js";
import { oneOf } from "../inspect/missing.js";
import type { Correction } from "../problems/errors.js";
import type { Problem, Shown } from "../problems/problem.js";
import type { Secrets } from "../secrets/line.js";
import { MASK, maskedWord } from "../secrets/mask.js";
import { AS_LIKELY } from "../words/spelling.js";
import type { Edit, Word } from "./line.js";
import type { Judged } from "./trial.js";

/** An edit that was chosen, the line that it was made to, and the guesses that were about as likely. */
export interface Mend {
  readonly edit: Edit;
  readonly line: readonly Word[];
  readonly rivals: readonly string[];
}

/** Chooses the best edit. Between guesses that tie, it leaves a blank for the user to choose. */
export function settle(line: readonly Word[], ranked: readonly Judged[]): Mend {
  const [{ edit, score }] = ranked;
  if (!edit.guess) return { edit, line, rivals: [] };
  const within = (margin: number): string[] => {
    const near = ranked.filter((other) => other.score <= score + margin && other.edit.index === edit.index);
    const guessed = near.flatMap((other) => other.edit.guess ?? []);
    return guessed
      .filter(({ meaning }, i) => guessed.findIndex((other) => other.meaning === meaning) === i)
      .map(({ word }) => word);
  };
  const [tied, rivals] = [within(0), within(AS_LIKELY)];
  if (tied.length < 2) return { edit, line, rivals };
  const [word, ...others] = edit.words;
  const at = edit.problem.code === "bad-value" ? word.text.lastIndexOf(edit.guess.word) : 0;
  const [before, after] = [word.text.slice(0, at), word.text.slice(at + edit.guess.word.length)];
  // The blank stands for the whole path to a nested command.
  const rest = others.map((other) => (edit.guess?.word.includes(" ") ? { ...other, blank: "" } : other));
  return {
    edit: { ...edit, words: [{ ...word, blank: oneOf(tied, "OPTION"), before, after }, ...rest] },
    line,
    rivals,
  };
}

/** Words as the user sees them. A blank or a masked secret is a word of its own. */
export function shown(words: readonly Word[], secrets: Secrets): Shown[] {
  const all: Shown[] = [];
  const add = (text: string, from: number, changed: boolean): void => {
    const safe = maskedWord(text, secrets.get(from));
    if (safe === text) return void all.push({ text, blank: false, changed });
    const name = safe.slice(0, -MASK.length).trimEnd().replace(/=$/, "");
    if (name) all.push({ text: name, blank: false, changed });
    all.push({ text: MASK, blank: true, changed: false });
  };
  for (const { text, from, made = false, blank, before, after } of words) {
    if (before) add(before.replace(/=$/, ""), from, false);
    if (blank === undefined) add(text, from, made);
    else if (blank) all.push({ text: blank, blank: true, changed: true });
    if (after) add(after.replace(/^=/, ""), from, false);
  }
  return all;
}

/** The error that a mend stands for. */
export function problemOf({ edit, line, rivals }: Mend, typed: readonly string[], secrets: Secrets): Problem {
  const { index, count, words, to, problem, blames = line.slice(index, index + count), beside, shows } = edit;
  const safe = ({ text, from }: Word): string => maskedWord(text, secrets.get(from));
  const places = [...new Set(blames.map(({ from }) => from))];
  // A word that an earlier correction made may be shown as several, or as none.
  const size = (part: readonly Word[]): number =>
    part.reduce((sum, word) => sum + (word.made ? shown([word], secrets).length : 1), 0);
  const correction: Correction = {
    kind: to !== undefined ? "move" : !count ? "insert" : words.length ? "replace" : "delete",
    index: size(line.slice(0, index)),
    count: size(line.slice(index, index + count)),
    words: shown(words, secrets).map(({ text }) => text),
    ...(to !== undefined && { to: size(line.slice(0, to)) }),
  };
  // A value parser's complaint may quote the value.
  const secret = secrets.get(line[index]?.from) ?? "";
  return {
    ...problem,
    subject: problem.subject ?? subjectOf(places.map((from) => safe({ text: typed[from] ?? "", from }))),
    suggestions: shows ? [subjectOf(shows.map(safe))] : (problem.suggestions ?? rivals),
    reason:
      secret.length > 2 && problem.reason
        ? { id: "masked", message: problem.reason, secrets: [secret] }
        : problem.reason,
    other: beside ? (beside.blank ?? subjectOf([safe(beside).replace(/^(-[^=]+)=.*/s, "$1")])) : problem.other,
    index: places[0] ?? line[index]?.from ?? typed.length,
    correction,
  };
}
