import type { Failure, OptionResult, ParseError } from "../argv/result.js";
import { runPlan } from "../argv/run.js";
import type { ConfigSource, Settings } from "../argv/settings.js";
import { planOf } from "../grammar/compile.js";
import type { Grammar } from "../grammar/grammar.js";
import { phrase } from "../render/wording.js";
import { residents } from "../repair/elsewhere.js";
import { isSecret } from "../repair/secrets.js";
import { refuse, type ValueParser } from "../values/parser.js";
import { formatConfig } from "./format.js";
import { readObject } from "./object.js";
import { sourceOf } from "./source.js";
import { checkedSeparator, readText, statementFor } from "./text.js";
import type { ConfigParser } from "./values.js";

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
  settings: TextOptions & Pick<Settings<NoInfer<T>>, "defaults" | "env" | "envPrefix" | "color" | "wording"> = {},
): Exclude<OptionResult<T>, { kind: "help" | "version" }> {
  const source = typeof config === "string" ? configText(config, settings) : config;
  return runPlan(planOf(grammar), [], { ...settings, config: [source] }, { standalone: true }) as Failure;
}

/** A grammar as one option's value, as in `--mount type=bind,source=/data,readonly`. */
export function pConfig<T>(
  grammar: Grammar<T>,
  { separator = "," }: Pick<TextOptions, "separator"> = {},
): ValueParser<T> {
  checkedSeparator(separator);
  const parser: ConfigParser<T> = {
    type: `KEY=VALUE${separator}...`,
    separator,
    secretive: residents(planOf(grammar), {}).some(({ atom }) => isSecret(atom)),
    read(text) {
      const result = runConfig(grammar, text, { separator, name: "" });
      if (result.kind === "success") return result.value;
      return refuse(result.errors.map(sentenceFor).join("; "));
    },
    print: (value) => formatConfig(grammar, value, { separator }),
    statement: (key, text) => statementFor(key, text, separator),
    errorsIn(items) {
      const result = runConfig(
        grammar,
        sourceOf(() => ({ name: "", items, problems: [], nested: true })),
      );
      return result.kind === "success" ? [] : result.errors;
    },
  };
  return parser;
}

/** An error within one value, where a file and line would mean nothing. */
function sentenceFor(error: ParseError): string {
  return error.subject && error.code !== "missing" ? `${error.subject}: ${phrase(error)}` : phrase(error);
}
