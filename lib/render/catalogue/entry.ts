// The form of an entry in the catalogue. This folder has every sentence and heading that an end user can see.

/** For each kind of message in `M`: its sentence, or what makes that from the message. */
export type Sentences<M extends { id: string }> = {
  readonly [K in M["id"]]: string | ((message: M & { id: K }) => string);
};

/** "a", "a or b", "a, b or c". */
export function either(items: readonly string[], word = "or"): string {
  return items.length > 1 ? `${items.slice(0, -1).join(", ")} ${word} ${items.at(-1)}` : `${items}`;
}
