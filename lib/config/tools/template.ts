// A starter config, in which every setting is a comment.

import { planOf } from "../../grammar/compile.js";
import type { Grammar } from "../../grammar/grammar.js";
import { attempt, isRefusal } from "../../grammar/parser.js";
import type { Leaf, Plan } from "../../grammar/plan.js";
import type { Message } from "../../problems/problem.js";
import { say } from "../../render/say.js";
import { prose } from "../../render/terminal.js";
import type { Settings } from "../../run/settings.js";
import { isSecret, openParser } from "../../secrets/secret.js";
import { formOf } from "../binder/values.js";
import { statementFor } from "../formats/text.js";
import { carrying } from "../sentences.js";
import { type Depth, deeper, loneEntry, rowName, type Slot, shapeOf, top } from "./shape.js";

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
    text.split(/\r\n?|\n/).map((line) => `${mark} ${line}`.trimEnd());
  const blocks = stanzasOf(planOf(grammar), [], top()).map(({ notes, statements }) => [
    ...notes.flatMap((note) => (note ? marked("##", prose(say(carrying(note), settings))) : [])),
    ...statements.flatMap((statement) => marked("#", statement)),
  ]);
  return [...new Set(blocks.filter(({ length }) => length).map((lines) => `${lines.join("\n")}\n`))].join("\n");
}

function stanzasOf(plan: Plan, prefix: readonly string[], outer: Depth, isRound = false): Stanza[] {
  const depth = deeper(outer);
  return depth ? shapeOf(plan, isRound).slots.flatMap((slot) => forSlot(slot, [...prefix, ...slot.at], depth)) : [];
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
  const { info, atoms, role, keep } = leaf;
  const { parser } = atoms[0];
  if (info.hidden || info.deprecated) return [];
  const at = role === "pairs" ? [...path, "<KEY>"] : path;
  const texts = isSecret(atoms[0]) || info.defaultText !== undefined ? [] : defaultsOf(leaf);
  const form = parser && formOf(parser.item ?? parser);
  if (form && !texts.length && openParser(atoms[0]))
    return [{ notes: [info.help], statements: [] }, ...stanzasOf(form.plan, at, depth)];
  const choices = role === "choice" ? atoms.map(rowName) : openParser(atoms[0])?.choices;
  const blank =
    choices?.join("|") ?? info.metavar ?? (parser?.item ?? parser)?.type ?? (role === "flag" ? "BOOL" : "VALUE");
  const notes: Stanza["notes"] = [
    info.help,
    choices && texts.length > 0 && { id: "oneOfChoices", choices },
    (leaf.min > 0 || leaf.requiredFromSource) && { id: "requiredKey" },
    keep === "all" && { id: "repeatableKey" },
    info.defaultText && { id: "keyDefault", text: info.defaultText },
  ];
  const statements = texts.map((text) => statementFor(path.join("."), text, undefined));
  return [{ notes, statements: texts.length ? statements : [`${at.join(".")} = <${blank}>`] }];
}

/** The texts that would give an entry its default. */
function defaultsOf({ atoms, role, keep, defaultValue: absent, min }: Leaf): string[] {
  const [{ parser, value }] = atoms;
  if (min > 0 || absent === undefined || absent === null) return [];
  if (role === "choice")
    return atoms
      .filter((row) => row.value === absent)
      .slice(0, 1)
      .map(rowName);
  if (!parser) return [`${role === "flag" ? absent === value : absent}`];
  const texts = attempt(() => {
    const items =
      typeof keep === "object" ? (keep.inverse?.(absent) ?? []) : keep === "all" ? Object.values(absent) : [absent];
    return items.map((item) => parser.print(item));
  });
  return isRefusal(texts) ? [] : texts;
}
