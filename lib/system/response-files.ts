import { type Quoting, split } from "../argv/quoting.js";
import type { Problem } from "../argv/result.js";
import type { Expanded, Expansion } from "../argv/settings.js";
import { locator } from "../config/item.js";
import { fs } from "./builtins.js";
import { MAX_BYTES, readTextFile } from "./read.js";

const MAX_DEPTH = 32;
const MAX_WORDS = 2_000_000;

type FilePlace = ReturnType<Expanded["placeOf"]>;

/** A response file, read once however often it is named. */
interface Loaded {
  /** The same for every path to the file. */
  readonly real: string;
  readonly size: number;
  readonly words: readonly { word: string; place: FilePlace }[];
}

/**
 * For `settings.expand`: replaces each word `@file` before `--` with the words in that file, which may name further
 * files. Paths are relative to the working directory. `@@x` is the word `@x`.
 */
export function responseFiles({ quoting = "posix" }: { readonly quoting?: Quoting | undefined } = {}): Expansion {
  return { kind: "expansion", apply: (words) => expand(words, quoting) };
}

function expand(typed: readonly string[], quoting: Quoting): Expanded {
  const words: string[] = [];
  const places: FilePlace[] = [];
  const problems: Problem[] = [];
  const cache = new Map<string, Loaded | Problem>();
  let ended = false;
  let stopped = false;
  let bytes = 0;
  let seen = 0;

  const load = (path: string): Loaded | Problem => {
    const contents = readTextFile(path);
    if (!("text" in contents))
      return { code: contents.limit ? "limit" : "unreadable", reason: `cannot be read: ${contents.cause}` };
    const locate = locator(contents.text, path);
    const placeAt = (offset: number): FilePlace => {
      const { line, column } = locate(offset);
      return { name: path, line, column };
    };
    const { words: found, unclosed } = split(contents.text, quoting, true);
    if (unclosed !== undefined)
      return { code: "syntax", reason: "the quote is not closed", subject: "", ...placeAt(unclosed) };
    const { dev, ino } = fs().statSync(path, { bigint: true });
    return {
      real: ino ? `${dev}:${ino}` : path,
      size: contents.size,
      words: found.map(({ word, offset }) => ({ word, place: placeAt(offset) })),
    };
  };

  const add = (word: string, place: FilePlace, open: readonly { path: string; real: string }[]): void => {
    ended ||= word === "--";
    if (ended || !/^@[^@]/.test(word)) {
      words.push(!ended && word.startsWith("@@") ? word.slice(1) : word);
      places.push(place);
      return;
    }
    const path = word.slice(1);
    const file = cache.get(path) ?? load(path);
    cache.set(path, file);
    const fail = (problem: Problem): void => {
      problems.push({ subject: word, index: words.length, ...place, ...problem });
      stopped = problem.code === "limit" || problems.length > 20;
    };
    if ("code" in file) return fail(file);
    const loop = open.findIndex(({ real }) => real === file.real);
    if (loop >= 0)
      return fail({
        code: "unreadable",
        reason: `response files form a cycle: ${[...open.slice(loop).map((outer) => outer.path), path].join(" -> ")}`,
      });
    if (open.length >= MAX_DEPTH)
      return fail({ code: "limit", reason: `response files are nested past the depth limit of ${MAX_DEPTH}` });
    bytes += file.size;
    seen += file.words.length;
    if (bytes > MAX_BYTES || seen > MAX_WORDS) {
      return fail({
        code: "limit",
        reason: `response files are past the size limit of ${MAX_BYTES / 2 ** 20} MiB or ${MAX_WORDS} words`,
      });
    }
    const within = [...open, { path, real: file.real }];
    for (const inner of file.words) if (!stopped) add(inner.word, inner.place, within);
  };

  for (const word of typed) if (!stopped) add(word, undefined, []);
  return { words, problems, placeOf: (index) => places[index] };
}
