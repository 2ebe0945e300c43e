// `fromSchema`: an entry for each key of an object schema, and then the schema as a check on their record.

import { isConcealed } from "../../grammar/conceal.js";
import { throwGrammarError } from "../../grammar/error.js";
import { type Grammar, typed } from "../../grammar/grammar.js";
import { isRefusal, type Refusal, refuse } from "../../grammar/parser.js";
import type { Message } from "../../problems/problem.js";
import { inputOf, valueAlternatives } from "../../values/schema-input.js";
import {
  type Issue,
  type Outcome,
  pathOf,
  refusingErrors,
  type StandardSchema,
  validatorOf,
} from "../../values/schema-validator.js";
import { type KeyInfo, type Layout, recordFor } from "./entries.js";
import { allKeys, type Key, keysOf } from "./keys.js";
import { inputFor, recordOf } from "./records.js";

/** The keys of an object, and those of the objects in it after a dot. */
type Path<T> = T extends readonly unknown[] | Date
  ? never
  : T extends object
    ? { [K in keyof T & string]-?: K | `${K}.${Path<T[K]>}` }[keyof T & string]
    : never;

/**
 * The grammar for an object schema of zod, valibot, ArkType or any library with Standard JSON Schema. Each key is an
 * option, and the whole schema checks their record. An async one works under `start`.
 */
export function fromSchema<Input, Output>(
  schema: StandardSchema<Output> & { readonly "~standard": { readonly types?: { readonly input: Input } | undefined } },
  settings: {
    /** The keys that are positionals, in order. */
    readonly positional?: readonly NoInfer<unknown extends Input ? string : keyof Input & string>[] | undefined;
    /** For a key, or a path such as `"db.port"`: its `short`, `env`, `secret` and the like. */
    readonly info?: { readonly [K in NoInfer<unknown extends Input ? string : Path<Input>>]?: KeyInfo } | undefined;
  } = {},
): Grammar<Output> {
  const keys = keysOfSchema(schema);
  const layout: Layout = { positional: settings.positional ?? [], info: settings.info ?? {} };
  checkLayout(layout, keys);
  const validated = validation(schema, keys, layout);
  return recordFor(keys, layout, false)
    .check((record) => typed(isRefusal(validated(record)) ? validated(record) : undefined))
    .map(
      (record) => typed<Output>(validated(record)),
      (output) => recordOf(keys, output),
    );
}

function keysOfSchema(schema: StandardSchema<unknown>): Key[] {
  if (!schema?.["~standard"]) throwGrammarError("fromSchema takes a Standard Schema");
  const [object, ...others] = valueAlternatives(inputOf(schema));
  if (others.length) throwGrammarError("fromSchema takes the schema of one object; for a union, use alt or commands");
  if (!object?.properties) throwGrammarError("fromSchema takes the schema of an object, with Standard JSON Schema");
  return keysOf(object);
}

function checkLayout({ positional, info }: Layout, keys: readonly Key[]): void {
  if (!Array.isArray(positional)) throwGrammarError("positional takes an array of keys");
  for (const name of positional)
    if (!keys.some((key) => key.name === name && key.kind !== "group"))
      throwGrammarError(`${name} cannot be positional: it is a group, or no key at the top of the schema`);
  const paths = new Set(allKeys(keys).map(({ path }) => path));
  for (const path of Object.keys(info))
    if (!paths.has(path)) throwGrammarError(`the schema has no key ${path} for info`);
}

/** Gives the output of the schema for a record, or a refusal. The schema runs once for each record. */
function validation(
  schema: StandardSchema<unknown>,
  keys: readonly Key[],
  layout: Layout,
): (record: object) => unknown {
  const validator = validatorOf(schema);
  const results = new WeakMap<object, unknown>();
  const finish = ({ value, issues }: Outcome): unknown => (issues ? refusalOf(issues, keys, layout) : value);
  const resultFor = (record: object): unknown => {
    const input = inputFor(keys, record);
    const text = JSON.stringify(input, (_, value) => (typeof value === "bigint" ? `${value}n` : value));
    const result = refusingErrors(() => validator.run(`record ${text}`, (validate) => validate(input), finish));
    // What the schema threw is about no one key.
    const isThrown = isRefusal(result) && !result.issues && result.pending === undefined;
    return isThrown ? { ...result, issues: [{ path: "", message: result.reason }] } : result;
  };
  return (record) => (results.has(record) ? results : results.set(record, resultFor(record))).get(record);
}

function refusalOf(issues: readonly Issue[], keys: readonly Key[], layout: Layout): Refusal {
  const located = Array.from(issues.length ? issues : [{ message: "" }], (issue) => {
    const path = pathOf(issue);
    return { path: path.join("."), message: messageAt(path, issue.message, keys, layout) };
  });
  return { ...refuse(located[0].message), issues: located };
}

/** An error names its entry, so the message has only to say which item of that entry it is about. */
function messageAt([name, ...rest]: readonly string[], words: string, keys: readonly Key[], layout: Layout): Message {
  const key = keys.find((one) => one.name === name);
  if (key?.kind === "group") return messageAt(rest, words, key.keys, layout);
  // A library may quote any piece of a secret.
  if (!words || (key && isConcealed({ info: layout.info[key.path] }))) return { id: "notAccepted" };
  if (!key || !rest.length) return words;
  return key.kind === "map" ? `${rest[0]}: ${words}` : { id: "inItem", number: Number(rest[0]) + 1, reason: words };
}
