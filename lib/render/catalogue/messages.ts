// The type of the setting `messages`: every key of the catalogue, with what goes into its sentence.

import type { PromptTexts } from "../../problems/of-prompts.js";
import type { AnyMessage } from "../../problems/problem.js";
import type { ERRORS } from "./errors.js";
import type { HELP } from "./help.js";
import type { NOTICES } from "./notices.js";

/** A message within another has been put into words by the time that the outer one is. */
type Worded<V> = V extends { id: string } ? string : V extends readonly (infer I)[] ? readonly Worded<I>[] : V;

/** These two only hold other messages. */
type Spoken = Exclude<AnyMessage, { id: "within" | "words" }>;

type Reasons = { [M in Spoken as M["id"]]: { readonly [F in Exclude<keyof M, "id">]: Worded<M[F]> } };

type FieldsIn<Table> = { [K in keyof Table]: Table[K] extends (fields: infer F) => string ? F : object };

type Fields = Reasons & FieldsIn<typeof ERRORS & typeof HELP & typeof NOTICES & PromptTexts>;

/** Any of the sentences and headings that a user can see. Each is a text, or a function of what goes into it. */
export type Messages = { readonly [K in keyof Fields]?: string | ((fields: Fields[K]) => string) | undefined };
