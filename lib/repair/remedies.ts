// Edits that add, blank out or drop words, for a fault that no respelling mends.

import { lacking } from "../engine/lacking.js";
import { REST } from "../grammar/names.js";
import { isRefusal } from "../grammar/parser.js";
import type { Atom } from "../grammar/plan.js";
import { reach } from "../grammar/reach.js";
import { type Resident, unlisted } from "../inspect/elsewhere.js";
import { metavar, nameOf } from "../inspect/labels.js";
import { nextCommands, nextOptions, nextPositionals, nextWords } from "../inspect/next.js";
import type { Message, Problem } from "../problems/problem.js";
import { pBool } from "../values/scalars.js";
import { HELP_FORMATS } from "../words/builtins.js";
import { bundles, isBundle, joined, readings } from "../words/dialect.js";
import type { Reading, Span } from "../words/reading.js";
import { closest } from "../words/spelling.js";
import { COST, type Edit, edited, hole, made, rewrite, wordsFor } from "./line.js";
import { deletion, insertion, moves, outOfTurn } from "./order.js";
import { badValue, isWordy, options, spelt, values, words } from "./respell.js";
import { judge, readUpTo, type Scene, type Trial, trial } from "./trial.js";

/** A stray word like these, after a flag, was meant as its value. */
const SWITCH = /^(true|false|yes|no|on|off|always|never|auto|none)$/i;

/** Edits for when no respelling mends a fault: insert, move, leave a blank, or delete. One is a last resort. */
export function remedies(scene: Scene): Edit[] {
  const { fault } = scene;
  switch (fault.code) {
    case "missing-value":
      return [{ ...valueFor(scene), lastResort: true }];
    case "bad-value":
      return refusedValue(scene);
    case "unexpected-value":
      return [flagValue(scene, fault, fault.value ?? "")];
    case "ambiguous":
    case "unknown-option":
      return unknown(scene);
    case "refused":
      return fault.name ? outOfTurn(scene) : [...surplus(scene), ...outOfTurn(scene)];
  }
}

/** The blank for an atom's value. With no atom, the value is that of `--help`. */
function blankFor(atom: Atom | undefined): string {
  return `<${atom ? metavar(atom) : HELP_FORMATS.join("|")}>`;
}

/** Leaves a blank for the value of the option at fault. */
function valueFor(scene: Scene): Edit {
  const { line, fault, rules } = scene;
  const { atom } = fault;
  const [option, next] = line.slice(fault.index, fault.index + 2);
  const { expected, reason } = badValue(scene, fault, fault.reason);
  const fits = next && !isRefusal(atom?.parser?.read(next.text));
  return {
    index: fault.index + 1,
    count: 0,
    words: [hole(blankFor(atom), option.from)],
    cost: COST.blank,
    problem: { code: "missing-value", expected, reason: fault.reason && reason },
    blames: [option],
    shows: fits ? [made(joined(option.text, next.text, rules), next.from)] : undefined,
  };
}

/** The word is a bad value or, if that explains more, a good word in the wrong place. */
function refusedValue(scene: Scene): Edit[] {
  const { index, end, name, atom, reason } = scene.fault;
  const others: Edit[] = name ? [] : [...surplus(scene), ...outOfTurn(scene)];
  if (end > index + 1) others.push(valueFor(scene));
  if (atom && !name) {
    const edit = insertion(scene, [{ kind: "leaf", leaf: atom.leaf, count: 1 }], COST.insert);
    others.push({ ...edit, problem: { ...edit.problem, reason: badValue(scene, scene.fault, reason).reason } });
  }
  return [
    { ...blanked(scene, scene.fault, reason), lastResort: true },
    ...others.map((edit) => ({ ...edit, cost: edit.cost + COST.lookBack, lastResort: false })),
  ];
}

/** Leaves a blank in place of a bad value. */
function blanked(now: Trial, span: Span, reason: Message | undefined): Edit {
  const { atom, end, value = "" } = span;
  const { text, from } = now.line[end - 1];
  const name = text.slice(0, text.length - value.length);
  const blank = blankFor(atom);
  const words =
    name && atom?.takes !== "value"
      ? [hole(name + blank, from, name + (atom ? blank : "plain"))]
      : [...(name ? [made(name.replace(/=$/, ""), from)] : []), hole(blank, from)];
  return { index: end - 1, count: 1, words, cost: COST.blank, problem: badValue(now, span, reason) };
}

/** Takes its value from a flag. `--color=false` asks for the opposite, and what `--color=never` asks is not guessed. */
function flagValue({ line, fault, rules }: Scene, { index, atom }: Span, value: string): Edit {
  const [typed] = line[index].text.split("=", 1);
  const bundled = isBundle(typed, rules);
  const [kept, name] = bundled ? [[typed.slice(0, -1)], `-${typed.at(-1)}`] : [[], typed];
  const others = atom?.leaf.role === "flag" ? atom.leaf.atoms.filter((other) => other !== atom) : [];
  const opposite = others.map((other) => nameOf(other, rules));
  const on = pBool.read(value);
  // A required flag that was left out would only be put back.
  const off = on === false && (others.length > 0 || !atom?.leaf.min);
  const texts = on === true ? [typed] : [...kept, ...(off ? opposite : [name])];
  const edit = rewrite(line, index, fault.end - index, texts, COST.blank, { code: "unexpected-value" });
  const blank = `<${name}|${opposite[0] ?? "nothing"}>`;
  const words = on === true || off ? edit.words : edit.words.with(-1, { ...edit.words[kept.length], blank });
  return { ...edit, words, shows: off && others.length ? words : undefined, lastResort: true };
}

/** The other commands, and tails of chains, that have the option at fault. */
export function homesOf({ line, fault: { index, name = "" }, rules, residents }: Scene): Resident[] {
  const [typed] = line[index].text.split("=", 1);
  const spellings = [...readings(typed, rules), bundles(rules) && typed.startsWith(name) ? name : ""];
  return residents().filter(
    ({ atom, after, hidden }) => !hidden && after.length && atom.names.some((its) => spellings.includes(its)),
  );
}

/** An option that is not in scope, and is like none that fits. */
function unknown(scene: Scene): Edit[] {
  const { line, fault, before, rules } = scene;
  const { index, name = "" } = fault;
  const { text, from } = line[index];
  const [typed] = text.split("=", 1);
  const atom = name === "-=" ? before.match.find(`-${typed.at(-1)}`)?.atom : undefined;
  if (atom) return [flagValue(scene, { ...fault, atom }, text.slice(typed.length + 1))];
  const visible = scene.residents().filter(({ hidden }) => !hidden);
  const homes = homesOf(scene);
  const places = [...new Set(homes.map(({ after }) => after.join(" ")))];
  const names = visible.flatMap(({ atom }) => atom.names.map((word) => spelt({ word, atom }, rules)));
  const like = closest(typed, names, String).find(({ candidate }) => candidate[0] === "-")?.candidate;
  const expected = nextOptions(before.match).map((offer) => spelt(offer, rules));
  if (like && like !== typed && !homes.length) {
    const rename = rewrite(line, index, 1, [like + text.slice(typed.length)], COST.reshape, {
      code: "unknown-option",
      expected,
    });
    if (placeable(scene, rename)) return [{ ...rename, shows: [made(like, from)], lastResort: true }];
  }
  const problem: Problem = homes.length
    ? { code: "misplaced", other: { id: "either", items: places }, expected }
    : {
        code: fault.code === "ambiguous" ? fault.code : "unknown-option",
        other: like,
        expected,
        suggestions: fault.candidates,
      };
  const valued = text === typed && /^(?!-\D)/.test(line[index + 1]?.text ?? "--");
  const count = valued && homes[0]?.atom.takes === "value" && (name === typed || !bundles(rules)) ? 2 : 1;
  const operand =
    valued && scene.reading.spans.some((span) => span.index === index + 1 && span.atom?.kind === "positional");
  const reason: Message | undefined = operand && !homes.length ? { id: "nextWordKept" } : undefined;
  const found: Edit[] = [{ ...deletion(scene, fault, { ...problem, reason }), count }];
  if (valued && count < 2) found.push({ ...found[0], count: 2, cost: COST.deleteTwo, blames: [line[index]] });
  if (/^-[^-]/.test(typed) && name !== typed && (typed.length < 5 || !typed.startsWith(name))) {
    // The rest of the bundle is good.
    const letter = {
      ...problem,
      subject: name,
      other: undefined,
      reason: text.endsWith(name.slice(1)) ? reason : undefined,
    };
    const left = rewrite(line, index, 1, [`-${text.slice(1).replace(name.slice(1), "")}`], COST.blank, letter);
    if (!homes.length) found.push({ ...left, shows: undefined });
  }
  // The command or the head of a chain that brings it may come later, or be missing.
  if (!homes.length && !unlisted(before.match)) return found;
  found.push(...moves(scene, count), ...(valued && count < 2 ? moves(scene, 2) : []));
  const lacks = lacking(before.match).slice(0, 4);
  for (const need of lacks) found.push(insertion(scene, [need], COST.insert + 5));
  const steps = places.length === 1 ? homes[0].after : [];
  steps.forEach((_, n) => {
    const subject = steps.slice(n).join(" ");
    found.push({
      index,
      count: 0,
      words: steps.slice(n).map((step) => made(step, from)),
      cost: COST.insert,
      problem: { code: "missing", subject, expected: [subject] },
      beside: line[index],
    });
  });
  return found;
}

/** Whether an option that is still out of place once respelt would then be moved or led up to, and not deleted. */
function placeable(scene: Scene, rename: Edit): boolean {
  const next = trial(scene, edited(scene.line, rename));
  const [fault] = next.reading.faults;
  if (fault?.index !== rename.index || (fault.code !== "refused" && fault.code !== "unknown-option")) return false;
  const [{ edit }] = judge(next, remedies({ ...next, fault, before: scene.before }));
  return edit.to !== undefined || !edit.count;
}

/** A bare word that nothing takes. */
function surplus(scene: Scene): Edit[] {
  const { line, fault, before, rules } = scene;
  const { index, value = "" } = fault;
  const expected = nextWords(before.match).map(({ word }) => word);
  const [commands] = nextCommands(before.match);
  const last = before.spans.at(-1);
  const found: Edit[] = [];
  if (last?.end === index && last.atom?.leaf.role === "flag" && SWITCH.test(value)) {
    found.push(flagValue(scene, last, value));
  }
  if (last?.end === index && !last.atom && last.value === value) {
    found.push({ ...deletion(scene, fault, { code: "repeated" }), cost: COST.delete - 1 });
  }
  if (commands) {
    const problem: Problem = { code: "unknown-command", expected };
    const words = wordsFor({ kind: "commands", commands }, line[index].from, rules);
    const blank = { index, count: 1, words, cost: COST.blankCommand, problem, lastResort: true };
    return [...found, deletion(scene, fault, problem), blank];
  }
  expected.push(...nextPositionals(before.match).map((atom) => nameOf(atom, rules)));
  const problem: Problem = { code: "surplus", expected };
  const rest = index < before.boundary && before.match.find(REST);
  if (rest && !rest.atom.leaf.info.hidden) {
    found.push(rewrite(line, index, 1, ["--", value], COST.insert, problem));
  }
  return [...found, deletion(scene, fault, problem)];
}

/** A word that was read, but not as it was meant, can be the true cause of a later fault. */
export function hindsight(now: Trial, { doubts, spans, boundary, match }: Reading): Edit[] {
  const { plan, line, rules } = now;
  const found: Edit[] = [];
  // One parse refused the value, and another took it and then failed.
  for (const { atom, token, reason } of doubts.slice(-3)) {
    const span = { ...token, name: token.kind === "name" ? token.key : undefined, atom };
    found.push(...values(now, span, reason), blanked(now, span, reason));
  }
  const typed = (spans.length > 200 ? [...spans.slice(0, 100), ...spans.slice(-100)] : spans).filter(
    ({ index, end }) => end > index && !line[index].made,
  );
  // A misspelt command or literal was taken for a positional.
  const wordy = reach(plan).wild || reach(plan).atoms.some(({ kind }) => kind === "literal");
  const bare = wordy ? typed.filter(({ atom }) => atom?.kind === "positional") : [];
  for (const { index } of new Set([...bare.slice(0, 2), ...bare.slice(-3)])) {
    found.push(...words(now, index, readUpTo(now, line, index)));
  }
  // An option was taken for a positional, because an earlier positional ended the options.
  const operands =
    line[boundary - 1]?.text === "--" ? [] : typed.filter(({ index, name }) => index >= boundary && !name);
  for (const span of operands.filter(({ value }) => value?.[0] === "-").slice(0, 3)) {
    const { text } = line[span.index];
    const atom = match.find(text.split("=", 1)[0])?.atom;
    const count = atom?.takes === "value" && !text.includes("=") ? 2 : 1;
    const scene: Scene = { ...now, fault: { ...span, code: "refused" }, before: readUpTo(now, line, span.index) };
    const back = atom
      ? moves(scene, count).filter(({ index, to = index }) => index === span.index && to < boundary)
      : [];
    found.push(...back.map((edit) => ({ ...edit, cost: edit.cost - COST.move + COST.lookBack })));
  }
  // `-name Ada` is read as `-n ame`, and then `Ada` is the word that is refused.
  const doubtful = typed.filter(({ index, name }) => name && isWordy(line[index].text, rules));
  for (const { index } of doubtful.slice(-3)) {
    found.push(...options(now, index, readUpTo(now, line, index)).filter(({ guess }) => guess));
  }
  return found.map((edit) => (edit.guess ? { ...edit, cost: edit.cost + COST.lookBack } : edit));
}
