// `argriffle/docs`: manual pages, Markdown, descriptions and completion scripts.

export { jsonSchema } from "./config/schema.js";
export type { Description } from "./render/description.js";
export type { EntryDescription } from "./render/entries.js";
export { completionScript } from "./render/scripts.js";
export { describe, manPage, markdown } from "./run/documents.js";
export type { Shell } from "./words/builtins.js";
