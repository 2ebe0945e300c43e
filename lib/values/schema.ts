// A Standard Schema as a value parser.

import { isPlain } from "../grammar/data.js";
import { throwGrammarError } from "../grammar/error.js";
import { typed } from "../grammar/grammar.js";
import { once } from "../grammar/once.js";
import { callAuthor } from "../grammar/overflow.js";
import { type Refusal, recursing, type ValueParser } from "../grammar/parser.js";
import { pBool, pFloat, type ValueDefinition } from "./scalars.js";
import { inputOf, listedValues, onlyType, type SchemaInput } from "./schema-input.js";
import { refusalOf, validateWord } from "./schema-readings.js";
import { type Outcome, refusingErrors, type StandardSchema, validatorOf } from "./schema-validator.js";

const TYPES = new Map<unknown, string>([
  ["integer", "INT"],
  ["bigint", "INT"],
  ["number", "NUMBER"],
  ["boolean", "BOOL"],
  ["date", "DATE"],
]);

/**
 * What a Standard Schema accepts. It is given the word as a string and, if it refuses that, as the number, bigint,
 * boolean, date, or JSON object or array that the word spells. An async one works under `start`. An entry that is left
 * out has its own `default`, and never the schema's.
 */
export function pSchema<T>(
  schema: StandardSchema<T>,
  { type, print, choices, complete }: Omit<ValueDefinition<NoInfer<T>>, "parse"> = {},
): ValueParser<T> {
  if (!schema?.["~standard"]) throwGrammarError("pSchema takes a Standard Schema");
  const validator = validatorOf(schema);
  // Asking a schema about itself takes time, and a successful parse has no need to.
  const input = once(() => inputOf(schema));
  const listed = once(() => choices ?? choicesOf(input()));
  const isBoolean = (): boolean => onlyType(input()) === "boolean";
  const finish = ({ value, issues }: Outcome): T | Refusal => (issues ? refusalOf(issues) : typed(value));
  const readWord = (text: string) => validator.run(text, (validate) => validateWord(text, validate, input), finish);
  const read = (text: string): T | Refusal => refusingErrors(() => recursing(readWord, text));
  return {
    get type() {
      return type ?? TYPES.get(onlyType(input())) ?? "VALUE";
    },
    get choices() {
      return listed();
    },
    get hints() {
      return isBoolean() ? pBool.hints : undefined;
    },
    get complete() {
      return complete ?? (isBoolean() ? pBool.complete : undefined);
    },
    print: (value) => (print ? callAuthor(print, value) : printed(value, input())),
    keepsText: (text) => !listed() && read(text) === text,
    isAsync: validator.isAsync,
    schemaInput: input,
    read,
  };
}

/** The words for its values, if those can be listed. A boolean has none, since it has many spellings. */
export function choicesOf(input: SchemaInput): string[] | undefined {
  const values = onlyType(input) === "boolean" ? undefined : listedValues(input);
  return values?.every((value) => Object(value) !== value) ? [...new Set(values.map(String))] : undefined;
}

/** An array that the schema itself made of a string, as by cutting it at commas, goes back to such a string. */
function printed(value: unknown, { alternatives }: SchemaInput): string {
  if (typeof value === "number") return pFloat.print(value);
  if (value instanceof Date) return `${value.toJSON()}`;
  const takes = (name: string): boolean => alternatives.some(({ type }) => type === name);
  const isJson = isPlain(value) || (Array.isArray(value) && takes("array") && !takes("string"));
  return isJson ? JSON.stringify(value, (_, part) => (typeof part === "bigint" ? `${part}` : part)) : String(value);
}
