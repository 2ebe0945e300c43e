// Config text and objects as sources, as a whole input, and as one option's value.

import { programOf } from "../grammar/compile.js";
import { type Grammar, typed } from "../grammar/grammar.js";
import { refuse, type ValueParser } from "../grammar/parser.js";
import { jobOf } from "../run/job.js";
import type { OptionResult } from "../run/result.js";
import { runJob } from "../run/run.js";
import type { RunSettings } from "../run/settings.js";
import type { ConfigSource } from "../sources/source.js";
import type { SectionForm } from "./binder/form.js";
import { readAlone } from "./binder/records.js";
import { secretsIn } from "./binder/secrets.js";
import { checkSettled, readObject } from "./formats/object.js";
import { checkSelection, type Selection, selected } from "./formats/select.js";
import { checkedSeparator, readText } from "./formats/text.js";
import { sourceOf } from "./layer.js";
import { notebook } from "./notes.js";
import { formatConfig } from "./tools/format-config.js";

/** How a config text is read. */
export interface TextOptions extends Selection {
  /** What errors and origins call it. `"config"` unless given. */
  readonly name?: string | undefined;
  /** Ends a setting, as a new line does: `";"` reads `port=80;verbose`. */
  readonly separator?: string | undefined;
}

/** A config source from text: `key = value` lines, under `[section]` headers. */
export function configText(text: string, options: TextOptions = {}): ConfigSource {
  const { name = "config", separator } = options;
  if (typeof text !== "string") throw new TypeError("configText takes a string");
  checkedSeparator(separator);
  checkSelection(options);
  return sourceOf(() => selected(readText(text, name, separator), options));
}

/** A config source from data that is already parsed. */
export function configObject(object: unknown, options: Omit<TextOptions, "separator"> = {}): ConfigSource {
  checkSettled(object);
  checkSelection(options);
  return sourceOf(() => selected(readObject(object, options.name ?? "config"), options));
}

/** Reads a config, as text or as a source, with no command line. */
export function runConfig<T>(
  grammar: Grammar<T>,
  config: string | ConfigSource,
  settings: TextOptions &
    Pick<
      RunSettings<NoInfer<T>>,
      "defaults" | "env" | "envPrefix" | "envScope" | "color" | "wording" | "messages"
    > = {},
): Exclude<OptionResult<T>, { kind: "help" | "version" }> {
  const source = typeof config === "string" ? configText(config, settings) : config;
  return typed(
    runJob(jobOf(programOf(grammar), [], { ...typed<RunSettings>(settings), config: [source], configOnly: true })),
  );
}

/** A grammar as one option's value, as in `--mount type=bind,source=/data,readonly`. */
export function pConfig<T>(
  grammar: Grammar<T>,
  { separator = "," }: Pick<TextOptions, "separator"> = {},
): ValueParser<T> {
  checkedSeparator(separator);
  const program = programOf(grammar);
  const { note, notes } = notebook();
  const section: SectionForm = { grammar, note: (value, outdated) => note(value, { outdated, warnings: [] }) };
  const { leaves, isPartial } = secretsIn(program.plan, ({ lazy }) => !lazy);
  return {
    type: `KEY=VALUE${separator}...`,
    separator,
    holdsSecret: leaves.length > 0 || isPartial,
    read(text, _, paths) {
      const source = sourceOf(() => ({ ...readText(text, "", separator), paths }));
      const read = readAlone(program, source);
      if ("problems" in read) return refuse({ id: "within", problems: read.problems });
      note(read.value, read);
      return typed(read.value);
    },
    print: (value) => formatConfig(grammar, value, { separator }),
    section,
    warnings: notes,
  };
}
