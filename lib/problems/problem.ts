// A mistake as data, before it is put into words.

import type { Correction, ParseError } from "./errors.js";
import type { LineMessage } from "./of-lines.js";
import type { NotationMessage, PathMessage } from "./of-notations.js";
import type { FileMessage, SourceMessage } from "./of-sources.js";
import type { ValueMessage } from "./of-values.js";

/** A mistake. `render/` makes a `ParseError` of it. */
export type Problem = Pick<ParseError, "code"> & {
  readonly [K in Exclude<keyof ParseError, "code" | "message" | "suggestions" | "correction" | Worded>]?:
    | ParseError[K]
    | undefined;
} & { readonly [K in Worded]?: Message | undefined } & {
  readonly suggestions?: readonly Message[] | undefined;
  readonly correction?: (Omit<Correction, "words"> & { readonly words: readonly Shown[] }) | undefined;
  /** What was written. Whichever of `expected` is most like it is suggested. */
  readonly written?: string | undefined;
  /** For a missing command, those that there are. */
  readonly commands?: readonly { readonly name: string; readonly help?: string | undefined }[] | undefined;
};

type Worded = "subject" | "reason" | "other";

/** Something to tell the user. A string is a name, or words that are not ours: an author's, or the system's. */
export type Message = string | Coded;

/** The `id` of a sentence in the catalogue, with what goes into it. */
export type Coded = AnyMessage & {
  /** Where its sentence is, if that is not one which every program has. */
  readonly sentences?: Table;
};

/** Some of the catalogue. */
export type Table = {
  readonly [K in Id]?: string | ((message: AnyMessage & { id: K }) => string);
};

export type AnyMessage = CommonMessage | ConfigMessage | NotationMessage | PathMessage;

type Id = AnyMessage["id"];

/** What only a program that reads configs or response files can say. */
export type ConfigMessage =
  FileMessage | { id: "unreadable"; cause: Message } | { id: "absentResponseFile"; reason: Message };

/** What any program can say. */
export type CommonMessage =
  | ValueMessage
  | LineMessage
  | SourceMessage
  | { id: "either"; items: readonly Message[] }
  | { id: "inItem"; number: number; reason: Message }
  /** A doubtful line. `meant` says how to write the likelier meaning, and `asRead` has the words for the one it got. */
  | { id: "readAsValue" | "readAsShort" | "readAsArgument"; name: string; meant: Message; asRead: Message | undefined }
  | { id: "write"; words: Message }
  | { id: "leaveOut" }
  | { id: "overruled"; reason: Message | undefined }
  /** The mistakes inside one value. */
  | { id: "within"; problems: readonly Problem[] }
  /** Text from the command line. It must come in this form, so that `render/masking.ts` can find it. */
  | { id: "words"; words: readonly Quote[] };

/** The typed word at the position `from`, or a text that was made from it. */
export interface Quote {
  readonly text: string;
  readonly from: number;
}

export const MAX_ERRORS = 20;

export const TOO_MANY: Problem = { code: "limit", reason: { id: "tooManyErrors", limit: MAX_ERRORS } };

/** A word of the repaired line. */
export interface Shown extends Quote {
  /** It is in angle brackets, for the user to fill in. */
  readonly blank: boolean;
  readonly changed: boolean;
  /** In place of its text, a blank may have one run of words that is in doubt, or several to choose from. */
  readonly choices?: readonly (readonly Shown[])[];
}
