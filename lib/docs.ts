// `argriffle/docs`: manual pages, Markdown, descriptions and completion scripts.

export type { EntryDescription } from "./render/entries.js";
export { completionScript } from "./render/scripts.js";
export { type Description, describe, manPage, markdown } from "./run/documents.js";
export type { Shell } from "./words/builtins.js";
