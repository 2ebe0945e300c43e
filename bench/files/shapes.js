import { flag, interleave, many, option, options, pairs, pInt, pString, required } from "argriffle";
import { pConfig } from "argriffle/config";

const server = interleave({ host: required(pString), port: option(pInt), tls: flag() });
const serverAt = (i) => ({ host: `host${i}.example`, port: 1000 + (i % 9000), tls: i % 2 === 0 });

const list = (length, item) => () => Array.from({ length }, (_, i) => item(i));
const map = (length, item) => () => Object.fromEntries(list(length, (i) => [`key${i}`, item(i)])());

/** For each shape of a file of about 10 MB: the entry that reads it, and its data. */
export const SHAPES = {
  "a list of texts": { entry: options(pString), data: list(390_000, (i) => `host ${i}.example.org`) },
  "a list of integers": { entry: options(pInt), data: list(1_390_000, (i) => i) },
  "a map of texts": { entry: pairs(pString), data: map(330_000, (i) => `the value ${i}`) },
  "a repeated group": { entry: many(server), data: list(188_000, serverAt) },
  "a map of records": { entry: pairs(pConfig(server)), data: map(156_000, serverAt) },
};
