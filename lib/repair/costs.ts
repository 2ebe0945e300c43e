// The one table of what repairs cost. The unit is a tenth of a wrong letter; words/spelling.ts measures the letters.

// Edits.

/** A word that the author has listed in `suggestFor`. */
export const SUGGESTED = 4;
export const JOIN = 5;
/** Wrong dashes or letter case, a misplaced `=`, a flag's `=true`, the program's name twice. */
export const FORM = 7;
/** A plural for a singular, or the reverse. */
export const PLURAL = 8;
/** What was left out or put in: all of an option's dashes, or a `--`. */
export const OMISSION = 11;
/** Another word for the same thing. */
export const SYNONYM = 11;
export const SPLIT = 12;
/** Putting a command before what belongs to it. */
export const SWAP = 12;
/** One kind of word typed as another: a choice as a flag, a positional as an option, or the reverse. */
export const RECAST = 13;
/** The verb of a help text that says no more than what it does to one thing: "Delete a secret". */
export const HELP_PHRASE = 13;
/** Any other word that opens a help text. */
export const HELP_WORD = 19;
/** A parent command that was left out. */
export const PARENT = 21;
/** Replacing an option's name on the evidence of its value alone. */
export const BY_VALUE = 24;
/** A word that only some tools use for the same thing, or a letter for a long name. */
export const RELATED = 25;
export const MOVE = 35;
/** A blank for a value. */
export const BLANK = 50;
/** Putting in what is missing. After a guess, each further thing adds a step: a command is no less likely for lacking much. */
export const INSERT = 60;
/** A blank for a word that no edit explains. */
export const UNEXPLAINED = 90;
/** Inserting a command into a line that falls to the default one. It may do something quite different. */
export const DIVERT = 93;
/** A move that makes what looks like a command the argument of another. */
export const DEMOTE = 98;
/** A blank for a command, behind which nothing can be checked. */
export const COMMAND = 100;
/** A blank for the head of a chain, on which all the options of its tail depend. */
export const CHAIN_HEAD = 1080;

// Surcharges.

/** For each further word that a move passes, and for the less direct of two ways to one line. */
export const STEP = 1;
/** For changing a word that was read without fault. */
export const HINDSIGHT = 2;
/** For each word that a line reads as free text, and not as a name. */
export const FREE = 3;
/** For an edit that rests on little: a name of two letters, a split that leaves plain letters, a real word respelt. */
export const WEAK = 6;
/** For taking a word as what it does not look like, such as an option as a value. */
export const MISREAD = 18;
/** For each move, or insertion before a word, after the first. */
export const AGAIN = 70;
/** Decides between edits that are otherwise as good as each other. */
export const TIE_BREAK = 1 / 64;

// Thresholds.

/** Lines within this much of the best are offered as alternatives. */
export const NEAR = 6;
/** A guess that costs more than this is too weak to paste, if it leads to a command whose `effect` is "change". */
export const STRONG = 13;
