// A starter config, in which every setting is a comment.

import { planOf } from "../../grammar/compile.js";
import type { Grammar } from "../../grammar/grammar.js";
import { attempt, isRefusal } from "../../grammar/parser.js";
import type { Leaf, Plan } from "../../grammar/plan.js";
import type { Message } from "../../problems/problem.js";
import { say } from "../../render/say.js";
import { inert, prose } from "../../render/terminal.js";
import type { Settings } from "../../run/settings.js";
import { isConcealed, isSecret } from "../../secrets/secret.js";
import { formOf } from "../binder/form.js";
import { statementFor } from "../formats/text.js";
import { carrying } from "../sentences.js";
import { type Depth, deeper, loneEntry, outermost, rowName, type Slot, shapeOf } from "./shape.js";

/** What is said of a key, and the statements that show it. */
interface Stanza {
  readonly notes: readonly (Message | false | undefined)[];
  readonly statements: readonly string[];
}

/**
 * A starter file in the text format, which sets nothing as it stands. Each entry has its help after `##`, and after `#`
 * its key with its default, or with a blank such as `<INT>`. Hidden and deprecated entries are left out.
 */
export function configTemplate(grammar: Grammar<unknown>, settings: Pick<Settings, "messages"> = {}): string {
  const marked = (mark: string, text: string): string[] =>
    text.split("\n").map((line) => `${mark} ${inert(line)}`.trimEnd());
  const blocks = stanzasOf(planOf(grammar), [], outermost()).map(({ notes, statements }) => [
    ...notes.flatMap((note) => (note ? marked("##", prose(say(carrying(note), settings))) : [])),
    ...statements.flatMap((statement) => marked("#", statement)),
  ]);
  return [...new Set(blocks.filter(({ length }) => length).map((lines) => `${lines.join("\n")}\n`))].join("\n");
}

function stanzasOf(plan: Plan, prefix: readonly string[], outer: Depth, isRound = false): Stanza[] {
  const depth = deeper(outer);
  return depth ? shapeOf(plan, isRound).slots.flatMap((slot) => forSlot(slot, [...prefix, ...slot.path], depth)) : [];
}

function forSlot(slot: Slot, path: readonly string[], depth: Depth): Stanza[] {
  const key = path.join(".");
  switch (slot.kind) {
    case "entry":
      return forEntry(slot.leaf, path, depth);
    case "selector": {
      const names = slot.plan.commands.flatMap(({ name, hidden }) => (hidden ? [] : name));
      return [{ notes: [], statements: [`${key} = <${names.join("|")}>`] }];
    }
    case "command": {
      const { hidden, deprecated, body } = slot.command;
      return hidden || deprecated ? [] : stanzasOf(body(), path, depth);
    }
    case "rounds": {
      const leaf = loneEntry(slot.plan.part);
      const inner = leaf ? forEntry(leaf, path, depth) : stanzasOf(slot.plan.part, path, depth, true);
      return inner.length && !leaf
        ? [{ notes: [{ id: "repeatedGroup", section: key }], statements: [] }, ...inner]
        : inner;
    }
  }
}

function forEntry(leaf: Leaf, path: readonly string[], depth: Depth): Stanza[] {
  const { info, atoms, role } = leaf;
  if (info.hidden || info.deprecated) return [];
  const texts = defaultTexts(leaf);
  // The text format has no escapes, so a default with a control character can only be described.
  const isWritable = texts.length > 0 && texts.every((text) => text.split("\n").every((line) => inert(line) === line));
  const notes = notesOn(leaf, isWritable, isWritable ? "" : (info.defaultText ?? inert(texts.join(", "))));
  if (isWritable) return [{ notes, statements: texts.map((text) => statementFor(path.join("."), text, undefined)) }];
  const key = role === "pairs" ? [...path, "<KEY>"] : path;
  const { parser } = atoms[0];
  const record = parser && !isConcealed(leaf) && formOf(parser.item ?? parser);
  if (record) return [{ notes: [info.help], statements: [] }, ...stanzasOf(record.plan, key, depth)];
  return [{ notes, statements: [`${key.join(".")} = <${blankFor(leaf)}>`] }];
}

function choicesOf({ role, atoms }: Leaf): readonly string[] | undefined {
  return role === "choice" ? atoms.map(rowName) : atoms[0].parser?.choices;
}

function blankFor(leaf: Leaf): string {
  const { parser } = leaf.atoms[0];
  const type = (parser?.item ?? parser)?.type ?? (leaf.role === "flag" ? "BOOL" : "VALUE");
  return choicesOf(leaf)?.join("|") ?? leaf.info.metavar ?? type;
}

function notesOn(leaf: Leaf, listsChoices: boolean, defaultText: string): Stanza["notes"] {
  const { info, keep } = leaf;
  const choices = choicesOf(leaf);
  return [
    info.help,
    listsChoices && choices && { id: "oneOfChoices", choices },
    (leaf.min > 0 || leaf.requiredFromSource) && { id: "requiredKey" },
    keep === "all" && { id: "repeatableKey" },
    defaultText && { id: "keyDefault", text: defaultText },
  ];
}

/** The texts that would give an entry its default, if that may be shown. */
function defaultTexts({ atoms, info, role, keep, defaultValue: own, min }: Leaf): string[] {
  const [{ parser, value }] = atoms;
  const defaultValue = info.defaultText === undefined ? own : info.shownDefault;
  if (min > 0 || isSecret(atoms[0]) || defaultValue === undefined || defaultValue === null) return [];
  if (role === "choice")
    return atoms
      .filter((row) => row.value === defaultValue)
      .slice(0, 1)
      .map(rowName);
  if (!parser) return [`${role === "flag" ? defaultValue === value : defaultValue}`];
  const texts = attempt(() => {
    const items =
      typeof keep === "object"
        ? (keep.inverse?.(defaultValue) ?? [])
        : keep === "all"
          ? Object.values(defaultValue)
          : [defaultValue];
    return items.map((item) => parser.print(item));
  });
  return isRefusal(texts) ? [] : texts;
}
