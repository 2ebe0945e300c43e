import {
  arg,
  args,
  flag,
  interleave,
  many,
  merged,
  option,
  options,
  pNatural,
  pString,
  required,
  run,
  seq,
} from "argriffle";
import { record } from "../contestants/argriffle.js";
import { asArgv, times, variantsFor } from "./inputs.js";

/** For each shape, a grammar, and a line of about `size` words with its value. `salt` varies the line. */
export const SHAPES = {
  "repeated options": {
    grammar: interleave({
      ints: options(pNatural, { short: "i" }),
      tags: options(pString),
      verbose: flag({ short: "v" }),
    }),
    line(size, salt) {
      const ints = times(size / 5, (i) => i + salt);
      const tags = ints.map((n) => `tag${n}`);
      return [ints.flatMap((n, i) => ["-i", `${n}`, "--tags", tags[i], "-v"]), { ints, tags, verbose: true }];
    },
  },
  "SOURCE… DEST": {
    grammar: interleave({ force: flag({ short: "f" }), sources: args(pString, { min: 1 }), dest: arg(pString) }),
    line(size, salt) {
      const sources = times(size - 2, (i) => `file${i + salt}`);
      return [["-f", ...sources, "folder"], { force: true, sources, dest: "folder" }];
    },
  },
  "repeated groups": {
    grammar: many(seq({ rate: option(pNatural), input: required(pString) })),
    line(size, salt) {
      const groups = times(size / 3, (i) => ({ rate: i % 2 ? undefined : i + salt, input: `file${i}` }));
      const words = ({ rate, input }) => [...(rate === undefined ? [] : ["--rate", `${rate}`]), "--input", input];
      return [groups.flatMap(words), groups];
    },
  },
  merged: {
    grammar: merged(seq({ start: required(pNatural), stop: required(pString) })),
    // Every round starts before the first one stops.
    line(size, salt) {
      const rounds = times(size / 4, (i) => ({ start: i + salt, stop: `job${i}` }));
      const starts = rounds.flatMap(({ start }) => ["--start", `${start}`]);
      return [[...starts, ...rounds.flatMap(({ stop }) => ["--stop", stop])], rounds];
    },
  },
};

/** A long line, on a grammar that is already declared. */
export function prepare({ shape, size }) {
  const { grammar, line } = SHAPES[shape];
  const cases = times(variantsFor(size), (salt) => {
    const [words, expected] = line(size, salt);
    return { input: asArgv(words), expected };
  });
  return { work: (argv) => run(grammar, argv), record, cases };
}
