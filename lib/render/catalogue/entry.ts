// The form of an entry in the catalogue. This folder has every sentence and heading that an end user can see.

import { typed } from "../../grammar/grammar.js";
import { callAuthor } from "../../grammar/overflow.js";

/** For each kind of message in `M`: its sentence, or what makes that from the message. */
export type Sentences<M extends { id: string }> = {
  readonly [K in M["id"]]: string | ((message: M & { id: K }) => string);
};

/** "a", "a or b", "a, b or c". */
export function either(items: readonly string[], word = "or"): string {
  return items.length > 1 ? `${items.slice(0, -1).join(", ")} ${word} ${items.at(-1)}` : `${items}`;
}

/** An author's own sentences, by their keys. `Messages` gives the type of each. */
export interface Language {
  readonly messages?: object | undefined;
}

/** The author's sentence for a key, given what goes into it, if there is one. */
export function overriding({ messages }: Language, key: string, fields: object): string | undefined {
  const own: unknown = messages && Reflect.get(messages, key);
  const text = typeof own === "function" ? callAuthor(typed<(fields: object) => unknown>(own), fields) : own;
  return typeof text === "string" ? text : undefined;
}

/** A table of texts, with the author's in place of ours. */
export function translated<T extends object>(table: T, language: Language): T {
  if (!language.messages) return table;
  const entries = Object.entries(table).map(([key, ours]) => [
    key,
    typeof ours === "string"
      ? (overriding(language, key, {}) ?? ours)
      : (fields: object) => overriding(language, key, fields) ?? ours(fields),
  ]);
  return Object.fromEntries(entries);
}
