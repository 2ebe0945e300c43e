// Reads the arguments of a call as a config's tree. A config takes many spellings of a key, and any scalar as text. A
// call has just the keys and JSON types of its schema, so nothing that is withheld has a way in.

import type { Member, Tree } from "../config/formats/document.js";
import { own } from "../grammar/data.js";
import type { Place } from "../problems/place.js";
import type { Problem } from "../problems/problem.js";
import { closest } from "../words/spelling.js";
import type { Schema } from "./schema.js";
import { SAYS } from "./sentences.js";

/** What stands for the name of a file in the place of an argument. */
export const CALL = "the call";

/** A value that does not fit the schema is a fault in the tree. A key that does not is left out, and is a problem. */
export interface Read {
  readonly tree: Tree;
  readonly problems: readonly Problem[];
  readonly fits: boolean;
}

/** `path` is the keys that lead to `data`. */
export function readData(data: unknown, schema: Schema, path: readonly string[] = []): Read {
  const alternatives = alternativesOf(schema);
  const ofItsType = alternatives.filter((one) => typesOf(one).some((type) => hasType(data, type)));
  if (!ofItsType.length) return refused(SAYS.wrongType([...new Set(alternatives.flatMap(typesOf))], typeOf(data)));
  if (isInexact(data, alternatives)) return refused(SAYS.inexact);
  const readings = ofItsType.map((one) =>
    Array.isArray(data)
      ? readArray(data, one, path)
      : typeof data === "object"
        ? readObject(Object(data), one, path)
        : readScalar(data, one),
  );
  return readings.find(({ fits }) => fits) ?? readings[0];
}

function alternativesOf(schema: Schema): Schema[] {
  return schema.anyOf ? schema.anyOf.flatMap(alternativesOf) : [schema];
}

function typesOf(schema: Schema): string[] {
  return schema.type ? [schema.type] : ("const" in schema ? [schema.const] : (schema.enum ?? [])).map(typeOf);
}

function typeOf(data: unknown): string {
  return data === null ? "null" : Array.isArray(data) ? "array" : typeof data;
}

/** An integer that a JSON number cannot hold may be a string of digits, as a bigint is in a result. */
function hasType(data: unknown, type: string): boolean {
  if (type !== "integer") return type === typeOf(data);
  return typeof data === "string" ? /^-?\d+$/.test(data) && !Number.isSafeInteger(+data) : Number.isInteger(data);
}

/** JSON has rounded such a number before we see it, which is harmless only where the value is a float. */
function isInexact(data: unknown, alternatives: readonly Schema[]): boolean {
  return Number.isInteger(data) && !Number.isSafeInteger(data) && alternatives.some(({ type }) => type !== "number");
}

/** Of a choice, a config would also take a row's value or another of its names. */
function readScalar(data: unknown, schema: Schema): Read {
  const listed = "const" in schema ? [schema.const] : schema.enum;
  const text = Object.is(data, -0) ? "-0" : `${data}`;
  if (!listed || listed.includes(data))
    return { tree: treeOf(text, typeof data === "boolean" ? "boolean" : undefined), problems: [], fits: true };
  const choices = listed.map(String);
  return refused(SAYS.notListed(choices, closest(text, choices, String)[0]?.candidate));
}

function readArray(data: readonly unknown[], { prefixItems, items }: Schema, path: readonly string[]): Read {
  if (prefixItems && prefixItems.length !== data.length) return refused(SAYS.wrongLength(prefixItems.length));
  const parts = data.map((item, i) => readData(item, prefixItems?.[i] ?? (items || {}), path));
  return holding({ elements: parts.map(({ tree }) => tree) }, parts);
}

function readObject(data: object, { properties = {}, additionalProperties }: Schema, path: readonly string[]): Read {
  const members: Member[] = [];
  const parts = Object.entries(data).map(([key, value]): Omit<Read, "tree"> => {
    const schema = own(properties, key) ?? additionalProperties;
    if (typeof schema !== "object") return { problems: [unknownKey(key, Object.keys(properties), path)], fits: false };
    const read = readData(value, schema ?? {}, [...path, key]);
    members.push({ key, ...read.tree });
    return read;
  });
  return holding({ members }, parts);
}

function unknownKey(key: string, keys: readonly string[], path: readonly string[]): Problem {
  const whole = (last: string): string => [...path, last].join(".");
  const near = closest(key, keys, String);
  const suggestions = near.filter(({ cost }) => cost === near[0].cost).map(({ candidate }) => whole(candidate));
  return { code: "unknown-key", subject: whole(key), suggestions };
}

function holding(value: Tree["value"], parts: readonly Omit<Read, "tree">[]): Read {
  return {
    tree: treeOf(value),
    problems: parts.flatMap((part) => part.problems),
    fits: parts.every(({ fits }) => fits),
  };
}

function refused(fault: NonNullable<Problem["reason"]>): Read {
  return { tree: treeOf({ fault }), problems: [], fits: false };
}

function treeOf(value: Tree["value"], form?: Tree["form"]): Tree {
  const place: Place = { source: "config", file: CALL };
  return { place, value, form };
}

export function isInCall(at: number | Place | undefined): boolean {
  return typeof at === "object" && at.source === "config" && at.file === CALL;
}
