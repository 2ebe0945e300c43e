// JSON config files of about 1 MB.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import {
  alt,
  commands,
  flag,
  type Grammar,
  interleave,
  many,
  option,
  optional,
  options,
  pairs,
  pBool,
  pEnum,
  pFloat,
  pInt,
  pString,
  pure,
  required,
  run,
} from "argriffle";
import { pConfig } from "argriffle/config";
import { configFile } from "argriffle/files";
import { timeCold } from "../child/cold.js";
import type { Reading } from "../harness/figures.js";
import { times } from "./inputs.js";

interface Shape {
  entry: Grammar<unknown>;
  data(): unknown;
  /** Changes the text that argriffle reads. `JSON.parse` gets it as it was. */
  spell?(text: string): string;
  /** The right value, where that is not the data. */
  value?(folder: string): unknown;
  errors?: number;
  warnings?: number;
}

const list = (length: number, item: (i: number) => unknown) => () => times(length, item);
const map = (length: number, item: (i: number) => unknown) => () =>
  Object.fromEntries(times(length, (i) => [`key${i}`, item(i)]));

const entries = { host: required(pString), port: option(pInt), tls: flag() };
const server = interleave(entries);
const serverAt = (i: number) => ({ host: `host${i}.example`, port: 1000 + (i % 9000), tls: i % 2 === 0 });

/** Servers, of which one near the end is changed. */
const serversWith = (change: object) => list(18_800, (i) => ({ ...serverAt(i), ...(i === 18_000 && change) }));

const ruled = interleave(
  {
    ...entries,
    socket: option(pString),
    tags: options(pString, { merge: true }),
    auth: optional(interleave({ user: required(pString), pin: option(pInt, { secret: true }) })),
  },
  { conflicts: [["port", "socket"]], requires: { tls: ["port"] } },
)
  .check(({ port = 0 }) => (port < 0 ? "negative" : undefined))
  .map((value) => value);
const ruledAt = (i: number) => ({
  ...serverAt(i),
  tags: i % 3 ? ["a", "b"] : [],
  auth: i % 2 ? { user: `u${i}`, pin: i } : undefined,
});

const tagged = alt(
  interleave({ type: required(pEnum(["tcp"])), host: required(pString), port: required(pInt) }),
  interleave({ type: required(pEnum(["unix"])), path: required(pString) }),
);
const taggedAt = (i: number) =>
  i % 2 ? { type: "tcp", host: `host${i}.example`, port: i } : { type: "unix", path: `/run/service/${i}.sock` };

const chained = required(pEnum(["tcp", "unix"]), { long: "type" }).chain((type) =>
  type === "tcp"
    ? interleave({ type: pure(type), host: required(pString), port: required(pInt) })
    : interleave({ type: pure(type), path: required(pString) }),
);

const step = commands({
  copy: interleave({ from: required(pString), to: required(pString) }),
  wait: interleave({ seconds: required(pInt), quiet: flag() }),
});
const stepAt = (i: number) =>
  i % 2
    ? { name: "copy", value: { from: `src/a${i}.txt`, to: `out/b${i}.txt` } }
    : { name: "wait", value: { seconds: i, quiet: i % 4 === 0 } };

/** No two of these records have the same keys. */
const sparseKeys = times(18, (bit) => `k${bit}`);
const sparse = optional(interleave(Object.fromEntries(sparseKeys.map((key) => [key, option(pInt)]))));
const sparseAt = (i: number) =>
  Object.fromEntries(sparseKeys.flatMap((key, bit) => ((i + 1) & (1 << bit) ? [[key, bit]] : [])));

const pathAt = (i: number) => `src/pages/p${i}.html`;

export const SHAPES: Record<string, Shape> = {
  "a list of texts": { entry: options(pString), data: list(39_000, (i) => `host ${i}.example.org`) },
  "a list of integers": { entry: options(pInt), data: list(139_000, (i) => i) },
  "a list of decimals": { entry: options(pFloat), data: list(125_000, (i) => i / 100) },
  "a list of booleans": { entry: options(pBool), data: list(180_000, (i) => i % 2 > 0) },
  "a list of paths": {
    entry: options(pString, { resolvePath: true }),
    data: list(39_000, pathAt),
    value: (folder) => times(39_000, (i) => join(folder, pathAt(i))),
  },
  "a map of texts": { entry: pairs(pString), data: map(33_000, (i) => `the value ${i}`) },
  "a map of records": { entry: pairs(pConfig(server)), data: map(15_600, serverAt) },
  "a repeated group": { entry: many(server), data: list(18_800, serverAt) },
  "records with rules and checks": { entry: many(ruled), data: list(11_300, ruledAt) },
  "records of two kinds": { entry: many(tagged), data: list(19_000, taggedAt) },
  "records with a chain": { entry: many(chained), data: list(19_000, taggedAt) },
  "records of commands": {
    entry: many(step),
    data: list(20_000, (i) => ({ [stepAt(i).name]: stepAt(i).value })),
    value: list(20_000, stepAt),
  },
  "records that all differ": { entry: many(sparse), data: list(14_800, sparseAt) },
  "records with one error": { entry: many(server), data: serversWith({ port: "x" }), errors: 1 },
  "records with one warning": {
    entry: many(server),
    data: serversWith({ host: true }),
    value: serversWith({ host: "true" }),
    warnings: 1,
  },
  "records with comments": {
    entry: many(server),
    data: list(15_000, serverAt),
    spell: (text) => text.replaceAll("},", ",}, // a server\n"),
  },
};

type Reader = "argriffle" | "JSON.parse";

interface Place {
  folder: string;
  shape: string;
}

const pathFor = (folder: string, by: Reader) => join(folder, `${by}.json`);

/** Writes a file of that shape for each reader, and gives the size of ours. */
export function writeFile({ folder, shape }: Place): number {
  const { data, spell } = SHAPES[shape];
  const plain = JSON.stringify({ all: data() });
  const text = spell?.(plain) ?? plain;
  writeFileSync(pathFor(folder, "JSON.parse"), plain);
  writeFileSync(pathFor(folder, "argriffle"), text);
  return text.length;
}

export function readFile({ folder, shape, by }: Place & { by: Reader }): Reading {
  const path = pathFor(folder, by);
  if (by === "JSON.parse") return timeCold(() => JSON.parse(readFileSync(path, "utf8"))).reading;
  const { entry, data, value = data, errors = 0, warnings = 0 } = SHAPES[shape];
  const { reading, result } = timeCold(() => {
    const given = run(interleave({ all: entry }), [], { config: [configFile(path)] });
    if (given.kind === "success") return { warnings: given.warnings.length, all: given.value.all };
    return { errors: given.kind === "failure" && given.text !== "" && given.errors.length };
  });
  const expected = errors ? { errors } : { warnings, all: value(folder) };
  if (JSON.stringify(result) !== JSON.stringify(expected)) throw new Error("wrong result");
  return reading;
}
