// Expands `@file` on the command line.

import { MAX_WORDS } from "../../engine/limits.js";
import { MAX_ERRORS, type Problem } from "../../problems/problem.js";
import type { Expanded, Expansion } from "../../words/expansion.js";
import { checkedQuoting, fileSyntax, type Quoting, type Split, split } from "../../words/quoting.js";
import { locator } from "../formats/document.js";
import { withSentences } from "../sentences.js";
import { MAX_BYTES, readTextFile } from "./read.js";

const MAX_DEPTH = 32;

const TOO_DEEP: Problem = { code: "limit", reason: { id: "responsesTooDeep", limit: MAX_DEPTH } };

const TOO_LARGE: Problem = {
  code: "limit",
  reason: { id: "responsesTooLarge", mebibytes: MAX_BYTES / 2 ** 20, words: MAX_WORDS },
};

/** A response file, read once however often it is named. */
interface Loaded {
  readonly path: string;
  readonly identity: string;
  readonly size: number;
  readonly words: readonly Split[];
  placeAt(offset: number): ReturnType<Expanded["placeOf"]>;
}

/**
 * For `settings.expand`: replaces each word `@file` before `--` with the words in that file, which may name further
 * files. Paths are relative to the working directory. `@@x` is the word `@x`.
 */
export function responseFiles({ quoting = "posix" }: { readonly quoting?: Quoting | undefined } = {}): Expansion {
  checkedQuoting(quoting);
  return { kind: "expansion", apply: (words) => expand(words, quoting) };
}

function load(path: string, quoting: Quoting): Loaded | Problem {
  const contents = readTextFile(path);
  if ("problem" in contents) {
    const { problem, absent } = contents;
    return absent ? { ...problem, reason: { id: "absentResponseFile", reason: problem.reason ?? "" } } : problem;
  }
  const { text, size, identity } = contents;
  const locate = locator(text, path);
  const placeAt: Loaded["placeAt"] = (offset) => {
    const { line, column } = locate(offset);
    return { name: path, line, column };
  };
  const { words, unclosed, doubt } = split(text, fileSyntax(quoting), MAX_WORDS + 1);
  if (unclosed === undefined && !doubt) return { path, identity, size, words, placeAt };
  const place = placeAt(unclosed ?? words[words.length - 1].offset);
  return { code: "syntax", reason: doubt ?? { id: "unclosedQuote" }, subject: "", ...place };
}

function expand(typed: readonly string[], quoting: Quoting): Expanded {
  const words: string[] = [];
  // For each word, the file that it came from and its offset there.
  const files: (Loaded | undefined)[] = [];
  const offsets: number[] = [];
  const problems: Problem[] = [];
  const cache = new Map<string, Loaded | Problem>();
  const total = { bytes: 0, words: 0 };
  let ended = false;
  let stopped = false;

  /** The file at `path`, unless it may not be read from within the `open` ones. */
  const enter = (path: string, open: readonly Loaded[]): Loaded | Problem => {
    const file = cache.get(path) ?? load(path, quoting);
    cache.set(path, file);
    if ("code" in file) return file;
    const loop = open.findIndex(({ identity }) => identity === file.identity);
    if (loop >= 0) {
      const cycle = [...open.slice(loop), file].map((link) => link.path);
      return { code: "unreadable", reason: { id: "responseCycle", paths: cycle } };
    }
    total.bytes += file.size;
    total.words += file.words.length;
    if (total.bytes > MAX_BYTES || total.words > MAX_WORDS) return TOO_LARGE;
    return open.length < MAX_DEPTH ? file : TOO_DEEP;
  };

  const add = (word: string, offset: number, open: readonly Loaded[]): void => {
    const from = open.at(-1);
    ended ||= word === "--";
    const marked = !ended && isMarked(word);
    const file = marked && word[1] !== "@" ? enter(word.slice(1), open) : undefined;
    if (!file || "code" in file) {
      if (file) problems.push(withSentences({ subject: word, index: words.length, ...from?.placeAt(offset), ...file }));
      stopped = file?.code === "limit" || problems.length > MAX_ERRORS;
      // A word that names no file stays, so that it can be seen whether it stands where a secret would.
      words.push(marked && !file ? word.slice(1) : word);
      files.push(from);
      offsets.push(offset);
      return;
    }
    const within = [...open, file];
    for (const inner of file.words) if (!stopped) add(inner.word, inner.offset, within);
  };

  for (const word of typed) if (!stopped) add(word, 0, []);
  const placeOf: Expanded["placeOf"] = (index) => files[index]?.placeAt(offsets[index]);
  // Words that were cut short by a limit are not worth reading.
  if (problems.at(-1)?.code === "limit") return { words: [], problems: problems.slice(-1), placeOf, escaped };
  return { words, problems, placeOf, escaped };
}

function isMarked(word: string): boolean {
  return word.length > 1 && word[0] === "@";
}

function escaped(words: readonly string[]): string[] {
  const end = words.indexOf("--");
  return words.map((word, i) => (isMarked(word) && (end < 0 || i < end) ? `@${word}` : word));
}
