// The value parser for one key of an object schema. It gives a word its type, and leaves all other checks to the schema.

import { typed } from "../../grammar/grammar.js";
import { isRefusal, type ValueParser } from "../../grammar/parser.js";
import { pDate } from "../../notations/parsers.js";
import { pTuple } from "../../values/compound.js";
import { pBigInt, pBool, pEnum, pFloat, pInt, pString } from "../../values/scalars.js";
import { choicesOf } from "../../values/schema.js";
import { type Alternative, listedValues, type SchemaInput, valueAlternatives } from "../../values/schema-input.js";

/** In the order in which a union tries them. */
const PARSERS = new Map<unknown, ValueParser<unknown>>([
  ["integer", pInt],
  ["number", pFloat],
  ["bigint", pBigInt],
  ["boolean", pBool],
  ["date", pDate],
  ["string", pString],
]);

/** The parser for a scalar or a tuple of scalars. Nothing else can be one word. */
export function parserFor(input: SchemaInput): ValueParser<unknown> | undefined {
  const [{ tuple = undefined, item = undefined } = {}, ...others] = valueAlternatives(input);
  if (!tuple?.length || item || others.length) return scalarParser(input);
  const parts = tuple.flatMap((part) => scalarParser(part) ?? []);
  return parts.length === tuple.length ? pTuple(parts) : undefined;
}

function scalarParser(input: SchemaInput): ValueParser<unknown> | undefined {
  const alternatives = valueAlternatives(input);
  if (!alternatives.length || !alternatives.every(({ type }) => PARSERS.has(type))) return undefined;
  const choices = choicesOf(input);
  const parser = choices ? choiceParser(choices, listedValues(input) ?? []) : unionParser(alternatives);
  return { ...parser, schemaInput: () => input };
}

function choiceParser(choices: readonly string[], values: readonly unknown[]): ValueParser<unknown> {
  const words = pEnum(choices);
  return {
    ...words,
    read(...given) {
      const word = words.read(...given);
      return isRefusal(word) ? word : values.find((value) => `${value}` === word);
    },
  };
}

/** As with `pSchema`, a union that takes any text gets a word as text. One that takes only some text tries that last. */
function unionParser(alternatives: readonly Alternative[]): ValueParser<unknown> {
  const listed = alternatives.flatMap(({ type, values = [] }) => (type === "boolean" ? [] : values));
  const open = alternatives.filter(({ type, values }) => type === "boolean" || !values);
  const parsers = [...PARSERS].flatMap(([name, parser]) => (open.some(({ type }) => type === name) ? [parser] : []));
  if (parsers.length === 1 && !listed.length) return parsers[0];
  if (open.some(takesAnyText)) parsers.unshift(pString);
  const read = (text: string): unknown => {
    const values = parsers.map((parser) => parser.read(text));
    // A word of no type goes to the schema as text, and the schema says what it expects.
    return listed.find((value) => `${value}` === text) ?? values.find((value) => !isRefusal(value)) ?? text;
  };
  return {
    type: "VALUE",
    read,
    print: (value) => (value instanceof Date ? pDate.print(typed(value)) : `${value}`),
    complete: () => listed.map(String),
    keepsText: (text) => read(text) === text,
  };
}

function takesAnyText({ type, limits, patterns, format }: Alternative): boolean {
  return type === "string" && !format && !patterns.length && !Object.keys(limits).length;
}
