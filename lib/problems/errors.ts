// A failure and its errors, as the public sees them.

/** The result for input that the grammar does not accept. */
export interface Failure {
  readonly kind: "failure";
  readonly errors: readonly ParseError[];
  /** The command line with every correction applied. What only the user can supply is a word in angle brackets. */
  readonly repaired: readonly string[] | undefined;
  /** Up to two further lines that are nearly as likely, the likeliest first. Only a secret is a blank in them. */
  readonly alternatives: readonly (readonly string[])[];
  /** All of it, ready to print. */
  readonly text: string;
}

/** The kinds of error. They are stable. */
export type ErrorCode =
  | "unknown-option"
  | "unknown-command"
  | "unknown-key"
  | "ambiguous"
  | "missing"
  | "missing-value"
  | "bad-value"
  | "unexpected-value"
  | "repeated"
  | "conflict"
  | "surplus"
  | "misplaced"
  | "check"
  | "syntax"
  | "unreadable"
  | "limit"
  | "failed";

/** One mistake in the input. */
export interface ParseError {
  readonly code: ErrorCode;
  /** A sentence that stands alone. */
  readonly message: string;
  /** The words, key or variable at fault; for something missing, its name. */
  readonly subject: string;
  /** What could have stood there. */
  readonly expected: readonly string[];
  /** What was probably meant. There are several when they are equally likely. */
  readonly suggestions: readonly string[];
  /** The words of a value parser, a check or a reader, or the limit that was passed. */
  readonly reason?: string;
  /**
   * The other party: the option that a value is for, the other side of a conflict, the command that has an option, or
   * the word that this one must stand beside.
   */
  readonly other?: string;
  /** In argv: the word's position, and its offset in the stream. */
  readonly index?: number;
  readonly offset?: number;
  /** In a config or a response file: its name, the place, and the text of that line. */
  readonly name?: string;
  readonly line?: number;
  readonly column?: number;
  readonly excerpt?: string;
  /** In the environment. */
  readonly variable?: string;
  readonly correction?: Correction;
}

/**
 * An edit to the command line as the earlier corrections left it: `count` words at `index` give way to `words`, or
 * move to before word `to`.
 */
export interface Correction {
  readonly kind: "insert" | "delete" | "replace" | "move";
  readonly index: number;
  readonly count: number;
  readonly words: readonly string[];
  readonly to?: number;
}
