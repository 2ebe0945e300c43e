// Config text and objects as sources, as a whole input, and as one option's value.

import { readObject } from "../config/object.js";
import { checkedSeparator, readText, statementFor } from "../config/text.js";
import { programOf } from "../grammar/compile.js";
import { type Grammar, typed } from "../grammar/grammar.js";
import { refuse, type ValueParser } from "../grammar/parser.js";
import { residents } from "../inspect/elsewhere.js";
import type { Problem } from "../problems/problem.js";
import { isSecret } from "../secrets/secret.js";
import type { ConfigSource } from "../sources/source.js";
import { diagnose } from "./failure.js";
import { formatConfig } from "./format-config.js";
import { jobOf, judge } from "./job.js";
import type { OptionResult } from "./result.js";
import { runJob } from "./run.js";
import type { Settings } from "./settings.js";
import { sourceOf } from "./source.js";

/** How a config text is read. */
export interface TextOptions {
  /** What errors and origins call it. `"config"` unless given. */
  readonly name?: string | undefined;
  /** Ends a setting, as a new line does: `";"` reads `port=80;verbose`. */
  readonly separator?: string | undefined;
}

/** A config source from text: `key = value` lines, under `[section]` headers. */
export function configText(text: string, { name = "config", separator }: TextOptions = {}): ConfigSource {
  if (typeof text !== "string") throw new TypeError("configText takes a string");
  checkedSeparator(separator);
  return sourceOf(() => readText(text, name, separator));
}

/** A config source from parsed JSON, TOML or YAML. */
export function configObject(object: unknown, { name = "config" }: Pick<TextOptions, "name"> = {}): ConfigSource {
  return sourceOf(() => readObject(object, name));
}

/** Reads a config, as text or as a source, with no command line. */
export function runConfig<T>(
  grammar: Grammar<T>,
  config: string | ConfigSource,
  settings: TextOptions &
    Pick<Settings<NoInfer<T>>, "defaults" | "env" | "envPrefix" | "envScope" | "color" | "wording"> = {},
): Exclude<OptionResult<T>, { kind: "help" | "version" }> {
  const source = typeof config === "string" ? configText(config, settings) : config;
  return typed(runJob(jobOf(programOf(grammar), [], { ...typed<Settings>(settings), config: [source] }, true)));
}

/** A grammar as one option's value, as in `--mount type=bind,source=/data,readonly`. */
export function pConfig<T>(
  grammar: Grammar<T>,
  { separator = "," }: Pick<TextOptions, "separator"> = {},
): ValueParser<T> {
  checkedSeparator(separator);
  const program = programOf(grammar);
  const read = (source: ConfigSource): { value: unknown } | { problems: readonly Problem[] } => {
    const job = jobOf(program, [], { config: [source] }, true);
    const verdict = judge(job);
    return verdict.kind === "accepted" ? verdict : diagnose(job, verdict);
  };
  return {
    type: `KEY=VALUE${separator}...`,
    separator,
    secretive: residents(program.plan, {}).some(({ atom }) => isSecret(atom)),
    read(text) {
      const result = read(configText(text, { separator, name: "" }));
      return "value" in result ? typed(result.value) : refuse({ id: "within", problems: result.problems });
    },
    print: (value) => formatConfig(grammar, value, { separator }),
    section: {
      statement: (key, text) => statementFor(key, text, separator),
      problemsIn(items) {
        const result = read(sourceOf(() => ({ name: "", items, problems: [], nested: true })));
        return "value" in result ? [] : result.problems;
      },
    },
  };
}
