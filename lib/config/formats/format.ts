// A format that a program passes in, so that only those who use it load its parser.

import type { Document } from "./document.js";

// A format's own type spells this one out, so that the declarations of a user need not point into a file of ours.

/** A format of config files: `toml` from `argriffle/toml`, or `yaml` from `argriffle/yaml`. */
export type Format = {
  readonly kind: "format";
  /** The endings of its files' names, in lower case and without the dot. */
  readonly extensions: readonly string[];
  /** @internal */
  read(text: string, name: string): Document;
};
