// Rules for a value that is missing, refused or not wanted.

import { build, newFindings } from "../engine/build.js";
import { isRefusal } from "../grammar/parser.js";
import { metavar, nameOf } from "../inspect/labels.js";
import { badValue, layeredLeaf } from "../inspect/names.js";
import type { Message } from "../problems/problem.js";
import { openParser } from "../secrets/secret.js";
import { pBool } from "../values/scalars.js";
import { HELP_FORMATS } from "../words/builtins.js";
import { isBundle, joined } from "../words/dialect.js";
import type { Fault, Span } from "../words/spans.js";
import { respellings } from "../words/spelling.js";
import * as COST from "./costs.js";
import { type Edit, edit, hole, made, quoting } from "./line.js";
import type { AtFault, Trial } from "./trial.js";

/** With no atom, the value is that of `--help`. */
const blankFor = ({ atom }: Span): string => `<${atom ? metavar(atom) : HELP_FORMATS.join("|")}>`;

/** Leaves a blank for the value of the option at fault. */
export function valueFor({ line, index, text, from, fault, rules }: AtFault): Edit {
  const next = line[index + 1];
  const { expected, reason } = badValue(fault, rules);
  const fits = next && !isRefusal(fault.atom?.parser?.read(next.text));
  const guess = fits ? [made(joined(text, next.text, rules), next.from)] : undefined;
  const problem = { code: "missing-value", expected, reason: fault.reason && reason } as const;
  const words = [hole(blankFor(fault), from)];
  return edit(index + 1, 0, words, COST.BLANK, problem, { blames: [line[index]], guess, sure: true });
}

/** Puts in place of a refused value a blank, or a choice that it resembles. */
export function otherValues(now: Trial, span: Omit<Fault, "code">): Edit[] {
  const { atom, end, value = "" } = span;
  const { text, from } = now.line[end - 1];
  const name = text.slice(0, text.length - value.length);
  const problem = badValue(span, now.rules);
  const blank = blankFor(span);
  const words =
    name && atom?.takes !== "value"
      ? [hole(name + blank, from, name + (atom ? blank : "plain"))]
      : [...(name ? [made(name.replace(/=$/, ""), from)] : []), hole(blank, from)];
  const { separator, hints = [], choices = hints } = (atom && openParser(atom)) ?? {};
  // In a list, it is one item that is misspelt.
  const items = separator ? value.split(separator) : [value];
  const wrong = items.findIndex((item) => !choices.includes(item));
  const respelt = respellings(items[wrong] ?? "", choices, String).map(({ candidate, cost }) => {
    const word = made(name + items.with(wrong, candidate).join(separator), from);
    return edit(end - 1, 1, [word], Math.max(cost, COST.FORM), problem, { guess: [made(candidate, -1)] });
  });
  return [edit(end - 1, 1, words, COST.BLANK, problem, { sure: true }), ...respelt];
}

/** Takes its value from a flag. `--color=false` asks for the opposite, and what `--color=never` asks is not guessed. */
export function flagValue({ line, fault, rules, spans, match }: AtFault, { index, atom }: Span, value: string): Edit {
  const { text, from } = line[index];
  const [typed] = text.split("=", 1);
  const bundled = isBundle(typed, rules);
  const name = bundled ? `-${typed.at(-1)}` : typed;
  const leaf = atom?.leaf;
  const [opposite] = leaf?.role === "flag" ? leaf.atoms.flatMap((one) => (one === atom ? [] : nameOf(one, rules))) : [];
  const on = pBool.read(value);
  const words = on === true ? [made(typed, from)] : bundled ? [made(typed.slice(0, -1), from)] : [];
  let reason: Message | undefined;
  if (on === false && opposite) words.push(made(opposite, from));
  else if (on === false && leaf && !leaf.min) {
    // Leaving it out turns it off, unless its default, another source or another word turns it on.
    const otherwise = build(layeredLeaf(match, atom), undefined, newFindings());
    const again = spans.some((span) => span.atom === atom && span.index !== index);
    if (again || (leaf.role === "count" ? otherwise : otherwise === atom.value)) reason = { id: "staysOn" };
    if (reason) words.push(quoting([made(`${name}=${value}`, from)]));
  } else if (on !== true) words.push({ ...made(name, from), blank: `<${name}|${opposite ?? "nothing"}>` });
  const guess = on === false && opposite ? words : undefined;
  const cost = reason || isRefusal(on) ? COST.BLANK : COST.FORM;
  return edit(index, fault.end - index, words, cost, { code: "unexpected-value", reason }, { guess, sure: true });
}
