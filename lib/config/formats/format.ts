// A format that a program passes in, so that only those who use it load its reader.

import type { Message } from "../../problems/problem.js";
import { type Document, locator, type Tree, unread } from "./document.js";
import { documentOf } from "./tree.js";

// A format's own type spells this one out, so that the declarations of a user need not point into a file of ours.

/** A format of config files: `toml` from `argriffle/toml`, or `yaml` from `argriffle/yaml`. */
export type Format = {
  readonly kind: "format";
  /** The endings of its files' names, in lower case and without the dot. */
  readonly extensions: readonly string[];
  /** @internal */
  read(text: string, name: string): Document;
};

/** What a reader throws when it cannot go on. */
export class ReadError {
  constructor(
    readonly reason: Message,
    readonly offset: number,
  ) {}
}

/** The document for the tree that `read` gives, or for its `ReadError`. */
export function readTree(text: string, file: string, read: () => Tree): Document {
  try {
    return documentOf(read(), file, text);
  } catch (error) {
    if (!(error instanceof ReadError)) throw error;
    return unread(file, error.reason, locator(text, file)(error.offset), text);
  }
}
