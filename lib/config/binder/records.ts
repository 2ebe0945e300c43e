// Reads a section as the value of a `pConfig`.

import { programOf } from "../../grammar/compile.js";
import type { ValueParser } from "../../grammar/parser.js";
import type { Leaf, Program } from "../../grammar/plan.js";
import { placed } from "../../problems/place.js";
import type { Problem } from "../../problems/problem.js";
import { diagnose } from "../../run/failure.js";
import { evaluate, jobOf } from "../../run/job.js";
import type { Setting } from "../../sources/meaning.js";
import type { ConfigSource, Problems } from "../../sources/source.js";
import { type Document, type Item, labelOf } from "../formats/document.js";
import type { Binding, RecordReading } from "./context.js";
import { sectionFormOf } from "./form.js";
import { problemsShown, warningsShown } from "./secrets.js";

/** An entry whose value is written as a section. */
export interface SectionReader {
  readonly leaf: Leaf;
  readonly binding: Binding;
  /** The key of the section, and the same again if that is a former one. */
  readonly name: string;
  readonly former: string | undefined;
}

/** Runs a grammar with one source as its whole input. */
export function readAlone(program: Program, source: ConfigSource): RecordReading {
  const job = jobOf(program, [], { config: [source], configOnly: true });
  const outcome = evaluate(job);
  if (outcome.kind !== "accepted") return { problems: diagnose(job, outcome).problems };
  return { value: outcome.value, outdated: outcome.found.outdated, warnings: outcome.layers?.warnings() ?? [] };
}

/** The setting for the record that starts at `head`. In a map, it has a `key`. */
export function recordSetting(
  { leaf, binding, former }: SectionReader,
  parser: ValueParser<unknown>,
  head: Item,
  items: readonly Item[],
  key?: string,
): Setting {
  const { place } = head;
  const { unknownKeys, paths } = binding.document;
  const label = labelOf(head);
  const form = sectionFormOf(parser);
  const section: Document = { name: "", items, problems: [], nested: true, unknownKeys, paths };
  const read = binding.readRecord(programOf(form?.grammar), section);
  // The text says only which key of a map this is.
  const text = key === undefined ? "" : `${key}=`;
  if ("problems" in read) {
    const atHead = (problem: Problem): Problem =>
      problem.name === undefined ? { ...problem, ...placed(place) } : problem;
    const [first, ...more] = problemsShown(leaf, read.problems).map(atHead);
    const refusal: Problems = { ...(first ?? atHead({ code: "bad-value", subject: label })), more };
    return { place, label, text, meaning: refusal };
  }
  form?.note(read.value, read.outdated);
  const given = { value: key === undefined ? read.value : [key, read.value] };
  const warnings = read.warnings.length
    ? warningsShown(leaf, read.warnings, { subject: label, ...placed(place) })
    : undefined;
  return { place, label, text, meaning: { kind: "on", atom: leaf.atoms[0], given }, former, warnings };
}
