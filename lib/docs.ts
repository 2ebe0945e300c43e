// `argriffle/docs`: manual pages, Markdown, descriptions and completion scripts.

export { jsonSchema } from "./config/tools/schema.js";
export { describe, manPage, markdown } from "./docs/documents.js";
export { completionScript } from "./program/completion/scripts.js";
export type { Description, Structure } from "./render/help/description.js";
export type { EntryDescription } from "./render/help/entries.js";
export type { Shell } from "./words/builtins.js";
