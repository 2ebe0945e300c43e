// What a `pConfig` carries, so that a section of a config can stand for its value.

import type { Outdated } from "../../engine/state.js";
import { programOf } from "../../grammar/compile.js";
import { type Grammar, typed } from "../../grammar/grammar.js";
import type { ValueParser } from "../../grammar/parser.js";
import type { Program } from "../../grammar/plan.js";

/** The `section` of a `pConfig`. It has a grammar and no plan, because another installed copy may be the one to read it. */
export interface SectionForm {
  readonly grammar: Grammar<unknown>;
  /** Keeps the former and deprecated names that went into a value, to warn of them if it is used. */
  note(value: unknown, outdated: readonly Outdated[]): void;
}

export function sectionFormOf({ section }: ValueParser<unknown>): SectionForm | undefined {
  return typed(section);
}

/** The compiled grammar of a value parser, if it is a `pConfig`. */
export function formOf(parser: ValueParser<unknown>): Program | undefined {
  const form = sectionFormOf(parser);
  return form && programOf(form.grammar);
}
