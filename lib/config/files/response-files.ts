// Expands `@file` on the command line.

import { MAX_WORDS } from "../../engine/limits.js";
import { MAX_ERRORS, type Problem } from "../../problems/problem.js";
import type { Expanded, Expansion, Surroundings } from "../../words/expansion.js";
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
 * files. Paths are relative to the working folder. `@@x` is the word `@x`.
 */
export function responseFiles({ quoting = "posix" }: { readonly quoting?: Quoting | undefined } = {}): Expansion {
  checkedQuoting(quoting);
  return { kind: "expansion", apply: (words, surroundings = {}) => new Expander(quoting, surroundings).expand(words) };
}

function load(path: string, quoting: Quoting, surroundings: Surroundings): Loaded | Problem {
  const contents = readTextFile(path, surroundings);
  if ("problem" in contents) {
    const { problem, absent } = contents;
    return absent === "nothing"
      ? { ...problem, reason: { id: "absentResponseFile", reason: problem.reason ?? "" } }
      : problem;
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

/** The expansion of one command line. */
class Expander {
  private readonly words: string[] = [];
  /** For each word, the file that it came from and its offset there. */
  private readonly files: (Loaded | undefined)[] = [];
  private readonly offsets: number[] = [];
  private readonly problems: Problem[] = [];
  private readonly cache = new Map<string, Loaded | Problem>();
  /** What has been read from files, each counted as often as it is named. */
  private readonly total = { bytes: 0, words: 0 };
  private isAfterOptions = false;

  constructor(
    private readonly quoting: Quoting,
    private readonly surroundings: Surroundings,
  ) {}

  expand(argv: readonly string[]): Expanded {
    for (const word of argv) if (!this.hasGivenUp()) this.add(word, 0, []);
    const { words, problems, files, offsets } = this;
    const placeOf: Expanded["placeOf"] = (index) => files[index]?.placeAt(offsets[index]);
    // Words that were cut short by a limit are not worth reading.
    if (problems.at(-1)?.code === "limit") return { words: [], problems: problems.slice(-1), placeOf, escaped };
    return { words, problems, placeOf, escaped };
  }

  private hasGivenUp(): boolean {
    return this.problems.length > MAX_ERRORS || this.problems.at(-1)?.code === "limit";
  }

  /** Adds a word, or those of the file that it names. `open` has the files that lead to it, and last its own. */
  private add(word: string, offset: number, open: readonly Loaded[]): void {
    const from = open.at(-1);
    this.isAfterOptions ||= word === "--";
    if (this.isAfterOptions || !isMarked(word)) this.keep(word, from, offset);
    else if (word[1] === "@") this.keep(word.slice(1), from, offset);
    else this.addFile(word, offset, open);
  }

  private addFile(word: string, offset: number, open: readonly Loaded[]): void {
    const file = this.enter(word.slice(1), open);
    if ("code" in file) {
      const from = open.at(-1);
      this.problems.push(withSentences({ subject: word, index: this.words.length, ...from?.placeAt(offset), ...file }));
      // The word stays, so that it can be seen whether it stands where a secret would.
      this.keep(word, from, offset);
      return;
    }
    const within = [...open, file];
    for (const inner of file.words) if (!this.hasGivenUp()) this.add(inner.word, inner.offset, within);
  }

  private keep(word: string, from: Loaded | undefined, offset: number): void {
    this.words.push(word);
    this.files.push(from);
    this.offsets.push(offset);
  }

  /** The file at `path`, unless it may not be read from within the `open` ones. */
  private enter(path: string, open: readonly Loaded[]): Loaded | Problem {
    const file = this.cache.get(path) ?? load(path, this.quoting, this.surroundings);
    this.cache.set(path, file);
    if ("code" in file) return file;
    const start = open.findIndex(({ identity }) => identity === file.identity);
    if (start >= 0) {
      const paths = [...open.slice(start), file].map((one) => one.path);
      return { code: "unreadable", reason: { id: "responseCycle", paths } };
    }
    this.total.bytes += file.size;
    this.total.words += file.words.length;
    if (this.total.bytes > MAX_BYTES || this.total.words > MAX_WORDS) return TOO_LARGE;
    return open.length < MAX_DEPTH ? file : TOO_DEEP;
  }
}

function isMarked(word: string): boolean {
  return word.length > 1 && word[0] === "@";
}

function escaped(words: readonly string[]): string[] {
  const end = words.indexOf("--");
  return words.map((word, i) => (isMarked(word) && (end < 0 || i < end) ? `@${word}` : word));
}
